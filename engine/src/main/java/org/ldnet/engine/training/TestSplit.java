package org.ldnet.engine.training;

import org.ldnet.engine.data.Sample;
import org.ldnet.engine.data.Samples;
import org.ldnet.engine.data.split.Fold;
import org.ldnet.engine.data.split.Splitter;

/** Samples divided for training and testing. */
public record TestSplit(Samples training, Samples test) {
    /**
     * Sets a share aside: whole random samples or, of fewer than four, the last times of each. Those are then forecast
     * from the sample's start, with all its inputs.
     */
    public static TestSplit of(Samples samples, double share, long seed) {
        Splitter.requireShare(share);
        if (Splitter.splitsByTime(samples.list())) {
            Fold fold = Splitter.lastShare(samples.list(), share);
            return new TestSplit(samples.with(fold.training()), samples.with(fold.heldOut()));
        }
        Splitter.Sides<Sample> sides = Splitter.randomShare(samples.list(), share, seed);
        return new TestSplit(samples.with(sides.training()), samples.with(sides.test()));
    }
}
