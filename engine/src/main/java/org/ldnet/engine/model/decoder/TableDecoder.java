package org.ldnet.engine.model.decoder;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.ldnet.engine.data.snapshots.ModeTable;
import org.ldnet.engine.model.ode.Algebra;
import org.ldnet.engine.model.ode.Block;
import org.ldnet.engine.model.ode.ForwardingBlock;
import org.ldnet.engine.numerics.kernel.Layers;

/**
 * A table of modes per node, each times a coefficient. The table is fixed, and all members of a model share it.
 *
 * @param coefficients gives them from the states and the inputs, and reads no point
 */
public record TableDecoder(Decoder coefficients, ModeTable table) implements Decoder {
    @Override
    public List<Layers> layers() {
        return coefficients.layers();
    }

    @Override
    public double[][] features(double[][] coordinates, int count) {
        return table.entries(coordinates, count);
    }

    @Override
    public Block block(int points) {
        return new Expansion(coefficients.block(points), points);
    }

    /** Gives the coefficients. An export takes their mean over the members, and then applies the table once. */
    @Override
    public <T> T express(Algebra<T> algebra, T states, T inputs, T coordinates) {
        return coefficients.express(algebra, states, inputs, algebra.constant());
    }

    private final class Expansion extends ForwardingBlock {
        private final int rank = table.rank();
        private final double[][] values;
        private final double[][] seeds;
        private final double[][] entries;
        private final double[][] arguments;

        Expansion(Block inner, int points) {
            super(inner);
            values = new double[table.outputs().size()][points];
            seeds = new double[values.length][points];
            entries = new double[rank + values.length][points];
            arguments = Stream.of(inner.arguments(), entries)
                    .flatMap(Arrays::stream)
                    .toArray(double[][]::new);
        }

        @Override
        public double[][] arguments() {
            return arguments;
        }

        @Override
        public double[][] evaluate(double[] weights, int count) {
            double[][] factors = super.evaluate(weights, count);
            for (int output = 0; output < values.length; output++) {
                double[] sum = values[output];
                System.arraycopy(entries[rank + output], 0, sum, 0, count);
                for (int k = table.first(output), end = table.first(output + 1); k < end; k++) {
                    for (int i = 0; i < count; i++) {
                        sum[i] = Math.fma(factors[k][i], entries[k][i], sum[i]);
                    }
                }
            }
            return values;
        }

        @Override
        public double[][] seeds() {
            return seeds;
        }

        @Override
        public double[][] pullBack(double[] weights, int wanted, int count) {
            double[][] byFactor = super.seeds();
            for (int output = 0; output < values.length; output++) {
                for (int k = table.first(output), end = table.first(output + 1); k < end; k++) {
                    for (int i = 0; i < count; i++) {
                        byFactor[k][i] = seeds[output][i] * entries[k][i];
                    }
                }
            }
            return super.pullBack(weights, wanted, count);
        }
    }
}
