package org.ldnet.engine.data;

import java.util.function.Supplier;

/** A table computed from another while it is read. */
public record TableView(Schema schema, Supplier<Cursor> opener) implements Table {
    @Override
    public Cursor open() {
        return opener.get();
    }
}
