package org.ldnet.engine.analysis.monitor;

import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ldnet.engine.model.domain.ErrorModel;
import org.ldnet.engine.prediction.PredictedReading;

/** One sensor's residuals: their noise, and exponentially weighted means over several lengths of time. */
final class Gauge {
    static final int SCALES = 7;

    static final Comparator<List<Double>> POINT_ORDER = (one, other) -> IntStream.range(0, one.size())
            .map(axis -> Double.compare(one.get(axis), other.get(axis)))
            .filter(order -> order != 0)
            .findFirst()
            .orElse(0);

    /** How many readings give a first idea of the noise. */
    private static final int LEAST_READINGS = 5;

    /** How many readings the estimates of the noise and of the usual gap remember. */
    private static final int MEMORY = 300;

    /** In standard deviations: a reading counts for no more than this beyond the one before, so a spike is no event. */
    private static final double SPIKE = 2.5;

    /** A change between two readings counts towards the noise up to this multiple of its variance. */
    private static final double LARGEST_CHANGE = 9;

    /** In standard deviations: where a departure is taken to begin. */
    private static final double ONSET = 2;

    /** A sensor that has missed this many readings is taken to be gone. */
    private static final int SILENCE = 10;

    // The sums that each scale keeps. CROSS holds the covariance with each disturbance of the error model.
    private static final int WEIGHT = 0;
    private static final int SUM = 1;
    private static final int SQUARES = 2;
    private static final int LASTING = 3;
    private static final int SINCE = 4;
    private static final int CROSS = 5;

    private final ErrorModel errors;
    private final double step;
    private final double[][] sums = new double[SCALES][CROSS + ErrorModel.DISTURBANCES];
    List<Double> point;
    double time = PredictedReading.NEVER;
    double previousTime = PredictedReading.NEVER;
    double residual;
    double expected;
    double gap;
    private double count;
    private double noise;
    private double value;
    private double changed;

    /** @param step the model's time step */
    Gauge(List<Double> point, ErrorModel errors, double step) {
        this.point = point;
        this.errors = errors;
        this.step = step;
        forget();
    }

    /** The length of time over which a scale's weights fall to 1/e. */
    static double length(int scale, double step) {
        return step * Math.pow(3, scale);
    }

    /** Drops the means, and keeps the noise. */
    void forget() {
        for (double[] own : sums) {
            Arrays.fill(own, 0);
            own[SINCE] = PredictedReading.NEVER;
        }
    }

    /**
     * @param next the residual, on the scale on which the output is learned
     * @param spread the members' variance on that scale, which adds to the model's errors
     * @param allowance how much of the residual is not held against the sensor
     */
    void add(PredictedReading comparison, double next, double spread, double allowance) {
        double lag = comparison.time() - time;
        if (count > 0) {
            double change = Math.pow(next - residual, 2) / 2;
            double weight = 1 / Math.min(count, MEMORY);
            noise += weight * ((isKnown() ? Math.min(change, LARGEST_CHANGE * noise()) : change) - noise);
            gap += weight * (lag - gap);
        }
        double deviation = Math.sqrt(noise() + errors.persistent() + spread);
        double borne = Math.max(
                Math.min(0, residual) - SPIKE * deviation, Math.min(next, Math.max(0, residual) + SPIKE * deviation));
        double counted = Math.copySign(Math.max(0, Math.abs(borne) - allowance), borne);
        double[] sizes = {Math.sqrt(errors.variances()[0] + spread), Math.sqrt(errors.variances()[1])};
        double[] fades = {Math.exp(-lag / errors.times()[0]), Math.exp(-lag / errors.times()[1])};
        count++;
        for (int scale = 0; scale < SCALES; scale++) {
            double[] own = sums[scale];
            double keep = Math.exp(-lag / length(scale, step));
            double before = own[SUM];
            own[WEIGHT] = keep * own[WEIGHT] + 1;
            own[SUM] = keep * own[SUM] + counted;
            own[SQUARES] = keep * keep * own[SQUARES] + 1;
            own[LASTING] *= keep * keep;
            for (int d = 0; d < sizes.length; d++) {
                double carried = keep * fades[d] * own[CROSS + d];
                own[LASTING] += sizes[d] * (2 * carried + sizes[d]);
                own[CROSS + d] = carried + sizes[d];
            }
            if (level(scale).score() < ONSET && Math.abs(counted) < ONSET * deviation) {
                own[SINCE] = PredictedReading.NEVER;
            } else if (own[SINCE] == PredictedReading.NEVER || before * own[SUM] < 0) {
                own[SINCE] = comparison.time();
            }
        }
        changed = comparison.reading().value() == value && count > 1 ? changed : comparison.time();
        value = comparison.reading().value();
        expected = comparison.expected();
        residual = next;
        previousTime = time;
        time = comparison.time();
    }

    /** The variance of one reading, from the changes between readings. */
    double noise() {
        return Math.max(errors.white(), noise);
    }

    boolean isNew() {
        return count == 0;
    }

    boolean isKnown() {
        return count >= LEAST_READINGS;
    }

    boolean isLive(double now) {
        return isKnown() && sums[0][WEIGHT] > 0 && now - time <= SILENCE * gap;
    }

    Level level(int scale) {
        double[] own = sums[scale];
        if (own[WEIGHT] == 0) {
            return new Level(0, noise(), 1, errors.persistent());
        }
        double square = own[WEIGHT] * own[WEIGHT];
        // Successive changes share a reading, so three of them are worth two.
        double freedom = Math.max(2, 2 * Math.min(count - 1, MEMORY) / 3);
        return new Level(own[SUM] / own[WEIGHT], noise() * own[SQUARES] / square, freedom, own[LASTING] / square);
    }

    /** As {@link #level}, but a last reading that jumps away counts in full, since the next may not have come yet. */
    Level testimony(int scale) {
        Level level = level(scale);
        boolean jumped = Math.abs(residual) > Math.abs(level.mean()) + SPIKE * Math.sqrt(noise());
        return jumped ? new Level(residual, level.white(), level.freedom(), level.lasting()) : level;
    }

    /** Since when a scale's mean has been off; the last reading's time if it is not. */
    double onset(int scale) {
        return sums[scale][SINCE] == PredictedReading.NEVER ? time : sums[scale][SINCE];
    }

    /** Whether it has repeated one value from before that time. */
    boolean isFrozen(int scale) {
        return changed < Math.min(onset(scale), previousTime);
    }

    void write(DoubleStream.Builder out) {
        point.forEach(out::add);
        DoubleStream.of(time, previousTime, residual, expected, gap, count, noise, value, changed)
                .forEach(out);
        Arrays.stream(sums).flatMapToDouble(Arrays::stream).forEach(out);
    }

    /** Takes over what {@link #write} gave. */
    Gauge read(DoubleBuffer in) {
        point = Stream.generate(in::get).limit(point.size()).toList();
        time = in.get();
        previousTime = in.get();
        residual = in.get();
        expected = in.get();
        gap = in.get();
        count = in.get();
        noise = in.get();
        value = in.get();
        changed = in.get();
        Arrays.stream(sums).forEach(in::get);
        return this;
    }
}
