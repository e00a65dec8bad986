package org.ldnet.engine.data;

import org.jspecify.annotations.Nullable;

/** One pass over a table. It starts before the first row; columns are numbered as in the table's schema. */
@Api
public interface Cursor extends AutoCloseable {

    /** Moves to the next row; false at the end. */
    boolean next();

    /**
     * A cell of a number column, or of a date/time column in seconds (see {@link Times}); NaN where it is missing.
     *
     * @throws BadInputException if the cell holds something else
     */
    double number(int column);

    /** A cell of any column as text; null where it is missing. */
    @Nullable
    String text(int column);

    /** A cell as it should be copied to another file, keeping its spelling where the table has one. */
    default @Nullable String verbatim(int column) {
        return text(column);
    }

    /** In a long view of a wide table, the wide column that a cell comes from; otherwise null. */
    default @Nullable String wideColumn(int column) {
        return null;
    }

    /** Where this row is, for messages: {@code line 12} or {@code row Row11}. */
    String rowLabel();

    /** Where this row is, with its table. A table made of several files names the file instead. */
    default String place(String table) {
        return table + ", " + rowLabel();
    }

    @Override
    void close();
}
