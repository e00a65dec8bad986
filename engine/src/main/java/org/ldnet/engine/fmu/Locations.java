package org.ldnet.engine.fmu;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.data.Cells;
import org.ldnet.engine.data.Cursor;
import org.ldnet.engine.data.Schema;
import org.ldnet.engine.data.Table;
import org.ldnet.engine.data.Text;
import org.ldnet.engine.data.snapshots.Nodes;

/**
 * Where an FMU gives its outputs. A model without coordinates has one point.
 *
 * @param points {@code [point][axis]}
 */
record Locations(List<String> axes, double[][] points) {
    private static final int MAX_POINTS = 100_000;

    /** The column of each coordinate. */
    static int[] columns(List<String> axes, @Nullable Schema table) {
        if (table == null) {
            if (!axes.isEmpty()) {
                throw new BadInputException(
                        "An FMU gives its outputs at chosen points. Give a table of points (points) with a row for each, and a column for %s."
                                .formatted(String.join(", ", axes)));
            }
            return new int[0];
        }
        if (axes.isEmpty()) {
            throw new BadInputException(
                    "This model has no coordinates, so it has no use for points. Leave out " + table.name() + ".");
        }
        return axes.stream()
                .mapToInt(axis -> table.requireNumbers(axis, "coordinate"))
                .toArray();
    }

    /** From {@code [axis][point]}. */
    static Locations of(List<String> axes, double[][] coordinates) {
        if (coordinates[0].length > MAX_POINTS) {
            throw new BadInputException(
                    "The mesh has more than %s. Give the points that the simulator needs, or quantities (quantity)."
                            .formatted(Text.count(MAX_POINTS, "point")));
        }
        return new Locations(
                axes,
                IntStream.range(0, coordinates[0].length)
                        .mapToObj(point -> Nodes.point(coordinates, point))
                        .toArray(double[][]::new));
    }

    static Locations read(List<String> axes, @Nullable Table table) {
        int[] columns = columns(axes, table == null ? null : table.schema());
        if (table == null) {
            return new Locations(axes, new double[1][0]);
        }
        List<double[]> points = new ArrayList<>();
        try (Cursor cursor = table.open()) {
            while (cursor.next()) {
                if (points.size() == MAX_POINTS) {
                    throw new BadInputException("%s has more than %s. Keep only the points that the simulator needs."
                            .formatted(table.name(), Text.count(MAX_POINTS, "row")));
                }
                points.add(Arrays.stream(columns)
                        .mapToDouble(column -> coordinate(cursor, table.schema(), column))
                        .toArray());
            }
        }
        if (points.isEmpty()) {
            throw new BadInputException(table.name() + " has no rows. Give a row for each point.");
        }
        return new Locations(axes, points.toArray(double[][]::new));
    }

    private static double coordinate(Cursor cursor, Schema schema, int column) {
        double value = Cells.number(cursor, schema, column);
        if (Double.isNaN(value)) {
            throw new BadInputException("%s: column '%s' (coordinate) is empty. Fill it in, or remove the row."
                    .formatted(
                            cursor.place(schema.name()), schema.column(column).name()));
        }
        return value;
    }

    /** {@code [axis][point]}. */
    double[][] byAxis() {
        return IntStream.range(0, axes.size())
                .mapToObj(axis ->
                        Arrays.stream(points).mapToDouble(point -> point[axis]).toArray())
                .toArray(double[][]::new);
    }

    /** What follows an output's name for a point, such as "[1]". */
    String suffix(int point) {
        return axes.isEmpty() ? "" : "[" + (point + 1) + "]";
    }

    /** What follows an output's name in a description, such as " at x = 0.5, y = 2". */
    String place(int point) {
        return axes.isEmpty()
                ? ""
                : IntStream.range(0, axes.size())
                        .mapToObj(axis -> axes.get(axis) + " = " + Text.number(points[point][axis]))
                        .collect(Collectors.joining(", ", " at ", ""));
    }
}
