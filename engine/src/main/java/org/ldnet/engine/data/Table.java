package org.ldnet.engine.data;

/** Rows that can be read any number of times, always in the same order: a file, a KNIME table, or a view of those. */
@Api
public interface Table {

    Schema schema();

    /** Starts a pass over the rows. The caller closes the cursor. */
    Cursor open();

    /** What messages call this table. */
    default String name() {
        return schema().name();
    }
}
