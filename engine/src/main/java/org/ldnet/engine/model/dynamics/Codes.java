package org.ldnet.engine.model.dynamics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.commons.math3.util.MathArrays;
import org.ldnet.engine.model.ode.Algebra;
import org.ldnet.engine.model.ode.Block;
import org.ldnet.engine.model.ode.ForwardingBlock;
import org.ldnet.engine.model.ode.NetworkBlock;
import org.ldnet.engine.model.ode.VectorField;
import org.ldnet.engine.numerics.kernel.Layers;

/**
 * Linear dynamics of its own for each value of an input that is a code, such as the number of a material. A value between two codes
 * gets a mixture of theirs, and one beyond them those of the nearest.
 *
 * @param input which of the input readings holds the code
 * @param codes scaled as that reading is, and rising
 */
public record Codes(int input, double[] codes, int states, int inputs, Layers layer) implements VectorField {
    private static final String KEY = "categories";
    private static final Pattern DETAIL = Pattern.compile("of input (\\d+) at (.+)");

    /** How a model names the term. Inputs count from 0 here, and from 1 in the name. */
    public static String name(int input, double[] codes) {
        return "%s of input %s at %s"
                .formatted(
                        KEY,
                        input + 1,
                        Arrays.stream(codes).mapToObj(Double::toString).collect(Collectors.joining(",")));
    }

    /** The scaled codes that a term's name gives an input; none if it is another term, or another input's. */
    public static double[] of(String term, int input) {
        String start = name(input, new double[0]);
        return term.startsWith(start) ? numbers(term.substring(start.length())) : new double[0];
    }

    private static double[] numbers(String list) {
        return Arrays.stream(list.split(",", -1))
                .mapToDouble(Double::parseDouble)
                .toArray();
    }

    /** Registered as a service. */
    public static final class Term implements DynamicsTerm {
        @Override
        public String key() {
            return KEY;
        }

        @Override
        public VectorField field(int states, int inputs, int firstWeight, String detail) {
            Matcher parts = DETAIL.matcher(detail);
            if (!parts.matches()) {
                throw new IllegalArgumentException("its categories are damaged");
            }
            int input = Integer.parseInt(parts.group(1)) - 1;
            double[] codes = numbers(parts.group(2));
            MathArrays.checkOrder(codes);
            Objects.checkIndex(input, inputs);
            return new Codes(
                    input,
                    codes,
                    states,
                    inputs,
                    new Layers(codes.length * (states + inputs + 1), List.of(), states, firstWeight));
        }
    }

    @Override
    public List<Layers> layers() {
        return List.of(layer);
    }

    @Override
    public Block block(int lanes) {
        return new Mixed(lanes);
    }

    @Override
    public <T> T express(Algebra<T> algebra, T state, T given) {
        T code = algebra.slice(given, input, 1);
        T factors = algebra.join(List.of(state, given, algebra.constant(1)));
        List<T> products = new ArrayList<>();
        T reached = algebra.constant(1);
        for (int k = 0; k < codes.length; k++) {
            T next = k + 1 == codes.length ? algebra.constant(0) : passed(algebra, code, k);
            products.add(algebra.times(algebra.minus(reached, next), factors));
            reached = next;
        }
        return algebra.network(layer, algebra.join(products));
    }

    /** From 0 at one code to 1 at the next, and level beyond both. */
    private <T> T passed(Algebra<T> algebra, T code, int k) {
        T gaps = algebra.minus(
                algebra.apply("abs", List.of(algebra.minus(code, algebra.constant(codes[k])))),
                algebra.apply("abs", List.of(algebra.minus(code, algebra.constant(codes[k + 1])))));
        return algebra.plus(
                algebra.constant(0.5), algebra.times(algebra.constant(0.5 / (codes[k + 1] - codes[k])), gaps));
    }

    private double passed(double code, int k) {
        if (k < 0 || k + 1 == codes.length) {
            return k < 0 ? 1 : 0;
        }
        return Math.max(0, Math.min(1, (code - codes[k]) / (codes[k + 1] - codes[k])));
    }

    private double slope(double code, int k) {
        return k >= 0 && k + 1 < codes.length && code >= codes[k] && code < codes[k + 1]
                ? 1 / (codes[k + 1] - codes[k])
                : 0;
    }

    /** The layer reads each code's share times the arguments, and then that share alone. */
    private final class Mixed extends ForwardingBlock {
        private final int width = states + inputs;
        private final double[][] arguments;
        private final double[][] byArgument;

        Mixed(int lanes) {
            super(new NetworkBlock(layer, lanes));
            arguments = new double[width][lanes];
            byArgument = new double[width][lanes];
        }

        @Override
        public double[][] arguments() {
            return arguments;
        }

        @Override
        public double[][] evaluate(double[] weights, int count) {
            double[][] products = super.arguments();
            double[] code = arguments[states + input];
            for (int k = 0; k < codes.length; k++) {
                int first = k * (width + 1);
                double[] share = products[first + width];
                for (int i = 0; i < count; i++) {
                    share[i] = passed(code[i], k - 1) - passed(code[i], k);
                    for (int j = 0; j < width; j++) {
                        products[first + j][i] = share[i] * arguments[j][i];
                    }
                }
            }
            return super.evaluate(weights, count);
        }

        @Override
        public double[][] pullBack(double[] weights, int wanted, int count) {
            double[][] byProduct = super.pullBack(weights, layer.width(0), count);
            double[] code = arguments[states + input];
            Arrays.stream(byArgument).forEach(row -> Arrays.fill(row, 0, count, 0));
            for (int k = 0; k < codes.length; k++) {
                int first = k * (width + 1);
                for (int i = 0; i < count; i++) {
                    double share = passed(code[i], k - 1) - passed(code[i], k);
                    double byShare = byProduct[first + width][i];
                    for (int j = 0; j < width; j++) {
                        byArgument[j][i] += share * byProduct[first + j][i];
                        byShare += arguments[j][i] * byProduct[first + j][i];
                    }
                    byArgument[states + input][i] += byShare * (slope(code[i], k - 1) - slope(code[i], k));
                }
            }
            return byArgument;
        }
    }
}
