package org.ldnet.engine.data.snapshots;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;
import org.jspecify.annotations.Nullable;
import org.ldnet.engine.data.Column;
import org.ldnet.engine.data.ReadProgress;
import org.ldnet.engine.data.Schema;
import org.ldnet.engine.data.Table;
import org.ldnet.engine.data.Text;

/** Compresses a table in one pass, if each of its times has the same points in the same order, and a value at each. */
public final class SnapshotReader {
    /** A table with fewer points at a time is read as rows, all of which the data check sees. */
    private static final int LEAST_POINTS = 1000;

    /** A table with more rows gives only a draw of them: this many, or far fewer where the modes hold the field. */
    private static final int MOST_ROWS = 1_500_000;

    private static final int USUAL_ROWS = 250_000;

    /** A value that lies this many ranges beyond the drawn ones may be a placeholder. */
    private static final double OUTLIER = 10;

    /** Squares of larger values overflow. */
    private static final double LARGEST = 1e100;

    /**
     * Where the roles are among a table's columns.
     *
     * @param sample -1 for none, like the time
     * @param inputs those that the table holds itself
     */
    public record Columns(int sample, int time, int[] inputs, int[] space, int[] outputs) {
        int[] shared() {
            return IntStream.concat(IntStream.of(sample, time).filter(column -> column >= 0), IntStream.of(inputs))
                    .toArray();
        }
    }

    /** What the first frame fixes. */
    private record Start(double[][] places, NodeMap map, boolean thinned, Compressor compressor, RowDraw draw) {}

    private final Table table;
    private final Columns columns;
    private final boolean trusted;
    private final ReadProgress progress;
    private final List<String> warnings = new ArrayList<>();
    private final Set<List<Object>> seen = new HashSet<>();
    private long digest;
    private @Nullable Start start;

    private SnapshotReader(Table table, Columns columns, boolean trusted, ReadProgress progress) {
        this.table = table;
        this.columns = columns;
        this.trusted = trusted;
        this.progress = progress;
    }

    /**
     * Empty if the table is not of that kind, has fewer points, or must be read as rows so that the data check can leave out a value.
     *
     * @throws org.ldnet.engine.data.BadInputException at the first time, if the mesh would not fit in memory
     */
    public static Optional<Compression> read(Table table, Columns columns, ReadProgress progress) {
        return read(table, columns, false, progress);
    }

    /** The same for any number of points, and whatever the values. */
    public static Optional<Compression> trusting(Table table, Columns columns, ReadProgress progress) {
        return read(table, columns, true, progress);
    }

    private static Optional<Compression> read(Table table, Columns columns, boolean trusted, ReadProgress progress) {
        SnapshotReader reader = new SnapshotReader(table, columns, trusted, progress);
        int[] wanted = Stream.of(columns.inputs(), columns.space(), columns.outputs())
                .flatMapToInt(Arrays::stream)
                .toArray();
        try {
            boolean whole = table instanceof FrameTable frames
                    ? frames.forEachFrame(reader::take)
                    : RowFrames.forEach(table, columns.sample(), columns.time(), wanted, reader::take);
            return Optional.ofNullable(reader.start).filter(begun -> whole).flatMap(reader::finish);
        } finally {
            Optional.ofNullable(reader.start)
                    .ifPresent(begun -> begun.compressor().close());
        }
    }

    private boolean take(Frame frame) {
        if (start == null && (trusted || frame.size() >= LEAST_POINTS)) {
            start = begin(frame);
        }
        Start begun = start;
        String sample = columns.sample() < 0 ? "" : Objects.requireNonNullElse(Text.name(frame.sample()), "");
        double time = columns.time() < 0 ? 0 : frame.time() + 0.0;
        if (begun == null || !hasPlaces(frame, begun.places()) || !seen.add(List.of(sample, time))) {
            return false;
        }
        List<Object> shared = shared(frame);
        double[][] values =
                Arrays.stream(columns.outputs()).mapToObj(frame::numbers).toArray(double[][]::new);
        int[] extremes =
                Arrays.stream(values).flatMapToInt(SnapshotReader::extremes).toArray();
        if (shared == null || extremes.length < 2 * values.length) {
            return false;
        }
        double[][] fields = Arrays.stream(values).map(begun.map()::field).toArray(double[][]::new);
        double[] residuals = new double[values.length];
        double[] peaks = new double[values.length];
        Arrays.setAll(residuals, output -> begun.map().residual(values[output], fields[output]));
        Arrays.setAll(peaks, output -> values[output][extremes[2 * output]]);
        begun.compressor().add(sample, time, fields, residuals, peaks);
        begun.draw().add(sample, shared, values, extremes);
        progress.report(
                frame.done(),
                "reading %s of %s".formatted(Text.count(seen.size(), "snapshot"), Text.count(frame.size(), "point")));
        return true;
    }

