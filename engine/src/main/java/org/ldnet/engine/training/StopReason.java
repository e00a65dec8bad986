package org.ldnet.engine.training;

import org.ldnet.engine.data.Api;

/** Why training ended. */
@Api
public enum StopReason {
    CONVERGED("the error no longer improved"),
    TIME_LIMIT("the time limit was reached"),
    ITERATION_LIMIT("the iteration limit was reached"),
    REQUESTED("it was asked to stop"),
    /** The model is the best one from before that. */
    DIVERGED("it diverged");

    private final String text;

    StopReason(String text) {
        this.text = text;
    }

    /** Completes "Training stopped because ...". */
    public String text() {
        return text;
    }
}
