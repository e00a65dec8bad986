package org.ldnet.engine.data;

import org.jspecify.annotations.Nullable;

/** A table's time column. Steady runs have none: its index is then -1, and all rows lie at time zero. */
public final class TimeColumn {
    private TimeColumn() {}

    /** Null for steady runs. */
    public static @Nullable String name(Roles roles) {
        return roles.isSteady() ? null : roles.time();
    }

    /** Also -1 if the table lacks it. */
    public static int find(Schema schema, Roles roles) {
        return roles.isSteady() ? -1 : roles.bind(schema).find(roles.time());
    }

    public static int require(Schema schema, Roles roles) {
        return roles.isSteady() ? -1 : roles.bind(schema).requireTime(roles.time());
    }

    public static double read(Cursor cursor, Schema schema, int column) {
        return column < 0 ? 0 : Cells.number(cursor, schema, column);
    }
}
