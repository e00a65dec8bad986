package org.ldnet.engine.model.dynamics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ldnet.engine.model.ode.Algebra;
import org.ldnet.engine.model.ode.Block;
import org.ldnet.engine.model.ode.ForwardingBlock;
import org.ldnet.engine.model.ode.NetworkBlock;
import org.ldnet.engine.model.ode.VectorField;
import org.ldnet.engine.numerics.kernel.Layers;

/**
 * A linear map of products of two arguments, as operator inference has them. As a factor a state counts only up to a bound, so
 * that beyond training the dynamics turn linear and cannot blow up in a few steps.
 *
 * @param rows the products, in order
 */
public record Products(List<Row> rows, int states, int inputs, Layers layer) implements VectorField {
    /** In training the states lie within 1 of zero. */
    private static final double BOUND = 2;

    /** One argument times each of some that follow one another. The arguments are the states and then the inputs. */
    public record Row(int factor, int from, int count) {}

    /** How a model names a term that reads so many leading states. */
    public static String name(String key, int leading) {
        return key + " in " + leading;
    }

    private static int leading(String detail, int states) {
        return Math.min(states, Integer.parseUnsignedInt(detail.replaceFirst("^in ", "")));
    }

    private static Products of(List<Row> all, int states, int inputs, int firstWeight) {
        List<Row> rows = all.stream().filter(row -> row.count() > 0).toList();
        return new Products(
                rows,
                states,
                inputs,
                new Layers(rows.stream().mapToInt(Row::count).sum(), List.of(), states, firstWeight));
    }

    /** Each signal's mean times the leading states, and times each mean. The inputs are the means and then the rises. */
    public static final class Bilinear implements DynamicsTerm {
        public static final String KEY = "bilinear";

        @Override
        public String key() {
            return KEY;
        }

        @Override
        public VectorField field(int states, int inputs, int firstWeight, String detail) {
            int leading = leading(detail, states);
            List<Row> rows = new ArrayList<>();
            for (int signal = 0; signal < inputs / 2; signal++) {
                rows.add(new Row(states + signal, 0, leading));
                rows.add(new Row(states + signal, states, signal + 1));
            }
            return of(rows, states, inputs, firstWeight);
        }
    }

    /** The leading states times each other, and each signal's rise times those and the inputs. */
    public static final class Quadratic implements DynamicsTerm {
        public static final String KEY = "quadratic";

        @Override
        public String key() {
            return KEY;
        }

        @Override
        public VectorField field(int states, int inputs, int firstWeight, String detail) {
            int leading = leading(detail, states);
            List<Row> rows = new ArrayList<>();
            IntStream.range(0, leading).forEach(state -> rows.add(new Row(state, 0, state + 1)));
            for (int rise = inputs / 2; rise < inputs; rise++) {
                rows.add(new Row(states + rise, 0, leading));
                rows.add(new Row(states + rise, states, rise + 1));
            }
            return of(rows, states, inputs, firstWeight);
        }
    }

    /** The two arguments of each product. */
    public List<int[]> pairs() {
        return rows.stream()
                .flatMap(row -> IntStream.range(row.from(), row.from() + row.count())
                        .mapToObj(other -> new int[] {row.factor(), other}))
                .toList();
    }

    @Override
    public List<Layers> layers() {
        return List.of(layer);
    }

    @Override
    public Block block(int lanes) {
        return new Multiplied(lanes);
    }

    @Override
    public <T> T express(Algebra<T> algebra, T state, T given) {
        T bound = algebra.constant(BOUND);
        T bounded = algebra.times(
                algebra.constant(0.5),
                algebra.minus(
                        algebra.apply("abs", List.of(algebra.plus(state, bound))),
                        algebra.apply("abs", List.of(algebra.minus(state, bound)))));
        T factors = algebra.join(List.of(bounded, given));
        return algebra.network(
                layer,
                algebra.join(rows.stream()
                        .map(row -> algebra.times(
                                algebra.slice(factors, row.factor(), 1),
                                algebra.slice(factors, row.from(), row.count())))
                        .toList()));
    }

    private final class Multiplied extends ForwardingBlock {
        private final int[][] pairs = pairs().toArray(int[][]::new);
        private final double[][] arguments;
        private final double[][] factors;
        private final double[][] byArgument;

        Multiplied(int lanes) {
            super(new NetworkBlock(layer, lanes));
            arguments = new double[states + inputs][lanes];
            byArgument = new double[states + inputs][lanes];
            factors = arguments.clone();
            Arrays.setAll(factors, j -> j < states ? new double[lanes] : arguments[j]);
        }

        @Override
        public double[][] arguments() {
            return arguments;
        }

        @Override
        public double[][] evaluate(double[] weights, int count) {
            for (int a = 0; a < states; a++) {
                for (int i = 0; i < count; i++) {
                    double state = arguments[a][i];
                    factors[a][i] = state > BOUND ? BOUND : state < -BOUND ? -BOUND : state;
                }
            }
            double[][] products = super.arguments();
            for (int p = 0; p < pairs.length; p++) {
                double[] left = factors[pairs[p][0]];
                double[] right = factors[pairs[p][1]];
                for (int i = 0; i < count; i++) {
                    products[p][i] = left[i] * right[i];
                }
            }
            return super.evaluate(weights, count);
        }

        @Override
        public double[][] pullBack(double[] weights, int wanted, int count) {
            double[][] byProduct = super.pullBack(weights, pairs.length, count);
            Arrays.stream(byArgument).forEach(row -> Arrays.fill(row, 0, count, 0));
            for (int p = 0; p < pairs.length; p++) {
                int left = pairs[p][0];
                int right = pairs[p][1];
                for (int i = 0; i < count; i++) {
                    byArgument[left][i] += byProduct[p][i] * factors[right][i];
                    byArgument[right][i] += byProduct[p][i] * factors[left][i];
                }
            }
            for (int a = 0; a < states; a++) {
                for (int i = 0; i < count; i++) {
                    byArgument[a][i] = Math.abs(arguments[a][i]) > BOUND ? 0 : byArgument[a][i];
                }
            }
            return byArgument;
        }
    }
}
