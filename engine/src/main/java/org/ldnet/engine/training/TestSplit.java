package org.ldnet.engine.training;

import org.ldnet.engine.data.Samples;
import org.ldnet.engine.data.split.Fold;
import org.ldnet.engine.data.split.Splitter;
import org.ldnet.engine.selection.ValidationPlan;

/** Samples divided for training and testing. */
public record TestSplit(Samples training, Samples test) {
    /**
     * Sets a share aside: whole random samples with their copies or, of fewer than four, the last times of each. Those are then forecast
     * from the sample's start, with all its inputs.
     */
    public static TestSplit of(Samples samples, double share, long seed) {
        Splitter.requireShare(share);
        Fold fold = ValidationPlan.testSplit(samples, share, seed);
        return new TestSplit(samples.with(fold.training()), samples.with(fold.heldOut()));
    }
}
