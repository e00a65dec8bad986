package org.ldnet.engine.view.chart;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import org.ldnet.engine.data.Column;

/**
 * An axis of a chart.
 *
 * @param categories the labels at 0, 1, 2, ... of a category axis
 */
public record Axis(String name, Kind kind, List<String> categories) {
    /** Values that span a larger factor than this read better on a logarithmic axis. */
    private static final double WIDE = 20;

    /** How values map onto an axis. Dates are in seconds. */
    public enum Kind {
        LINEAR,
        DOWNWARD,
        LOG,
        DATE,
        CATEGORY
    }

    public static Axis linear(String name) {
        return new Axis(name, Kind.LINEAR, List.of());
    }

    public static Axis of(Column column) {
        return new Axis(column.name(), column.kind() == Column.Kind.DATE_TIME ? Kind.DATE : Kind.LINEAR, List.of());
    }

    /** The same axis, with its unit in its name. */
    public Axis titled(Units units) {
        return new Axis(units.title(name), kind, categories);
    }

    /** Logarithmic where the values allow it and gain by it. */
    public static Axis fitting(String name, double[] values) {
        DoubleSummaryStatistics range =
                Arrays.stream(values).filter(Double::isFinite).summaryStatistics();
        boolean log = range.getMin() > 0 && range.getMax() > WIDE * range.getMin();
        return new Axis(name, log ? Kind.LOG : Kind.LINEAR, List.of());
    }

    /** A coordinate. A depth points down wherever it is upright. */
    public static Axis coordinate(String name) {
        return new Axis(name, name.toLowerCase(Locale.ROOT).contains("depth") ? Kind.DOWNWARD : Kind.LINEAR, List.of());
    }
}
