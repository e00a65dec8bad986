package org.ldnet.engine.io.simulation;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;
import org.jspecify.annotations.Nullable;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.data.Column;
import org.ldnet.engine.data.Cursor;
import org.ldnet.engine.data.Schema;
import org.ldnet.engine.data.Text;
import org.ldnet.engine.data.snapshots.Frame;
import org.ldnet.engine.data.snapshots.FrameTable;
import org.ldnet.engine.io.Wanted;

/** Runs as a long table: sample, time, coordinates and fields. A column is decoded only as far as it is asked for. */
public final class SimulationTable implements FrameTable, Meshed {
    /** Starts a field's name where it must differ from that of an axis. */
    static final String FIELD = "field ";

    private final List<Run> runs;
    private final SolverContext reading;
    private final Schema schema;
    private final boolean timed;
    private final Map<String, Integer> axisColumns = new HashMap<>();
    private final Map<String, Integer> fieldColumns = new LinkedHashMap<>();
    private final double[] missing;

    /** A row is left out if all these columns are missing in it. */
    private final int[] deciding;

    private @Nullable Thinning thinning;

    SimulationTable(String name, List<Run> runs, SolverContext reading) {
        this.runs = runs;
        this.reading = reading;
        Wanted wanted = reading.wanted;
        timed = !wanted.steady() && runs.stream().anyMatch(Run::timed);
        List<Column> columns = new ArrayList<>();
        columns.add(Column.text(Objects.requireNonNullElse(wanted.sample(), "sample")));
        if (timed) {
            columns.add(Column.number(reading.timeName()));
        }
        List<String> axes = sources()
                .flatMap(source -> source.axes().stream())
                .distinct()
                .sorted(Comparator.comparing(axis -> Array.AXES.indexOf(axis)))
                .toList();
        List<String> fields =
                sources().flatMap(source -> source.fields().stream()).distinct().toList();
        List<String> names = Stream.concat(axes.stream(), fields.stream()).toList();
        axes.forEach(axis -> axisColumns.put(axis, add(columns, axis, names)));
        fields.forEach(field -> fieldColumns.put(field, add(columns, field, names)));
        schema = new Schema(name, columns);
        int[] outputs = wanted.values().stream()
                .mapToInt(schema::find)
                .filter(fieldColumns::containsValue)
                .toArray();
        deciding = outputs.length > 0
                ? outputs
                : fieldColumns.values().stream().mapToInt(c -> c).toArray();
        missing = reading.context.dialect().missing().stream()
                .filter(text -> text.matches("[-+]?" + StepNames.NUMBER))
                .mapToDouble(Double::parseDouble)
                .toArray();
    }

    private Stream<SolverFile> sources() {
        return runs.stream().flatMap(Run::sources);
    }

    private int add(List<Column> columns, String own, List<String> names) {
        String name = reading.context.dialect().renamed(own, names);
        while (columns.contains(Column.number(name)) || columns.contains(Column.text(name))) {
            reading.note("The name '%1$s' is taken, so the files' own '%1$s' is read as '%1$s (field)'."
                    .formatted(Text.brief(name)));
            name += " (field)";
        }
        columns.add(Column.number(name));
        return columns.size() - 1;
    }

    /** Whether each wanted value is a field. */
    boolean hasValues() {
        return reading.wanted.values().stream().allMatch(name -> fieldColumns.containsValue(schema.find(name)));
    }

    /** Refuses runs that would silently be lost or mixed. */
    void check() {
        Wanted wanted = reading.wanted;
        for (Run run : runs) {
            Path file = run.parts().get(0).source().path();
            if (timed && !run.timed()) {
                throw new BadInputException(file + " has no time, but other runs have. Read it apart from them.");
            }
            for (String value : wanted.values()) {
                Integer column = schema.find(value);
                if (fieldColumns.containsValue(column)
                        && run.sources()
                                .flatMap(source -> source.fields().stream())
                                .map(fieldColumns::get)
                                .noneMatch(column::equals)) {
                    throw new BadInputException(
                            "%s has no field '%s', but other runs have. Write it there too, or leave that run out."
                                    .formatted(file, value));
                }
            }
        }
        long samples = runs.stream()
                .mapToLong(run -> run.sources()
                        .flatMap(source -> source.variants().stream())
                        .distinct()
                        .count())
                .sum();
        if (samples > 1 && wanted.sample() == null) {
            throw new BadInputException("%s holds %s. Name a column for them, as in --sample run."
                    .formatted(name(), Text.count(samples, "run")));
        }
    }

    @Override
    public Schema schema() {
        return schema;
    }

    @Override
    public Cursor open() {
        return new Rows();
    }

    @Override
    public boolean forEachFrame(Predicate<Frame> visitor) {
        return visit(visitor::test);
    }

    private boolean visit(Predicate<SolverFrame> visitor) {
        String[] names = new String[schema.size()];
        axisColumns.forEach((axis, column) -> names[column] = axis);
        fieldColumns.forEach((field, column) -> names[column] = FIELD + field);
        SolverFrame frame = new SolverFrame(column -> Objects.requireNonNullElse(names[column], ""), missing);
        for (int r = 0; r < runs.size(); r++) {
            List<Supplier<List<Run.Piece>>> times = runs.get(r).read(reading);
            for (int t = 0; t < times.size(); t++) {
                List<Run.Piece> pieces =
                        times.get(t).get().stream().filter(this::decides).toList();
                if (!pieces.isEmpty()) {
                    frame.moveTo(runs.get(r).name(), pieces, (r + (double) t / times.size()) / runs.size());
                    if (!visitor.test(frame)) {
                        return false;
                    }
                }
            }
        }
        return true;
    }

