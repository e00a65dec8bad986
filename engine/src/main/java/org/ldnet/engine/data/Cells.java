package org.ldnet.engine.data;

import org.jspecify.annotations.Nullable;

/** Reads cells in the way that training, prediction and scoring all must agree on. */
public final class Cells {
    /** Squares of larger values overflow when they are summed. */
    private static final double LARGEST = 1e100;

    private Cells() {}

    /** A finite number, or NaN for a missing cell. */
    public static double number(Cursor cursor, Schema schema, int column) {
        double value = cursor.number(column);
        if (Math.abs(value) > LARGEST) {
            throw new BadInputException(
                    "%s: column '%s' holds %s, which is too large. Correct the cell or leave it empty."
                            .formatted(
                                    cursor.place(schema.name()),
                                    schema.column(column).name(),
                                    value));
        }
        return value + 0.0; // -0.0 would sort apart from 0.0
    }

    /** Whether a table has any row. */
    public static boolean hasRows(Table table) {
        try (Cursor cursor = table.open()) {
            return cursor.next();
        }
    }

    /** Whether no row has a value in a column. */
    public static boolean isBlank(Table table, int column) {
        try (Cursor cursor = table.open()) {
            while (cursor.next()) {
                if (Text.name(cursor.text(column)) != null) {
                    return false;
                }
            }
        }
        return true;
    }

    /** The name of the row's sample: empty if the column is -1, null if the cell is missing. */
    public static @Nullable String sample(Cursor cursor, int column) {
        return column < 0 ? "" : Text.name(cursor.text(column));
    }
}
