package org.ldnet.engine.prediction.filter;

import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;

/**
 * A hidden Markov model of one sensor: the probability of each level of noise, jointly with whether the last reading
 * was an outlier. Immutable.
 *
 * @param regular by level, where the last reading was no outlier
 * @param outlying by level, where it was one
 * @param innovation of the last reading
 */
record SensorNoise(double[] regular, double[] outlying, double innovation) {
    static final int LEVELS = 20;

    /** The chances of an outlier: after a regular reading, at a sensor's first, and after an outlier. */
    private static final double OUTLIER = 0.01;

    private static final double FIRST_OUTLIER = 0.1;
    private static final double NEXT_OUTLIER = 0.2;
    /** The chance that an outlier was the start of an offset. */
    private static final double SHIFT = 0.3;
    /** The chance that the noise changes its level between two readings. */
    private static final double CHANGE = 1e-3;
    /** An outlier's size is spread evenly over this many powers of e. */
    private static final double OUTLIER_SPAN = 10;

    /** What a reading most probably is. */
    enum Kind {
        REGULAR,
        OUTLIER,
        /** It is off by as much as the outlier before it. */
        SHIFTED
    }

    /**
     * @param likelihood the density of the innovation
     * @param afterOutlier whether the reading before it now seems to have been a lone outlier
     */
    record Update(SensorNoise noise, Kind kind, double likelihood, boolean afterOutlier) {}

    /** More often than not, a sensor is no noisier than the training data. */
    private static double prior(int level) {
        return level == 0 ? 0.6 : 0.4 / (LEVELS - 1);
    }

    static double[] prior() {
        return IntStream.range(0, LEVELS).mapToDouble(SensorNoise::prior).toArray();
    }

    /** Of a sensor that has not been read. */
    static SensorNoise of(double[] levels) {
        return new SensorNoise(levels, new double[LEVELS], 0);
    }

    double[] levels() {
        return MathArrays.ebeAdd(regular, outlying);
    }

    /** The median. */
    int level() {
        int level = 0;
        for (double below = regular[0] + outlying[0]; below < 0.5 && level < LEVELS - 1; ) {
            level++;
            below += regular[level] + outlying[level];
        }
        return level;
    }

    /**
     * @param variance of the field at the sensor, before this reading
     * @param noises the variance at each level
     * @param mayShift whether an offset may have begun with the last reading
     */
    Update after(double next, double variance, double[] noises, boolean first, boolean mayShift) {
        double wild = 0.5 / OUTLIER_SPAN / Math.sqrt(next * next + variance + noises[0]);
        double chance = first ? FIRST_OUTLIER : OUTLIER;
        double[] fitting = new double[LEVELS];
        double[] shifted = new double[LEVELS];
        double[] outliers = new double[LEVELS];
        double recovered = 0;
        for (int k = 0; k < LEVELS; k++) {
            double usual = (1 - CHANGE) * regular[k] + CHANGE * prior(k);
            double density = density(next, variance + noises[k]);
            double back = outlying[k] * (1 - NEXT_OUTLIER - SHIFT) * density;
            recovered += back;
            fitting[k] = usual * (1 - chance) * density + back;
            shifted[k] = mayShift ? outlying[k] * SHIFT * density(next - innovation, variance + 2 * noises[k]) : 0;
            outliers[k] = (usual * chance + outlying[k] * NEXT_OUTLIER) * wild;
        }
        double total = StatUtils.sum(fitting) + StatUtils.sum(shifted) + StatUtils.sum(outliers);
        if (StatUtils.sum(shifted) > total / 2) {
            return new Update(of(MathArrays.scale(1 / StatUtils.sum(shifted), shifted)), Kind.SHIFTED, total, false);
        }
        double[] off = MathArrays.scale(1 / total, MathArrays.ebeAdd(outliers, shifted));
        return new Update(
                new SensorNoise(MathArrays.scale(1 / total, fitting), off, next),
                StatUtils.sum(off) > 0.5 ? Kind.OUTLIER : Kind.REGULAR,
                total,
                recovered > total / 2);
    }

    private static double density(double deviation, double variance) {
        return Math.exp(-0.5 * deviation * deviation / variance) / Math.sqrt(2 * Math.PI * variance);
    }

    void write(DoubleStream.Builder out) {
        Arrays.stream(regular).forEach(out);
        Arrays.stream(outlying).forEach(out);
        out.add(innovation);
    }

    static SensorNoise read(DoubleBuffer in) {
        double[] regular = new double[LEVELS];
        double[] outlying = new double[LEVELS];
        in.get(regular).get(outlying);
        return new SensorNoise(regular, outlying, in.get());
    }
}
