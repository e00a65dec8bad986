package org.ldnet.engine.data;

/** Hears how far a long reading has come. It may throw to end the reading. */
@FunctionalInterface
public interface ReadProgress {
    ReadProgress NONE = (share, activity) -> {};

    /** The share is from 0 to 1, or NaN if the end is not known. */
    void report(double share, String activity);
}
