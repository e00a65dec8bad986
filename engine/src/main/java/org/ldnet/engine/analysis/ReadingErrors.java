package org.ldnet.engine.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.random.MersenneTwister;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.ldnet.engine.data.Digits;
import org.ldnet.engine.model.Model;
import org.ldnet.engine.model.domain.Domain;
import org.ldnet.engine.model.domain.ErrorFit;
import org.ldnet.engine.model.domain.ErrorModel;
import org.ldnet.engine.numerics.kernel.Kernels;

/**
 * A fit's errors, reduced to the few directions that the unknown inputs and the sensors' offsets can act in. What lies
 * outside those shows the readings' noise. Three kinds of error lie within: that noise, which averages out; the model's
 * own error, which lasts; and the offsets. Each output is in units of its scale.
 */
final class ReadingErrors {
    /** So many sensors show how large the offsets are. The offsets of all are allowed for. */
    private static final int MOST_SENSORS = 24;
    /** The model's error is carried through about this many rows of an output, which stand for all. */
    private static final int MOST_ROWS = 1500;
    /** An offset is usually about as large as a reading's other errors, and at least this share of the output's range. */
    private static final double USUAL_OFFSET = 0.01;

    private final Experiment experiment;
    private final Sensors sensors;
    private final double[] scales;
    private final int rows;
    /** Orthonormal, each with an entry for every output and row. */
    private final List<double[]> basis = new ArrayList<>();

    /** How many of them lie in the changes of readings over time, which no offset can make. */
    private final int inTime;

    private final RealVector seen;
    private final RealMatrix slopes;
    private final RealMatrix covariance;
    /** For each output: the variance of one reading's error without an offset, and the usual size of an offset. */
    private final double[] variances;

    private final double[] usual;
    private final List<String> doubts = new ArrayList<>();

    /**
     * @param errors reading minus prediction, as {@code [output][row]}; NaN where nothing was read
     * @param level that of the bounds, at which the noise is widened by Student's quantile
     */
    ReadingErrors(
            Experiment experiment,
            Sensors sensors,
            double[][] errors,
            double[][] jacobian,
            double[] scales,
            double level) {
        this.experiment = experiment;
        this.sensors = sensors;
        this.scales = scales;
        rows = experiment.query().size();
        double[] scaled = new double[scales.length * rows];
        for (int[] own : sensors.readings()) {
            Arrays.stream(own).forEach(i -> scaled[i] = errors[i / rows][i % rows] / scales[i / rows]);
        }
        Arrays.stream(jacobian).forEach(column -> extend(centered(column), MathArrays.safeNorm(column)));
        inTime = basis.size();
        for (int[] own : sensors.readings().subList(0, Math.min(MOST_SENSORS, sensors.size()))) {
            double[] offset = new double[scaled.length];
            Arrays.stream(own).forEach(i -> offset[i] = 1);
            extend(offset, Math.sqrt(own.length));
        }
        Arrays.stream(jacobian).forEach(column -> extend(column.clone(), MathArrays.safeNorm(column)));
        slopes = new Array2DRowRealMatrix(
                        Arrays.stream(jacobian).map(this::project).toArray(double[][]::new))
                .transpose();
        seen = new ArrayRealVector(project(scaled));
        double[] left = centered(scaled);
        removeBasis(left);

        double count = sensors.readings().stream().mapToInt(own -> own.length).sum();
        double freedom = count - sensors.size() - inTime;
        double widening = freedom > 0
                ? new TDistribution(null, freedom).inverseCumulativeProbability(0.5 + level / 2)
                        / new NormalDistribution(null, 0, 1).inverseCumulativeProbability(0.5 + level / 2)
                : 1;
        variances = new double[scales.length];
        usual = new double[scales.length];
        RealMatrix sum = new Array2DRowRealMatrix(basis.size(), basis.size());
        for (int o = 0; o < scales.length; o++) {
            double[] rest = errors[o].clone();
            for (int row = 0; row < rows; row++) {
                rest[row] = Double.isNaN(rest[row]) ? Double.NaN : left[o * rows + row] * scales[o];
            }
            double[] read = Arrays.stream(rest).filter(e -> !Double.isNaN(e)).toArray();
            boolean shown = freedom > 0 && read.length > 0 && hasRepeats(o);
            ErrorModel error = errorModel(o, rest, shown);
            double square = scales[o] * scales[o];
            double white = shown ? StatUtils.sumSq(read) / read.length * count / freedom : error.white();
            double noise = Math.max(1e-14, white * (shown ? widening * widening : 1) / square);
            sum = sum.add(InputFit.gram(basis.toArray(double[][]::new), o * rows, (o + 1) * rows)
                            .scalarMultiply(noise))
                    .add(lasting(o, error).scalarMultiply(1 / square));
            variances[o] = (white + error.persistent()) / square;
            double range = experiment.model().outputMax(o) - experiment.model().outputMin(o);
            usual[o] = Math.max(USUAL_OFFSET * range / scales[o], Math.sqrt(variances[o]));
        }
        covariance = sum;
    }

