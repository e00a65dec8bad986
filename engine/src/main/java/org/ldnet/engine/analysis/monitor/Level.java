package org.ldnet.engine.analysis.monitor;

import java.util.List;

/**
 * A mean of residuals, with the variances that it has if nothing is wrong.
 *
 * @param white the part that comes from the readings' noise
 * @param freedom the degrees of freedom on which that rests
 * @param lasting the part that comes from the model's own errors
 */
record Level(double mean, double white, double freedom, double lasting) {

    /** In standard deviations. */
    double score() {
        return Math.abs(mean) / Math.sqrt(white + lasting);
    }

    /** Of several sensors, whose noise is independent and whose model errors may be the same. */
    static Level pooled(List<Level> levels) {
        double mean = 0;
        double white = 0;
        double uncertainty = 0;
        double lasting = 0;
        for (Level level : levels) {
            mean += level.mean;
            white += level.white;
            uncertainty += level.white * level.white / level.freedom;
            lasting += level.lasting;
        }
        int n = levels.size();
        return new Level(mean / n, white / n / n, white * white / uncertainty, lasting / n);
    }
}
