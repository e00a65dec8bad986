package org.ldnet.guard;

import java.util.List;

/**
 * A run without noise, with a row for each step.
 *
 * @param start in seconds since 1970, for a run with dates
 */
record Run(long start, List<double[]> inputs, List<double[]> outputs) {
    static Run of(double[] input, double[] output) {
        return new Run(0, List.of(input), List.of(output));
    }

    int rows() {
        return outputs.get(0).length;
    }
}
