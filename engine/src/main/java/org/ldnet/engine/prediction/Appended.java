package org.ldnet.engine.prediction;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.data.Column;
import org.ldnet.engine.data.Cursor;
import org.ldnet.engine.data.Schema;
import org.ldnet.engine.data.Table;

/** Two tables with the same rows, side by side. */
final class Appended implements Table {
    private final Table left;
    private final Table right;
    private final Schema schema;

    Appended(Table left, Table right) {
        this.left = left;
        this.right = right;
        schema = schema(left.schema(), right.schema().columns());
    }

    /** Refuses a name that is taken: a second column of that name would be scored in place of the new one. */
    static Schema schema(Schema left, List<Column> added) {
        List<Column> columns = new ArrayList<>(left.columns());
        Set<String> taken = new HashSet<>(left.names());
        for (Column column : added) {
            if (!taken.add(column.name())) {
                throw new BadInputException(
                        "%s already has a column '%s'. Rename or remove it, or give the new columns a suffix."
                                .formatted(left.name(), column.name()));
            }
            columns.add(column);
        }
        return new Schema(left.name(), columns);
    }

    @Override
    public Schema schema() {
        return schema;
    }

    @Override
    public Cursor open() {
        int split = left.schema().size();
        Cursor one = left.open();
        Cursor other = right.open();
        return new Cursor() {
            @Override
            public boolean next() {
                boolean more = one.next();
                if (more != other.next()) {
                    throw new BadInputException(name() + " changed while it was read. Run the prediction again.");
                }
                return more;
            }

            @Override
            public double number(int column) {
                return column < split ? one.number(column) : other.number(column - split);
            }

            @Override
            public @Nullable String text(int column) {
                return column < split ? one.text(column) : other.text(column - split);
            }

            @Override
            public @Nullable String verbatim(int column) {
                return column < split ? one.verbatim(column) : other.verbatim(column - split);
            }

            @Override
            public @Nullable String wideColumn(int column) {
                return column < split ? one.wideColumn(column) : null;
            }

            @Override
            public String rowLabel() {
                return one.rowLabel();
            }

            @Override
            public String place(String table) {
                return one.place(table);
            }

            @Override
            public void close() {
                try (other) {
                    one.close();
                }
            }
        };
    }
}
