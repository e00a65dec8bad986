package org.ldnet.engine.metrics;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ldnet.engine.data.Sample;
import org.ldnet.engine.data.Samples;

/** The baseline that ignores the inputs: the training samples' average at each point and time of their clocks. */
public final class MeanField {
    /** Point, then time, then a sum and a count per output. */
    private final Map<double[], TreeMap<Double, double[]>> sums = new TreeMap<>(Arrays::compare);

    private final double[] total;

    private MeanField(int outputs) {
        total = new double[2 * outputs];
    }

    public static MeanField fit(Samples training) {
        MeanField field = new MeanField(training.encoding().roles().outputs().size());
        for (Sample sample : training.list()) {
            for (int frame = 0; frame < sample.frames(); frame++) {
                for (int row = sample.frameStart()[frame]; row < sample.frameStart()[frame + 1]; row++) {
                    field.add(sample, sample.times()[frame], row);
                }
            }
        }
        return field;
    }

    private void add(Sample sample, double time, int row) {
        double[] cell = sums.computeIfAbsent(point(sample, row), key -> new TreeMap<>())
                .computeIfAbsent(time, key -> new double[total.length]);
        for (int k = 0; k < sample.outputs().length; k++) {
            double value = sample.outputs()[k][row];
            if (!Double.isNaN(value)) {
                cell[2 * k] += value;
                cell[2 * k + 1]++;
                total[2 * k] += value;
                total[2 * k + 1]++;
            }
        }
    }

    /**
     * The average for each row of a sample, as {@code [output][row]}. A time that was not observed at a point takes the
     * nearest that was; a point that was never observed takes the average of all.
     */
    public double[][] predict(Sample sample) {
        double[][] means = new double[total.length / 2][sample.rows()];
        for (int frame = 0; frame < sample.frames(); frame++) {
            for (int row = sample.frameStart()[frame]; row < sample.frameStart()[frame + 1]; row++) {
                double[] cell = nearest(sums.get(point(sample, row)), sample.times()[frame]);
                for (int k = 0; k < means.length; k++) {
                    double[] source = cell[2 * k + 1] > 0 ? cell : total;
                    means[k][row] = source[2 * k] / source[2 * k + 1];
                }
            }
        }
        return means;
    }

    private double[] nearest(@Nullable NavigableMap<Double, double[]> series, double time) {
        if (series == null) {
            return total;
        }
        return Stream.of(series.floorEntry(time), series.ceilingEntry(time))
                .filter(Objects::nonNull)
                .min(Comparator.comparingDouble(entry -> Math.abs(entry.getKey() - time)))
                .map(Map.Entry::getValue)
                .orElse(total);
    }

    private static double[] point(Sample sample, int row) {
        return Arrays.stream(sample.coordinates())
                .mapToDouble(axis -> axis[row])
                .toArray();
    }
}
