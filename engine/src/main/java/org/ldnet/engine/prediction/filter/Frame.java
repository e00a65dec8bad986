package org.ldnet.engine.prediction.filter;

import java.util.List;

/**
 * The readings of one time, with what all filters of a bank share about them.
 *
 * @param following whether the leading filter takes an input to be wrong
 */
record Frame(double time, List<Item> items, boolean following) {
    /**
     * @param alone the model's value without readings, on the scale of the noise levels
     * @param stale as {@link Sensors#isStale}
     */
    record Item(Measurement reading, double alone, boolean stale) {}
}
