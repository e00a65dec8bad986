package org.ldnet.engine.data;

import org.jspecify.annotations.Nullable;

/** A cursor over a view of a table: passes on whatever the view does not change. */
public class ForwardingCursor implements Cursor {
    protected final Cursor source;

    public ForwardingCursor(Cursor source) {
        this.source = source;
    }

    @Override
    public boolean next() {
        return source.next();
    }

    @Override
    public double number(int column) {
        return source.number(column);
    }

    @Override
    public @Nullable String text(int column) {
        return source.text(column);
    }

    @Override
    public @Nullable String verbatim(int column) {
        return source.verbatim(column);
    }

    @Override
    public @Nullable String wideColumn(int column) {
        return source.wideColumn(column);
    }

    @Override
    public String rowLabel() {
        return source.rowLabel();
    }

    @Override
    public String place(String table) {
        return source.place(table);
    }

    @Override
    public void close() {
        source.close();
    }
}
