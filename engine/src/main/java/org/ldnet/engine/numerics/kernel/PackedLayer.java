package org.ldnet.engine.numerics.kernel;

/**
 * A copy of a layer's weights, laid out for one point at a time: eight outputs side by side, without the inputs that none of
 * the eight reads. It makes the sums of {@link Dense} in the same order.
 */
final class PackedLayer {
    /** So many sums keep the processor busy while each waits for its own last addition. */
    static final int PANEL = 8;

    private final Layers layers;
    private final int layer;
    private final double[] biases;

    /** For each panel in turn, the inputs that it reads, and their weights as {@code [input][output]}. */
    private final int[] read;

    private final double[] factors;
    private final int[] ends;

    PackedLayer(Layers layers, int layer) {
        this.layers = layers;
        this.layer = layer;
        ends = new int[(layers.width(layer + 1) + PANEL - 1) / PANEL];
        biases = new double[ends.length * PANEL];
        read = new int[ends.length * layers.width(layer)];
        factors = new double[read.length * PANEL];
    }

    void pack(double[] weights) {
        int inputs = layers.width(layer);
        int outputs = layers.width(layer + 1);
        System.arraycopy(weights, layers.biases(layer), biases, 0, outputs);
        for (int panel = 0, k = 0; panel < ends.length; panel++) {
            for (int j = 0; j < inputs; j++) {
                boolean used = false;
                for (int o = panel * PANEL, at = k * PANEL; o < (panel + 1) * PANEL; o++, at++) {
                    factors[at] = o < outputs ? weights[layers.matrix(layer) + o * inputs + j] : 0;
                    used |= factors[at] != 0;
                }
                read[k] = j;
                k += used ? 1 : 0;
            }
            ends[panel] = k;
        }
    }

    /** Writes whole panels, so {@code out} needs room for that. */
    void multiply(double[] x, double[] out) {
        for (int panel = 0, k = 0; panel < ends.length; panel++) {
            int o = panel * PANEL;
            double s0 = biases[o];
            double s1 = biases[o + 1];
            double s2 = biases[o + 2];
            double s3 = biases[o + 3];
            double s4 = biases[o + 4];
            double s5 = biases[o + 5];
            double s6 = biases[o + 6];
            double s7 = biases[o + 7];
            for (int end = ends[panel]; k < end; k++) {
                double value = x[read[k]];
                int at = k * PANEL;
                s0 = Math.fma(factors[at], value, s0);
                s1 = Math.fma(factors[at + 1], value, s1);
                s2 = Math.fma(factors[at + 2], value, s2);
                s3 = Math.fma(factors[at + 3], value, s3);
                s4 = Math.fma(factors[at + 4], value, s4);
                s5 = Math.fma(factors[at + 5], value, s5);
                s6 = Math.fma(factors[at + 6], value, s6);
                s7 = Math.fma(factors[at + 7], value, s7);
            }
            out[o] = s0;
            out[o + 1] = s1;
            out[o + 2] = s2;
            out[o + 3] = s3;
            out[o + 4] = s4;
            out[o + 5] = s5;
            out[o + 6] = s6;
            out[o + 7] = s7;
        }
    }
}
