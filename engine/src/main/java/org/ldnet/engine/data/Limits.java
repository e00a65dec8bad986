package org.ldnet.engine.data;

/** How large tables may be. Past a limit, reading stops with a message instead of running out of memory. */
public final class Limits {
    /** Rows of observations, or of inputs, in one training or scoring table. Query tables have no limit. */
    public static final long ROWS = 200_000_000;

    /** Columns of a table that is read from a file or made wide. */
    public static final int COLUMNS = 100_000;

    /** Values of one categorical input. */
    public static final int CATEGORIES = 100;

    private static final long MEGABYTE = 1 << 20;
    /** What is read may fill this share of the heap; sorting and training need the rest. */
    private static final double HEAP_SHARE = 0.45;

    private Limits() {}

    /**
     * Refuses to hold more of a table.
     *
     * @param bytes the memory that the rows read so far take
     */
    public static void check(String table, long rows, long bytes) {
        check(table, rows, bytes, Runtime.getRuntime().maxMemory());
    }

    static void check(String table, long rows, long bytes, long heap) {
        if (rows > ROWS) {
            throw new BadInputException("%s has more than %s, which is the limit. Keep fewer samples, times or points."
                    .formatted(table, Text.count(ROWS, "row")));
        }
        if (bytes > HEAP_SHARE * heap) {
            throw new BadInputException(
                    ("%s does not fit in memory: Java's %s MB have room for about %s. Give Java more"
                                    + " (-Xmx in JAVA_OPTS, or in knime.ini), or keep fewer samples, times or points.")
                            .formatted(table, heap / MEGABYTE, Text.count(rows, "row")));
        }
    }
}
