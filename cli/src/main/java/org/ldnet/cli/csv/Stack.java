package org.ldnet.cli.csv;

import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ldnet.engine.data.Cursor;
import org.ldnet.engine.data.Schema;
import org.ldnet.engine.data.Table;
import org.ldnet.engine.internal.io.StackedTable;

/** Several files as one table, with their columns matched by name. */
public final class Stack implements Table {
    private final Table table;

    /**
     * A column that only some files have is missing in the others, unless it is required.
     *
     * @param sample the name of a first column that holds each file's name; null for none
     */
    public Stack(List<Table> parts, @Nullable String sample, Collection<String> required) {
        table = new StackedTable(parts, sample, required);
    }

    @Override
    public Schema schema() {
        return table.schema();
    }

    @Override
    public Cursor open() {
        return table.open();
    }
}
