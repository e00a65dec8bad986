package org.ldnet.engine.selection;

import static org.ldnet.engine.settings.TrainingSettings.GRADED_PENALTY;
import static org.ldnet.engine.settings.TrainingSettings.RECONSTRUCTION;
import static org.ldnet.engine.settings.TrainingSettings.SEED;
import static org.ldnet.engine.settings.TrainingSettings.SHARED_RANGE;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.random.RandomGenerator;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.ldnet.engine.data.Sample;
import org.ldnet.engine.data.split.Fold;
import org.ldnet.engine.data.split.Subsets;
import org.ldnet.engine.model.Architecture;
import org.ldnet.engine.model.domain.Domain;
import org.ldnet.engine.numerics.RandomStreams;
import org.ldnet.engine.settings.TrainingSettings;

/**
 * A few single frames of a field, each a small steady problem without inputs, with a fifth of its points held out.
 *
 * @param octaves the Fourier features that each coordinate's points can resolve
 * @param deviation the frames' own, as an NRMSE
 */
public record SingleFrames(List<Fold> folds, Domain domain, List<Integer> octaves, double deviation) {
    private static final int COUNT = 2;
    private static final int LEAST_POINTS = 80;
    private static final int MOST_POINTS = 1250;
    private static final int POINTS_PER_PERIOD = 5;
    private static final int LEAST_OCTAVES = 3;
    private static final int MOST_OCTAVES = 5;

    /** Empty if there are no coordinates, or too few points to show fine detail. */
    public static Optional<SingleFrames> of(List<Sample> samples, Domain domain) {
        if (domain.dimensions() == 0) {
            return Optional.empty();
        }
        // Of each sample the frame that varies most, since many fields start level.
        List<Sample> frames = Subsets.spread(samples, COUNT, 8).stream()
                .flatMap(sample -> IntStream.range(0, sample.frames())
                        .mapToObj(frame -> Subsets.frames(sample, frame, frame + 1))
                        .filter(frame -> frame.rows() >= LEAST_POINTS)
                        .max(Comparator.comparingDouble(frame -> variance(frame, domain)))
                        .stream())
                .toList();
        if (frames.isEmpty()) {
            return Optional.empty();
        }
        List<Integer> octaves = IntStream.range(0, domain.dimensions())
                .mapToObj(axis -> octaves(frames.get(0), axis, domain.dimensions()))
                .toList();
        if (octaves.stream().allMatch(count -> count < LEAST_OCTAVES)) {
            return Optional.empty();
        }
        RandomGenerator random = RandomStreams.POINTS.open(0, 0);
        return Optional.of(new SingleFrames(
                frames.stream().map(frame -> split(frame, random)).toList(),
                new Domain(
                        domain.axes(),
                        List.of(),
                        domain.outputs(),
                        1,
                        domain.anchors(),
                        domain.coverage(),
                        domain.dimensions(),
                        true,
                        null),
                octaves,
                Math.sqrt(frames.stream()
                        .mapToDouble(frame -> variance(frame, domain))
                        .average()
                        .orElseThrow())));
    }

    /** A small network of the point alone. */
    public Architecture form(TrainingSettings given) {
        return new Architecture(
                given.only(List.of(SEED))
                        .with(RECONSTRUCTION, List.of(8, 8))
                        .with(GRADED_PENALTY, true)
                        .with(SHARED_RANGE, false),
                domain);
    }

    private static int octaves(Sample frame, int axis, int dimensions) {
        long distinct = Arrays.stream(frame.coordinates()[axis]).distinct().count();
        // Scattered points differ in every coordinate, and resolve somewhat more than a grid of as many.
        double along = Math.min((double) distinct, 2 * Math.pow(frame.rows(), 1.0 / dimensions));
        return Math.max(0, Math.min(MOST_OCTAVES, 1 + Math.getExponent(along / POINTS_PER_PERIOD)));
    }

    private static double variance(Sample frame, Domain domain) {
        double[] scales = domain.errorScales(false);
        return IntStream.range(0, scales.length)
                .mapToDouble(output -> StatUtils.populationVariance(Arrays.stream(frame.outputs()[output])
                        .filter(value -> !Double.isNaN(value))
                        .map(value -> domain.outputs().get(output).learned(value) / scales[output])
                        .toArray()))
                .filter(variance -> !Double.isNaN(variance))
                .sum();
    }

    private static Fold split(Sample frame, RandomGenerator random) {
        int[] rows = MathArrays.natural(frame.rows());
        MathArrays.shuffle(rows, random);
        int count = Math.min(MOST_POINTS, rows.length);
        return new Fold(
                List.of(steady(frame, Arrays.copyOfRange(rows, count / 5, count))),
                List.of(steady(frame, Arrays.copyOf(rows, count / 5))));
    }

    private static Sample steady(Sample frame, int[] rows) {
        return new Sample(
                frame.id(),
                0,
                List.of(),
                new double[1],
                new int[] {0, rows.length},
                pick(frame.coordinates(), rows),
                pick(frame.outputs(), rows));
    }

    private static double[][] pick(double[][] columns, int[] rows) {
        return Arrays.stream(columns)
                .map(column ->
                        Arrays.stream(rows).mapToDouble(row -> column[row]).toArray())
                .toArray(double[][]::new);
    }
}
