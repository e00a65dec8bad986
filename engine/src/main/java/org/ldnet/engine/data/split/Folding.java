package org.ldnet.engine.data.split;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.ldnet.engine.data.Sample;

/**
 * How samples are dealt into folds, in a form that can be stored.
 *
 * @param count the number of folds; 0 if nothing is held out
 * @param foldOfSample the fold that holds out each sample; empty if each fold holds out a block of every sample's time
 */
public record Folding(int count, List<Integer> foldOfSample) {
    public static final Folding NONE = new Folding(0, List.of());

    public Folding {
        foldOfSample = List.copyOf(foldOfSample);
    }

    public boolean isEmpty() {
        return count == 0;
    }

    /** Whether this is a way to deal that many samples, with no fold left empty. */
    public boolean fits(int samples) {
        return foldOfSample.isEmpty()
                ? count >= 0 && count <= Splitter.MOST_TIME_BLOCKS
                : foldOfSample.size() == samples
                        && count <= samples
                        && Set.copyOf(foldOfSample)
                                .equals(Set.copyOf(
                                        IntStream.range(0, count).boxed().toList()));
    }

    /**
     * The folds. Together they hold out each observation once.
     *
     * @param keepFirstFrame keeps each sample's first frame for training in every fold of time blocks
     */
    public List<Fold> folds(List<Sample> samples, boolean keepFirstFrame) {
        return IntStream.range(0, count)
                .mapToObj(fold ->
                        foldOfSample.isEmpty() ? timeBlock(samples, fold, keepFirstFrame) : wholeSamples(samples, fold))
                .toList();
    }

    private Fold wholeSamples(List<Sample> samples, int fold) {
        List<Sample> training = new ArrayList<>();
        List<Sample> heldOut = new ArrayList<>();
        for (int i = 0; i < samples.size(); i++) {
            (foldOfSample.get(i) == fold ? heldOut : training).add(samples.get(i));
        }
        return new Fold(training, heldOut);
    }

    /** The samples stay whole runs of the dynamics; only which of their frames are scored differs. */
    private Fold timeBlock(List<Sample> samples, int fold, boolean keepFirstFrame) {
        List<Sample> training = new ArrayList<>();
        List<Sample> heldOut = new ArrayList<>();
        for (int i = 0; i < samples.size(); i++) {
            Sample sample = samples.get(i);
            // Staggered, so that a fold does not lose the same stretch of every sample.
            int block = (fold + i * count / samples.size()) % count;
            IntPredicate held =
                    frame -> (long) frame * count / sample.frames() == block && !(keepFirstFrame && frame == 0);
            training.add(Subsets.frames(sample, held.negate()));
            heldOut.add(Subsets.frames(sample, held));
        }
        training.removeIf(sample -> sample.frames() == 0);
        heldOut.removeIf(sample -> sample.frames() == 0);
        return new Fold(training, heldOut);
    }
}
