package org.ldnet.engine.analysis;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ldnet.engine.data.Column;
import org.ldnet.engine.data.Cursor;
import org.ldnet.engine.data.Encoding;
import org.ldnet.engine.data.ForwardingCursor;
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

    /** The tables with each variable put to its value. */
    public static Tables of(
            Encoding encoding, Table data, @Nullable Table inputs, List<FreeInput> variables, double[] values) {
        Roles roles = encoding.roles();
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
        Table second = inputs;
        if (second == null && !varied.isEmpty()) {
            // With no input in any table, nothing but training tells when a sample starts.
            boolean starts = varied.size() == roles.inputs().size()
                    && !encoding.timeIsDate()
                    && !Double.isNaN(encoding.commonOrigin());
            double origin = starts ? encoding.commonOrigin() : 0;
            second = MemoryTable.builder("the varied inputs", Column.number(starts ? roles.time() : varied.get(0)))
                    .addAll(origin, origin + 1)
                    .build();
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
