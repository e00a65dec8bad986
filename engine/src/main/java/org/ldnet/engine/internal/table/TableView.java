package org.ldnet.engine.internal.table;

import java.util.function.Supplier;
import org.ldnet.engine.data.Cursor;
import org.ldnet.engine.data.Schema;
import org.ldnet.engine.data.Table;

/** A table computed from another while it is read. */
public record TableView(Schema schema, Supplier<Cursor> opener) implements Table {
    @Override
    public Cursor open() {
        return opener.get();
    }
}
