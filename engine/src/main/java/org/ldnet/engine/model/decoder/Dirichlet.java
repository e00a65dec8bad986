package org.ldnet.engine.model.decoder;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.ldnet.engine.model.ode.Algebra;
import org.ldnet.engine.model.ode.Block;
import org.ldnet.engine.model.ode.ForwardingBlock;
import org.ldnet.engine.numerics.kernel.Kernels;
import org.ldnet.engine.numerics.kernel.Layers;

/** lift(x) + mask(x) y, which meets boundary values exactly. It adds the masks and then the lifts to the features. */
public record Dirichlet(Decoder inner, Boundary boundary) implements Decoder {
    @Override
    public List<Layers> layers() {
        return inner.layers();
    }

    @Override
    public double[][] features(double[][] coordinates, int count) {
        Stream<double[]> own = Stream.concat(boundary.masks().stream(), boundary.lifts().stream())
                .map(formula -> formula.at(coordinates, count));
        return Stream.concat(Arrays.stream(inner.features(coordinates, count)), own)
                .toArray(double[][]::new);
    }

    @Override
    public Block block(int points) {
        Block block = inner.block(points);
        double[][] masks = new double[boundary.masks().size()][points];
        double[][] lifts = new double[masks.length][points];
        double[][] arguments = Stream.of(block.arguments(), masks, lifts)
                .flatMap(Arrays::stream)
                .toArray(double[][]::new);
        return new ForwardingBlock(block) {
            @Override
            public double[][] arguments() {
                return arguments;
            }

            @Override
            public double[][] evaluate(double[] weights, int count) {
                double[][] values = block.evaluate(weights, count);
                mask(values, masks, count);
                Kernels.addRows(values, 1, lifts, lifts.length, count);
                return values;
            }

            @Override
            public double[][] pullBack(double[] weights, int wanted, int count) {
                mask(block.seeds(), masks, count);
                return block.pullBack(weights, wanted, count);
            }
        };
    }

    private static void mask(double[][] rows, double[][] masks, int count) {
        for (int output = 0; output < masks.length; output++) {
            double[] row = rows[output];
            double[] mask = masks[output];
            for (int i = 0; i < count; i++) {
                row[i] *= mask[i];
            }
        }
    }

    @Override
    public <T> T express(Algebra<T> algebra, T states, T inputs, T coordinates) {
        Function<List<Formula>, T> restated = formulas -> algebra.join(formulas.stream()
                .map(formula -> formula.express(algebra, coordinates))
                .toList());
        T masked = algebra.times(restated.apply(boundary.masks()), inner.express(algebra, states, inputs, coordinates));
        return algebra.plus(restated.apply(boundary.lifts()), masked);
    }
}
