package org.ldnet.cases;

import org.apache.commons.math3.random.RandomGenerator;
import org.ldnet.engine.data.Signal;

/** A Gaussian process with covariance σ² exp(−(t₁ − t₂)² / 2τ²), where σ is the deviation and τ the time scale. */
record GaussianProcess(double mean, double deviation, double timeScale) {
    private static final int BUMPS_PER_SCALE = 4;

    /** A bump is below rounding at six time scales from its centre. */
    private static final int REACH = 6 * BUMPS_PER_SCALE;

    /**
     * One path at rising times from zero on. It is a row of Gaussian bumps of random height, which has this covariance
     * to rounding. Unlike a factor of the covariance matrix, that needs no jitter, and later times only extend the path.
     */
    Signal draw(double[] times, RandomGenerator random) {
        double spacing = timeScale / BUMPS_PER_SCALE;
        double[] heights = new double[(int) (times[times.length - 1] / spacing) + 2 * REACH + 1];
        for (int bump = 0; bump < heights.length; bump++) {
            heights[bump] = random.nextGaussian();
        }
        double scale = deviation / Math.sqrt(BUMPS_PER_SCALE * Math.sqrt(Math.PI / 2));
        double[] path = new double[times.length];
        for (int i = 0; i < times.length; i++) {
            int first = (int) (times[i] / spacing);
            double sum = 0;
            for (int bump = first; bump <= first + 2 * REACH; bump++) {
                double distance = (times[i] - (bump - REACH) * spacing) / timeScale;
                sum += heights[bump] * Math.exp(-distance * distance);
            }
            path[i] = mean + scale * sum;
        }
        return new Signal(times, path, false);
    }
}
