package org.ldnet.engine.prediction.filter;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.ldnet.engine.model.Model;
import org.ldnet.engine.model.domain.Domain;
import org.ldnet.engine.model.domain.ErrorModel;
import org.ldnet.engine.model.domain.ForecastErrors;

/**
 * What the filter assumes of a model's errors. Beside the measured ones there is a small share of faults: an input that
 * is wrong by its whole spread, and errors of the states.
 */
final class NoiseLevels {
    /** In the latent states' own units, in which they span about one. */
    private static final double LATENT_FAULT = 0.01;

    /** A model's errors reach this many of their deviations at times. */
    private static final double BURST = 4;

    private static final double MOST_USUAL_SHARE = 0.01;

    final List<ErrorModel> errors;
    /** The share of the faults' variance that is always there. */
    final double usualShare;
    /** What is left of an input's offset after a step. */
    final double offsetDecay;

    /** The variance of a latent state of which nothing is known. */
    final double startVariance;

    /** As {@link ForecastErrors#damping}. */
    final double damping;

    /** Whether the errors are on the scale on which each output is learned; otherwise they are in the user's units. */
    private final boolean asLearned;

    private final Domain domain;
    private final double sensorVariance;
    /** For each output, the factors by which a sensor's variance may exceed the least. */
    private final double[][] noiseFactors;

    NoiseLevels(Model model, double sensorNoise) {
        domain = model.domain();
        sensorVariance = sensorNoise * sensorNoise;
        ForecastErrors forecasts = model.diagnostics().forecasts();
        asLearned = !forecasts.errors().isEmpty();
        damping = forecasts.damping();
        List<ErrorModel> measured =
                asLearned ? forecasts.errors() : model.diagnostics().errors();
        errors = measured.isEmpty()
                ? domain.outputs().stream()
                        .map(output -> ErrorModel.assumed(output, model.timeStep()))
                        .toList()
                : measured;
        // The inputs are taken to be half as uncertain, for their spread, as the outputs have proved.
        double relative = IntStream.range(0, errors.size())
                .mapToDouble(o -> errors.get(o).persistent() / spread(range(o)))
                .filter(Double::isFinite)
                .average()
                .orElse(0);
        usualShare = measured.isEmpty() ? MOST_USUAL_SHARE : Math.min(MOST_USUAL_SHARE, relative / 4);
        offsetDecay = Math.exp(-1 / ForecastErrors.OFFSET_STEPS);
        startVariance = Arrays.stream(model.diagnostics().latentRanges())
                .mapToDouble(range -> spread(range[1] - range[0]))
                .average()
                .orElse(1);
        noiseFactors = new double[errors.size()][SensorNoise.LEVELS];
        for (int output = 0; output < noiseFactors.length; output++) {
            double span = spread(range(output)) / errors.get(output).white();
            double ratio = Math.max(2, Math.pow(span, 1.0 / (SensorNoise.LEVELS - 1)));
            Arrays.setAll(noiseFactors[output], level -> Math.pow(ratio, level));
        }
    }

    int axes() {
        return domain.axes().size();
    }

    /** The variance of values that are spread evenly over a range. */
    private static double spread(double range) {
        return range * range / 12;
    }

    private double range(int output) {
        Domain.Column column = domain.outputs().get(output);
        return read(output, column.max()) - read(output, column.min());
    }

    boolean isLogarithmic(int output) {
        return asLearned && domain.outputs().get(output).log();
    }

    /** A value on the scale of these levels. */
    double read(int output, double value) {
        return asLearned ? domain.outputs().get(output).learned(value) : value;
    }

    /** The reverse. An output that is learned as a logarithm stays positive. */
    double inUnits(int output, double value) {
        Domain.Column column = domain.outputs().get(output);
        double plain = isLogarithmic(output) ? Math.exp(value) : value;
        return column.log() && plain <= 0 ? column.min() : plain;
    }

    /** The variance that is new in a reading of this value. */
    double white(int output, double value) {
        double slope = isLogarithmic(output) ? Math.exp(-read(output, value)) : 1;
        return errors.get(output).white() + sensorVariance * slope * slope;
    }

    /** The variances that the noise of a reading's sensor may have, from the least up to that of the whole output. */
    double[] noises(Measurement reading) {
        return MathArrays.scale(white(reading.output(), reading.value()), noiseFactors[reading.output()]);
    }

    /**
     * The variance granted to a reading, some time after the sensor's last, before it counts against the sensor.
     * Without coordinates no second sensor can tell noise from a burst of the model's own errors.
     */
    double leeway(int output, double gap) {
        return axes() == 0 ? BURST * BURST * fresh(output, gap) : 0;
    }

    /** The variance that the disturbances gain in a time. */
    double fresh(int output, double time) {
        return errors.get(output).persistent() - errors.get(output).covariance(2 * time, 0);
    }

    /** The variance of the model's error at one point and time. */
    double total(int output) {
        return errors.get(output).white() + errors.get(output).persistent();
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
        return spread(input.max() - input.min()) / (input.width() * input.width());
    }

    /** The disturbances are numbered by site, then by output, then fast before slow. */
    int perSite() {
        return errors.size() * ErrorModel.DISTURBANCES;
    }

    double variance(int disturbance) {
        return errors.get(outputOf(disturbance)).variances()[disturbance % ErrorModel.DISTURBANCES];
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
