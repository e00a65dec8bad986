package org.ldnet.engine.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A table's rows in memory, by sample. A row is {@code [time, coordinates, outputs]}, with NaN for a missing output. */
public final class SampleRows {
    private final Map<String, List<double[]>> bySample = new TreeMap<>(Text.NAME_ORDER);
    private long unplaced;

    /**
     * Reads the table once. Its order leaves no trace.
     *
     * @param observed whether only the rows that have an output count
     */
    public SampleRows(Table table, Encoding encoding, boolean observed) {
        Schema schema = encoding.roles().bind(table.schema());
        int[] columns = columns(schema, encoding, observed);
        String sampleName = encoding.roles().sample();
        int sample = sampleName == null ? -1 : schema.find(sampleName);
        int firstOutput = 1 + encoding.roles().pointColumns().size();
        long count = 0;
        try (Cursor cursor = table.open()) {
            while (cursor.next()) {
                double[] row = new double[columns.length];
                row[0] = TimeColumn.read(cursor, schema, columns[0]);
                for (int c = 1; c < row.length; c++) {
                    row[c] = columns[c] < 0 ? Double.NaN : Cells.number(cursor, schema, columns[c]);
                }
                if (observed && !hasOutput(row, firstOutput)) {
                    continue;
                }
                String id = Cells.sample(cursor, sample);
                if (id == null || Arrays.stream(row, 0, firstOutput).anyMatch(Double::isNaN)) {
                    unplaced++;
                } else {
                    bySample.computeIfAbsent(id, key -> new ArrayList<>()).add(row);
                    count++;
                    Limits.check(table.name(), count, count * (64 + 24L * row.length));
                }
            }
        }
        bySample.values().forEach(rows -> rows.sort(Arrays::compare));
    }

    /** Checks a table without reading a row, and gives the column of each entry of a row; -1 for an absent one. */
    public static int[] columns(Schema table, Encoding encoding, boolean observed) {
        Roles roles = encoding.roles();
        Schema schema = roles.bind(table);
        Optional.ofNullable(roles.sample()).ifPresent(name -> schema.require(name, "sample"));
        int time = TimeColumn.require(schema, roles);
        Column.Kind kind = encoding.timeIsDate() ? Column.Kind.DATE_TIME : Column.Kind.NUMBER;
        if (time >= 0 && schema.column(time).kind() != kind) {
            throw new BadInputException(
                    "%s: column '%s' (time) holds %s, but the model was trained on %s. Convert the column."
                            .formatted(
                                    schema.name(),
                                    roles.time(),
                                    schema.column(time).kind().words(),
                                    kind.words()));
        }
        if (observed && roles.outputs().stream().allMatch(name -> schema.find(name) < 0)) {
            schema.require(roles.outputs().get(0), "the values that were read");
        }
        return Stream.of(
                        IntStream.of(time),
                        IntStream.of(pointColumns(schema, roles)),
                        roles.outputs().stream()
                                .mapToInt(name -> schema.find(name) < 0 ? -1 : schema.requireNumbers(name, "output")))
                .flatMapToInt(part -> part)
                .toArray();
    }

    /** The columns of the coordinates and then of the point inputs, which must all be there. */
    public static int[] pointColumns(Schema table, Roles roles) {
        Schema schema = roles.bind(table);
        return roles.pointColumns().stream()
                .mapToInt(name ->
                        schema.requireNumbers(name, roles.space().contains(name) ? "coordinate" : "point input"))
                .toArray();
    }

    public static boolean hasOutput(double[] row, int firstOutput) {
        return !Arrays.stream(row, firstOutput, row.length).allMatch(Double::isNaN);
    }

    /** Each sample's rows in order of time. */
    public Map<String, List<double[]>> bySample() {
        return bySample;
    }

    /** How many rows were left out for want of a sample, a time or a coordinate. */
    public long unplaced() {
        return unplaced;
    }
}
