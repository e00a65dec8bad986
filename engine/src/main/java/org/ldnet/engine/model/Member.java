package org.ldnet.engine.model;

import java.util.Arrays;

/** One trained LDNet. The weights are finite and never changed. */
public record Member(Architecture architecture, double[] weights) {
    public Member {
        if (weights.length != architecture.weights() || !Arrays.stream(weights).allMatch(Double::isFinite)) {
            throw new IllegalArgumentException("the networks need " + architecture.weights() + " finite weights");
        }
    }
}
