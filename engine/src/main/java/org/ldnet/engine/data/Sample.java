package org.ldnet.engine.data;

import java.util.Arrays;
import java.util.List;

/**
 * One run or record, in the user's units. The observations of one time form a frame. Arrays are shared, never changed.
 *
 * @param id the value of the sample column
 * @param origin the table's time at which this sample's clock reads zero
 * @param inputs one signal per input, on the sample's clock
 * @param times the time of each frame on the sample's clock: not negative, strictly rising
 * @param frameStart the first row of each frame, then the number of rows; no frame is empty
 * @param coordinates {@code [axis][row]}, with an axis for each of {@link Roles#pointColumns}
 * @param outputs {@code [output][row]}; NaN where missing, and no row has all of its outputs missing
 */
@Api
public record Sample(
        String id,
        double origin,
        List<Signal> inputs,
        double[] times,
        int[] frameStart,
        double[][] coordinates,
        double[][] outputs) {

    /** A run that has only inputs, on a clock that reads zero at {@code origin}. */
    public static Sample unobserved(double origin, List<Signal> inputs) {
        double[][] none = new double[0][];
        return new Sample("", origin, inputs, new double[0], new int[1], none, none);
    }

    public int frames() {
        return times.length;
    }

    public int rows() {
        return frameStart[times.length];
    }

    /** The time of each row, in a new array. */
    public double[] rowTimes() {
        double[] all = new double[rows()];
        for (int frame = 0; frame < frames(); frame++) {
            Arrays.fill(all, frameStart[frame], frameStart[frame + 1], times[frame]);
        }
        return all;
    }

    /** The time of the last frame. */
    public double horizon() {
        return times.length == 0 ? 0 : times[times.length - 1];
    }
}
