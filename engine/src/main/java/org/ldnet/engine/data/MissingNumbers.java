package org.ldnet.engine.data;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ldnet.engine.data.snapshots.FrameTable;

/** Numbers that stand for a missing value in a table that is already read. A file's reader has its own option for them. */
public record MissingNumbers(List<Double> numbers) {
    public static final String KEY = "missing";
    public static final String LABEL = "Missing value codes";
    public static final String HELP = "Numbers that stand for a missing input or output in a table, with commas between"
            + " them, such as -9999. Their cells count as empty, and are no findings.";

    /** A view in which the inputs and outputs with these numbers are empty. A solver's fields have no such codes. */
    public Table emptied(Table table, Roles roles) {
        if (numbers.isEmpty() || table instanceof FrameTable) {
            return table;
        }
        Schema schema = roles.bind(table.schema());
        boolean[] coded = new boolean[schema.size()];
        Stream.concat(roles.inputs().stream(), roles.outputs().stream())
                .mapToInt(schema::find)
                .filter(column -> column >= 0 && schema.column(column).kind() == Column.Kind.NUMBER)
                .forEach(column -> coded[column] = true);
        double[] codes = numbers.stream().mapToDouble(Double::doubleValue).toArray();
        return new TableView(table.schema(), () -> new ForwardingCursor(table.open()) {
            @Override
            public double number(int column) {
                return isCode(column) ? Double.NaN : source.number(column);
            }

            @Override
            public @Nullable String text(int column) {
                return isCode(column) ? null : source.text(column);
            }

            private boolean isCode(int column) {
                return coded[column] && Arrays.stream(codes).anyMatch(code -> code == source.number(column));
            }
        });
    }
}
