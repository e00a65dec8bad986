package org.ldnet.engine.view.chart;

import java.util.List;

/** Lines and dots on two axes. */
public record Chart(String title, Axis x, Axis y, List<Series> series) {

    /** How a series is drawn. */
    public enum Mark {
        LINE,
        DASHED,
        DOTS
    }

    /**
     * Points, with NaN for a gap.
     *
     * @param name the entry in the legend; empty for none
     * @param color as #rrggbb
     */
    public record Series(String name, Mark mark, String color, double[] x, double[] y) {}
}
