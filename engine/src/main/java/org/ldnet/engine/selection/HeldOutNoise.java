package org.ldnet.engine.selection;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.ldnet.engine.data.Sample;
import org.ldnet.engine.data.split.Fold;
import org.ldnet.engine.model.Model;
import org.ldnet.engine.model.domain.Domain;
import org.ldnet.engine.model.domain.ErrorFit;
import org.ldnet.engine.model.domain.ErrorModel;
import org.ldnet.engine.model.domain.ForecastErrors;
import org.ldnet.engine.numerics.kernel.Workers;

/** Measures how a model's errors behave in time and space, for the filter and for calibration. */
final class HeldOutNoise {
    private static final double[] DAMPINGS = {0.25, 0.5, 0.75, 1};
    /** More damping must leave at most this share of the errors' squared changes. */
    private static final double CLEAR_GAIN = 0.98;

    /** Of the training data, for the daily cycle. */
    private static final int MOST_SAMPLES = 16;

    private final List<HeldOut> parts;
    private final List<HeldOutRun> runs;
    private final Model model;
    private final Workers workers;

    /** There is at least one part, and the runs are theirs. */
    HeldOutNoise(List<HeldOut> parts, List<HeldOutRun> runs, Workers workers) {
        this.parts = parts;
        this.runs = runs;
        this.workers = workers;
        model = parts.get(0).model();
    }

    /** Of a plain run in the user's units, one for each output; none if some output has no held-out error. */
    List<ErrorModel> plain() {
        return fitted(fits(runs, false));
    }

    /** The daily cycle is taken from the final model on its training samples, which span more seasons. */
    ForecastErrors forForecasts(Model whole, List<Sample> samples) {
        boolean ongoing = whole.domain().coverage().ongoing();
        if (!ongoing && whole.logarithmicOutputs().isEmpty()) {
            return ForecastErrors.NONE;
        }
        double damping = 0;
        List<ErrorFit> fits = fits(runs, true);
        // A baseline's inputs get no offsets, and first observations would clear them.
        boolean hasOffsets = !whole.networks().isEmpty() && !whole.startsFromObservations();
        for (int i = 0; ongoing && hasOffsets && i < DAMPINGS.length; i++) {
            List<ErrorFit> tried = fits(damped(parts, DAMPINGS[i]), true);
            if (!(changeRatio(tried, fits) < CLEAR_GAIN)) {
                break;
            }
            damping = DAMPINGS[i];
            fits = tried;
        }
        List<ErrorModel> errors = fitted(fits);
        if (errors.stream().noneMatch(ErrorModel::hasCycle)) {
            return errors.isEmpty() ? ForecastErrors.NONE : new ForecastErrors(damping, errors);
        }
        List<Sample> some = samples.subList(0, Math.min(MOST_SAMPLES, samples.size()));
        List<ErrorFit> seen = fits(damped(List.of(new HeldOut(whole, new Fold(some, some))), damping), true);
        return new ForecastErrors(
                damping,
                IntStream.range(0, errors.size())
                        .mapToObj(o -> errors.get(o).withCycle(seen.get(o).cycle()))
                        .toList());
    }

    /** How much the errors change over the leads of a forecast, against others: the mean over the outputs. */
    private double changeRatio(List<ErrorFit> fits, List<ErrorFit> others) {
        boolean dates = model.encoding().timeIsDate();
        double lead = ForecastErrors.OFFSET_STEPS * model.timeStep();
        return IntStream.range(0, fits.size())
                .mapToDouble(
                        o -> fits.get(o).change(dates, lead) / others.get(o).change(dates, lead))
                .average()
                .orElseThrow();
    }

    private List<ErrorModel> fitted(List<ErrorFit> fits) {
        List<ErrorModel> found = fits.stream()
                .flatMap(fit -> fit.fit(model.encoding().timeIsDate(), model.timeStep()).stream())
                .toList();
        return found.size() == fits.size() ? found : List.of();
    }

    private List<ErrorFit> fits(List<HeldOutRun> scored, boolean asLearned) {
        List<Domain.Column> outputs = model.domain().outputs();
        List<ErrorFit> fits = outputs.stream()
                .map(output -> new ErrorFit(model.domain().axes()))
                .toList();
        workers.run(fits.size(), (output, worker) -> {
            DoubleUnaryOperator scale = asLearned ? outputs.get(output)::learned : value -> value;
            for (HeldOutRun run : scored) {
                double[] errors = MathArrays.ebeSubtract(
                        Arrays.stream(run.sample().outputs()[output]).map(scale).toArray(),
                        Arrays.stream(run.predicted()[output]).map(scale).toArray());
                Arrays.fill(errors, 0, run.firstScoredRow(), Double.NaN);
                fits.get(output).add(run.sample(), errors);
            }
        });
        return fits;
    }

    private List<HeldOutRun> damped(List<HeldOut> scored, double damping) {
        return HeldOutRun.of(scored, sample -> damping == 0 ? sample : damped(sample, damping), workers);
    }

    private Sample damped(Sample sample, double damping) {
        return new Sample(
                sample.id(),
                sample.origin(),
                sample.inputs().stream()
                        .map(input -> ForecastErrors.damped(input, damping, model.timeStep(), sample.horizon()))
                        .toList(),
                sample.times(),
                sample.frameStart(),
                sample.coordinates(),
                sample.outputs());
    }
}
