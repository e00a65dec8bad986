package org.ldnet.engine.prediction;

import org.jspecify.annotations.Nullable;
import org.ldnet.engine.data.Column;
import org.ldnet.engine.data.Cursor;
import org.ldnet.engine.data.Schema;
import org.ldnet.engine.data.Times;

/** A cursor over rows that are computed: numbers, and perhaps a column of text. */
abstract class ComputedCursor implements Cursor {
    private final Schema schema;
    private long rows;

    ComputedCursor(Schema schema) {
        this.schema = schema;
    }

    abstract boolean advance();

    /** A cell of a text column. */
    @Nullable
    String label(int column) {
        return null;
    }

    @Override
    public final boolean next() {
        rows++;
        return advance();
    }

    @Override
    public final @Nullable String text(int column) {
        Column.Kind kind = schema.column(column).kind();
        if (kind == Column.Kind.TEXT) {
            return label(column);
        }
        double value = number(column);
        return Double.isNaN(value) ? null : Times.format(value, kind == Column.Kind.DATE_TIME);
    }

    /** Midnight is written with its time too, so that all dates in a column have one format. */
    @Override
    public final @Nullable String verbatim(int column) {
        return schema.column(column).kind() == Column.Kind.DATE_TIME
                ? Times.instant(number(column)).toString()
                : text(column);
    }

    @Override
    public final String rowLabel() {
        return "row " + rows;
    }

    @Override
    public void close() {}
}
