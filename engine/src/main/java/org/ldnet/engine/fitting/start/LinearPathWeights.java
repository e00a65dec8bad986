package org.ldnet.engine.fitting.start;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.random.RandomGenerator;
import org.apache.commons.math3.util.MathArrays;
import org.ldnet.engine.data.Sample;
import org.ldnet.engine.model.Architecture;
import org.ldnet.engine.model.ode.Ode;
import org.ldnet.engine.numerics.kernel.Layers;

/**
 * Weights under which a model is some linear dynamics with nothing decoded yet: hidden layers are random, and the last
 * layers are zero.
 *
 * @param states the dynamics' states in the model's terms: of unit variance, and zero where a run starts
 */
record LinearPathWeights(double[] weights, List<double[][]> states) {
    /** From this many points in a frame on, the data can pin down shapes with fine detail. */
    private static final int DENSE = 30;

    private static final double SHARPNESS = 3;

    /** The samples are those of the dynamics' states. */
    static LinearPathWeights of(LinearDynamics given, Architecture form, List<Sample> samples, RandomGenerator random) {
        LinearDynamics dynamics = given.standardized(
                start(given, form, samples).map(LeastSquares::constants).orElseGet(given::means));
        double[] weights = form.initialWeights(random);
        Ode ode = form.ode();
        startDecoder(form, samples, weights, random);
        List<Layers> field = ode.field().layers();
        field.subList(1, field.size() - (form.hasNetworks() ? 1 : 0)).forEach(term -> clearLastLayer(term, weights));
        if (form.hasNetworks()) {
            clearLastLayer(form.dynamicsNetwork(), weights);
            center(form.dynamicsNetwork(), dynamics.means(), weights, random);
            center(form.reconstructionNetwork(), dynamics.means(), weights, random);
        }
        dynamics.write(ode, weights);
        start(dynamics, form, samples).ifPresent(map -> {
            for (int a = 0; a < ode.states(); a++) {
                System.arraycopy(map.factors().getRow(a), 1, weights, ode.startWeight(a), ode.startFeatures());
            }
        });
        return new LinearPathWeights(weights, dynamics.states());
    }

    /** Makes a decoder with random weights give zero. */
    static void startDecoder(Architecture form, List<Sample> samples, double[] weights, RandomGenerator random) {
        for (Layers layers : form.decoder().layers()) {
            clearLastLayer(layers, weights);
        }
        if (form.hasModeShapes()
                && samples.get(0).rows() >= DENSE * samples.get(0).frames()) {
            sharpen(form.decoder().layers().get(0), form.domain().axes().size(), weights, random);
        }
    }

    /** The runs' starting states as a function of the features of their first frames; empty if none is known. */
    private static Optional<LeastSquares> start(LinearDynamics dynamics, Architecture form, List<Sample> samples) {
        // The leading zero keeps the regression from being empty for a model that reads no first frame.
        List<double[]> rows = IntStream.range(0, samples.size())
                .filter(s -> !Double.isNaN(dynamics.states().get(s)[0][0]))
                .mapToObj(s -> MathArrays.concatenate(
                        new double[1],
                        form.forcing(samples.get(s), 0).start().features(),
                        dynamics.states().get(s)[0]))
                .toList();
        return rows.isEmpty()
                ? Optional.empty()
                : Optional.of(new LeastSquares(rows, 1 + form.ode().startFeatures()));
    }

    private static void clearLastLayer(Layers layers, double[] weights) {
        Arrays.fill(weights, layers.matrix(layers.count() - 1), layers.end(), 0);
    }

    /** Makes the first layer of the mode shapes steeper, with each neuron's bend at a random place in the field. */
    private static void sharpen(Layers shapes, int axes, double[] weights, RandomGenerator random) {
        for (int[] neuron : shapes.places().get(0)) {
            for (int axis = 0; axis < axes; axis++) {
                weights[neuron[axis]] *= SHARPNESS;
                weights[neuron[shapes.width(0)]] -= weights[neuron[axis]] * (2 * random.nextDouble() - 1);
            }
        }
    }

    /** Puts the bends of the first layer's neurons among the states, and not all in one place. */
    private static void center(Layers layers, double[] means, double[] weights, RandomGenerator random) {
        for (int[] neuron : layers.places().get(0)) {
            double bias = 2 * random.nextDouble() - 1;
            for (int a = 0; a < means.length; a++) {
                bias -= weights[neuron[a]] * means[a];
            }
            weights[neuron[neuron.length - 1]] = bias;
        }
    }
}
