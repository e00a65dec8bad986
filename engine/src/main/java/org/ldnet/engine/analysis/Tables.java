package org.ldnet.engine.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.data.Cells;
import org.ldnet.engine.data.Column;
import org.ldnet.engine.data.Cursor;
import org.ldnet.engine.data.Encoding;
import org.ldnet.engine.data.ForwardingCursor;
import org.ldnet.engine.data.Limits;
import org.ldnet.engine.data.MemoryTable;
import org.ldnet.engine.data.Roles;
import org.ldnet.engine.data.SampleRows;
import org.ldnet.engine.data.Schema;
import org.ldnet.engine.data.Table;
import org.ldnet.engine.data.TableView;
import org.ldnet.engine.data.Text;
import org.ldnet.engine.data.TimeColumn;
import org.ldnet.engine.model.Model;
import org.ldnet.engine.prediction.Prediction;
import org.ldnet.engine.prediction.Predictor;

/** A query and its inputs, with constants standing in for the varied inputs, which the user's tables need not have. */
public record Tables(Table data, @Nullable Table inputs) {

    private static final String ONLY_SAMPLE = "1";

    /** The tables with each variable put to its value. */
    public static Tables of(
            Encoding encoding, Table query, @Nullable Table inputs, List<FreeInput> variables, double[] values) {
        Roles roles = encoding.roles();
        Table data = roles.bind(query);
        List<String> varied = variables.stream().map(FreeInput::name).toList();
        List<String> kept = Stream.of(
                        Stream.ofNullable(roles.sample()).toList(),
                        Stream.ofNullable(TimeColumn.name(roles)).toList(),
                        roles.inputs().stream()
                                .filter(name -> !varied.contains(name))
                                .toList())
                .flatMap(List::stream)
                .toList();
        List<String> all = Stream.of(kept, roles.pointColumns(), roles.outputs())
                .flatMap(List::stream)
                .toList();
        Table second = roles.bindInputs(data.schema(), inputs);
        if (second == null && !varied.isEmpty()) {
            // With no input in any table, nothing but training tells when a sample starts.
            boolean starts = varied.size() == roles.inputs().size()
                    && !encoding.timeIsDate()
                    && !Double.isNaN(encoding.commonOrigin());
            double origin = starts ? encoding.commonOrigin() : 0;
            second = MemoryTable.builder("the varied inputs", Column.number(starts ? roles.time() : varied.get(0)))
                    .addAll(origin, origin + 1)
                    .build();
            second = roles.bind(second);
        }
        if (inputs == null) {
            roles.inputs().stream()
                    .filter(kept::contains)
                    .forEach(name -> data.schema().require(name, "input"));
        }
        return new Tables(
                view(data, all, List.of(), new double[0]), second == null ? null : view(second, kept, varied, values));
    }

    /** Checks, without reading a row, that the tables hold all else that the model needs. */
    public static void check(
            Encoding encoding, Schema data, @Nullable Schema inputs, List<FreeInput> variables, boolean observed) {
        SampleRows.columns(data, encoding, observed);
        Tables empty = of(
                encoding,
                MemoryTable.builder(data).build(),
                inputs == null ? null : MemoryTable.builder(inputs).build(),
                variables,
                new double[variables.size()]);
        encoding.checkQuery(empty.data.schema(), empty.inputs == null ? null : empty.inputs.schema());
    }

    /** Whether a query has none of a model's coordinates, and so stands for its whole mesh. */
    static boolean lacksPoints(Schema query, Roles roles) {
        Schema bound = roles.bind(query);
        return !roles.space().isEmpty() && roles.space().stream().allMatch(axis -> bound.find(axis) < 0);
    }

    /** The columns that such a query comes to have. */
    static Schema withPoints(Schema query, Roles roles) {
        return lacksPoints(query, roles)
                ? atPoints(MemoryTable.builder(query).build(), roles, new double[1][0])
                        .schema()
                : query;
    }

    /** Each row of a table at each of {@code [axis][point]}, in place of any coordinates that it has. */
    static Table atPoints(Table times, Roles roles, double[][] points) {
        List<String> space = roles.space();
        Schema own = roles.bind(times.schema());
        List<String> others = own.names().stream()
                .filter(name -> space.stream().noneMatch(axis -> own.find(axis) == own.find(name)))
                .toList();
        return new TableView(view(times, others, space, new double[0]).schema(), () -> {
            double[] point = new double[space.size()];
            return new ForwardingCursor(view(times, others, space, point).open()) {
                private int next;

                @Override
                public boolean next() {
                    if (next == 0 && !source.next()) {
                        return false;
                    }
                    Arrays.setAll(point, axis -> points[axis][next]);
                    next = (next + 1) % points[0].length;
                    return true;
                }
            };
        });
    }

