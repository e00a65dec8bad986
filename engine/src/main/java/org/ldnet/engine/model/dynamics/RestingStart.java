package org.ldnet.engine.model.dynamics;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ldnet.engine.model.ode.Algebra;
import org.ldnet.engine.model.ode.Block;
import org.ldnet.engine.model.ode.ForwardingBlock;
import org.ldnet.engine.model.ode.SumBlock;
import org.ldnet.engine.model.ode.VectorField;
import org.ldnet.engine.numerics.kernel.Layers;

/**
 * f(s, u) - f(0, r), where r is u with some inputs put to their resting values. The zero state is then at rest while
 * those inputs are, whatever the others may be: an unlit fire heats no room, be the door open or shut.
 *
 * @param rest each input's resting value as the field sees it; NaN for one that may have any
 */
public record RestingStart(VectorField inner, int states, double[] rest) implements VectorField {
    @Override
    public List<Layers> layers() {
        return inner.layers();
    }

    @Override
    public Block block(int lanes) {
        return new SumBlock(inner.block(lanes), new NegatedAtRest(inner.block(lanes), lanes));
    }

    @Override
    public <T> T express(Algebra<T> algebra, T state, T inputs) {
        T resting = algebra.join(IntStream.range(0, rest.length)
                .mapToObj(i -> Double.isNaN(rest[i]) ? algebra.slice(inputs, i, 1) : algebra.constant(rest[i]))
                .toList());
        return algebra.minus(
                inner.express(algebra, state, inputs),
                inner.express(algebra, algebra.constant(new double[states]), resting));
    }

    /** -f(0, r). The arguments that are fixed go to a row that nothing reads. */
    private final class NegatedAtRest extends ForwardingBlock {
        private final double[][] arguments;

        NegatedAtRest(Block block, int lanes) {
            super(block);
            arguments = block.arguments().clone();
            double[] unread = new double[lanes];
            for (int j = 0; j < arguments.length; j++) {
                if (isFixed(j)) {
                    Arrays.fill(arguments[j], j < states ? 0 : rest[j - states]);
                    arguments[j] = unread;
                }
            }
        }

        private boolean isFixed(int argument) {
            return argument < states || !Double.isNaN(rest[argument - states]);
        }

        @Override
        public double[][] arguments() {
            return arguments;
        }

        @Override
        public double[][] evaluate(double[] weights, int count) {
            return negated(super.evaluate(weights, count), count);
        }

        @Override
        public double[][] pullBack(double[] weights, int wanted, int count) {
            negated(seeds(), count);
            double[][] byArgument = super.pullBack(weights, wanted, count);
            for (int j = 0; j < wanted; j++) {
                if (isFixed(j)) {
                    Arrays.fill(byArgument[j], 0, count, 0);
                }
            }
            return byArgument;
        }

        private static double[][] negated(double[][] rows, int count) {
            for (double[] row : rows) {
                for (int i = 0; i < count; i++) {
                    row[i] = -row[i];
                }
            }
            return rows;
        }
    }
}