    private @Nullable Start begin(Frame frame) {
        double[][] places = Arrays.stream(columns.space())
                .mapToObj(column -> Arrays.stream(frame.numbers(column))
                        .map(value -> value + 0.0)
                        .toArray())
                .toArray(double[][]::new);
        if (places.length == 0
                || !Arrays.stream(places).flatMapToDouble(Arrays::stream).allMatch(Double::isFinite)) {
            return null;
        }
        int[] kept = table instanceof FrameTable frames ? frames.kept(frame.size()) : MathArrays.natural(frame.size());
        NodeMap map = new NodeMap(places, kept);
        // Many rows in each place are repeated measurements, or a sign that a column has not been chosen.
        if (4L * map.nodes.size() < kept.length) {
            return null;
        }
        return new Start(
                places,
                map,
                kept.length < frame.size(),
                new Compressor(map.nodes, columns.outputs().length, table.name(), warnings::add),
                new RowDraw(places, kept.length, MOST_ROWS));
    }

    private boolean hasPlaces(Frame frame, double[][] places) {
        if (frame.size() != places[0].length) {
            return false;
        }
        long before = digest;
        digest = frame.placesDigest();
        for (int axis = 0; axis < places.length && (digest == 0 || digest != before); axis++) {
            double[] own = frame.numbers(columns.space()[axis]);
            for (int i = 0; i < own.length; i++) {
                if (own[i] != places[axis][i]) {
                    return false;
                }
            }
        }
        return true;
    }

    /** The sample, the time and the inputs; null if an input is missing or differs between the points. */
    private @Nullable List<Object> shared(Frame frame) {
        List<Object> cells = new ArrayList<>();
        for (int column : columns.shared()) {
            boolean text = table.schema().column(column).kind() == Column.Kind.TEXT;
            Object cell = column == columns.sample()
                    ? frame.sample()
                    : column == columns.time()
                            ? (Object) frame.time()
                            : text ? frame.text(column) : common(frame.numbers(column));
            if (cell == null) {
                return null;
            }
            cells.add(cell);
        }
        return cells;
    }

    private static @Nullable Double common(double[] values) {
        return Arrays.stream(values).allMatch(value -> value == values[0]) ? Double.valueOf(values[0]) : null;
    }

    /** The places of the greatest and the least value; none if a value is missing or too large. */
    private static IntStream extremes(double[] values) {
        int greatest = 0;
        int least = 0;
        for (int i = 0; i < values.length; i++) {
            if (!(Math.abs(values[i]) <= LARGEST)) {
                return IntStream.empty();
            }
            greatest = values[i] > values[greatest] ? i : greatest;
            least = values[i] < values[least] ? i : least;
        }
        return IntStream.of(greatest, least);
    }

    private Optional<Compression> finish(Start begun) {
        if (!trusted && !(table instanceof FrameTable) && begun.draw().hasOutlier(OUTLIER)) {
            return Optional.empty();
        }
        Snapshots snapshots = begun.compressor().finish(begun.thinned());

        Schema schema = new Schema(
                table.name(),
                Stream.of(columns.shared(), columns.space(), columns.outputs())
                        .flatMapToInt(Arrays::stream)
                        .mapToObj(column -> column == columns.sample()
                                ? Column.text(table.schema().column(column).name())
                                : table.schema().column(column))
                        .toList());
        return Optional.of(new Compression(
                snapshots,
                begun.draw()
                        .table(
                                schema,
                                snapshots.isFaithful() && (long) seen.size() * begun.places()[0].length > MOST_ROWS
                                        ? USUAL_ROWS
                                        : MOST_ROWS),
                List.copyOf(warnings)));
    }
}
