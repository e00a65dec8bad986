package org.ldnet.engine.io.text;

import org.jspecify.annotations.Nullable;

/** One pass over the lines of a file that are not empty. */
public interface Lines extends AutoCloseable {

    /** Null at the end. */
    @Nullable
    Line next();

    /** Once the end is reached: whether the last line is known to be whole. */
    boolean endsWhole();

    @Override
    void close();

    /** Lines that can be read any number of times. */
    interface Source {
        /** What messages call them. */
        String name();

        /** What stands between the cells of a text file; null if the format itself keeps them apart. */
        @Nullable
        Character separator();

        Lines open();
    }
}
