package org.ldnet.engine.model.dynamics;

import java.util.List;
import java.util.stream.Stream;
import org.ldnet.engine.model.ode.Algebra;
import org.ldnet.engine.model.ode.Block;
import org.ldnet.engine.model.ode.SumBlock;
import org.ldnet.engine.model.ode.VectorField;
import org.ldnet.engine.numerics.kernel.Layers;

/** The sum of two vector fields, such as a linear path and the network beside it. */
public record FieldSum(VectorField first, VectorField second) implements VectorField {
    @Override
    public List<Layers> layers() {
        return Stream.concat(first.layers().stream(), second.layers().stream()).toList();
    }

    @Override
    public Block block(int lanes) {
        return new SumBlock(first.block(lanes), second.block(lanes));
    }

    @Override
    public <T> T express(Algebra<T> algebra, T states, T inputs) {
        return algebra.plus(first.express(algebra, states, inputs), second.express(algebra, states, inputs));
    }
}
