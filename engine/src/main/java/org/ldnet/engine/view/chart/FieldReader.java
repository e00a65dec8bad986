package org.ldnet.engine.view.chart;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.jspecify.annotations.Nullable;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.data.Cells;
import org.ldnet.engine.data.Column;
import org.ldnet.engine.data.Cursor;
import org.ldnet.engine.data.Digits;
import org.ldnet.engine.data.Roles;
import org.ldnet.engine.data.Schema;
import org.ldnet.engine.data.Table;
import org.ldnet.engine.data.Text;

/**
 * Collects a {@link Field} from rows in any order. It keeps the worst samples, and as many of the first as fit beside
 * them. That takes a second pass if one of the worst comes late.
 */
public final class FieldReader {
    /** Cells times outputs, over all samples. A page spends up to 32 bytes on each. */
    private static final int VALUE_LIMIT = 250_000;

    private static final int SAMPLE_LIMIT = 200;
    private static final int OUTPUT_LIMIT = 24;
    /** Ticks over all samples. A page spends 11 bytes on each. */
    private static final int TICK_LIMIT = 80_000;

    /** No sample is thinned below so many times, unless one of the worst would be left out. */
    private static final int LEAST_TIMES = 64;

    private static final int FEWEST_TIMES = 16;

    /**
     * Which columns to read.
     *
     * @param sample null if the table is one sample
     * @param time null for none
     * @param truths the outputs, which the table may lack
     * @param predictions the column that predicts each of them
     */
    public record Columns(
            @Nullable String sample,
            @Nullable String time,
            List<String> space,
            List<String> truths,
            List<String> predictions) {}

    /**
     * What a table of predictions does not tell.
     *
     * @param readings observations that the predictions were given; null for none
     * @param level of the intervals; null if it is not known
     * @param warmUpEnd for a sample's name, the time before which its rows are left out
     */
    public record Context(
            @Nullable Table readings, @Nullable Double level, ToDoubleFunction<String> warmUpEnd) {
        public static final ToDoubleFunction<String> NO_WARM_UP = sample -> Double.NEGATIVE_INFINITY;
    }

    private final Schema schema;
    private final Context context;
    private final Columns columns;
    private final int outputs;
    private final Map<String, CellGrid> grids = new HashMap<>();
    private final List<String> arrivals = new ArrayList<>();
    private final Rankings rankings;
    /** What a cell counts for against the limit: intervals and readings take room too. */
    private final double weight;

    private List<String> worst = List.of();
    private boolean warmUp;
    private boolean full;
    private long cells;
    private long ticks;

    private FieldReader(Table table, Columns columns, Context context) {
        if (columns.space().size() > Roles.MAX_COORDINATES) {
            throw new BadInputException("%s coordinate columns are chosen. A figure shows at most %s."
                    .formatted(columns.space().size(), Roles.MAX_COORDINATES));
        }
        this.columns = columns;
        this.context = context;
        schema = table.schema();
        outputs = Math.min(columns.truths().size(), OUTPUT_LIMIT);
        rankings = new Rankings(outputs);
        boolean bounded = columns.truths().stream().anyMatch(name -> schema.find(Column.lowerName(name)) >= 0);
        weight = outputs * (3.0 + (bounded ? 2 : 0) + (context.readings() == null ? 0 : 1)) / 3;
    }

    /**
     * Pairs each truth column with its prediction column, and with its interval if the table has one.
     *
     * @param readings observations that the predictions were given; null for none
     * @param sensors the names of points
     */
    public static Field comparison(Table table, Columns columns, @Nullable Table readings, List<Sensor> sensors) {
        return read(table, columns, new Context(readings, null, Context.NO_WARM_UP), sensors);
    }

