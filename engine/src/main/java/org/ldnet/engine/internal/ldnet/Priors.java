package org.ldnet.engine.internal.ldnet;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.ldnet.engine.data.Sample;
import org.ldnet.engine.internal.numerics.kernel.Layers;

/**
 * How much each weight is penalised. Samples say much about the shape of the field and
 * little about how inputs change it. So coordinates and biases go nearly free, and the shortcuts by which a network
 * could tell the samples apart by heart are dear.
 */
public final class Priors {
    private static final double BIAS = 0.01;
    private static final double COORDINATE = 0.01;
    /** Weak feedback keeps the dynamics from having several states of rest. */
    private static final double FEEDBACK = 10;

    private static final double PARAMETER_IN_DYNAMICS = 3;
    private static final double PARAMETER_IN_RECONSTRUCTION = 10;
    private static final double SIGNAL_IN_RECONSTRUCTION = 100;

    private Priors() {}

    /** The paper's penalty, which is the same for all. */
    public static double[] even(Architecture architecture) {
        double[] factors = new double[architecture.weights()];
        Arrays.fill(factors, 1);
        return factors;
    }

    /** The factor on each weight's penalty. An input that is constant in every sample counts as a parameter. */
    public static double[] graded(Architecture architecture, List<Sample> samples) {
        int latent = architecture.latent();
        List<Boolean> parameter = IntStream.range(0, architecture.ode().inputs())
                .mapToObj(i -> samples.stream()
                        .allMatch(
                                s -> i < s.inputs().size() && s.inputs().get(i).isConstant()))
                .toList();
        double[] factors = even(architecture);
        fill(
                factors,
                architecture.ode().field().layers().get(0),
                j -> j < latent ? FEEDBACK : parameter.get(j - latent) ? PARAMETER_IN_DYNAMICS : 1);
        fill(factors, architecture.decoder().layers().get(0), j -> {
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
