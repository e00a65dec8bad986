package org.ldnet.engine.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.rank.Median;
import org.jspecify.annotations.Nullable;
import org.ldnet.engine.data.reading.Categories;
import org.ldnet.engine.data.reading.DoubleList;
import org.ldnet.engine.data.reading.Tally;
import org.ldnet.engine.data.reading.TimeIndex;

/** Collects the input columns of one table, by sample and time. */
final class InputColumns {
    private static final int MAX_DISTINCT = 100_000;
    private static final int KNOTS_OF_A_CLOCK = 4;
    /** A jump of an input that is not held takes this share of the interval before it. */
    private static final double JUMP_SHARE = 1e-6;

    private final Layout layout;
    private final Schema schema;
    private final boolean timed;
    private final int[] coordinates;
    private final List<Layout.Input> inputs;
    private final Map<String, Series> samples = new HashMap<>();
    /** Per input, the categories met so far. A category is stored as its position here. */
    private final List<List<String>> categories = new ArrayList<>();

    private final List<Map<String, Integer>> codes = new ArrayList<>();

    /** One sample's values, as {@code [time number * inputs + input]}. */
    private static final class Series {
        final TimeIndex times = new TimeIndex();
        final DoubleList values = new DoubleList();
        final Events events = new Events();
        /** The point of the first row at the newest time; null once the rows have left that time. */
        double @Nullable [] newestPoint;
    }

    InputColumns(Layout layout, Schema schema, boolean second) {
        this.layout = layout;
        this.schema = schema;
        timed = (second ? layout.secondTime : layout.time) >= 0;
        coordinates = second
                ? new int[0]
                : layout.roles.pointColumns().stream()
                        .mapToInt(schema::find)
                        .filter(column -> column >= 0)
                        .toArray();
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
        int index = series.times.add(time);
        long start = (long) index * inputs.size();
        boolean fresh = start == series.values.size();
        if (fresh || index < series.times.size() - 1) {
            series.newestPoint = fresh && timed ? point(cursor) : null;
        }
        for (int i = 0; i < inputs.size(); i++) {
            double value = read(cursor, i);
            if (fresh) {
                series.values.add(value);
            } else if (Double.isNaN(series.values.get(start + i))) {
                series.values.set(start + i, value);
            } else if (!Double.isNaN(value)
                    && value != series.values.get(start + i)
                    && value != series.events.before(start + i)) {
                jump(cursor, sample, index, i, value);
            }
        }
        return fresh ? TimeIndex.BYTES_PER_TIME + 3 * Double.BYTES * inputs.size() : 0;
    }

    /** Takes a second value as an event if its row repeats the newest time and its first point; otherwise refuses it. */
    private void jump(Cursor cursor, String sample, int index, int i, double value) {
        Series series = series(sample);
        long position = (long) index * inputs.size() + i;
        double time = series.times.time(index);
        double earlier = series.values.get(position);
        Supplier<BadInputException> conflict = () -> twoValues(cursor, sample, time, i, earlier, value);
        if (!Arrays.equals(series.newestPoint, point(cursor)) || (index > 0 && series.times.time(index - 1) > time)) {
            throw conflict.get();
        }
        boolean level = index > 0 && series.values.get(position - inputs.size()) == earlier;
        series.events.add(position, time, earlier, level ? null : conflict);
        series.values.set(position, value);
    }

    private double[] point(Cursor cursor) {
        return Arrays.stream(coordinates).mapToDouble(cursor::number).toArray();
    }

    boolean hasEvents(String sample) {
        Series series = samples.get(sample);
        return series != null && !series.events.isEmpty();
    }

    /** Whether a sample has rows, but none with a value of this input. */
    boolean isBlank(String sample, Layout.Input input) {
        Series series = samples.get(sample);
        int i = inputs.indexOf(input);
        return series != null
                && IntStream.range(0, series.times.size())
                        .allMatch(index -> Double.isNaN(series.values.get((long) index * inputs.size() + i)));
    }

    /** The first and last time of a sample's rows. */
    DoubleSummaryStatistics span(String sample) {
        TimeIndex times = series(sample).times;
        return IntStream.range(0, times.size()).mapToDouble(times::time).summaryStatistics();
    }

    /** An input of a sample at the table's own times, without its gaps. Gaps and events are counted. */
    Signal signal(String sample, Layout.Input input, Tally gaps, Tally events) {
        Series series = series(sample);
        series.events.check(series.times.size(), layout.timeIsDate);
        if (isBlank(sample, input)) {
            throw new BadInputException("%s: input '%s' has no value%s. Fill it in, or remove the sample or the input."
                    .formatted(name(), input.name(), where(sample, Double.NaN)));
        }
        int i = inputs.indexOf(input);
        boolean hold = input.categorical() || layout.roles.held().contains(input.name());
        DoubleStream.Builder times = DoubleStream.builder();
        DoubleStream.Builder values = DoubleStream.builder();
        DoubleStream.Builder blanks = DoubleStream.builder();
        double last = Double.NaN;
        for (int index : series.times.order()) {
            double time = series.times.time(index);
            long position = (long) index * inputs.size() + i;
            if (Double.isNaN(series.values.get(position))) {
                blanks.add(time);
                continue;
            }
            double before = series.events.before(position);
            if (!Double.isNaN(before)) {
                events.add(1, () -> place(input, sample, time));
                double justBefore = Math.min(Math.nextDown(time), time - JUMP_SHARE * (time - last));
                if (!hold && justBefore > last) {
                    times.add(justBefore);
                    values.add(before);
                }
            }
            times.add(time);
            values.add(series.values.get(position));
            last = time;
        }
        Signal signal = new Signal(times.build().toArray(), values.build().toArray(), hold);
        gaps(signal.times(), blanks.build().toArray()).forEach(time -> gaps.add(1, () -> place(input, sample, time)));
        return signal.isConstant() ? Signal.constant(signal.values()[0]) : signal;
    }

    /** The blank times at which a value is lacking. Those between the usual steps of its own clock are another input's. */
    private static DoubleStream gaps(double[] knots, double[] blanks) {
        if (blanks.length == 0 || knots.length < KNOTS_OF_A_CLOCK) {
            return Arrays.stream(blanks);
        }
        double step = new Median()
                .evaluate(IntStream.range(1, knots.length)
                        .mapToDouble(k -> knots[k] - knots[k - 1])
                        .toArray());
        return Arrays.stream(blanks).filter(time -> {
            int next = -Arrays.binarySearch(knots, time) - 1;
            if (next == 0 || next == knots.length) {
                return Math.abs(time - knots[Math.min(next, knots.length - 1)]) > 0.999 * step;
            }
            return knots[next] - knots[next - 1] > 1.5 * step;
        });
    }

    private String place(Layout.Input input, String sample, double time) {
        return "'%s' in %s%s".formatted(input.name(), name(), where(sample, time));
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
        if (layout.roles.isSteady()) {
            fix =
                    "No time is chosen, so an input has one value in a sample. Choose the time or the column that tells samples apart, or make this a point input if it varies in space.";
        } else if (!timed) {
            fix =
                    "This table has no column '%s', so it holds constant parameters. Add the time column, or keep one row per sample."
                            .formatted(layout.roles.time());
        } else if (sample.isEmpty()) {
            fix = "An input has one value at a time. Correct the row, or give the column that tells samples apart.";
        } else {
            fix =
                    "An input has one value at a time. Correct the row, or make the column a point input or an output if it varies in space.";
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
