package org.ldnet.engine.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ldnet.engine.internal.reading.Categories;
import org.ldnet.engine.internal.reading.DoubleList;
import org.ldnet.engine.internal.reading.Tally;
import org.ldnet.engine.internal.reading.TimeIndex;

/** Collects the input columns of one table, by sample and time. */
final class InputColumns {
    private static final int MAX_DISTINCT = 100_000;

    private final Layout layout;
    private final Schema schema;
    private final boolean timed;
    private final List<Layout.Input> inputs;
    private final Map<String, Series> samples = new HashMap<>();
    /** Per input, the categories met so far. A category is stored as its position here. */
    private final List<List<String>> categories = new ArrayList<>();

    private final List<Map<String, Integer>> codes = new ArrayList<>();

    /** One sample's values, as {@code [time number * inputs + input]}. */
    private static final class Series {
        final TimeIndex times = new TimeIndex();
        final DoubleList values = new DoubleList();
    }

    InputColumns(Layout layout, Schema schema, boolean second) {
        this.layout = layout;
        this.schema = schema;
        timed = !second || layout.secondTime >= 0;
        inputs =
                layout.inputs.stream().filter(input -> input.second() == second).toList();
        for (int i = 0; i < inputs.size(); i++) {
            categories.add(new ArrayList<>());
            codes.add(new HashMap<>());
        }
    }

    boolean isEmpty() {
        return inputs.isEmpty();
    }

    String name() {
        return schema.name();
    }

    /** Adds a row, and returns the bytes that it takes. */
    int add(Cursor cursor, String sample, double time) {
        if (inputs.isEmpty()) {
            return 0;
        }
        Series series = samples.computeIfAbsent(sample, key -> new Series());
        long start = (long) series.times.add(time) * inputs.size();
        boolean fresh = start == series.values.size();
        for (int i = 0; i < inputs.size(); i++) {
            double value = read(cursor, i);
            if (fresh) {
                series.values.add(value);
            } else if (Double.isNaN(series.values.get(start + i))) {
                series.values.set(start + i, value);
            } else if (!Double.isNaN(value) && value != series.values.get(start + i)) {
                throw twoValues(cursor, sample, time, i, series.values.get(start + i), value);
            }
        }
        return fresh ? TimeIndex.BYTES_PER_TIME + 3 * Double.BYTES * inputs.size() : 0;
    }

    /** The first and last time of a sample's rows. */
    DoubleSummaryStatistics span(String sample) {
        TimeIndex times = series(sample).times;
        return IntStream.range(0, times.size()).mapToDouble(times::time).summaryStatistics();
    }

    /** An input of a sample at the table's own times, without its gaps, which are counted. */
    Signal signal(String sample, Layout.Input input, Tally gaps) {
        Series series = series(sample);
        int i = inputs.indexOf(input);
        int[] order = series.times.order();
        double[] times = new double[order.length];
        double[] values = new double[order.length];
        int knots = 0;
        for (int index : order) {
            times[knots] = series.times.time(index);
            values[knots] = series.values.get((long) index * inputs.size() + i);
            if (Double.isNaN(values[knots])) {
                gaps.add(
                        1,
                        () -> "'%s' in %s%s".formatted(input.name(), name(), where(sample, series.times.time(index))));
            } else {
                knots++;
            }
        }
        if (knots == 0) {
            throw new BadInputException("%s: input '%s' has no value%s. Fill it in, or remove the sample or the input."
                    .formatted(name(), input.name(), where(sample, Double.NaN)));
        }
        boolean hold = input.categorical() || layout.roles.held().contains(input.name());
        Signal signal = new Signal(Arrays.copyOf(times, knots), Arrays.copyOf(values, knots), hold);
        return signal.isConstant() ? Signal.constant(values[0]) : signal;
    }

    /** The times of an input's first and last value, which a constant {@link #signal} no longer shows; none without times. */
    double[] ends(String sample, Layout.Input input) {
        Series series = series(sample);
        int i = inputs.indexOf(input);
        DoubleSummaryStatistics known = Arrays.stream(series.times.order())
                .filter(index -> !Double.isNaN(series.values.get((long) index * inputs.size() + i)))
                .mapToDouble(series.times::time)
                .summaryStatistics();
        return timed
                ? DoubleStream.of(known.getMin(), known.getMax()).distinct().toArray()
                : new double[0];
    }

    /** The category that a value of {@link #signal} stands for. */
    String category(Layout.Input input, double code) {
        return categories.get(inputs.indexOf(input)).get((int) code);
    }

    private Series series(String sample) {
        Series series = samples.get(sample);
        if (series == null) {
            throw new BadInputException(
                    sample.isEmpty()
                            ? name() + " has no rows with inputs. Give a table that has."
                            : "%s has no rows for sample '%s' of %s. Add its inputs, or remove the sample."
                                    .formatted(name(), Text.brief(sample), layout.main.name()));
        }
        return series;
    }

    private double read(Cursor cursor, int i) {
        Layout.Input input = inputs.get(i);
        if (!input.categorical()) {
            return Cells.number(cursor, schema, input.column());
        }
        String category = Text.name(cursor.text(input.column()));
        if (category == null) {
            return Double.NaN;
        }
        List<String> known = categories.get(i);
        if (known.size() > MAX_DISTINCT) {
            throw Categories.tooMany(name(), input.name(), category);
        }
        return codes.get(i).computeIfAbsent(category, key -> {
            known.add(key);
            return known.size() - 1;
        });
    }

    private BadInputException twoValues(Cursor cursor, String sample, double time, int i, double one, double other) {
        Layout.Input input = inputs.get(i);
        String fix;
        if (!timed) {
            fix =
                    "This table has no column '%s', so it holds constant parameters. Add the time column, or keep one row per sample."
                            .formatted(layout.roles.time());
        } else if (sample.isEmpty()) {
            fix = "An input has one value at a time. Correct the row, or give the column that tells samples apart.";
        } else {
            fix =
                    "An input has one value at a time. Correct the row, or make the column a coordinate or an output if it varies in space.";
        }
        if (timed && layout.timeIsDate) {
            fix += " If clocks were put back for daylight saving, give the times with their offset from UTC.";
        }
        return new BadInputException("%s: input '%s' has two values%s: %s and %s. %s"
                .formatted(
                        cursor.place(name()),
                        input.name(),
                        where(sample, time),
                        show(input, one),
                        show(input, other),
                        fix));
    }

    private String show(Layout.Input input, double value) {
        return input.categorical() ? "'" + Text.brief(category(input, value)) + "'" : Text.number(value);
    }

    private String where(String sample, double time) {
        return (sample.isEmpty() ? "" : " in sample '" + Text.brief(sample) + "'")
                + (timed && !Double.isNaN(time) ? " at time " + Times.format(time, layout.timeIsDate) : "");
    }
}
