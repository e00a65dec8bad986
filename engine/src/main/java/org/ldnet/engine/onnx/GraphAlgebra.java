package org.ldnet.engine.onnx;

import java.util.List;
import java.util.function.UnaryOperator;
import org.ldnet.engine.model.ode.Algebra;

/**
 * A model's parts as nodes. A vector lies along a tensor's last axis, and the axes before it run over members or points.
 *
 * @param pick from all members' weights to those that are to be used
 * @param zeros has those leading axes, and one entry along the last
 */
record GraphAlgebra(Weights weights, UnaryOperator<Tensor> pick, Tensor zeros) implements Algebra<GraphAlgebra.Vector> {
    /** A vector that is not {@code spread} may lack the leading axes. */
    record Vector(Tensor tensor, int size, boolean spread) {}

    Vector vector(Tensor tensor, int size) {
        return new Vector(tensor, size, false);
    }

    Vector empty() {
        return vector(zeros, 0);
    }

    /** The vector with all leading axes. */
    Tensor spread(Vector vector) {
        return vector.spread() ? vector.tensor() : vector.tensor().plus(zeros);
    }

    @Override
    public Vector constant(double... values) {
        return values.length == 0 ? empty() : vector(zeros.graph().vector(values), values.length);
    }

    @Override
    public Vector weights(int first, int count) {
        return vector(pick.apply(weights.matrix(first, 1, count)), count);
    }

    @Override
    public Vector multiply(int firstWeight, int rows, Vector vector) {
        Tensor matrix = pick.apply(weights.matrix(firstWeight, vector.size(), rows));
        return new Vector(spread(vector).apply("MatMul", matrix), rows, true);
    }

    @Override
    public Vector apply(String operation, List<Vector> operands) {
        return new Vector(
                new Functions(zeros.graph())
                        .apply(operation, operands.stream().map(Vector::tensor).toList()),
                operands.stream().mapToInt(Vector::size).max().orElseThrow(),
                operands.stream().anyMatch(Vector::spread));
    }

    @Override
    public Vector join(List<Vector> parts) {
        List<Tensor> tensors =
                parts.stream().filter(part -> part.size() > 0).map(this::spread).toList();
        return tensors.isEmpty()
                ? empty()
                : new Vector(
                        zeros.graph().join(-1, tensors),
                        parts.stream().mapToInt(Vector::size).sum(),
                        true);
    }

    @Override
    public Vector slice(Vector vector, int first, int count) {
        Graph graph = zeros.graph();
        Tensor part = vector.tensor()
                .apply("Slice", graph.integers(first), graph.integers((long) first + count), graph.integers(-1));
        return new Vector(part, count, vector.spread());
    }
}
