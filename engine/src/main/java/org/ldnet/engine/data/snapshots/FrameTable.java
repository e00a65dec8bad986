package org.ldnet.engine.data.snapshots;

import java.util.function.Predicate;
import org.ldnet.engine.data.Table;

/** A table of a solver's fields, which it can give a time at once, far more quickly than row by row. */
public interface FrameTable extends Table {
    /** Visits each frame with all its points, however its rows are thinned, until the visitor says false. True if it never did. */
    boolean forEachFrame(Predicate<Frame> visitor);

    /** The points that its rows keep of a frame of this size, by number and rising; all of them unless it is thinned. */
    int[] kept(int size);
}
