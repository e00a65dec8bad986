package org.ldnet.engine.selection;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.ldnet.engine.data.Sample;

/**
 * Where and when a prediction of one output of one sample was furthest off.
 *
 * @param output its number in the model
 * @param time on the table's clock
 * @param point the coordinates, and any point inputs after them
 */
public record LargestError(String sample, int output, double size, double time, List<Double> point) {
    /** Among a sample's rows from the given one on; empty if none has both values. */
    public static Optional<LargestError> of(Sample sample, int output, double[] predicted, int firstRow) {
        int worst = -1;
        double size = -1;
        for (int row = firstRow; row < sample.rows(); row++) {
            double error = Math.abs(predicted[row] - sample.outputs()[output][row]);
            if (error > size) {
                worst = row;
                size = error;
            }
        }
        return worst < 0
                ? Optional.empty()
                : Optional.of(at(sample, output, size, sample.rowTimes()[worst], sample.coordinates(), worst));
    }

    /** @param time on the sample's clock */
    static LargestError at(Sample sample, int output, double size, double time, double[][] coordinates, int index) {
        return new LargestError(
                sample.id(),
                output,
                size,
                sample.origin() + time,
                Arrays.stream(coordinates).map(axis -> axis[index]).toList());
    }
}
