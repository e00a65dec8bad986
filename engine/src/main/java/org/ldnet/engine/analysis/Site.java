package org.ldnet.engine.analysis;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.data.Cells;
import org.ldnet.engine.data.Cursor;
import org.ldnet.engine.data.Roles;
import org.ldnet.engine.data.SampleRows;
import org.ldnet.engine.data.Schema;
import org.ldnet.engine.data.Table;
import org.ldnet.engine.data.Text;
import org.ldnet.engine.prediction.quantity.FieldQuantity;

/** Where a sensor sits or may sit: one output at one point. */
record Site(double[] point, int output) {
    static final Comparator<Site> ORDER =
            Comparator.comparing(Site::point, Arrays::compare).thenComparingInt(Site::output);

    /** Each of some outputs at each point. */
    static NavigableSet<Site> all(List<double[]> points, List<Integer> outputs) {
        NavigableSet<Site> sites = new TreeSet<>(ORDER);
        points.forEach(point -> outputs.forEach(output -> sites.add(new Site(point, output))));
        return sites;
    }

    /** The distinct sites of a table of points. A row that names no output stands for each of the usual ones. */
    static NavigableSet<Site> read(Table table, Roles roles, List<Integer> usual) {
        Schema schema = roles.bind(table.schema());
        int[] columns = SampleRows.pointColumns(schema, roles);
        int named = schema.find(Columns.OUTPUT.name());
        NavigableSet<Site> sites = new TreeSet<>(ORDER);
        try (Cursor row = table.open()) {
            while (row.next()) {
                double[] point = IntStream.of(columns)
                        .mapToDouble(column -> Cells.number(row, schema, column))
                        .toArray();
                if (Arrays.stream(point).anyMatch(Double::isNaN)) {
                    throw new BadInputException("%s: a sensor's point needs a number for each of %s. Fill them in."
                            .formatted(row.place(schema.name()), String.join(", ", roles.pointColumns())));
                }
                String name = named < 0 ? null : Text.name(row.text(named));
                List<Integer> outputs = name == null ? usual : List.of(output(name, roles, row.place(schema.name())));
                outputs.forEach(output -> sites.add(new Site(point, output)));
            }
        }
        return sites;
    }

    /** The number of an output that the user has named in some place. */
    static int output(String name, Roles roles, String place) {
        return FieldQuantity.find(name.strip(), roles.outputs(), roles)
                .map(roles.outputs()::indexOf)
                .orElseThrow(() ->
                        new BadInputException("%s: the model has no output '%s'. Choose among its outputs: %s."
                                .formatted(place, Text.brief(name), String.join(", ", roles.outputs()))));
    }

    /** Some points as {@code [axis][point]}. */
    static double[][] coordinates(List<double[]> points) {
        return IntStream.range(0, points.get(0).length)
                .mapToObj(axis ->
                        points.stream().mapToDouble(point -> point[axis]).toArray())
                .toArray(double[][]::new);
    }
}
