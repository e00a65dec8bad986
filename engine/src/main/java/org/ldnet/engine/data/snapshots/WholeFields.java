package org.ldnet.engine.data.snapshots;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.data.Sample;
import org.ldnet.engine.data.Signal;
import org.ldnet.engine.data.Text;

/** Samples in memory as whole fields on fixed points, with their gaps filled in. */
public final class WholeFields {
    /** With less than this share of its points observed at the average time, data counts as scattered. */
    private static final double LEAST_FILL = 1 / 3.0;

    /** {@code [point][axis]}, in lexical order. */
    private final double[][] points;

    private long gaps;

    /** The points are distinct and in lexical order. */
    public WholeFields(double[][] points) {
        this.points = points;
    }

    /** On all points of the samples; empty unless the average time has this share of them. */
    public static Optional<WholeFields> of(List<Sample> samples, double leastFill) {
        TreeSet<double[]> distinct = new TreeSet<>(Arrays::compare);
        double most = perTime(samples) / leastFill;
        for (Sample sample : samples) {
            for (int frame = 0; frame < sample.frames(); frame++) {
                int to = repeats(sample, frame) ? 0 : sample.frameStart()[frame + 1];
                for (int row = sample.frameStart()[frame]; row < to; row++) {
                    distinct.add(point(sample, row));
                }
                if (distinct.size() > most) {
                    return Optional.empty();
                }
            }
        }
        return Optional.of(new WholeFields(distinct.toArray(double[][]::new)));
    }

    /** For a method that works on nothing else. It refuses scattered points. */
    public static WholeFields required(List<Sample> samples, String method) {
        return of(samples, LEAST_FILL)
                .orElseThrow(() -> new BadInputException(String.format(
                        Locale.ROOT,
                        "%s needs the same fixed points at every time, but these points are scattered: a time has %.0f on average,"
                                + " out of more than %.0f. The LDNet does not need fixed points: use it, or interpolate the"
                                + " data onto one grid first.",
                        method,
                        perTime(samples),
                        perTime(samples) / LEAST_FILL)));
    }

    private static double perTime(List<Sample> samples) {
        return (double) samples.stream().mapToLong(Sample::rows).sum()
                / samples.stream().mapToLong(Sample::frames).sum();
    }

    /** Whether a frame has the points of the one before. */
    private static boolean repeats(Sample sample, int frame) {
        int[] starts = sample.frameStart();
        return frame > 0
                && starts[frame + 1] - starts[frame] == starts[frame] - starts[frame - 1]
                && Arrays.stream(sample.coordinates())
                        .allMatch(axis -> Arrays.equals(
                                axis, starts[frame - 1], starts[frame], axis, starts[frame], starts[frame + 1]));
    }

    private static double[] point(Sample sample, int row) {
        return Arrays.stream(sample.coordinates())
                .mapToDouble(axis -> axis[row] + 0.0)
                .toArray();
    }

    /** {@code [point][axis]}, in lexical order. */
    public double[][] points() {
        return points;
    }

    /**
     * A sample's {@code [frame][output][point]}. A gap is bridged in time. A point that the sample never has takes the mean of
     * the field at that time, and an output that it never has the given value.
     */
    public double[][][] fields(Sample sample, double[] otherwise) {
        double[][][] fields = new double[sample.frames()][otherwise.length][points.length];
        int[] places = {};
        for (int frame = 0; frame < fields.length; frame++) {
            int first = sample.frameStart()[frame];
            if (!repeats(sample, frame)) {
                places = IntStream.range(first, sample.frameStart()[frame + 1])
                        .map(row -> Arrays.binarySearch(points, point(sample, row), Arrays::compare))
                        .toArray();
            }
            for (int output = 0; output < otherwise.length; output++) {
                Arrays.fill(fields[frame][output], Double.NaN);
                for (int i = 0; i < places.length; i++) {
                    double value = sample.outputs()[output][first + i];
                    if (places[i] >= 0 && !Double.isNaN(value)) {
                        fields[frame][output][places[i]] = value;
                    }
                }
            }
        }
        for (int output = 0; output < otherwise.length; output++) {
            int own = output;
            fill(
                    Arrays.stream(fields).map(frame -> frame[own]).toArray(double[][]::new),
                    sample.times(),
                    otherwise[own]);
        }
        return fields;
    }

    private void fill(double[][] frames, double[] times, double otherwise) {
        long missing = Arrays.stream(frames)
                .flatMapToDouble(Arrays::stream)
                .filter(Double::isNaN)
                .count();
        gaps += missing;
        for (int point = 0; missing > 0 && point < points.length; point++) {
            int own = point;
            int[] known = IntStream.range(0, times.length)
                    .filter(frame -> !Double.isNaN(frames[frame][own]))
                    .toArray();
            Signal line = new Signal(
                    Arrays.stream(known).mapToDouble(frame -> times[frame]).toArray(),
                    Arrays.stream(known)
                            .mapToDouble(frame -> frames[frame][own])
                            .toArray(),
                    false);
            for (int frame = 0; known.length > 0 && frame < times.length; frame++) {
                frames[frame][point] = line.at(times[frame]);
            }
        }
        for (int frame = 0; missing > 0 && frame < frames.length; frame++) {
            double[] field = frames[frame];
            double mean = Arrays.stream(field)
                    .filter(value -> !Double.isNaN(value))
                    .average()
                    .orElse(otherwise);
            Arrays.setAll(field, point -> Double.isNaN(field[point]) ? mean : field[point]);
        }
    }

    /** The warning for a method whose user should know that values have been filled in so far. */
    public Optional<String> gapWarning(String method) {
        return gaps == 0
                ? Optional.empty()
                : Optional.of("%s needs whole fields, so %s filled in from neighbouring times or points."
                        .formatted(method, Text.count(gaps, "missing value") + (gaps == 1 ? " was" : " were")));
    }

    /** Compresses samples that have observations. */
    public Snapshots compress(List<Sample> samples, Consumer<String> warnings) {
        int outputs = samples.get(0).outputs().length;
        double[] means = new double[outputs];
        Arrays.setAll(
                means,
                output -> samples.stream()
                        .flatMapToDouble(sample -> Arrays.stream(sample.outputs()[output]))
                        .filter(value -> !Double.isNaN(value))
                        .average()
                        .orElse(0));
        Nodes nodes = new Nodes(IntStream.range(0, points[0].length)
                .mapToObj(axis ->
                        Arrays.stream(points).mapToDouble(point -> point[axis]).toArray())
                .toArray(double[][]::new));
        try (Compressor compressor = new Compressor(nodes, outputs, "The data", warnings)) {
            for (Sample sample : samples) {
                double[][][] fields = fields(sample, means);
                for (int frame = 0; frame < fields.length; frame++) {
                    compressor.add(
                            sample.id(),
                            sample.origin() + sample.times()[frame],
                            fields[frame],
                            new double[outputs],
                            Arrays.stream(fields[frame])
                                    .mapToDouble(StatUtils::max)
                                    .toArray());
                }
            }
            return compressor.finish(false);
        }
    }
}