    /** As {@link #comparison}. */
    public static Field read(Table table, Columns columns, Context context, List<Sensor> sensors) {
        List<String> truths = columns.truths();
        if (truths.isEmpty() || truths.size() != columns.predictions().size()) {
            throw new BadInputException("There are %s and %s. Choose one prediction for each output, and at least one."
                    .formatted(
                            Text.count(truths.size(), "output"),
                            Text.count(columns.predictions().size(), "prediction")));
        }
        Schema schema = table.schema();
        FieldReader reader = new FieldReader(table, columns, context);
        int[][] parts = reader.noParts();
        parts[CellGrid.TRUTH] = optional(schema, truths.stream(), "output");
        parts[CellGrid.PREDICTION] = columns.predictions().stream()
                .mapToInt(name -> schema.requireNumbers(name, "prediction"))
                .toArray();
        // An interval belongs to the engine's own prediction, and not to a rival's column.
        if (columns.predictions()
                .equals(truths.stream().map(Column::predictionName).toList())) {
            parts[CellGrid.LOWER] = optional(schema, truths.stream().map(Column::lowerName), "lower bound");
            parts[CellGrid.UPPER] = optional(schema, truths.stream().map(Column::upperName), "upper bound");
        }
        reader.scan(table, parts, reader::add);
        reader.keepWorst(table, parts);
        Table readings = context.readings();
        if (readings != null) {
            parts = reader.noParts();
            parts[CellGrid.READING] = optional(readings.schema(), truths.stream(), "output");
            reader.scan(readings, parts, reader::addIfKept);
        }
        return reader.field(sensors);
    }

    /** Takes every number column but the sample and the time as a prediction without a truth. */
    public static Field trajectories(Table table, @Nullable String sample, String time) {
        Schema schema = table.schema();
        List<Integer> keys = List.of(sample == null ? -1 : schema.require(sample, "sample"), schema.requireTime(time));
        int[] states = IntStream.range(0, schema.size())
                .filter(c -> !keys.contains(c) && schema.column(c).kind() == Column.Kind.NUMBER)
                .toArray();
        if (states.length == 0) {
            throw new BadInputException(
                    "%s has no number column besides the sample and the time. Use a table of latent states."
                            .formatted(schema.name()));
        }
        List<String> names =
                Arrays.stream(states).mapToObj(c -> schema.column(c).name()).toList();
        FieldReader reader = new FieldReader(
                table, new Columns(sample, time, List.of(), names, names), new Context(null, null, Context.NO_WARM_UP));
        int[][] parts = reader.noParts();
        parts[CellGrid.PREDICTION] = states;
        reader.scan(table, parts, reader::add);
        return reader.field(List.of());
    }

    /** For each of a cell's parts but the error, the column of each output; -1 for none. */
    private int[][] noParts() {
        int[] none = new int[outputs];
        Arrays.fill(none, -1);
        int[][] parts = new int[CellGrid.ERROR][];
        Arrays.fill(parts, none);
        return parts;
    }

    private static int[] optional(Schema schema, Stream<String> names, String role) {
        return names.mapToInt(name -> schema.find(name) < 0 ? -1 : schema.requireNumbers(name, role))
                .toArray();
    }

    private interface RowVisitor {
        /** The position is the time and the coordinates, and the values are {@code [part][output]}. */
        void visit(String sample, double[] position, double[][] values);
    }

    private void scan(Table rows, int[][] parts, RowVisitor visitor) {
        Schema own = rows.schema();
        int sample = columns.sample() == null ? -1 : own.require(columns.sample(), "sample");
        int[] axes = IntStream.concat(
                        IntStream.of(columns.time() == null ? -1 : own.requireTime(columns.time())),
                        columns.space().stream().mapToInt(name -> own.requireNumbers(name, "coordinate")))
                .toArray();
        double[] position = new double[axes.length];
        double[][] values = new double[parts.length][outputs];
        try (Cursor cursor = rows.open()) {
            for (long row = 1; cursor.next(); row++) {
                String name = Cells.sample(cursor, sample);
                numbers(cursor, own, axes, position);
                if (axes[0] < 0) {
                    position[0] = axes.length == 1 ? (double) row : 0;
                }
                int found = 0;
                for (int part = 0; part < parts.length; part++) {
                    found += numbers(cursor, own, parts[part], values[part]);
                }
                if (name != null && found > 0 && !Double.isNaN(StatUtils.sum(position))) {
                    if (position[0] < context.warmUpEnd().applyAsDouble(name)) {
                        warmUp = true;
                    } else {
                        visitor.visit(name, position, values);
                    }
                }
            }
        }
    }

