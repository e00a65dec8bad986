package org.ldnet.engine.fitting;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ldnet.engine.model.Architecture;
import org.ldnet.engine.numerics.kernel.Layers;

/**
 * A penalty per input, reweighted as training goes on: the less the model uses an input, the more its weights cost. Inputs
 * that hardly matter then drop out, and do not add noise.
 */
final class InputRelevance {
    /** The most by which an input's penalty is raised. */
    private static final double MOST = 1000;

    /** For each input, the weights that read it. */
    private final int[][] readers;

    InputRelevance(Architecture form) {
        readers = new int[form.signals()][];
        Arrays.setAll(readers, input -> {
            IntStream.Builder places = IntStream.builder();
            for (Layers network : form.ode().field().layers()) {
                for (int column = form.latent() + input; column < network.width(0); column += readers.length) {
                    addColumn(places, network, column);
                }
            }
            for (Layers network : form.decoder().layers()) {
                if (form.directInputs() > 0 && !(form.hasModeShapes() && network.start() == form.stateWeights())) {
                    addColumn(places, network, form.latent() + input);
                }
            }
            return places.build().toArray();
        });
    }

    private static void addColumn(IntStream.Builder places, Layers network, int column) {
        for (int[] neuron : network.places().get(0)) {
            places.add(neuron[column]);
        }
    }

    /** The grades of the penalty, each input's raised by how much less it is used than the most used one. */
    double[] reweigh(double[] penaltyWeights, double[] weights) {
        double[] use = Arrays.stream(readers)
                .mapToDouble(places -> Math.sqrt(Arrays.stream(places)
                        .mapToDouble(i -> penaltyWeights[i] * weights[i] * weights[i])
                        .sum()))
                .toArray();
        double most = Arrays.stream(use).max().orElse(0);
        double[] reweighted = penaltyWeights.clone();
        for (int input = 0; most > 0 && input < readers.length; input++) {
            for (int place : readers[input]) {
                reweighted[place] *= Math.min(MOST, most / use[input]);
            }
        }
        return reweighted;
    }
}
