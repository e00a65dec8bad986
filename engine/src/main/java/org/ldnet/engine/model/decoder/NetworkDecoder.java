package org.ldnet.engine.model.decoder;

import java.util.List;
import org.ldnet.engine.model.ode.Algebra;
import org.ldnet.engine.model.ode.Block;
import org.ldnet.engine.model.ode.NetworkBlock;
import org.ldnet.engine.numerics.kernel.Layers;

/** NN_rec: a network of the states, the inputs and the scaled coordinates. */
public record NetworkDecoder(Layers network, CoordinateScale axes) implements Decoder {
    @Override
    public List<Layers> layers() {
        return List.of(network);
    }

    @Override
    public double[][] features(double[][] coordinates, int count) {
        return axes.scaled(coordinates, count);
    }

    @Override
    public Block block(int points) {
        return new NetworkBlock(network, points);
    }

    @Override
    public <T> T express(Algebra<T> algebra, T states, T inputs, T coordinates) {
        return algebra.network(network, algebra.join(List.of(states, inputs, axes.express(algebra, coordinates))));
    }
}
