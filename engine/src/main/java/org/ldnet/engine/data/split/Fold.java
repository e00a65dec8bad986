package org.ldnet.engine.data.split;

import java.util.List;
import org.ldnet.engine.data.Sample;

/** The observations that a model is fitted to, and those that it is scored on, which may be none. No row is in both. */
public record Fold(List<Sample> training, List<Sample> heldOut) {
    /**
     * The sample that has a held-out sample's first observations: the training part of the same run, if that begins
     * earlier, else the held-out sample itself.
     */
    public Sample startOf(Sample held) {
        return training.stream()
                .filter(part -> isSameRun(part, held) && part.times()[0] < held.times()[0])
                .findFirst()
                .orElse(held);
    }

    /** Parts of one run share their inputs' arrays, which samples from separate tables never do. */
    private static boolean isSameRun(Sample part, Sample other) {
        return part.frames() > 0
                && part.id().equals(other.id())
                && part.origin() == other.origin()
                && part.inputs().equals(other.inputs());
    }
}