    /** The query of a question that has none: each of the model's steps while the inputs last, or else while training did. */
    public static Table timesOf(Model model, @Nullable Table inputs) {
        if (model.modes().isEmpty()) {
            throw new BadInputException(
                    "This model has no mesh of its own, so the question needs a query (data). Give a table of the times and points that count.");
        }
        Roles roles = model.encoding().roles();
        double origin = Double.isNaN(model.encoding().commonOrigin())
                ? 0
                : model.encoding().commonOrigin();
        MemoryTable.Builder table = MemoryTable.builder(timesSchema(model.encoding()));
        spans(inputs, roles).forEach((sample, given) -> {
            boolean lasts = given.getMax() > given.getMin();
            double from = given.getCount() > 0 ? given.getMin() : origin;
            double duration = roles.isSteady() ? 0 : lasts ? given.getMax() - from : model.horizon();
            long steps = duration == 0 ? 0 : Math.max(1, Math.round(duration / model.timeStep()));
            Limits.check("The query", steps, 16 * steps);
            for (long step = 0; step <= steps; step++) {
                Columns.start(table, model.encoding(), sample);
                table.add(from + duration * step / Math.max(1, steps));
            }
        });
        return table.build();
    }

    /** The columns that such a query has at least. */
    public static Schema timesSchema(Encoding encoding) {
        Roles roles = encoding.roles();
        List<Column> columns = new ArrayList<>(
                Stream.ofNullable(roles.sample()).map(Column::text).toList());
        columns.add(
                roles.isSteady()
                        ? Column.number("Step")
                        : encoding.timeIsDate() ? Column.dateTime(roles.time()) : Column.number(roles.time()));
        return new Schema("the times of training", columns);
    }

    /** The times of each sample's inputs. Without samples there is one, which may have no time. */
    private static Map<String, DoubleSummaryStatistics> spans(@Nullable Table inputs, Roles roles) {
        Map<String, DoubleSummaryStatistics> spans = new LinkedHashMap<>();
        if (inputs != null) {
            String name = roles.sample();
            int sample = name == null ? -1 : roles.bind(inputs.schema()).find(name);
            int time = TimeColumn.find(inputs.schema(), roles);
            try (Cursor row = inputs.open()) {
                while (row.next()) {
                    String id = sample < 0 ? ONLY_SAMPLE : Cells.sample(row, sample);
                    DoubleSummaryStatistics span = id == null
                            ? new DoubleSummaryStatistics()
                            : spans.computeIfAbsent(id, key -> new DoubleSummaryStatistics());
                    if (time >= 0 && Double.isFinite(row.number(time))) {
                        span.accept(row.number(time));
                    }
                }
            }
        }
        return spans.isEmpty() ? Map.of(ONLY_SAMPLE, new DoubleSummaryStatistics()) : spans;
    }

    /** What the Predictor has to say of these tables. */
    public List<String> warnings(Model model) {
        Prediction prediction = new Predictor(model).predict(data, inputs);
        try (Cursor rows = prediction.values().open()) {
            while (rows.next()) {
                rows.number(0);
            }
        }
        return prediction.warnings();
    }

    /** Those of some columns that a table has, and then constants. */
    private static Table view(Table table, List<String> wanted, List<String> added, double[] values) {
        Schema schema = table.schema();
        int[] columns =
                wanted.stream().mapToInt(schema::find).filter(c -> c >= 0).toArray();
        Schema shown = new Schema(
                schema.name(),
                Stream.concat(
                                Arrays.stream(columns).mapToObj(schema::column),
                                added.stream().map(Column::number))
                        .toList());
        return new TableView(shown, () -> new ForwardingCursor(table.open()) {
            @Override
            public double number(int column) {
                return column < columns.length ? source.number(columns[column]) : values[column - columns.length];
            }

            @Override
            public @Nullable String text(int column) {
                return column < columns.length ? source.text(columns[column]) : Text.number(number(column));
            }

            @Override
            public @Nullable String verbatim(int column) {
                return text(column);
            }
        });
    }
}
