package org.ldnet.engine.internal.plot.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.data.Cells;
import org.ldnet.engine.data.Column;
import org.ldnet.engine.data.Cursor;
import org.ldnet.engine.data.Roles;
import org.ldnet.engine.data.Schema;
import org.ldnet.engine.data.Table;
import org.ldnet.engine.data.Text;

/** Collects a {@link Field} in one pass over rows in any order. It keeps as many of the first samples as fit. */
public final class FieldReader {
    /** Cells times outputs, over all samples. A page spends up to 27 bytes on each. */
    static final int VALUE_LIMIT = 250_000;

    private static final int SAMPLE_LIMIT = 200;
    private static final int OUTPUT_LIMIT = 24;
    /** Ticks over all samples. A page spends 43 bytes on each. */
    private static final int TICK_LIMIT = 40_000;
    /** The most bins per axis, by the number of coordinates. */
    private static final int[][] BIN_LIMITS = {{2000}, {400, 160}, {64, 80, 80}, {32, 40, 40, 12}};

    private static final int LINE_CELLS = 20_000;
    private static final int SAMPLE_VALUES = 100_000;

    private final Table table;
    private final Schema schema;
    private final int sample;
    /** The columns of the time, or -1, and of the coordinates. */
    private final int[] axes;

    private final Map<String, CellGrid> grids = new HashMap<>();
    private final List<String> arrivals = new ArrayList<>();
    private boolean full;
    private long cells;
    private long ticks;

    private FieldReader(Table table, @Nullable String sample, @Nullable String time, List<String> space) {
        if (space.size() > Roles.MAX_COORDINATES) {
            throw new BadInputException("%s coordinate columns are chosen. A figure shows at most %s."
                    .formatted(space.size(), Roles.MAX_COORDINATES));
        }
        this.table = table;
        schema = table.schema();
        this.sample = sample == null ? -1 : schema.require(sample, "sample");
        axes = IntStream.concat(
                        IntStream.of(time == null ? -1 : schema.requireTime(time)),
                        space.stream().mapToInt(name -> schema.requireNumbers(name, "coordinate")))
                .toArray();
    }

    /** Pairs each truth column, which the table may lack, with its prediction column. */
    public static Field comparison(
            Table table,
            @Nullable String sample,
            @Nullable String time,
            List<String> space,
            List<String> truths,
            List<String> predictions) {
        if (truths.isEmpty() || truths.size() != predictions.size()) {
            throw new BadInputException("There are %s and %s. Choose one prediction for each output, and at least one."
                    .formatted(Text.count(truths.size(), "output"), Text.count(predictions.size(), "prediction")));
        }
        Schema schema = table.schema();
        int[] truth = truths.stream()
                .mapToInt(name -> schema.find(name) < 0 ? -1 : schema.requireNumbers(name, "output"))
                .toArray();
        int[] prediction = predictions.stream()
                .mapToInt(name -> schema.requireNumbers(name, "prediction"))
                .toArray();
        return new FieldReader(table, sample, time, space).read(truths, truth, prediction);
    }

    /** Takes every number column but the sample and the time as a prediction without a truth. */
    public static Field trajectories(Table table, @Nullable String sample, String time) {
        FieldReader reader = new FieldReader(table, sample, time, List.of());
        Schema schema = table.schema();
        int[] states = IntStream.range(0, schema.size())
                .filter(c -> c != reader.sample && c != reader.axes[0])
                .filter(c -> schema.column(c).kind() == Column.Kind.NUMBER)
                .toArray();
        if (states.length == 0) {
            throw new BadInputException(
                    "%s has no number column besides the sample and the time. Use a table of latent states."
                            .formatted(schema.name()));
        }
        List<String> names =
                Arrays.stream(states).mapToObj(c -> schema.column(c).name()).toList();
        return reader.read(names, Arrays.stream(states).map(c -> -1).toArray(), states);
    }

    private Field read(List<String> names, int[] truthColumns, int[] predictionColumns) {
        int outputs = Math.min(names.size(), OUTPUT_LIMIT);
        double[] position = new double[axes.length];
        double[] truth = new double[outputs];
        double[] prediction = new double[outputs];
        try (Cursor cursor = table.open()) {
            for (long row = 1; cursor.next(); row++) {
                String name = Cells.sample(cursor, sample);
                if (name == null || (full && !grids.containsKey(name))) {
                    continue;
                }
                numbers(cursor, axes, position);
                if (axes[0] < 0) {
                    position[0] = axes.length == 1 ? (double) row : 0;
                }
                int values = numbers(cursor, truthColumns, truth) + numbers(cursor, predictionColumns, prediction);
                if (values > 0 && !Double.isNaN(Arrays.stream(position).sum())) {
                    add(name, position, truth, prediction);
                }
            }
        }
        List<Field.Sheet> sheets = grids.entrySet().stream()
                .map(entry -> entry.getValue().toSheet(entry.getKey()))
                .sorted(Comparator.comparing(Field.Sheet::name, Text.NAME_ORDER))
                .toList();
        String note =
                (full ? "Only the first %s of the table shown. ".formatted(Text.count(sheets.size(), "sample")) : "")
                        + (outputs < names.size()
                                ? "Only the first %s of %s columns shown.".formatted(outputs, names.size())
                                : "");
        return new Field(describeAxes(), names.subList(0, outputs), sheets, note.strip());
    }

    /** Fills {@code into} and returns how many cells were not missing. */
    private int numbers(Cursor cursor, int[] columns, double[] into) {
        int found = 0;
        for (int i = 0; i < into.length; i++) {
            into[i] = columns[i] < 0 ? Double.NaN : Cells.number(cursor, schema, columns[i]);
            found += Double.isNaN(into[i]) ? 0 : 1;
        }
        return found;
    }

    private void add(String name, double[] position, double[] truth, double[] prediction) {
        int outputs = truth.length;
        CellGrid grid = grids.computeIfAbsent(name, key -> {
            arrivals.add(key);
            int cellLimit = SAMPLE_VALUES / outputs;
            return new CellGrid(
                    BIN_LIMITS[axes.length - 1],
                    axes.length > 2 ? cellLimit : Math.min(cellLimit, LINE_CELLS),
                    outputs);
        });
        account(grid, -1);
        grid.add(position, truth, prediction);
        account(grid, 1);
        while (cells * outputs > VALUE_LIMIT || ticks > TICK_LIMIT || grids.size() > SAMPLE_LIMIT) {
            account(Objects.requireNonNull(grids.remove(arrivals.remove(arrivals.size() - 1))), -1);
            full = true;
        }
    }

    private void account(CellGrid grid, long sign) {
        cells += sign * grid.cells();
        ticks += sign * grid.ticks();
    }

    private List<Axis> describeAxes() {
        List<Axis> described = new ArrayList<>();
        int vertical = Math.min(axes.length - 1, 2);
        for (int a = 0; a < axes.length; a++) {
            Axis axis = axes[a] < 0 ? Axis.linear(axes.length == 1 ? "row" : "") : Axis.of(schema.column(axes[a]));
            described.add(a > 0 && a == vertical ? axis.upright() : axis);
        }
        return described;
    }
}
