package org.ldnet.engine.program;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.ldnet.engine.model.domain.Domain;
import org.ldnet.engine.model.ode.Algebra;
import org.ldnet.engine.program.Routine.Instruction;

/** Writes down the operations that a model's parts ask for. The memory starts with the weights. */
final class Recorder implements Algebra<Span> {
    private final DoubleStream.Builder memory = DoubleStream.builder();
    private final List<Instruction> instructions = new ArrayList<>();
    private int size;

    Recorder(double[] weights) {
        constant(weights);
    }

    /** Room for an argument or a result. */
    Span reserve(int count) {
        return constant(new double[count]);
    }

    /** All that was recorded since the last routine. */
    Routine routine(Span result) {
        Routine routine = new Routine(List.copyOf(instructions), result);
        instructions.clear();
        return routine;
    }

    /** Ends the recording. */
    double[] memory() {
        return memory.build().toArray();
    }

    Span product(Span matrix, int rows, Span vector) {
        return emit(Operation.MATRIX_PRODUCT, rows, matrix, vector);
    }

    /** Values less their columns' centers, over their widths. */
    Span scaled(Span values, List<Domain.Column> columns) {
        Span centers =
                constant(columns.stream().mapToDouble(Domain.Column::center).toArray());
        Span widths =
                constant(columns.stream().mapToDouble(Domain.Column::width).toArray());
        return apply("/", List.of(minus(values, centers), widths));
    }

    @Override
    public Span constant(double... values) {
        Arrays.stream(values).forEach(memory);
        size += values.length;
        return new Span(size - values.length, values.length);
    }

    @Override
    public Span weights(int first, int count) {
        return new Span(first, count);
    }

    @Override
    public Span multiply(int firstWeight, int rows, Span vector) {
        return product(weights(firstWeight, rows * vector.count()), rows, vector);
    }

    @Override
    public Span apply(String operation, List<Span> operands) {
        Span left = operands.get(0);
        Span right = operands.get(operands.size() - 1);
        int count = left.count() == 1 ? right.count() : left.count();
        if (right.count() != 1 && right.count() != count) {
            throw new IllegalArgumentException("the operands of " + operation + " differ in length: " + operands);
        }
        return emit(Operation.of(operation, operands.size()), count, left, right);
    }

    @Override
    public Span join(List<Span> parts) {
        List<Span> filled = parts.stream().filter(part -> part.count() > 0).toList();
        if (filled.size() == 1) {
            return filled.get(0);
        }
        Span whole = reserve(filled.stream().mapToInt(Span::count).sum());
        int offset = 0;
        for (Span part : filled) {
            instructions.add(new Instruction(Operation.COPY, whole.part(offset, part.count()), part, part));
            offset += part.count();
        }
        return whole;
    }

    @Override
    public Span slice(Span vector, int first, int count) {
        return vector.part(first, count);
    }

    private Span emit(Operation operation, int count, Span left, Span right) {
        if (count == 0) {
            return Span.EMPTY;
        }
        Span target = reserve(count);
        instructions.add(new Instruction(operation, target, left, right));
        return target;
    }
}
