package org.ldnet.engine.model.dynamics;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ldnet.engine.model.ode.Algebra;
import org.ldnet.engine.model.ode.Block;
import org.ldnet.engine.model.ode.ForwardingBlock;
import org.ldnet.engine.model.ode.VectorField;
import org.ldnet.engine.numerics.kernel.Kernels;
import org.ldnet.engine.numerics.kernel.Layers;
import org.ldnet.engine.numerics.kernel.WeightSums;

/**
 * f(s, u) - f(0, u_eq), so that the zero state is at rest under the inputs u_eq.
 *
 * @param rest u_eq, as the field sees it
 */
public record Equilibrium(VectorField inner, int states, double[] rest) implements VectorField {
    @Override
    public List<Layers> layers() {
        return inner.layers();
    }

    @Override
    public Block block(int lanes) {
        return new Shifted(inner.block(lanes), lanes);
    }

    @Override
    public <T> T express(Algebra<T> algebra, T state, T inputs) {
        return algebra.minus(
                inner.express(algebra, state, inputs),
                inner.express(algebra, algebra.constant(new double[states]), algebra.constant(rest)));
    }

    /** f(0, u_eq) and its derivative by the weights are the same at every step, so each is worked out once. */
    private final class Shifted extends ForwardingBlock {
        private final Block atRest = inner.block(1);
        private final double[] shift = new double[states];
        private final double[] ones;
        private final double[][] seeds;
        private final int size = layers().stream().mapToInt(Layers::end).max().orElse(0);

        /** {@code [slope][weight]}, each made when it is first needed. */
        private final double[] @Nullable [] shiftGradients = new double[states][];

        private double[] prepared = new double[0];

        Shifted(Block block, int lanes) {
            super(block);
            seeds = new double[states][lanes];
            ones = new double[lanes];
            Arrays.fill(ones, 1);
            for (int input = 0; input < rest.length; input++) {
                atRest.arguments()[states + input][0] = rest[input];
            }
        }

        @Override
        public void prepare(double[] weights) {
            super.prepare(weights);
            atRest.prepare(weights);
            double[][] slopes = atRest.evaluate(weights, 1);
            Arrays.setAll(shift, a -> slopes[a][0]);
            Arrays.fill(shiftGradients, null);
            prepared = weights;
        }

        @Override
        public double[][] evaluate(double[] weights, int count) {
            double[][] slopes = super.evaluate(weights, count);
            for (int a = 0; a < states; a++) {
                Kernels.add(slopes[a], -shift[a], ones, count);
            }
            return slopes;
        }

        @Override
        public double[][] seeds() {
            return seeds;
        }

        @Override
        public double[][] pullBack(double[] weights, int wanted, int count) {
            Kernels.copyRows(seeds, super.seeds(), states, count);
            return super.pullBack(weights, wanted, count);
        }

        @Override
        public void addGradient(double[] gradient, int count, WeightSums sums) {
            super.addGradient(gradient, count, sums);
            for (int a = 0; a < states; a++) {
                subtractShift(gradient, a, Kernels.sum(seeds[a], 0, count));
            }
        }

        @Override
        public void addLaneGradients(double[] gradient, int from, int to) {
            super.addLaneGradients(gradient, from, to);
            for (int a = 0; a < states; a++) {
                subtractShift(gradient, a, Kernels.sum(seeds[a], from, to));
            }
        }

        private void subtractShift(double[] gradient, int slope, double seed) {
            if (seed == 0) {
                return;
            }
            double[] row = shiftGradients[slope];
            if (row == null) {
                row = new double[size];
                for (int a = 0; a < states; a++) {
                    atRest.seeds()[a][0] = a == slope ? 1 : 0;
                }
                atRest.pullBack(prepared, 0, 1);
                atRest.addLaneGradients(row, 0, 1);
                shiftGradients[slope] = row;
            }
            Kernels.add(gradient, -seed, row, size);
        }
    }
}
