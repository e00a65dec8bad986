package org.ldnet.engine.data.snapshots;

import org.jspecify.annotations.Nullable;

/** All rows of a table that have one sample and time. It lasts until the next frame is read. */
public interface Frame {
    /** Empty if the table has no sample column. */
    String sample();

    /** Zero if the table has no time. */
    double time();

    int size();

    /** A column of numbers, in an array that the caller must not change or keep. */
    double[] numbers(int column);

    /** The text that a column has in every row; null if it is missing or varies. */
    @Nullable
    String text(int column);

    /** Equal for two frames only if they have the same points. It may save reading those; zero if there is none. */
    default long placesDigest() {
        return 0;
    }

    /** The share of the table that lies before it; NaN if that is not known. */
    default double done() {
        return Double.NaN;
    }
}
