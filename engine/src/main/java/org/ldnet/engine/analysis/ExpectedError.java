package org.ldnet.engine.analysis;

import java.util.List;
import org.ldnet.engine.model.Model;
import org.ldnet.engine.model.QuantityErrors;
import org.ldnet.engine.model.Verdict;
import org.ldnet.engine.model.domain.Domain;
import org.ldnet.engine.model.domain.ErrorModel;

/**
 * By how much a model usually misses a quantity of a run that it has not seen, without the readings' noise.
 *
 * @param deviation on the scale on which the output is learned
 * @param runs how many held-out runs it counts as resting on
 */
record ExpectedError(double deviation, int runs) {
    /** Fewer runs still show many rows each. It also stands for an unknown number. */
    private static final int LEAST_RUNS = 4;

    /** Whether training measured any error. If not, under 1% of each output's range is assumed. */
    static boolean isMeasured(Model model) {
        return !model.diagnostics().errors().isEmpty();
    }

    /** A query need not have training's points and times, so it is never less than the lasting error of a single value. */
    static ExpectedError of(Model model, Quantity quantity) {
        int output = quantity.index();
        Domain.Column column = model.domain().outputs().get(output);
        ErrorModel single = QuantityErrors.orAssumed(model, output);
        List<QuantityErrors> measured = model.verdict().map(Verdict::quantities).orElse(List.of());
        double peaks = quantity.kind() == Quantity.Kind.MAX ? peaksOnMesh(model, column) : 0;
        if (measured.isEmpty()) {
            return new ExpectedError(Math.max(peaks, Math.sqrt(single.white() + single.persistent())), LEAST_RUNS);
        }
        QuantityErrors own = measured.get(output);
        double deviation =
                switch (quantity.kind()) {
                    case MAX -> Math.max(peaks, own.max());
                    case MIN -> own.min();
                    case LAST -> own.last();
                    default -> own.mean();
                };
        double lasting = single.persistent() + (model.domain().steady() ? single.white() : 0);
        return new ExpectedError(Math.max(deviation, Math.sqrt(lasting)), Math.max(LEAST_RUNS, own.runs()));
    }

    /** Zero unless the data was on a mesh. */
    private static double peaksOnMesh(Model model, Domain.Column column) {
        return Math.sqrt(model.verdict().map(Verdict::runs).orElse(List.of()).stream()
                .filter(run -> run.output().equals(column.name()))
                .mapToDouble(run -> Math.pow(column.learned(run.predictedPeak()) - column.learned(run.peak()), 2))
                .average()
                .orElse(0));
    }
}