    /** Whether some sensor of an output was read more than once. */
    private boolean hasRepeats(int output) {
        return IntStream.range(0, sensors.size())
                .anyMatch(s -> sensors.output(s) == output && sensors.readings().get(s).length > 1);
    }

    /** Less each sensor's mean. */
    private double[] centered(double[] direction) {
        double[] centered = new double[direction.length];
        for (int[] own : sensors.readings()) {
            double mean = StatUtils.mean(Query.gather(direction, own));
            Arrays.stream(own).forEach(i -> centered[i] = direction[i] - mean);
        }
        return centered;
    }

    /** Adds the part of a direction that is new, unless differences could not resolve it beside a length. */
    private void extend(double[] direction, double length) {
        removeBasis(direction);
        removeBasis(direction);
        double after = MathArrays.safeNorm(direction);
        if (after > 1e-6 * length) {
            basis.add(MathArrays.scale(1 / after, direction));
        }
    }

    private void removeBasis(double[] direction) {
        basis.forEach(unit -> Kernels.add(direction, -Kernels.dot(unit, direction), unit, unit.length));
    }

    private double[] project(double[] direction) {
        return basis.stream().mapToDouble(unit -> Kernels.dot(unit, direction)).toArray();
    }

    /** That of training, unless the readings' own errors last and are larger. */
    private ErrorModel errorModel(int output, double[] errors, boolean shown) {
        Model model = experiment.model();
        ErrorFit fit = new ErrorFit(model.domain().axes());
        Query query = experiment.query();
        for (int p = 0; p < query.pieces().size(); p++) {
            fit.add(query.pieces().get(p).rows(), Arrays.copyOfRange(errors, query.start(p), query.start(p + 1)));
        }
        Optional<ErrorModel> own = shown && fit.isPersistent() ? fit.fit(false, model.timeStep()) : Optional.empty();
        if (model.diagnostics().errors().isEmpty()) {
            return own.orElseGet(
                    () -> ErrorModel.assumed(model.domain().outputs().get(output), model.timeStep()));
        }
        ErrorModel trained = model.diagnostics().errors().get(output);
        if (own.isPresent() && own.get().persistent() > 9 * (trained.persistent() + trained.white())) {
            doubts.add(
                    ("No values of the unknown inputs explain the readings of %s: errors of about %s remain, against %s in"
                                    + " training. Check the other inputs, the sensors and the clock.")
                            .formatted(
                                    model.encoding().roles().outputs().get(output),
                                    Digits.brief(Math.sqrt(own.get().persistent())),
                                    Digits.brief(Math.sqrt(trained.persistent() + trained.white()))));
        }
        return own.filter(found -> found.persistent() > trained.persistent()).orElse(trained);
    }

