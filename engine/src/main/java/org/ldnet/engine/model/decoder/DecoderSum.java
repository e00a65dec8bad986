package org.ldnet.engine.model.decoder;

import java.util.List;
import java.util.stream.Stream;
import org.ldnet.engine.model.ode.Algebra;
import org.ldnet.engine.model.ode.Block;
import org.ldnet.engine.model.ode.SumBlock;
import org.ldnet.engine.numerics.kernel.Layers;

/** The sum of two decoders that read the same features, such as a linear path and the network beside it. */
public record DecoderSum(Decoder first, Decoder second) implements Decoder {
    @Override
    public List<Layers> layers() {
        return Stream.concat(first.layers().stream(), second.layers().stream()).toList();
    }

    @Override
    public double[][] features(double[][] coordinates, int count) {
        return first.features(coordinates, count);
    }

    @Override
    public Block block(int points) {
        return new SumBlock(first.block(points), second.block(points));
    }

    @Override
    public <T> T express(Algebra<T> algebra, T states, T inputs, T coordinates) {
        return algebra.plus(
                first.express(algebra, states, inputs, coordinates),
                second.express(algebra, states, inputs, coordinates));
    }
}
