package org.ldnet.engine.model.ode;

import org.ldnet.engine.numerics.kernel.Kernels;
import org.ldnet.engine.numerics.kernel.WeightSums;

/** The sum of two functions of the same arguments. */
public final class SumBlock extends ForwardingBlock {
    private final Block second;

    public SumBlock(Block first, Block second) {
        super(first);
        this.second = second;
    }

    @Override
    public void prepare(double[] weights) {
        super.prepare(weights);
        second.prepare(weights);
    }

    @Override
    public double[][] evaluate(double[] weights, int count) {
        Kernels.copyRows(arguments(), second.arguments(), arguments().length, count);
        double[][] values = super.evaluate(weights, count);
        Kernels.addRows(values, 1, second.evaluate(weights, count), values.length, count);
        return values;
    }

    @Override
    public double[][] pullBack(double[] weights, int wanted, int count) {
        Kernels.copyRows(seeds(), second.seeds(), seeds().length, count);
        double[][] byArgument = super.pullBack(weights, wanted, count);
        Kernels.addRows(byArgument, 1, second.pullBack(weights, wanted, count), wanted, count);
        return byArgument;
    }

    @Override
    public void addGradient(double[] gradient, int count, WeightSums sums) {
        super.addGradient(gradient, count, sums);
        second.addGradient(gradient, count, sums);
    }

    @Override
    public void addLaneGradients(double[] gradient, int from, int to) {
        super.addLaneGradients(gradient, from, to);
        second.addLaneGradients(gradient, from, to);
    }
}
