package org.ldnet.engine.onnx;

import java.util.List;
import java.util.stream.Stream;
import onnx.Onnx.TensorProto.DataType;
import org.ldnet.engine.model.domain.Domain;

/** A value in a graph. Each method adds a node that reads it; arithmetic broadcasts as NumPy's does. */
record Tensor(Graph graph, String name) {

    /** An ONNX operator without attributes, with this as its first input. */
    Tensor apply(String operator, Tensor... others) {
        return graph.node(
                operator, Stream.concat(Stream.of(this), Stream.of(others)).toList());
    }

    Tensor plus(Tensor other) {
        return apply("Add", other);
    }

    Tensor plus(double number) {
        return plus(graph.number(number));
    }

    Tensor minus(Tensor other) {
        return apply("Sub", other);
    }

    Tensor times(Tensor other) {
        return apply("Mul", other);
    }

    Tensor times(double number) {
        return times(graph.number(number));
    }

    Tensor over(Tensor other) {
        return apply("Div", other);
    }

    Tensor over(double number) {
        return over(graph.number(number));
    }

    Tensor squared() {
        return times(this);
    }

    /** The quotient where the divisor is positive, and zero elsewhere. */
    Tensor overPositive(Tensor divisor) {
        Tensor zero = graph.number(0);
        return divisor.apply("Greater", zero).choose(over(divisor), zero);
    }

    /** For a condition: one value where it holds, another where it does not. */
    Tensor choose(Tensor ifTrue, Tensor ifFalse) {
        return apply("Where", ifTrue, ifFalse);
    }

    /** The condition that a value is not NaN. */
    Tensor known() {
        return apply("Equal", this);
    }

    Tensor as(DataType type) {
        return graph.node("Cast", List.of(this), Graph.attribute("to", type.getNumber()));
    }

    /** One size may be -1, for whatever is left. */
    Tensor shaped(long... shape) {
        return apply("Reshape", graph.integers(shape));
    }

    /** With a new second axis of size 1, which makes a vector a column. */
    Tensor upright() {
        return apply("Unsqueeze", graph.integers(1));
    }

    /** The entries at some indices of the first axis. */
    Tensor at(Tensor indices) {
        return apply("Gather", indices);
    }

    /** One index of the second axis, which is dropped. */
    Tensor column(Tensor index) {
        return graph.node("Gather", List.of(this, index), Graph.attribute("axis", 1));
    }

    /** A range of the first axis. A negative index counts from the end. */
    Tensor slice(long from, long to) {
        return apply("Slice", graph.integers(from), graph.integers(to));
    }

    Tensor from(long index) {
        return slice(index, Long.MAX_VALUE);
    }

    /** For a vector: at each index, the sum of the entries before it. */
    Tensor sumsBefore() {
        return graph.node("CumSum", List.of(this, graph.integer(0)), Graph.attribute("exclusive", 1));
    }

    /** This matrix as the networks see it, given what each of its columns holds. */
    Tensor scaled(List<Domain.Column> columns) {
        return minus(centers(columns)).over(widths(columns));
    }

    private Tensor centers(List<Domain.Column> columns) {
        return graph.vector(columns.stream().mapToDouble(Domain.Column::center).toArray());
    }

    private Tensor widths(List<Domain.Column> columns) {
        return graph.vector(columns.stream().mapToDouble(Domain.Column::width).toArray());
    }
}
