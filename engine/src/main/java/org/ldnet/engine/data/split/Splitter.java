package org.ldnet.engine.data.split;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.data.Sample;
import org.ldnet.engine.data.Text;
import org.ldnet.engine.numerics.RandomStreams;

/**
 * Decides what is held out, for training, tuning and testing alike. A seed must go on giving the same split, since
 * journals, checkpoints and saved workflows rely on it.
 */
public final class Splitter {
    static final int MOST_TIME_BLOCKS = 12;

    private static final int LEAST_SAMPLES = 4;

    /** The items on each side of a test split. */
    public record Sides<T>(List<T> training, List<T> test) {}

    private Splitter() {}

    /** Whether the samples are too few to hold one out, so that stretches of time are held out. */
    public static boolean splitsByTime(List<Sample> samples) {
        return samples.size() < LEAST_SAMPLES;
    }

    /** Up to this many folds for a training; {@link Folding#NONE} if there is too little data to split. */
    public static Folding forTraining(List<Sample> samples, int most, long seed) {
        if (splitsByTime(samples)) {
            int frames = samples.stream().mapToInt(Sample::frames).max().orElse(0);
            int count = Math.min(Math.min(most, MOST_TIME_BLOCKS), frames / 2);
            return count > 1 ? new Folding(count, List.of()) : Folding.NONE;
        }
        int[] places = MathArrays.natural(samples.size());
        MathArrays.shuffle(places, RandomStreams.FOLDS.open(seed, 0));
        return deal(Arrays.stream(places).boxed().toList(), Math.min(most, samples.size()));
    }

    /** This many folds of whole samples, for scoring a tuner's trials. */
    public static Folding forTuning(int samples, int count, long seed) {
        return deal(shuffled(IntStream.range(0, samples).boxed().toList(), seed), count);
    }

    /** A random share of two or more items for testing: at least one, and never all. */
    public static <T> Sides<T> randomShare(List<T> items, double share, long seed) {
        List<T> all = shuffled(items, seed);
        int count = (int) Math.min(all.size(), Math.max(1, Math.min(all.size() - 1, Math.round(share * all.size()))));
        return new Sides<>(all.subList(count, all.size()), all.subList(0, count));
    }

    /** Holds out the last share of each sample's frames. A sample that is too short has no held-out frame. */
    public static Fold lastShare(List<Sample> samples, double share) {
        Function<Boolean, List<Sample>> side = late -> samples.stream()
                .map(sample -> Subsets.frames(sample, frame -> late == (frame >= (1 - share) * sample.frames())))
                .toList();
        return new Fold(side.apply(false), side.apply(true));
    }

    /** Refuses a test share that leaves one side empty. */
    public static void requireShare(double share) {
        if (!(share > 0 && share < 1)) {
            throw new BadInputException(
                    "The test share is " + Text.number(share) + ". Give a number between 0 and 1, such as 0.2.");
        }
    }

    private static Folding deal(List<Integer> places, int count) {
        return new Folding(count, places.stream().map(place -> place % count).toList());
    }

    private static <T> List<T> shuffled(List<T> items, long seed) {
        List<T> copy = new ArrayList<>(items);
        Collections.shuffle(copy, new Random(seed));
        return copy;
    }
}
