package org.ldnet.engine.internal.plot.data;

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

    static Axis of(Column column) {
        return new Axis(column.name(), column.kind() == Column.Kind.DATE_TIME ? Kind.DATE : Kind.LINEAR, List.of());
    }

    /** Logarithmic where the values allow it and gain by it. */
    static Axis fitting(String name, double[] values) {
        DoubleSummaryStatistics range =
                Arrays.stream(values).filter(Double::isFinite).summaryStatistics();
        boolean log = range.getMin() > 0 && range.getMax() > WIDE * range.getMin();
        return new Axis(name, log ? Kind.LOG : Kind.LINEAR, List.of());
    }

    /** This axis as the vertical one of a map, where a depth points down. */
    Axis upright() {
        return name.toLowerCase(Locale.ROOT).contains("depth") ? new Axis(name, Kind.DOWNWARD, categories) : this;
    }
}
