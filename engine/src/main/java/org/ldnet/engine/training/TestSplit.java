package org.ldnet.engine.training;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.data.Sample;
import org.ldnet.engine.data.Samples;
import org.ldnet.engine.internal.validation.split.Fold;
import org.ldnet.engine.internal.validation.split.Subsets;

/** Samples divided for training and testing. */
public record TestSplit(Samples training, Samples test) {
    /**
     * Sets a share aside: whole random samples or, of fewer than four, the last times of each. Those are then forecast
     * from the sample's start, with all its inputs.
     */
    public static TestSplit of(Samples samples, double share, long seed) {
        if (!(share > 0 && share < 1)) {
            throw new BadInputException("The test share is " + share + ". Give a number between 0 and 1, such as 0.2.");
        }
        List<Sample> all = new ArrayList<>(samples.list());
        if (all.size() < Fold.LEAST_SAMPLES) {
            Function<Boolean, Samples> side = late -> samples.with(all.stream()
                    .map(sample -> Subsets.frames(sample, frame -> late == (frame >= (1 - share) * sample.frames())))
                    .toList());
            return new TestSplit(side.apply(false), side.apply(true));
        }
        Collections.shuffle(all, new Random(seed));
        int count = (int) Math.max(1, Math.min(all.size() - 1, Math.round(share * all.size())));
        return new TestSplit(samples.with(all.subList(count, all.size())), samples.with(all.subList(0, count)));
    }
}
