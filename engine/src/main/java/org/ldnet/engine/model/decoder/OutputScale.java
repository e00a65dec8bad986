package org.ldnet.engine.model.decoder;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.ldnet.engine.model.domain.Domain;
import org.ldnet.engine.model.ode.Algebra;
import org.ldnet.engine.model.ode.Block;
import org.ldnet.engine.model.ode.ForwardingBlock;
import org.ldnet.engine.numerics.kernel.Layers;

/**
 * Turns scaled outputs o into the user's units.
 *
 * @param cubic whether o first becomes (o^3 + 0.05 o) / 1.05, as in the paper's cavity
 */
public record OutputScale(Decoder inner, List<Domain.Column> outputs, boolean cubic) implements Decoder {
    private static final double LINEAR = 0.05;

    @Override
    public List<Layers> layers() {
        return inner.layers();
    }

    @Override
    public double[][] features(double[][] coordinates, int count) {
        return inner.features(coordinates, count);
    }

    @Override
    public Block block(int points) {
        return new Scaled(inner.block(points), points);
    }

    @Override
    public <T> T express(Algebra<T> algebra, T states, T inputs, T coordinates) {
        T raw = inner.express(algebra, states, inputs, coordinates);
        T slope = perOutput(algebra, this::line);
        if (cubic) {
            slope = algebra.plus(slope, algebra.times(perOutput(algebra, this::cube), algebra.times(raw, raw)));
        }
        return algebra.plus(algebra.times(slope, raw), perOutput(algebra, Domain.Column::center));
    }

    private <T> T perOutput(Algebra<T> algebra, ToDoubleFunction<Domain.Column> value) {
        return algebra.constant(outputs.stream().mapToDouble(value).toArray());
    }

    private double cube(Domain.Column output) {
        return cubic ? output.width() / (1 + LINEAR) : 0;
    }

    private double line(Domain.Column output) {
        return cubic ? LINEAR * cube(output) : output.width();
    }

    private final class Scaled extends ForwardingBlock {
        private final double[][] values;
        private double[][] raws = new double[0][];

        Scaled(Block block, int points) {
            super(block);
            values = new double[outputs.size()][points];
        }

        @Override
        public double[][] evaluate(double[] weights, int count) {
            raws = super.evaluate(weights, count);
            for (int output = 0; output < values.length; output++) {
                Domain.Column column = outputs.get(output);
                double cube = cube(column);
                double line = line(column);
                double center = column.center();
                double[] raw = raws[output];
                double[] y = values[output];
                for (int i = 0; i < count; i++) {
                    y[i] = Math.fma(Math.fma(cube * raw[i], raw[i], line), raw[i], center);
                }
            }
            return values;
        }

        @Override
        public double[][] pullBack(double[] weights, int wanted, int count) {
            for (int output = 0; output < values.length; output++) {
                double square = 3 * cube(outputs.get(output));
                double line = line(outputs.get(output));
                double[] raw = raws[output];
                double[] seeds = seeds()[output];
                for (int i = 0; i < count; i++) {
                    seeds[i] *= Math.fma(square * raw[i], raw[i], line);
                }
            }
            return super.pullBack(weights, wanted, count);
        }
    }
}
