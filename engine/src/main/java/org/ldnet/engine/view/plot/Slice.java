package org.ldnet.engine.view.plot;

import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ldnet.engine.data.Digits;
import org.ldnet.engine.data.Text;
import org.ldnet.engine.data.Times;
import org.ldnet.engine.view.chart.Axis;
import org.ldnet.engine.view.chart.Field;
import org.ldnet.engine.view.chart.Units;

/**
 * The cells that one map shows.
 *
 * @param label where they are, in words
 * @param across the number of the horizontal axis, where the time is 0
 * @param up likewise
 */
record Slice(String label, int[] cells, int across, int up) {
    /** One cut would miss most of so few points, so they are averaged along the axis. */
    private static final int FEW_POINTS = 200;

    private static final int MOST_LEVELS = 40;
    private static final int SLABS = 16;

    /**
     * All cells with one coordinate, and a few times with two. With three, it is the time at which some values are least
     * even, in a few cuts across the axis along which they change least.
     */
    static List<Slice> choose(Field field, Field.Sheet sheet, double[] values, int count, Units units) {
        int[] all = IntStream.range(0, sheet.cells()).toArray();
        if (field.coordinates() == 1) {
            return List.of(new Slice("", all, 0, 1));
        }
        Function<int[], String> when = cells -> label(field.axes().get(0), sheet, 0, cells, units);
        List<int[]> frames = groups(all, cell -> sheet.index()[0][cell]);
        if (field.coordinates() == 2) {
            return spread(frames, count).stream()
                    .map(cells -> new Slice(when.apply(cells), cells, 1, 2))
                    .toList();
        }
        int[] frame = frames.stream()
                .max(Comparator.comparingDouble(cells -> variation(groups(cells, cell -> cell), values)))
                .orElseThrow();
        int normal = List.of(3, 2, 1).stream()
                .min(Comparator.comparingDouble(axis -> variation(layers(sheet, axis, frame), values)))
                .orElseThrow();
        Axis axis = field.axes().get(normal);
        String time = when.apply(frame).isEmpty() ? "" : when.apply(frame) + ", ";
        boolean few = frame.length <= FEW_POINTS;
        return (few ? List.of(frame) : spread(layers(sheet, normal, frame), count))
                .stream()
                        .map(cells -> new Slice(
                                time
                                        + (few
                                                ? "mean along " + Text.brief(axis.name())
                                                : label(axis, sheet, normal, cells, units)),
                                cells,
                                normal == 1 ? 2 : 1,
                                normal == 3 ? 2 : 3))
                        .toList();
    }

    /** The cells that lie behind one another. */
    List<int[]> marks(Field.Sheet sheet) {
        return groups(
                cells,
                cell -> sheet.index()[across][cell] * sheet.ticks().get(up).size() + sheet.index()[up][cell]);
    }

    /** NaN if none of the cells has a value. */
    static double mean(int[] cells, double[] values) {
        return Arrays.stream(cells)
                .mapToDouble(cell -> values[cell])
                .filter(Double::isFinite)
                .average()
                .orElse(Double.NaN);
    }

    /** By their own levels along an axis if those are few, and else in slabs. */
    private static List<int[]> layers(Field.Sheet sheet, int axis, int[] cells) {
        int levels = sheet.ticks().get(axis).size();
        return groups(
                cells,
                cell -> levels <= MOST_LEVELS ? sheet.index()[axis][cell] : sheet.index()[axis][cell] * SLABS / levels);
    }

    private static List<int[]> groups(int[] cells, Function<Integer, Integer> key) {
        return Arrays.stream(cells)
                .boxed()
                .collect(Collectors.groupingBy(key, TreeMap::new, Collectors.toList()))
                .values()
                .stream()
                .map(group -> group.stream().mapToInt(Integer::intValue).toArray())
                .toList();
    }

    /** The sum of squares between groups. */
    private static double variation(Collection<int[]> groups, double[] values) {
        double mean = mean(groups.stream().flatMapToInt(Arrays::stream).toArray(), values);
        return groups.stream()
                .mapToDouble(cells -> cells.length * Math.pow(mean(cells, values) - mean, 2))
                .filter(Double::isFinite)
                .sum();
    }

    private static List<int[]> spread(List<int[]> groups, int count) {
        return IntStream.range(0, count)
                .map(i -> (2 * i + 1) * groups.size() / (2 * count))
                .distinct()
                .mapToObj(groups::get)
                .toList();
    }

    /** Such as "t = 5 s" or "z = 1 to 2 m"; empty for an axis without a name. */
    static String label(Axis axis, Field.Sheet sheet, int number, int[] cells, Units units) {
        var ticks =
                Arrays.stream(cells).map(cell -> sheet.index()[number][cell]).summaryStatistics();
        Field.Ticks all = sheet.ticks().get(number);
        double width = all.last()[all.size() - 1] - all.first()[0];
        String first = spell(axis, all.first()[ticks.getMin()], width);
        String last = spell(axis, all.last()[ticks.getMax()], width);
        return axis.name().isEmpty()
                ? ""
                : Text.brief(axis.name()) + " = "
                        + units.amount(first + (first.equals(last) ? "" : " to " + last), axis.name());
    }

    private static String spell(Axis axis, double value, double width) {
        return axis.kind() == Axis.Kind.DATE ? Times.format(value) : Digits.inRange(value, width);
    }
}
