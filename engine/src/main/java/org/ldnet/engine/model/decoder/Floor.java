package org.ldnet.engine.model.decoder;

import java.util.List;
import java.util.stream.IntStream;
import org.ldnet.engine.model.domain.Domain;
import org.ldnet.engine.model.ode.Algebra;
import org.ldnet.engine.model.ode.Block;
import org.ldnet.engine.model.ode.ForwardingBlock;
import org.ldnet.engine.numerics.kernel.Layers;

/**
 * Raises the outputs that have a floor to zero where they would be negative. Derivatives pass as if it did not, so that readings and
 * searches can lift a prediction off its floor.
 */
public record Floor(Decoder inner, List<Domain.Column> outputs) implements Decoder {
    /** The decoder itself if no output has a floor. */
    public static Decoder of(Decoder inner, List<Domain.Column> outputs) {
        return outputs.stream().anyMatch(Domain.Column::floored) ? new Floor(inner, outputs) : inner;
    }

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
        return new ForwardingBlock(inner.block(points)) {
            @Override
            public double[][] evaluate(double[] weights, int count) {
                double[][] values = super.evaluate(weights, count);
                for (int output = 0; output < outputs.size(); output++) {
                    outputs.get(output).raise(values[output], count);
                }
                return values;
            }
        };
    }

    @Override
    public <T> T express(Algebra<T> algebra, T states, T inputs, T coordinates) {
        T all = inner.express(algebra, states, inputs, coordinates);
        return algebra.join(IntStream.range(0, outputs.size())
                .mapToObj(output -> {
                    T own = algebra.slice(all, output, 1);
                    return outputs.get(output).floored()
                            ? algebra.times(
                                    algebra.constant(0.5), algebra.plus(own, algebra.apply("abs", List.of(own))))
                            : own;
                })
                .toList());
    }
}
