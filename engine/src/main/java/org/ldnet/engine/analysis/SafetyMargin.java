package org.ldnet.engine.analysis;

import java.util.Arrays;
import org.apache.commons.math3.distribution.TDistribution;
import org.jspecify.annotations.Nullable;
import org.ldnet.engine.model.Model;
import org.ldnet.engine.model.domain.Domain;

/**
 * Moves predictions towards a limit by as much as they may be wrong, so that the truth meets a limit that they meet.
 *
 * @param level that of the prediction intervals whose bounds serve; null for none
 * @param size in the output's unit, on top of any interval; null for what the held-out errors call for, or for none with a level
 */
record SafetyMargin(@Nullable Double level, @Nullable Double size) {
    static final SafetyMargin NONE = new SafetyMargin(null, 0.0);

    /** The chance that the truth meets a limit that the prediction just meets with its margin. */
    private static final double CONFIDENCE = 0.95;

    boolean isMeasured() {
        return level == null && size == null;
    }

    boolean hasSize() {
        return size != null && size > 0;
    }

    /** Gives the values that must meet one limit, from a run's predictions of its output at some rows. */
    interface Side {
        double[] of(DesignRun run, int[] rows);
    }

    Side side(Model model, Limit limit) {
        int output = limit.quantity().index();
        if (isMeasured()) {
            return measured(model, limit);
        }
        double shift = size == null ? 0 : limit.sign() * size;
        return (run, rows) -> Arrays.stream(
                        level == null ? run.values(rows)[output] : run.intervals(rows, level)[1 + limit.sign()][output])
                .map(value -> value + shift)
                .toArray();
    }

    /** Of the mean of a side's values, with the margin held: it is a factor on a logarithmic output, and else a constant. */
    double[] gradient(Limit limit, DesignRun run, int[] rows) {
        Model model = run.experiment().model();
        int output = limit.quantity().index();
        double[] factors = new double[rows.length];
        Arrays.fill(factors, 1);
        if (model.domain().outputs().get(output).log() && (level != null || size == null)) {
            double[] moved = new SafetyMargin(level, null).side(model, limit).of(run, rows);
            double[] values = run.values(rows)[output];
            Arrays.setAll(factors, i -> values[i] > 0 ? moved[i] / values[i] : 1);
        }
        return run.gradientOfMean(output, rows, factors);
    }

    private static Side measured(Model model, Limit limit) {
        int output = limit.quantity().index();
        Domain.Column column = model.domain().outputs().get(output);
        ExpectedError error = ExpectedError.of(model, limit.quantity());
        double factor = limit.sign() * new TDistribution(null, error.runs()).inverseCumulativeProbability(CONFIDENCE);
        return (run, rows) -> {
            double[][][] moments = run.moments(rows);
            double[] values = moments[0][output];
            for (int i = 0; i < values.length; i++) {
                double spread = Math.sqrt(moments[1][output][i]) / (column.log() ? values[i] : 1);
                double shift = factor * Math.hypot(error.deviation(), spread);
                values[i] = column.log() ? values[i] * Math.exp(shift) : values[i] + shift;
            }
            column.raise(values, values.length);
            return values;
        };
    }
}
