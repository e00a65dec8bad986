package org.ldnet.engine.internal.validation.split;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.apache.commons.math3.random.RandomGenerator;
import org.apache.commons.math3.util.MathArrays;
import org.ldnet.engine.data.Sample;

/** The observations that one member is fitted to, and those that it is judged on, which may be none. */
public record Fold(List<Sample> training, List<Sample> heldOut) {
    /** With fewer samples than this, holding one out would take away too much, so blocks of time are held out. */
    public static final int LEAST_SAMPLES = 4;

    private static final int BLOCKS = 12;

    /** Up to {@code most} folds that hold out each observation once; none if there is too little data to split. */
    public static List<Fold> split(List<Sample> samples, int most, boolean keepFirstFrame, RandomGenerator random) {
        if (samples.size() < LEAST_SAMPLES) {
            return byTime(samples, Math.min(most, BLOCKS), keepFirstFrame);
        }
        int count = Math.min(most, samples.size());
        int[] places = MathArrays.natural(samples.size());
        MathArrays.shuffle(places, random);
        return IntStream.range(0, count)
                .mapToObj(fold -> new Fold(
                        select(samples, i -> places[i] % count != fold),
                        select(samples, i -> places[i] % count == fold)))
                .toList();
    }

    private static List<Sample> select(List<Sample> samples, IntPredicate wanted) {
        return IntStream.range(0, samples.size())
                .filter(wanted)
                .mapToObj(samples::get)
                .toList();
    }

    /** The samples stay whole runs of the dynamics; only which of their frames are scored differs. */
    private static List<Fold> byTime(List<Sample> samples, int most, boolean keepFirstFrame) {
        int count =
                Math.min(most, samples.stream().mapToInt(Sample::frames).max().orElse(0) / 2);
        List<Fold> folds = new ArrayList<>();
        for (int fold = 0; count > 1 && fold < count; fold++) {
            List<Sample> training = new ArrayList<>();
            List<Sample> heldOut = new ArrayList<>();
            for (int i = 0; i < samples.size(); i++) {
                Sample sample = samples.get(i);
                // Staggered, so that a fold does not lose the same stretch of every sample.
                int block = (fold + i * count / samples.size()) % count;
                IntPredicate held = frame -> (long) frame * count / sample.frames() == block;
                IntPredicate start = frame -> keepFirstFrame && frame == 0;
                training.add(Subsets.frames(sample, held.negate().or(start)));
                heldOut.add(Subsets.frames(sample, held.or(start)));
            }
            training.removeIf(sample -> sample.frames() == 0);
            heldOut.removeIf(sample -> sample.frames() == 0);
            folds.add(new Fold(training, heldOut));
        }
        return folds;
    }
}
