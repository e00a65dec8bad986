package org.ldnet.engine.view.chart;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;

/** A curve that swings up and down too often is a solid band in a chart, so only a part is shown at first. */
public final class Swings {
    private static final int MOST = 200;
    private static final int SHOWN = 80;

    private Swings() {}

    /** The share of the time that a chart can show. */
    public static double readableShare(double[] times, double[] values) {
        double[] known = Arrays.stream(values).filter(Double::isFinite).toArray();
        double mean = StatUtils.mean(known);
        // Small wiggles about the mean do not make a curve unreadable.
        if (crossings(values, mean, Math.sqrt(StatUtils.variance(known)) / 4).length <= MOST) {
            return 1;
        }
        return (times[crossings(values, mean, 0)[SHOWN]] - times[0]) / (times[times.length - 1] - times[0]);
    }

    private static int[] crossings(double[] values, double level, double margin) {
        int[] clear = IntStream.range(0, values.length)
                .filter(i -> Math.abs(values[i] - level) > margin)
                .toArray();
        return IntStream.range(1, clear.length)
                .filter(i -> (values[clear[i]] > level) != (values[clear[i - 1]] > level))
                .map(i -> clear[i])
                .toArray();
    }
}
