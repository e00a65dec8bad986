package org.ldnet.engine.analysis;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.jspecify.annotations.Nullable;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.data.Encoding;
import org.ldnet.engine.data.Text;
import org.ldnet.engine.data.snapshots.Nodes;
import org.ldnet.engine.prediction.Regions;
import org.ldnet.engine.prediction.quantity.FieldQuantity;

/**
 * One number that sums up a prediction, or the mean of a varied input.
 *
 * @param index the number of the output, or of the variable
 * @param field null for an input
 */
public record Quantity(
        String text, Kind kind, int index, @Nullable FieldQuantity field) {

    /** How the rows are summed up. */
    public enum Kind {
        MAX,
        MIN,
        MEAN,
        /** The mean over the rows at each sample's last time. */
        LAST,
        INPUT
    }

    /** Reads a quantity as the user typed it. One of the variables may stand for it. */
    public static Quantity parse(String typed, Encoding encoding, List<FreeInput> variables, Regions regions) {
        String text = typed.strip();
        List<String> varied = variables.stream().map(FreeInput::name).toList();
        regions.parse(encoding.roles().space());
        return FieldQuantity.find(text, varied, encoding.roles())
                .map(input -> new Quantity(input, Kind.INPUT, varied.indexOf(input), null))
                .or(() -> FieldQuantity.parse(text, encoding.roles(), regions).map(Quantity::of))
                .orElseThrow(() ->
                        new BadInputException("%s Write max, min, mean or last of an output, such as max(%s)%s."
                                .formatted(
                                        text.isEmpty()
                                                ? "No quantity is given."
                                                : "'" + Text.brief(text) + "' is not a quantity.",
                                        encoding.roles().outputs().get(0),
                                        varied.isEmpty()
                                                ? ""
                                                : ", or name a varied input: " + String.join(", ", varied))));
    }

    private static Quantity of(FieldQuantity field) {
        return new Quantity(field.text(), Kind.valueOf(field.kind().toUpperCase(Locale.ROOT)), field.output(), field);
    }

    /** The same, of just these points. */
    Quantity at(List<double[]> points) {
        Set<List<Double>> own = points.stream().map(Quantity::key).collect(Collectors.toSet());
        return field == null
                ? this
                : of(field.in(all -> IntStream.range(0, all[0].length)
                        .filter(point -> own.contains(key(Nodes.point(all, point))))
                        .toArray()));
    }

    static List<Double> key(double[] point) {
        return Arrays.stream(point).boxed().toList();
    }

    /** The input or output whose unit it has. */
    String column(Experiment experiment) {
        return field == null
                ? text
                : experiment.model().encoding().roles().outputs().get(index);
    }

    /** The rows at its points, at all times. */
    int[] rowsInRegion(Query query) {
        if (field == null || field.region() == null) {
            return field == null ? new int[0] : query.allRows();
        }
        List<List<Double>> distinct = IntStream.range(0, query.size())
                .mapToObj(row -> key(query.point(row)))
                .distinct()
                .toList();
        double[][] points = IntStream.range(0, query.coordinates().length)
                .mapToObj(axis ->
                        distinct.stream().mapToDouble(point -> point.get(axis)).toArray())
                .toArray(double[][]::new);
        Set<List<Double>> own =
                Arrays.stream(field.select(points)).mapToObj(distinct::get).collect(Collectors.toSet());
        return IntStream.range(0, query.size())
                .filter(row -> own.contains(key(query.point(row))))
                .toArray();
    }

    /** 1 for a maximum, -1 for a minimum, and 0 for a mean. */
    int extreme() {
        return kind == Kind.MAX ? 1 : kind == Kind.MIN ? -1 : 0;
    }

    /** The rows that it depends on. */
    int[] rows(Query query) {
        int[] all = rowsInRegion(query);
        int[] rows = kind == Kind.LAST
                ? Arrays.stream(query.lastRows())
                        .filter(row -> Arrays.binarySearch(all, row) >= 0)
                        .toArray()
                : all;
        if (kind == Kind.LAST && rows.length == 0) {
            throw new BadInputException(
                    "No point of the query's last time lies in the region of %s. Widen the region.".formatted(text));
        }
        return rows;
    }

    /** From the output's values at the rows that it depends on. */
    double of(double[] values) {
        return extreme() == 0 ? StatUtils.mean(values) : values[peak(values)];
    }

    /** The place of the greatest or least of some values. */
    int peak(double[] values) {
        int sign = extreme();
        int best = 0;
        for (int i = 1; i < values.length; i++) {
            best = sign * values[i] > sign * values[best] ? i : best;
        }
        return best;
    }
}
