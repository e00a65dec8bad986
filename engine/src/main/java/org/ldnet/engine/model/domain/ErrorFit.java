package org.ldnet.engine.model.domain;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.random.MersenneTwister;
import org.apache.commons.math3.random.RandomGenerator;
import org.apache.commons.math3.util.MathArrays;
import org.ldnet.engine.data.Sample;

/** Collects one output's errors, and fits an {@link ErrorModel} to their variogram and their correlation in space. */
public final class ErrorFit {
    private static final int MOST_ROWS = 400_000;
    private static final int LEAST_DAYS = 14;
    private static final int LEAST_HOURS = 8;
    private static final int PAIRS_IN_SPACE = 20_000;

    /** An error at a time of the table and at scaled coordinates. The errors of one frame are neighbours in the list. */
    private record Residual(double time, double[] point, double value, int frameStart) {}

    /** Half the mean squared change of the error over about this lag. */
    private record Semivariance(double lag, double value, double weight) {}

    private final List<Domain.Column> axes;
    private final List<Residual> all = new ArrayList<>();
    /** The errors of one sample at one point, in order of time, as places in {@link #all}. */
    private final List<List<Integer>> series = new ArrayList<>();

    public ErrorFit(List<Domain.Column> axes) {
        this.axes = axes;
    }

    /** Takes an error for each row of a sample; NaN for none. */
    public void add(Sample sample, double[] errors) {
        Map<List<Double>, List<Integer>> byPoint = new LinkedHashMap<>();
        for (int frame = 0; frame < sample.frames() && all.size() < MOST_ROWS; frame++) {
            int first = all.size();
            for (int row = sample.frameStart()[frame]; row < sample.frameStart()[frame + 1]; row++) {
                if (!Double.isNaN(errors[row])) {
                    double[] point = Domain.scaled(axes, sample.coordinates(), row);
                    byPoint.computeIfAbsent(Arrays.stream(point).boxed().toList(), key -> new ArrayList<>())
                            .add(all.size());
                    all.add(new Residual(sample.origin() + sample.times()[frame], point, errors[row], first));
                }
            }
        }
        series.addAll(byPoint.values());
    }

    /** Whether each error resembles the next at its point by more than three standard errors of white noise. */
    public boolean isPersistent() {
        double products = 0;
        double squares = 0;
        for (List<Integer> own : series) {
            for (int i = 1; i < own.size(); i++) {
                double product =
                        all.get(own.get(i)).value() * all.get(own.get(i - 1)).value();
                products += product;
                squares += product * product;
            }
        }
        return products > 3 * Math.sqrt(squares);
    }

    /**
     * Empty if there are no errors, or all are zero.
     *
     * @param dates whether times are dates, which may have a daily cycle
     * @param dt the model's time step, for errors that are never seen twice at one point
     */
    public Optional<ErrorModel> fit(boolean dates, double dt) {
        double[] cycle = dates ? cycle() : new double[ErrorModel.HARMONIC_TERMS];
        double[] errors = without(cycle);
        double total =
                Arrays.stream(errors).map(error -> error * error).average().orElse(0);
        if (!(total > 1e-280 && total < 1e280)) {
            return Optional.empty();
        }
        ErrorModel inTime = inTime(variogram(errors), total, dt);
        return Optional.of(new ErrorModel(
                inTime.white(), inTime.variances(), inTime.times(), reach(errors, total - inTime.white()), cycle));
    }

    private double[] without(double[] cycle) {
        boolean none = Arrays.stream(cycle).allMatch(factor -> factor == 0);
        return all.stream()
                .mapToDouble(error -> error.value()
                        - (none ? 0 : MathArrays.linearCombination(cycle, ErrorModel.harmonics(error.time()))))
                .toArray();
    }

    /** The semivariance summed over the lags up to a longest, less any daily cycle. Zero if no lag is that short. */
    public double change(boolean dates, double longest) {
        return variogram(without(dates ? cycle() : new double[ErrorModel.HARMONIC_TERMS])).stream()
                .filter(octave -> octave.lag() <= longest)
                .mapToDouble(octave -> octave.lag() * octave.value())
                .sum();
    }

    /** For dates. It is fitted to the changes from one reading to the next, so that a slow drift is not taken for a cycle. */
    public double[] cycle() {
        int terms = ErrorModel.HARMONIC_TERMS;
        if (distinct(time -> time / ErrorModel.DAY) < LEAST_DAYS
                || distinct(time -> time % ErrorModel.DAY / 3600) < LEAST_HOURS) {
            return new double[terms];
        }
        RealMatrix normal = MatrixUtils.createRealIdentityMatrix(terms);
        RealVector right = new ArrayRealVector(terms);
        for (List<Integer> own : series) {
            for (int i = 1; i < own.size(); i++) {
                Residual late = all.get(own.get(i));
                Residual early = all.get(own.get(i - 1));
                RealVector change = new ArrayRealVector(
                        MathArrays.ebeSubtract(ErrorModel.harmonics(late.time()), ErrorModel.harmonics(early.time())));
                normal = normal.add(change.outerProduct(change));
                right = right.add(change.mapMultiply(late.value() - early.value()));
            }
        }
        return new LUDecomposition(normal).getSolver().solve(right).toArray();
    }

