package org.ldnet.engine.view.chart;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Truth and prediction for the samples of a table that fit.
 *
 * @param subject what the predictions are, as a title
 * @param interval what the bounds are, such as "90% interval"
 * @param axes the time, then 0 to 3 coordinates
 * @param rankings of each output, over the whole table
 * @param note what was left out to keep the size down; empty if nothing was
 */
public record Field(
        String subject,
        String interval,
        List<Axis> axes,
        List<String> outputs,
        List<Sheet> samples,
        List<Sensor> sensors,
        List<Ranking> rankings,
        String note) {

    /** The same values, as something other than predictions. */
    public Field about(String other) {
        return new Field(other, interval, axes, outputs, samples, sensors, rankings, note);
    }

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
     * @param averaged whether some cell is the mean of several rows
     * @param readable the share of the time that a curve can show without its swings running together
     */
    public record Sheet(
            String name, List<Ticks> ticks, int[][] index, List<Layer> layers, boolean averaged, double readable) {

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

        public double[] centres() {
            return IntStream.range(0, size()).mapToDouble(this::centre).toArray();
        }
    }

    /**
     * One output's values by cell, NaN where there is none. The error is prediction minus truth. The bounds and the
     * readings are empty if there are none.
     *
     * @param rmse over all of the sample's rows, before any averaging; NaN without a truth
     * @param largestError likewise
     * @param largestAt its time and coordinates
     */
    public record Layer(
            double[] truth,
            double[] prediction,
            double[] error,
            double[] lower,
            double[] upper,
            double[] readings,
            double rmse,
            double largestError,
            double[] largestAt) {}
}
