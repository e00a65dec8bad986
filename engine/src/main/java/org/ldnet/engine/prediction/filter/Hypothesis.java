package org.ldnet.engine.prediction.filter;

import java.util.List;

/** An explanation of the readings, for which one filter runs. */
enum Hypothesis {
    /** The model errs as it did in training. */
    USUAL(1, 0),
    /** Each sensor also has an offset, of a size that one reading cannot tell from the model's error. */
    OFFSETS(1, 0),
    /** The same, but the model errs far less on this run than on average, as it does on most runs if a few are hard. */
    ACCURATE(0.01, 0),
    /** The inputs are wrong by their whole spread, and their errors change slowly. */
    WRONG_INPUTS(1, 1),
    /** The inputs' errors may change by their whole spread in one step. */
    UNKNOWN_INPUTS(1, 30),
    /** The run did not start as those of training did. */
    WRONG_START(1, 0);

    /** A carried state names each by its place here. */
    static final List<Hypothesis> STORED = List.of(USUAL, OFFSETS, ACCURATE, WRONG_INPUTS, UNKNOWN_INPUTS, WRONG_START);

    /** The share of the variance of the model's lasting errors that is at work. */
    final double errorShare;
    /** How fast the inputs' offsets change, against those that keep the inputs' own spread. */
    final double inputNoise;

    Hypothesis(double errorShare, double inputNoise) {
        this.errorShare = errorShare;
        this.inputNoise = inputNoise;
    }

    boolean doubtsSensors() {
        return this == OFFSETS || this == ACCURATE;
    }

    boolean doubtsInputs() {
        return inputNoise > 0;
    }

    /** Whether it lets readings move the field by far more than the model's usual error. */
    boolean followsSurprises() {
        return doubtsInputs() || this == WRONG_START;
    }
}
