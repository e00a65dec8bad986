package org.ldnet.engine.prediction;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ldnet.engine.data.Column;
import org.ldnet.engine.data.MemoryTable;
import org.ldnet.engine.data.Roles;
import org.ldnet.engine.data.Schema;
import org.ldnet.engine.data.Table;
import org.ldnet.engine.data.TimeColumn;
import org.ldnet.engine.data.snapshots.FrameTable;

/**
 * The samples and times of a solver's runs on one mesh, without their fields.
 *
 * @param query a row for each, at the first of the points
 * @param points {@code [axis][point]}
 */
public record RunTimes(MemoryTable query, double[][] points) {
    /** Empty for any other table, and for runs whose points change or that hold their own inputs. */
    public static Optional<RunTimes> of(Table table, Roles roles) {
        Schema schema = roles.bind(table.schema());
        String sample = roles.sample();
        int time = TimeColumn.find(schema, roles);
        int[] space = roles.space().stream().mapToInt(schema::find).toArray();
        if (!(table instanceof FrameTable frames)
                || space.length == 0
                || !roles.pointInputs().isEmpty()
                || IntStream.of(space).anyMatch(column -> column < 0)
                || (sample != null && schema.find(sample) != 0)
                || (!roles.isSteady() && time != 1)
                || roles.inputs().stream().anyMatch(input -> schema.find(input) >= 0)) {
            return Optional.empty();
        }
        List<Column> columns = new ArrayList<>(schema.columns().subList(0, 1 + Math.max(0, time)));
        IntStream.of(space).mapToObj(schema::column).forEach(columns::add);
        MemoryTable.Builder query = MemoryTable.builder(new Schema(schema.name(), columns));
        List<double[]> points = new ArrayList<>();
        long[] digest = {0};
        boolean fixed = frames.forEachFrame(frame -> {
            long own = frame.placesDigest();
            if (points.isEmpty()) {
                digest[0] = own;
                IntStream.of(space)
                        .forEach(column -> points.add(frame.numbers(column).clone()));
            }
            query.add(frame.sample()).addAll(time < 0 ? new double[0] : new double[] {frame.time()});
            points.forEach(axis -> query.add(axis[0]));
            return own == digest[0]
                    || IntStream.range(0, space.length)
                            .allMatch(axis -> Arrays.equals(points.get(axis), frame.numbers(space[axis])));
        });
        return fixed && !points.isEmpty()
                ? Optional.of(new RunTimes(query.build(), points.toArray(double[][]::new)))
                : Optional.empty();
    }
}
