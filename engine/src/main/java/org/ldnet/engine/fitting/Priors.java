package org.ldnet.engine.fitting;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.ldnet.engine.data.Sample;
import org.ldnet.engine.model.Architecture;
import org.ldnet.engine.numerics.kernel.Layers;

/**
 * How much each weight is penalised. Samples say much about the shape of the field and little about how inputs change
 * it. So coordinates and biases are nearly free, and the weights by which a network could memorise the samples cost most.
 */
public final class Priors {
    private static final double BIAS = 0.01;
    private static final double COORDINATE = 0.01;

    /** Weak feedback keeps the dynamics from having several states of rest. */
    private static final double FEEDBACK = 10;

    private static final double PARAMETER_IN_DYNAMICS = 3;
    private static final double PARAMETER_IN_RECONSTRUCTION = 10;
    private static final double SIGNAL_IN_RECONSTRUCTION = 100;

    /** Beside a linear path, feedback is how the network bends the dynamics, so it costs no more than an input. */
    private static final double FEEDBACK_BESIDE_LINEAR_PATH = 1;

    /** A linear path's own feedback is free. */
    private static final double LINEAR_INPUT = 0.1;

    private static final double LINEAR_DECODER = 0.01;

    private Priors() {}

    /** The paper's penalty, which is the same for all weights of the networks. */
    public static double[] even(Architecture architecture) {
        double[] factors = new double[architecture.weights()];
        Arrays.fill(factors, 1);
        if (architecture.hasLinearPath()) {
            fill(
                    factors,
                    architecture.ode().field().layers().get(0),
                    j -> j < architecture.latent() ? 0 : LINEAR_INPUT);
            Layers decoder = architecture.decoder().layers().get(0);
            Arrays.fill(factors, decoder.start(), decoder.end(), LINEAR_DECODER);
        }
        return factors;
    }

    /** The factor on each weight's penalty. An input that is constant in every sample counts as a parameter. */
    public static double[] graded(Architecture architecture, List<Sample> samples) {
        double[] factors = even(architecture);
        if (!architecture.hasNetworks()) {
            return factors;
        }
        int latent = architecture.latent();
        List<Boolean> parameter = IntStream.range(0, architecture.signals())
                .mapToObj(i -> samples.stream()
                        .allMatch(
                                s -> i < s.inputs().size() && s.inputs().get(i).isConstant()))
                .toList();
        double feedback = architecture.hasLinearPath() ? FEEDBACK_BESIDE_LINEAR_PATH : FEEDBACK;
        fill(
                factors,
                architecture.dynamicsNetwork(),
                j -> j < latent
                        ? feedback
                        : parameter.get((j - latent) % parameter.size()) ? PARAMETER_IN_DYNAMICS : 1);
        fill(factors, architecture.reconstructionNetwork(), j -> {
            if (j < latent || j >= latent + architecture.directInputs()) {
                return j < latent ? 1 : COORDINATE;
            }
            return parameter.get(j - latent) ? PARAMETER_IN_RECONSTRUCTION : SIGNAL_IN_RECONSTRUCTION;
        });
        return factors;
    }

    private static void fill(double[] factors, Layers layers, IntToDoubleFunction byInput) {
        for (int i = layers.matrix(0); i < layers.biases(0); i++) {
            factors[i] = byInput.applyAsDouble((i - layers.matrix(0)) % layers.width(0));
        }
        for (int layer = 0; layer < layers.count(); layer++) {
            Arrays.fill(factors, layers.biases(layer), layers.biases(layer) + layers.width(layer + 1), BIAS);
        }
    }
}
