package org.ldnet.engine.io.simulation;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.data.Column;
import org.ldnet.engine.data.Cursor;
import org.ldnet.engine.data.Schema;
import org.ldnet.engine.data.Table;
import org.ldnet.engine.data.Text;
import org.ldnet.engine.io.ReadContext;
import org.ldnet.engine.io.TableFiles;
import org.ldnet.engine.io.Wanted;

/** A plain table that holds one time of a run. Only its neighbours show that, so it is not among the usual formats. */
final class CsvStep implements SolverFormat {
    private static final Pattern TIME =
            Pattern.compile("t|(?i:(flow-?|physical ?|solution ?)?time(value)? ?([(\\[].*)?)");
    private static final Pattern AXIS =
            Pattern.compile("points:?([012])|(?:(?:face|point)_?)?([xyz])(-?coordinate|[(\\[].*)?");

    @Override
    public boolean recognises(String name, String head) {
        return name.matches(".*\\.(csv|tsv|txt|dat)");
    }

    @Override
    public Span span(Path path) {
        return Span.STEP;
    }

    @Override
    public boolean resemblesTable() {
        return true;
    }

    /** Whether a file has coordinates, each point once, and no more than one time. A whole run has not. */
    boolean isStep(Path path, SolverContext reading) {
        Wanted wanted = reading.wanted;
        if (wanted.space().isEmpty() && !wanted.values().isEmpty()) {
            return false;
        }
        Table table = reading.peek(path, columns(reading)).orElse(null);
        if (table == null
                || table.schema().columns().stream().anyMatch(column -> column.kind() == Column.Kind.DATE_TIME)) {
            return false;
        }
        int[] axes = axes(table.schema(), reading);
        int time = time(table.schema(), reading);
        Set<List<Double>> points = new HashSet<>();
        Set<Double> times = new HashSet<>();
        long rows = 0;
        try (Cursor cursor = table.open()) {
            // Meshes repeat a few points along their seams, whereas a run repeats nearly all.
            while (rows < 100_000 && times.size() < 2 && cursor.next()) {
                rows++;
                points.add(Arrays.stream(axes).mapToObj(cursor::number).toList());
                times.add(time < 0 ? 0 : cursor.number(time));
            }
        } catch (BadInputException notNumbers) {
            return false;
        }
        return axes.length > 0 && times.size() == 1 && points.size() > 0.6 * (double) rows;
    }

    @Override
    public List<FieldBlock> read(Path path, SolverContext reading) {
        ReadContext context = reading.context;
        Table table = new TableFiles(new ReadContext(context.dialect(), context.zones(), reading::note), false)
                .open(path, columns(reading));
        Schema schema = table.schema();
        int[] axes = axes(schema, reading);
        int timeColumn = time(schema, reading);
        long rows = 0;
        double time = Double.NaN;
        try (Cursor cursor = table.open()) {
            for (; cursor.next(); rows++) {
                double own = timeColumn < 0 ? Double.NaN : cursor.number(timeColumn);
                if (rows > 0 && Double.compare(own, time) != 0) {
                    throw new BadInputException(cursor.place(table.name())
                            + " has a second time, unlike the files beside it. Give each time a file of its own.");
                }
                time = own;
            }
        }
        int[] fields = IntStream.range(0, schema.size())
                .filter(c -> c != timeColumn && Arrays.stream(axes).noneMatch(axis -> axis == c))
                .filter(c -> holdsNumbers(schema, c, reading))
                .toArray();
        List<String> space = reading.wanted.space();
        return List.of(new FieldBlock(
                table.name(),
                "",
                time,
                rows,
                array(
                        table,
                        axes,
                        space.isEmpty()
                                ? Arrays.stream(axes)
                                        .mapToObj(c -> axis(schema.column(c).name()))
                                        .toList()
                                : space.subList(0, axes.length)),
                List.of(array(
                        table,
                        fields,
                        Arrays.stream(fields)
                                .mapToObj(c -> schema.column(c).name())
                                .toList())),
                null));
    }

    private static boolean holdsNumbers(Schema schema, int column, SolverContext reading) {
        String name = Text.brief(schema.column(column).name());
        if (schema.column(column).kind() != Column.Kind.NUMBER) {
            reading.note(
                    "column " + name,
                    "%s: column '%s' does not hold numbers, and is left out.".formatted(schema.name(), name));
        }
        return schema.column(column).kind() == Column.Kind.NUMBER && !name.isEmpty();
    }

    private static Wanted columns(SolverContext reading) {
        return Wanted.columns(reading.wanted.all());
    }

    private static Array array(Table table, int[] columns, List<String> names) {
        return new Array(names, () -> {
            Cursor cursor = table.open();
            NumberStream values = NumberStream.computed(index -> {
                if (index % columns.length == 0 && !cursor.next()) {
                    throw new BadInputException(table.name() + " changed while it was read. Try again.");
                }
                return cursor.number(columns[(int) (index % columns.length)]);
            });
            return NumberStream.closing(values, cursor::close);
        });
    }

    private static int time(Schema schema, SolverContext reading) {
        List<String> names = schema.names();
        return IntStream.range(0, names.size())
                .filter(c -> names.get(c).equals(reading.wanted.time())
                        || TIME.matcher(names.get(c)).matches())
                .findFirst()
                .orElse(-1);
    }

    /** The columns of the wanted coordinates, or else those with the usual names; none if a wanted one is absent. */
    private static int[] axes(Schema schema, SolverContext reading) {
        List<String> usual = schema.names().stream().map(CsvStep::axis).toList();
        List<String> space = reading.wanted.space();
        if (space.isEmpty()) {
            return Stream.of("x", "y", "z", "distance")
                    .mapToInt(usual::indexOf)
                    .filter(c -> c >= 0)
                    .toArray();
        }
        int[] found = space.stream()
                .mapToInt(name -> schema.find(name) >= 0 ? schema.find(name) : usual.indexOf(Schema.fold(name)))
                .toArray();
        return Arrays.stream(found).anyMatch(c -> c < 0) ? new int[0] : found;
    }

    /** {@code x} for ParaView's {@code Points:0}, Fluent's {@code x-coordinate}, or {@code X (m)}. */
    private static String axis(String column) {
        Matcher axis = AXIS.matcher(Schema.fold(column));
        if (!axis.matches()) {
            return column;
        }
        return axis.group(1) == null ? axis.group(2) : Array.AXES.get(Integer.parseInt(axis.group(1)));
    }
}
