package org.ldnet.engine.model.dynamics;

import java.util.List;
import org.ldnet.engine.model.ode.Algebra;
import org.ldnet.engine.model.ode.Block;
import org.ldnet.engine.model.ode.ForwardingBlock;
import org.ldnet.engine.model.ode.VectorField;
import org.ldnet.engine.numerics.kernel.Kernels;
import org.ldnet.engine.numerics.kernel.Layers;

/** f(s, u) - s, which pulls the states back towards zero. */
public record Leak(VectorField inner) implements VectorField {
    @Override
    public List<Layers> layers() {
        return inner.layers();
    }

    @Override
    public Block block(int lanes) {
        Block block = inner.block(lanes);
        double[][] seeds = new double[block.seeds().length][lanes];
        return new ForwardingBlock(block) {
            @Override
            public double[][] evaluate(double[] weights, int count) {
                double[][] slopes = block.evaluate(weights, count);
                Kernels.addRows(slopes, -1, block.arguments(), slopes.length, count);
                return slopes;
            }

            @Override
            public double[][] seeds() {
                return seeds;
            }

            @Override
            public double[][] pullBack(double[] weights, int wanted, int count) {
                Kernels.copyRows(seeds, block.seeds(), seeds.length, count);
                double[][] byArgument = block.pullBack(weights, wanted, count);
                Kernels.addRows(byArgument, -1, seeds, Math.min(wanted, seeds.length), count);
                return byArgument;
            }
        };
    }

    @Override
    public <T> T express(Algebra<T> algebra, T states, T inputs) {
        return algebra.minus(inner.express(algebra, states, inputs), states);
    }
}
