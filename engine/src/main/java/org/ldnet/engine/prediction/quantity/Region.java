package org.ldnet.engine.prediction.quantity;

/** A part of space. */
@FunctionalInterface
public interface Region {
    /** Those of {@code [axis][point]} that belong to it, by number and rising. */
    int[] select(double[][] points);
}
