package org.ldnet.engine.numerics.kernel;

import java.lang.ref.WeakReference;

/**
 * Makes working arrays that all start at the same offset in a cache line. The vectoriser aligns a loop to the array
 * that it writes; if those that it reads are aligned alike, no load straddles two lines, which nearly doubles the speed
 * of a layer. Java places objects that are made in a row side by side, so it is enough that each fills whole lines.
 * Only speed depends on this.
 */
public final class Rows {
    private static final int HEADER_DOUBLES = 2;
    private static final int LINE_DOUBLES = 8;

    private Rows() {}

    /** Tells whether a garbage collection, which moves arrays apart, has run since it was made. */
    public static final class Age {
        private final WeakReference<Object> canary = new WeakReference<>(new Object());

        public boolean hasMoved() {
            return canary.refersTo(null);
        }
    }

    /** Groups of rows, {@code [group][row][]}, each row at least this long. */
    public static double[][][] aligned(int length, int... rowsInGroup) {
        int lines = (length + HEADER_DOUBLES + LINE_DOUBLES - 1) / LINE_DOUBLES;
        // An odd number of lines keeps the rows from competing for the same sets of the cache.
        int padded = (lines | 1) * LINE_DOUBLES - HEADER_DOUBLES;
        double[][][] groups = new double[rowsInGroup.length][][];
        for (int group = 0; group < groups.length; group++) {
            groups[group] = new double[rowsInGroup[group]][];
        }
        for (double[][] rows : groups) {
            for (int row = 0; row < rows.length; row++) {
                rows[row] = new double[padded];
            }
        }
        return groups;
    }
}