    private long distinct(DoubleUnaryOperator unit) {
        return all.stream()
                .mapToDouble(error -> Math.floor(unit.applyAsDouble(error.time())))
                .distinct()
                .count();
    }

    /** One entry for each octave of lags. */
    private List<Semivariance> variogram(double[] errors) {
        Map<Integer, double[]> sums = new TreeMap<>();
        for (List<Integer> own : series) {
            for (int apart = 1; apart < own.size(); apart *= 2) {
                for (int i = apart; i < own.size(); i++) {
                    double lag = all.get(own.get(i)).time()
                            - all.get(own.get(i - apart)).time();
                    if (lag > 0) {
                        double[] sum = sums.computeIfAbsent(Math.getExponent(lag), key -> new double[4]);
                        sum[0]++;
                        sum[1] += lag;
                        sum[2] += 0.5 * Math.pow(errors[own.get(i)] - errors[own.get(i - apart)], 2);
                        // Pairs that overlap say the same, so long lags count for less.
                        sum[3] += 1.0 / apart;
                    }
                }
            }
        }
        return sums.values().stream()
                .filter(sum -> sum[2] > 0)
                .map(sum -> new Semivariance(sum[1] / sum[0], sum[2] / sum[0], Math.min(1, sum[3] / 30)))
                .toList();
    }

    /** Searches a grid of the two times and of the shares in which the total variance is divided. */
    private static ErrorModel inTime(List<Semivariance> variogram, double total, double dt) {
        double[] none = new double[ErrorModel.HARMONIC_TERMS];
        ErrorModel best =
                new ErrorModel(total / 2, new double[] {total / 2, 0}, new double[] {20 * dt, 20 * dt}, 1, none);
        if (variogram.isEmpty()) {
            return best;
        }
        double longest = 64 * variogram.get(variogram.size() - 1).lag();
        double least = Double.POSITIVE_INFINITY;
        for (double fast = 2 * variogram.get(0).lag(); fast <= longest; fast *= Math.sqrt(2)) {
            for (double slow = fast; slow <= longest; slow *= 4) {
                for (double white = total; white > 1e-4 * total; white /= 1.5) {
                    for (int tenths = 1; tenths <= 10; tenths++) {
                        double share = (total - white) * tenths / 10;
                        double[] variances = {share, Math.max(0, total - white - share)};
                        ErrorModel tried = new ErrorModel(white, variances, new double[] {fast, slow}, 1, none);
                        double misfit = misfit(tried, variogram, least);
                        if (misfit < least) {
                            least = misfit;
                            best = tried;
                        }
                    }
                }
            }
        }
        return best;
    }

    /** Gives up once it has passed the limit. */
    private static double misfit(ErrorModel model, List<Semivariance> variogram, double limit) {
        double sum = 0;
        for (int i = 0; i < variogram.size() && sum < limit; i++) {
            Semivariance seen = variogram.get(i);
            double expected = model.white() + model.persistent() - model.covariance(seen.lag(), 0);
            sum += seen.weight() * Math.pow(Math.log(expected / seen.value()), 2);
        }
        return sum;
    }

    /** From random pairs of errors in one frame. */
    private double reach(double[] errors, double persistent) {
        double[] reaches = IntStream.rangeClosed(-8, 10)
                .mapToDouble(power -> Math.pow(2, power / 2.0))
                .toArray();
        double[] misfits = new double[reaches.length];
        RandomGenerator random = new MersenneTwister(1);
        int pairs = 0;
        for (int draw = 0; draw < PAIRS_IN_SPACE; draw++) {
            int one = random.nextInt(errors.length);
            int first = all.get(one).frameStart();
            if (one > first) {
                int other = first + random.nextInt(one - first);
                double distance =
                        MathArrays.distance(all.get(one).point(), all.get(other).point());
                for (int r = 0; r < reaches.length; r++) {
                    misfits[r] +=
                            Math.pow(errors[one] * errors[other] - persistent * Math.exp(-distance / reaches[r]), 2);
                }
                pairs++;
            }
        }
        return pairs == 0 ? 1 : reaches[new ArrayRealVector(misfits).getMinIndex()];
    }
}
