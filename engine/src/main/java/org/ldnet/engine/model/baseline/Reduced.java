package org.ldnet.engine.model.baseline;

import java.util.Arrays;

/** One trained baseline. The weights are finite and never changed. */
public record Reduced(ReducedForm form, double[] weights) {
    public Reduced {
        if (weights.length != form.weights() || !Arrays.stream(weights).allMatch(Double::isFinite)) {
            throw new IllegalArgumentException("the model needs " + form.weights() + " finite weights");
        }
    }
}
