package org.ldnet.engine.internal.plot.data;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Truth and prediction for the first samples of a table.
 *
 * @param axes the time, then 0 to 3 coordinates
 * @param note what was left out to keep the size down; empty if nothing was
 */
public record Field(List<Axis> axes, List<String> outputs, List<Sheet> samples, String note) {

    public int coordinates() {
        return axes.size() - 1;
    }

    /** The index of the sample with the median error in the first output, so that a figure does not flatter. */
    public int typical() {
        List<Integer> scored = IntStream.range(0, samples.size())
                .filter(s -> !Double.isNaN(rmse(s)))
                .boxed()
                .sorted(Comparator.comparingDouble(this::rmse))
                .toList();
        return scored.isEmpty() ? 0 : scored.get(scored.size() / 2);
    }

    private double rmse(int sample) {
        return samples.get(sample).layers().get(0).rmse();
    }

    /**
     * One sample, as cells in order of time.
     *
     * @param ticks the positions along each axis
     * @param index [axis][cell]: the cell's position, counted in that axis's ticks
     * @param layers the values of each output
     * @param tiled whether the cells fill enough of their grid to be drawn as tiles and not as dots
     * @param averaged whether some cell is the mean of several rows
     */
    public record Sheet(
            String name, List<Ticks> ticks, int[][] index, List<Layer> layers, boolean tiled, boolean averaged) {

        public int cells() {
            return index[0].length;
        }

        /** Each cell's time. */
        public double[] times() {
            return Arrays.stream(index[0]).mapToDouble(ticks.get(0)::centre).toArray();
        }
    }

    /**
     * Ascending positions along an axis. Each stands for the values from {@code first} to {@code last}, and its tile
     * reaches from {@code lower} to {@code upper}.
     */
    public record Ticks(double[] first, double[] last, double[] lower, double[] upper) {

        public int size() {
            return first.length;
        }

        public double centre(int tick) {
            return (first[tick] + last[tick]) / 2;
        }
    }

    /**
     * One output's values by cell, NaN where there is none. The error is prediction minus truth.
     *
     * @param rmse over all of the sample's rows, before any averaging; NaN without a truth
     * @param largestError likewise
     */
    public record Layer(double[] truth, double[] prediction, double[] error, double rmse, double largestError) {}
}