    private boolean decides(Run.Piece piece) {
        return piece.fields().stream()
                .flatMap(array -> array.columns().stream())
                .map(fieldColumns::get)
                .anyMatch(column -> column == null || Arrays.stream(deciding).anyMatch(column::equals));
    }

    /** The first time that it thins, it reads all the runs for their extremes. */
    @Override
    public synchronized int[] kept(int size) {
        if (!thins(size)) {
            return MathArrays.natural(size);
        }
        if (thinning == null) {
            Thinning made = new Thinning(reading.options.maxPoints());
            visit(frame -> {
                Arrays.stream(deciding).forEach(column -> made.see(frame, column));
                return true;
            });
            thinning = made;
        }
        return thinning.kept(size);
    }

    private boolean thins(long size) {
        return reading.options.maxPoints() > 0 && size > reading.options.maxPoints();
    }

    /** The columns of the coordinates, in order. */
    public int[] axes() {
        return axisColumns.values().stream().mapToInt(column -> column).sorted().toArray();
    }

    public int[] fields() {
        return fieldColumns.values().stream().mapToInt(column -> column).toArray();
    }

    /** The mesh that the first time's fields lie on; empty if they have only points. */
    @Override
    public Optional<Mesh> mesh() {
        List<FieldBlock> blocks = runs.get(0).read(reading).stream()
                .limit(1)
                .flatMap(time -> time.get().stream())
                .filter(this::decides)
                .map(Run.Piece::first)
                .toList();
        return blocks.isEmpty() || blocks.stream().anyMatch(block -> block.geometry() == null)
                ? Optional.empty()
                : Optional.of(Mesh.of(blocks, blocks.get(0).file()));
    }

    /** An array that is read forwards to the row that is asked for. */
    private static final class Reader {
        private final Array array;
        private final double[] row;
        private @Nullable NumberStream values;
        private long next;

        Reader(Array array) {
            this.array = array;
            row = new double[array.columns().size()];
        }

        double get(long index, int component) {
            if (values == null) {
                values = array.values().get();
            }
            for (; next <= index; next++) {
                for (int c = 0; c < row.length; c++) {
                    row[c] = values.next();
                }
            }
            return row[component];
        }

        void close() {
            if (values != null) {
                values.close();
            }
        }
    }

    private final class Rows implements Cursor {
        private final Iterator<Run> laterRuns = runs.iterator();
        private final @Nullable Reader[] readers = new Reader[schema.size()];
        private final int[] components = new int[schema.size()];
        private final int firstField = schema.size() - fieldColumns.size();
        private Iterator<Supplier<List<Run.Piece>>> laterTimes = Collections.emptyIterator();
        private Iterator<Run.Piece> laterPieces = Collections.emptyIterator();
        private String run = "";
        private String sample = "";
        private String file = name();
        private double time;

        /** The points that are kept; none unless the piece is thinned. */
        private int[] picks = {};

        private long kept;
        private long index;
        private long point;

        @Override
        public boolean next() {
            while (index < kept || nextPiece()) {
                point = picks.length == 0 ? index : picks[(int) index];
                index++;
                for (int column : deciding) {
                    if (!Double.isNaN(number(column))) {
                        return true;
                    }
                }
            }
            return false;
        }

        private boolean nextPiece() {
            do {
                close();
                while (!laterPieces.hasNext()) {
                    while (!laterTimes.hasNext()) {
                        if (!laterRuns.hasNext()) {
                            return false;
                        }
                        Run next = laterRuns.next();
                        run = next.name();
                        laterTimes = next.read(reading).iterator();
                    }
                    laterPieces = laterTimes.next().get().iterator();
                }
                start(laterPieces.next());
            } while (Arrays.stream(deciding).allMatch(column -> readers[column] == null));
            return true;
        }

        private void start(Run.Piece piece) {
            FieldBlock block = piece.first();
            sample = (run + " " + block.variant()).strip();
            file = block.file();
            time = block.time();
            picks = thins(block.rows()) ? kept(Math.toIntExact(block.rows())) : new int[0];
            kept = picks.length == 0 ? block.rows() : picks.length;
            assign(block.coordinates(), axisColumns);
            piece.fields().forEach(array -> assign(array, fieldColumns));
        }

        private void assign(Array array, Map<String, Integer> columns) {
            Reader reader = new Reader(array);
            for (int c = 0; c < array.columns().size(); c++) {
                Integer column = columns.get(array.columns().get(c));
                if (column == null) {
                    throw new BadInputException(
                            file + " changed while it was read. Wait until the solver has finished.");
                }
                readers[column] = reader;
                components[column] = c;
            }
        }

        @Override
        public double number(int column) {
            Reader reader = readers[column];
            if (reader == null) {
                return timed && column == 1 ? time : Double.NaN;
            }
            double value = reader.get(point, components[column]);
            for (double mark : missing) {
                if (value == mark && column >= firstField) {
                    return Double.NaN;
                }
            }
            return value;
        }

        @Override
        public @Nullable String text(int column) {
            if (column == 0) {
                return sample;
            }
            double value = number(column);
            return Double.isNaN(value) ? null : Text.number(value);
        }

        @Override
        public String rowLabel() {
            return "point " + (point + 1) + (timed ? " at time " + Text.number(time) : "");
        }

        @Override
        public String place(String table) {
            return file + ", " + rowLabel();
        }

        @Override
        public void close() {
            Arrays.stream(readers).filter(Objects::nonNull).forEach(Reader::close);
            Arrays.fill(readers, null);
            index = 0;
            kept = 0;
        }
    }
}
