package org.ldnet.engine.model.decoder;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.ldnet.engine.model.ode.Algebra;
import org.ldnet.engine.model.ode.Block;
import org.ldnet.engine.model.ode.ForwardingBlock;
import org.ldnet.engine.model.ode.NetworkBlock;
import org.ldnet.engine.numerics.kernel.Layers;

/**
 * A sum of mode shapes, each times a state or an input, and one more on its own. It is linear in the states and needs no
 * mesh, since a network of the coordinates gives the shapes.
 *
 * @param shapes its outputs are {@code [term][output]}, flat, with the shape that stands on its own last
 */
public record ModalDecoder(Layers shapes, CoordinateScale axes, int states, int inputs) implements Decoder {
    @Override
    public List<Layers> layers() {
        return List.of(shapes);
    }

    @Override
    public double[][] features(double[][] coordinates, int count) {
        return axes.scaled(coordinates, count);
    }

    @Override
    public Block block(int points) {
        return new Superposition(new NetworkBlock(shapes, points), points);
    }

    @Override
    public <T> T express(Algebra<T> algebra, T state, T given, T coordinates) {
        T modes = algebra.network(shapes, axes.express(algebra, coordinates));
        T factors = algebra.join(List.of(state, given));
        T sum = algebra.slice(modes, terms() * outputs(), outputs());
        for (int term = 0; term < terms(); term++) {
            sum = algebra.plus(
                    sum,
                    algebra.times(algebra.slice(factors, term, 1), algebra.slice(modes, term * outputs(), outputs())));
        }
        return sum;
    }

    private int terms() {
        return states + inputs;
    }

    private int outputs() {
        return shapes.width(shapes.count()) / (terms() + 1);
    }

    private final class Superposition extends ForwardingBlock {
        private final double[][] arguments;
        private final double[][] byFactor;
        private final double[][] values;
        private final double[][] seeds;
        private double[][] modes = new double[0][];

        Superposition(Block network, int points) {
            super(network);
            arguments = Stream.of(new double[terms()][points], network.arguments())
                    .flatMap(Arrays::stream)
                    .toArray(double[][]::new);
            byFactor = new double[terms()][points];
            values = new double[outputs()][points];
            seeds = new double[outputs()][points];
        }

        @Override
        public double[][] arguments() {
            return arguments;
        }

        @Override
        public double[][] evaluate(double[] weights, int count) {
            modes = super.evaluate(weights, count);
            for (int output = 0; output < values.length; output++) {
                System.arraycopy(modes[terms() * values.length + output], 0, values[output], 0, count);
                for (int term = 0; term < terms(); term++) {
                    addProduct(values[output], arguments[term], modes[term * values.length + output], count);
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
            double[][] byMode = super.seeds();
            for (int term = 0; term < terms(); term++) {
                Arrays.fill(byFactor[term], 0, count, 0);
                for (int output = 0; output < seeds.length; output++) {
                    int mode = term * seeds.length + output;
                    addProduct(byFactor[term], seeds[output], modes[mode], count);
                    Arrays.fill(byMode[mode], 0, count, 0);
                    addProduct(byMode[mode], seeds[output], arguments[term], count);
                }
            }
            for (int output = 0; output < seeds.length; output++) {
                System.arraycopy(seeds[output], 0, byMode[terms() * seeds.length + output], 0, count);
            }
            super.pullBack(weights, 0, count);
            return byFactor;
        }

        private static void addProduct(double[] out, double[] left, double[] right, int count) {
            for (int i = 0; i < count; i++) {
                out[i] = Math.fma(left[i], right[i], out[i]);
            }
        }
    }
}
