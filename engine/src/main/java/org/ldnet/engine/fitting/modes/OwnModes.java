package org.ldnet.engine.fitting.modes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.jspecify.annotations.Nullable;
import org.ldnet.engine.data.Sample;
import org.ldnet.engine.model.domain.Spacing;
import org.ldnet.engine.numerics.kernel.Kernels;
import org.ldnet.engine.numerics.linalg.Backend;
import org.ldnet.engine.numerics.linalg.Matrices;
import org.ldnet.engine.numerics.linalg.Modes;
import org.ldnet.engine.numerics.linalg.Product;
import org.ldnet.engine.numerics.linalg.Ridge;

/**
 * A fold's own modes within the table, since modes that had seen its held-out runs would flatter them. Their amplitudes are measured
 * from the start, without what the inputs do at once, and the largest is 1.
 */
final class OwnModes {
    static final int MOST = 64;

    private static final double RIDGE = 1e-9;

    /** Amplitudes are not interpolated across more than this many times their usual spacing, or the step. */
    private static final double GAP = 2.5;

    /** A frame that is this share of a step away from it counts as on it. */
    private static final double ROUNDING = 1e-3;

    /** For each sample, {@code [frame][mode]}. */
    final List<double[][]> amplitudes;

    /** Whether the field at time zero is not observed, so that zero is only a guess of the start. */
    final boolean startIsUnknown;

    private final List<Sample> samples;

    OwnModes(CoefficientRuns runs, int source, boolean directInputs) {
        samples = runs.samples;
        int[] starting = IntStream.range(0, samples.size())
                .filter(s -> samples.get(s).times()[0] == 0)
                .toArray();
        startIsUnknown = starting.length == 0;
        int width = runs.part(source, runs.coefficients.get(0)[0]).length;
        boolean direct = directInputs && !startIsUnknown;
        double[] start =
                startIsUnknown ? guessedStart(runs, source, width) : observedStart(runs, source, starting, direct);
        List<double[]> blocks = new ArrayList<>();
        for (int s = 0; s < samples.size(); s++) {
            Sample sample = samples.get(s);
            double[] block = Matrices.flat(Arrays.stream(runs.coefficients.get(s))
                    .map(all -> runs.part(source, all))
                    .toList());
            double[] design = Matrices.flat(Arrays.stream(sample.times())
                    .mapToObj(time -> regressors(runs, sample, time, direct))
                    .toList());
            Product.PLAIN.add(
                    Backend.best(),
                    sample.frames(),
                    width,
                    start.length / width,
                    design,
                    MathArrays.scale(-1, start),
                    block);
            blocks.add(block);
        }
        double[][] found = Modes.of(blocks, width, MOST, Backend.best()).vectors();
        double[][] vectors = found.length == 0 ? new double[1][width] : found;
        amplitudes = blocks.stream().map(block -> project(block, vectors)).toList();
        double largest = amplitudes.stream()
                .flatMap(Arrays::stream)
                .flatMapToDouble(Arrays::stream)
                .reduce(Double.MIN_NORMAL, (most, value) -> Math.max(most, Math.abs(value)));
        amplitudes.stream().flatMap(Arrays::stream).forEach(frame -> MathArrays.scaleInPlace(1 / largest, frame));
    }

    private static double[] regressors(CoefficientRuns runs, Sample sample, double time, boolean direct) {
        return MathArrays.concatenate(new double[] {1}, direct ? runs.inputs(sample, time) : new double[0]);
    }

    /** The first fields as a constant and a linear function of the inputs: {@code [regressor][coefficient]}. */
    private double[] observedStart(CoefficientRuns runs, int source, int[] starting, boolean direct) {
        double[] design = Matrices.flat(Arrays.stream(starting)
                .mapToObj(s -> regressors(runs, samples.get(s), 0, direct))
                .toList());
        double[] penalties = new double[design.length / starting.length];
        Arrays.fill(penalties, 1, penalties.length, RIDGE);
        return new Ridge(
                        starting.length,
                        design,
                        Matrices.flat(Arrays.stream(starting)
                                .mapToObj(
                                        s -> runs.part(source, runs.coefficients.get(s)[0]))
                                .toList()))
                .solve(penalties);
    }

    /** The mean of the first fields that are observed. */
    private static double[] guessedStart(CoefficientRuns runs, int source, int width) {
        double[] mean = new double[width];
        runs.coefficients.forEach(
                run -> Kernels.add(mean, 1.0 / runs.samples.size(), runs.part(source, run[0]), width));
        return mean;
    }

    private static double[][] project(double[] block, double[][] vectors) {
        int width = vectors[0].length;
        int frames = block.length / width;
        double[] flat = Product.RIGHT_TRANSPOSED.of(
                Backend.best(), frames, vectors.length, width, block, MathArrays.concatenate(vectors));
        return IntStream.range(0, frames)
                .mapToObj(frame -> Arrays.copyOfRange(flat, frame * vectors.length, (frame + 1) * vectors.length))
                .toArray(double[][]::new);
    }

    int count() {
        return amplitudes.get(0)[0].length;
    }

    /** A sample's leading amplitudes at the start of each step, on straight lines between its frames; null where they are not known. */
    double[] @Nullable [] onSteps(int sample, int modes, double dt, int steps) {
        double[] times = samples.get(sample).times();
        double[][] frames = amplitudes.get(sample);
        double longest = GAP * Math.max(dt, Spacing.median(times).orElse(dt));
        double[] @Nullable [] known = new double[steps + 1][];
        for (int step = 0, next = 0; step <= steps; step++) {
            double time = step * dt;
            while (next < times.length && times[next] < time - ROUNDING * dt) {
                next++;
            }
            if (next < times.length && times[next] < time + ROUNDING * dt) {
                known[step] = Arrays.copyOf(frames[next], modes);
            } else if (next > 0 && next < times.length && times[next] - times[next - 1] < longest) {
                double late = (time - times[next - 1]) / (times[next] - times[next - 1]);
                double[] between = MathArrays.scale(late, Arrays.copyOf(frames[next], modes));
                Kernels.add(between, 1 - late, Arrays.copyOf(frames[next - 1], modes), modes);
                known[step] = between;
            }
        }
        return known;
    }
}
