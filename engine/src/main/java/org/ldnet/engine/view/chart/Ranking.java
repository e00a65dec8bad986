package org.ldnet.engine.view.chart;

import java.util.List;

/**
 * One output's errors over a whole table.
 *
 * @param constant the RMSE of each point's own mean, as a yardstick; NaN if the points are too many
 * @param samples the worst first
 * @param points likewise
 */
public record Ranking(double rmse, double constant, List<Entry> samples, List<Entry> points) {
    /**
     * A sample, which has no point, or a point, which may have no name.
     *
     * @param count of the values that were compared
     * @param sample the one that holds the largest of their errors
     */
    public record Entry(String name, double[] point, double rmse, long count, String sample) {}
}
