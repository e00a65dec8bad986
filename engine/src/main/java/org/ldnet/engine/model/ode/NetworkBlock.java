package org.ldnet.engine.model.ode;

import org.ldnet.engine.numerics.kernel.BlockNetwork;
import org.ldnet.engine.numerics.kernel.Layers;
import org.ldnet.engine.numerics.kernel.WeightSums;

/** A tanh network with a linear last layer. */
public final class NetworkBlock implements Block {
    private final BlockNetwork network;

    public NetworkBlock(Layers layers, int lanes) {
        network = new BlockNetwork(layers, lanes);
    }

    @Override
    public void prepare(double[] weights) {
        network.prepare();
    }

    @Override
    public double[][] arguments() {
        return network.inputs();
    }

    @Override
    public double[][] evaluate(double[] weights, int count) {
        network.forward(weights, count);
        return network.outputs();
    }

    @Override
    public double[][] seeds() {
        return network.seeds();
    }

    @Override
    public double[][] pullBack(double[] weights, int wanted, int count) {
        network.backward(weights, wanted, count);
        return network.inputDerivatives();
    }

    @Override
    public void addGradient(double[] gradient, int count, WeightSums sums) {
        network.addGradient(gradient, count, sums);
    }

    @Override
    public void addLaneGradients(double[] gradient, int from, int to) {
        network.addPointGradients(gradient, from, to);
    }
}
