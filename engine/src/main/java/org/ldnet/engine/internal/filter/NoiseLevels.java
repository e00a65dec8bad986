package org.ldnet.engine.internal.filter;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.ldnet.engine.internal.domain.Domain;
import org.ldnet.engine.internal.domain.ErrorModel;
import org.ldnet.engine.model.Model;

/**
 * What the filter assumes of a model's errors. Beside the usual ones there are faults, which come into play only as far
 * as the readings surprise it: an input that is wrong by its whole spread, and errors of the states and the outputs.
 */
final class NoiseLevels {
    /** In the latent states' own units, in which they span about one. */
    private static final double LATENT_FAULT = 0.01;
    /** In shares of an output's range. */
    private static final double OUTPUT_FAULT = 0.004;

    /** The steps in which an offset of an input falls to 1/e. */
    private static final double OFFSET_STEPS = 60;

    private static final double MOST_USUAL_SHARE = 0.01;

    final List<ErrorModel> errors;
    /** The share of the faults' variance that is always there. */
    final double usualShare;
    /** What is left of an input's offset after a step. */
    final double offsetDecay;

    private final Domain domain;
    private final double sensorVariance;

    NoiseLevels(Model model, double sensorNoise) {
        domain = model.domain();
        sensorVariance = sensorNoise * sensorNoise;
        List<ErrorModel> measured = model.experience().errors();
        errors = measured.isEmpty()
                ? domain.outputs().stream()
                        .map(output -> ErrorModel.assumed(output, model.timeStep()))
                        .toList()
                : measured;
        // The inputs are taken to be half as uncertain, for their spread, as the outputs have proved.
        double relative = IntStream.range(0, errors.size())
                .mapToDouble(o ->
                        errors.get(o).persistent() / spread(domain.outputs().get(o)))
                .filter(Double::isFinite)
                .average()
                .orElse(0);
        usualShare = measured.isEmpty() ? MOST_USUAL_SHARE : Math.min(MOST_USUAL_SHARE, relative / 4);
        offsetDecay = Math.exp(-1 / OFFSET_STEPS);
    }

    /** The variance of values that are spread evenly over a column's range. */
    private static double spread(Domain.Column column) {
        return Math.pow(column.max() - column.min(), 2) / 12;
    }

    double white(int output) {
        return errors.get(output).white() + sensorVariance;
    }

    /** One reach serves all outputs, since they share their sites. */
    double reach() {
        return StatUtils.geometricMean(
                errors.stream().mapToDouble(ErrorModel::reach).toArray());
    }

    /** The variance of a fault in an entry of a member's state. */
    double stateFault(int entry, int latent) {
        if (entry < latent) {
            return LATENT_FAULT * LATENT_FAULT;
        }
        Domain.Column input = domain.inputs().get(entry - latent);
        return spread(input) / (input.width() * input.width());
    }

    /** The disturbances are numbered by site, then by output, then fast before slow. */
    int perSite() {
        return errors.size() * ErrorModel.DISTURBANCES;
    }

    double variance(int disturbance) {
        return errors.get(outputOf(disturbance)).variances()[disturbance % ErrorModel.DISTURBANCES];
    }

    double fault(int disturbance) {
        Domain.Column output = domain.outputs().get(outputOf(disturbance));
        return Math.pow(OUTPUT_FAULT * (output.max() - output.min()), 2);
    }

    /** What is left of each of some disturbances after a time. */
    double[] decays(int disturbances, double time) {
        double[] decays = new double[disturbances];
        for (int d = 0; d < disturbances; d++) {
            decays[d] = d >= perSite()
                    ? decays[d - perSite()]
                    : Math.exp(-time / errors.get(outputOf(d)).times()[d % ErrorModel.DISTURBANCES]);
        }
        return decays;
    }

    private int outputOf(int disturbance) {
        return disturbance % perSite() / ErrorModel.DISTURBANCES;
    }

    double[] scaled(double[] point) {
        double[] scaled = new double[point.length];
        Arrays.setAll(scaled, axis -> domain.axes().get(axis).apply(point[axis]));
        return scaled;
    }
}
