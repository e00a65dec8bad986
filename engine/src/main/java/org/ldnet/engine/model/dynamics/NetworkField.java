package org.ldnet.engine.model.dynamics;

import java.util.List;
import org.ldnet.engine.model.ode.Algebra;
import org.ldnet.engine.model.ode.Block;
import org.ldnet.engine.model.ode.NetworkBlock;
import org.ldnet.engine.model.ode.VectorField;
import org.ldnet.engine.numerics.kernel.Layers;

/** NN_dyn: a network of the states and the inputs. With no hidden layer it is a linear model. */
public record NetworkField(Layers network) implements VectorField {
    @Override
    public List<Layers> layers() {
        return List.of(network);
    }

    @Override
    public Block block(int lanes) {
        return new NetworkBlock(network, lanes);
    }

    @Override
    public <T> T express(Algebra<T> algebra, T states, T inputs) {
        return algebra.network(network, algebra.join(List.of(states, inputs)));
    }
}
