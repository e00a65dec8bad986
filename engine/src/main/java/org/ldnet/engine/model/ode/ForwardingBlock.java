package org.ldnet.engine.model.ode;

import org.ldnet.engine.numerics.kernel.WeightSums;

/** A block that wraps another, and passes on whatever it does not change. */
public abstract class ForwardingBlock implements Block {
    private final Block inner;

    protected ForwardingBlock(Block inner) {
        this.inner = inner;
    }

    @Override
    public void prepare(double[] weights) {
        inner.prepare(weights);
    }

    @Override
    public double[][] arguments() {
        return inner.arguments();
    }

    @Override
    public double[][] evaluate(double[] weights, int count) {
        return inner.evaluate(weights, count);
    }

    @Override
    public double[][] seeds() {
        return inner.seeds();
    }

    @Override
    public double[][] pullBack(double[] weights, int wanted, int count) {
        return inner.pullBack(weights, wanted, count);
    }

    @Override
    public void addGradient(double[] gradient, int count, WeightSums sums) {
        inner.addGradient(gradient, count, sums);
    }

    @Override
    public void addLaneGradients(double[] gradient, int from, int to) {
        inner.addLaneGradients(gradient, from, to);
    }
}
