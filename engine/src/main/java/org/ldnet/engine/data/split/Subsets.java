package org.ldnet.engine.data.split;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.random.RandomDataGenerator;
import org.apache.commons.math3.random.RandomGenerator;
import org.ldnet.engine.data.Sample;

/** Samples with some of their rows. */
public final class Subsets {
    private Subsets() {}

    /** The sample itself if all are wanted. */
    public static Sample frames(Sample sample, IntPredicate wanted) {
        return IntStream.range(0, sample.frames()).allMatch(wanted)
                ? sample
                : rows(sample, frame -> wanted.test(frame) ? allRows(sample, frame) : new int[0]);
    }

    /** The frames from one number up to, but without, another. */
    public static Sample frames(Sample sample, int from, int to) {
        int[] starts = sample.frameStart();
        UnaryOperator<double[][]> rows = columns -> Arrays.stream(columns)
                .map(column -> Arrays.copyOfRange(column, starts[from], starts[to]))
                .toArray(double[][]::new);
        return new Sample(
                sample.id(),
                sample.origin(),
                sample.inputs(),
                Arrays.copyOfRange(sample.times(), from, to),
                Arrays.stream(starts, from, to + 1)
                        .map(row -> row - starts[from])
                        .toArray(),
                rows.apply(sample.coordinates()),
                rows.apply(sample.outputs()));
    }

    /** At most this many evenly spread samples, each with at most this many evenly spread frames, the first among them. */
    public static List<Sample> spread(List<Sample> samples, int most, int mostFrames) {
        int count = Math.min(most, samples.size());
        return IntStream.range(0, count)
                .mapToObj(i -> samples.get((int) ((long) i * samples.size() / count)))
                .map(sample -> frames(sample, frame -> frame % ((sample.frames() + mostFrames - 1) / mostFrames) == 0))
                .toList();
    }

    /** At most this many random points of each frame. */
    public static Sample points(Sample sample, int most, RandomGenerator random) {
        RandomDataGenerator draws = new RandomDataGenerator(random);
        return rows(sample, frame -> {
            int[] all = allRows(sample, frame);
            return all.length <= most
                    ? all
                    : Arrays.stream(draws.nextPermutation(all.length, most))
                            .sorted()
                            .map(i -> all[i])
                            .toArray();
        });
    }

    /** About a share of the rows, at random. The first frame stays: whole, or at least with its first row. */
    public static Sample share(Sample sample, double share, boolean wholeFirstFrame, RandomGenerator random) {
        return share >= 1
                ? sample
                : rows(
                        sample,
                        frame -> Arrays.stream(allRows(sample, frame))
                                .filter(row ->
                                        row == 0 || (frame == 0 && wholeFirstFrame) || random.nextDouble() < share)
                                .toArray());
    }

    private static int[] allRows(Sample sample, int frame) {
        return IntStream.range(sample.frameStart()[frame], sample.frameStart()[frame + 1])
                .toArray();
    }

    private static Sample rows(Sample sample, IntFunction<int[]> ofFrame) {
        int[][] byFrame = IntStream.range(0, sample.frames()).mapToObj(ofFrame).toArray(int[][]::new);
        int[] frames = IntStream.range(0, byFrame.length)
                .filter(frame -> byFrame[frame].length > 0)
                .toArray();
        int[] starts = new int[frames.length + 1];
        for (int i = 0; i < frames.length; i++) {
            starts[i + 1] = starts[i] + byFrame[frames[i]].length;
        }
        int[] rows = Arrays.stream(byFrame).flatMapToInt(Arrays::stream).toArray();
        return new Sample(
                sample.id(),
                sample.origin(),
                sample.inputs(),
                pick(sample.times(), frames),
                starts,
                Arrays.stream(sample.coordinates())
                        .map(axis -> pick(axis, rows))
                        .toArray(double[][]::new),
                Arrays.stream(sample.outputs())
                        .map(output -> pick(output, rows))
                        .toArray(double[][]::new));
    }

    private static double[] pick(double[] values, int[] indices) {
        return Arrays.stream(indices).mapToDouble(i -> values[i]).toArray();
    }
}
