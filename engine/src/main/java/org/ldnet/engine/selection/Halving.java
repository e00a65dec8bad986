package org.ldnet.engine.selection;

/**
 * The rungs of successive halving.
 *
 * @param first the steps up to the first rung
 * @param factor each rung has this many times the steps of the one below, for that many times fewer entries
 */
public record Halving(int first, int factor, int rungs) {
    /** The steps from the start up to a rung. */
    public int steps(int rung) {
        return (int) Math.min(Integer.MAX_VALUE, first * Math.pow(factor, rung));
    }

    /** How many may go on from a rung, of so many that may go on from the first; at least one. */
    int places(int rung, int firstPlaces) {
        return (int) Math.max(1, firstPlaces / Math.pow(factor, rung));
    }
}