    /** The covariance that one output's disturbances give the directions. */
    private RealMatrix lasting(int output, ErrorModel error) {
        Query query = experiment.query();
        List<Integer> chosen = new ArrayList<>();
        List<double[]> weights = new ArrayList<>();
        List<int[]> strata = strata(output);
        for (int[] stratum : strata) {
            // The last may hold all the other sensors.
            int share = stratum == strata.get(strata.size() - 1) ? Math.min(2, strata.size()) : strata.size();
            int count = Math.min(stratum.length, MOST_ROWS / share);
            for (int i = 0; i < count; i++) {
                int reading = stratum[(int) ((i + 0.5) * stratum.length / count)];
                chosen.add(reading % rows);
                weights.add(basis.stream()
                        .mapToDouble(unit -> unit[reading] * stratum.length / count)
                        .toArray());
            }
        }
        double[] times = chosen.stream().mapToDouble(query::time).toArray();
        double[][] points = chosen.stream()
                .map(row -> Domain.scaled(experiment.model().domain().axes(), query.coordinates(), row))
                .toArray(double[][]::new);
        RealMatrix half = new Array2DRowRealMatrix(basis.size(), basis.size());
        for (int i = 0; i < times.length; i++) {
            double[] felt = MathArrays.scale(error.persistent() / 2, weights.get(i));
            for (int j = 0; j < i; j++) {
                double shared =
                        error.covariance(Math.abs(times[i] - times[j]), MathArrays.distance(points[i], points[j]));
                Kernels.add(felt, shared, weights.get(j), felt.length);
            }
            half = half.add(new ArrayRealVector(weights.get(i)).outerProduct(new ArrayRealVector(felt)));
        }
        return half.add(half.transpose());
    }

    /** The readings of each of an output's sensors that has a direction, in order of time; then all others, mixed. */
    private List<int[]> strata(int output) {
        List<int[]> strata = new ArrayList<>();
        IntStream.Builder others = IntStream.builder();
        IntStream.range(0, sensors.size())
                .filter(s -> sensors.output(s) == output)
                .forEach(s -> {
                    if (s < MOST_SENSORS) {
                        strata.add(sensors.readings().get(s));
                    } else {
                        Arrays.stream(sensors.readings().get(s)).forEach(others);
                    }
                });
        int[] rest = others.build().toArray();
        if (rest.length > 0) {
            MathArrays.shuffle(rest, new MersenneTwister(1));
            strata.add(rest);
        }
        return strata;
    }

    /** Whether the readings' changes over time say anything of the design. */
    boolean informsInTime() {
        return inTime > 0;
    }

    /** The errors along each direction. */
    RealVector seen() {
        return seen;
    }

    /** How each entry of a design moves the predictions: {@code [direction][entry]}. */
    RealMatrix slopes() {
        return slopes;
    }

    /** Of the noise and the model's error. */
    RealMatrix covariance() {
        return covariance;
    }

    /** How each sensor's offset moves the readings, if it has the usual size: {@code [direction][sensor]}. */
    RealMatrix offsets() {
        RealMatrix offsets = new Array2DRowRealMatrix(basis.size(), sensors.size());
        for (int d = 0; d < basis.size(); d++) {
            for (int s = 0; s < sensors.size(); s++) {
                double sum = StatUtils.sum(
                        Query.gather(basis.get(d), sensors.readings().get(s)));
                offsets.setEntry(d, s, usual[sensors.output(s)] * sum);
            }
        }
        return offsets;
    }

    /** In the output's unit. */
    double usualOffset(int output) {
        return usual[output] * scales[output];
    }

    /** Of one reading's error without an offset, in the output's unit. */
    double deviation(int output) {
        return Math.sqrt(variances[output]) * scales[output];
    }

    /** The mean over all readings of that error's variance. */
    double meanVariance() {
        return IntStream.range(0, sensors.size())
                .boxed()
                .flatMapToDouble(
                        s -> Arrays.stream(sensors.readings().get(s)).mapToDouble(i -> variances[sensors.output(s)]))
                .average()
                .orElse(0);
    }

    List<String> doubts() {
        return doubts;
    }
}
