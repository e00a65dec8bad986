package org.ldnet.engine.model.decoder;

import java.util.List;
import java.util.stream.IntStream;
import org.ldnet.engine.model.domain.Domain;
import org.ldnet.engine.model.ode.Algebra;
import org.ldnet.engine.model.ode.Block;
import org.ldnet.engine.model.ode.ForwardingBlock;
import org.ldnet.engine.numerics.kernel.Layers;

/** Takes the exponential of the outputs that are learned as logarithms, which are thus positive. */
public record LogScale(Decoder inner, List<Domain.Column> outputs) implements Decoder {
    /** The exponential of less would round to zero. */
    private static final double LEAST = -700;

    /** The decoder itself if no output is logarithmic. */
    public static Decoder of(Decoder inner, List<Domain.Column> outputs) {
        return outputs.stream().anyMatch(Domain.Column::log) ? new LogScale(inner, outputs) : inner;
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
        int[] logs = IntStream.range(0, outputs.size())
                .filter(output -> outputs.get(output).log())
                .toArray();
        // A copy, since the caller may change the values.
        double[][] slopes = new double[outputs.size()][points];
        return new ForwardingBlock(inner.block(points)) {
            @Override
            public double[][] evaluate(double[] weights, int count) {
                double[][] values = super.evaluate(weights, count);
                for (int output : logs) {
                    for (int i = 0; i < count; i++) {
                        values[output][i] = StrictMath.exp(Math.max(LEAST, values[output][i]));
                    }
                    System.arraycopy(values[output], 0, slopes[output], 0, count);
                }
                return values;
            }

            @Override
            public double[][] pullBack(double[] weights, int wanted, int count) {
                for (int output : logs) {
                    double[] seeds = seeds()[output];
                    for (int i = 0; i < count; i++) {
                        seeds[i] *= slopes[output][i];
                    }
                }
                return super.pullBack(weights, wanted, count);
            }
        };
    }

    @Override
    public <T> T express(Algebra<T> algebra, T states, T inputs, T coordinates) {
        T all = inner.express(algebra, states, inputs, coordinates);
        return algebra.join(IntStream.range(0, outputs.size())
                .mapToObj(output -> {
                    T own = algebra.slice(all, output, 1);
                    return outputs.get(output).log() ? algebra.apply("exp", List.of(own)) : own;
                })
                .toList());
    }
}