    /** Fills {@code into} and returns how many cells were not missing. */
    private static int numbers(Cursor cursor, Schema schema, int[] columns, double[] into) {
        int found = 0;
        for (int i = 0; i < into.length; i++) {
            into[i] = columns[i] < 0 ? Double.NaN : Cells.number(cursor, schema, columns[i]);
            found += Double.isNaN(into[i]) ? 0 : 1;
        }
        return found;
    }

    private void add(String name, double[] position, double[][] values) {
        rankings.add(name, position, values[CellGrid.TRUTH], values[CellGrid.PREDICTION]);
        if (!full && !grids.containsKey(name)) {
            arrivals.add(name);
            grids.put(name, new CellGrid(columns.space().size(), outputs));
        }
        addIfKept(name, position, values);
    }

    private void keepWorst(Table table, int[][] parts) {
        if (!full) {
            return;
        }
        worst = rankings.worstSamples();
        Set<String> missing = new HashSet<>(worst);
        missing.removeAll(grids.keySet());
        if (missing.isEmpty()) {
            return;
        }
        arrivals.removeAll(worst);
        arrivals.addAll(0, worst);
        missing.forEach(name -> grids.put(name, new CellGrid(columns.space().size(), outputs)));
        scan(table, parts, (name, position, values) -> {
            if (missing.contains(name)) {
                addIfKept(name, position, values);
            }
        });
    }

    private void addIfKept(String name, double[] position, double[][] values) {
        CellGrid grid = grids.get(name);
        if (grid == null) {
            return;
        }
        change(grid, () -> grid.add(position, values));
        while ((double) cells * weight > VALUE_LIMIT || ticks > TICK_LIMIT || grids.size() > SAMPLE_LIMIT) {
            makeRoom();
        }
    }

    /** Halves the times of the largest sample that can spare them, or else leaves out the latest sample. */
    private void makeRoom() {
        int leastTimes = worst.contains(arrivals.get(arrivals.size() - 1)) ? FEWEST_TIMES : LEAST_TIMES;
        CellGrid largest = arrivals.stream()
                .map(name -> Objects.requireNonNull(grids.get(name)))
                .filter(grid -> grid.hasTimesToSpare(leastTimes))
                .max(Comparator.comparingInt(CellGrid::cells))
                .orElse(null);
        if (largest != null && grids.size() <= SAMPLE_LIMIT) {
            change(largest, () -> largest.coarsen(0));
        } else {
            account(Objects.requireNonNull(grids.remove(arrivals.remove(arrivals.size() - 1))), -1);
            full = true;
        }
    }

    private void change(CellGrid grid, Runnable change) {
        account(grid, -1);
        change.run();
        account(grid, 1);
    }

    private void account(CellGrid grid, long sign) {
        cells += sign * grid.cells();
        ticks += sign * grid.ticks();
    }

    private Field field(List<Sensor> sensors) {
        List<Field.Sheet> sheets = grids.entrySet().stream()
                .map(entry -> entry.getValue().toSheet(entry.getKey()))
                .sorted(Comparator.comparing(Field.Sheet::name, Text.NAME_ORDER))
                .toList();
        List<String> names = columns.truths();
        String kept = Text.count(sheets.size(), "sample")
                + (worst.isEmpty() ? " shown: the first. " : " shown: the worst and the first. ");
        String note = (warmUp ? "The warm-up is left out. To predict that time too, start the inputs earlier. " : "")
                + (full ? "Only " + kept : "")
                + (outputs < names.size()
                        ? "Only the first %s of %s columns shown.".formatted(outputs, names.size())
                        : "");
        Double level = context.level();
        String time = columns.time();
        Axis clock = time == null
                ? Axis.linear(columns.space().isEmpty() ? "row" : "")
                : Axis.of(schema.column(schema.find(time)));
        List<Axis> axes = Stream.concat(
                        Stream.of(clock), columns.space().stream().map(Axis::coordinate))
                .toList();
        return new Field(
                "Prediction",
                level == null ? "Interval" : Digits.of(100 * level, 6) + "% interval",
                axes,
                names.subList(0, outputs),
                sheets,
                sensors,
                rankings.byOutput(sensors),
                note.strip());
    }
}
