package org.ldnet.engine.prediction.filter;

import java.util.List;

/** An explanation of the readings, for which one filter runs. */
enum Hypothesis {
    /** The model errs as it did in training. */
    USUAL(1, 0, 0),
    /** Each sensor also has an offset, of a size that one reading cannot tell from the model's error. */
    OFFSETS(1, 3, 0),
    /** Errors and offsets are far smaller on this run than on average, as they are on most runs if a few are hard. */
    ACCURATE(0.01, 0.3, 0),
    /** The model errs as little, but the offsets are as large as its usual errors, and would pass for them. */
    ACCURATE_OFFSETS(0.01, 1, 0),
    /** The inputs are wrong by their whole spread, and their errors change slowly. */
    WRONG_INPUTS(1, 0, 1),
    /** The inputs' errors may change by their whole spread in one step. */
    UNKNOWN_INPUTS(1, 0, 30),
    /** The run did not start as those of training did. */
    WRONG_START(1, 0, 0);

    /** A carried state names each by its place here. */
    static final List<Hypothesis> STORED =
            List.of(USUAL, OFFSETS, ACCURATE, WRONG_INPUTS, UNKNOWN_INPUTS, WRONG_START, ACCURATE_OFFSETS);

    /** The share of the variance of the model's lasting errors that is at work. */
    final double errorShare;
    /** The deviation of a sensor's offset, in those of the model's usual error. */
    final double sensorOffset;
    /** How fast the inputs' offsets change, against those that keep the inputs' own spread. */
    final double inputNoise;

    Hypothesis(double errorShare, double sensorOffset, double inputNoise) {
        this.errorShare = errorShare;
        this.sensorOffset = sensorOffset;
        this.inputNoise = inputNoise;
    }

    /** The log of how much more a wrong correction counts than on a usual run, beside the error without readings. */
    double stake() {
        return -0.5 * Math.log(errorShare);
    }

    boolean doubtsSensors() {
        return sensorOffset > 0;
    }

    boolean doubtsInputs() {
        return inputNoise > 0;
    }

    /** Whether it lets readings move the field by far more than the model's usual error. */
    boolean followsSurprises() {
        return doubtsInputs() || this == WRONG_START;
    }
}
