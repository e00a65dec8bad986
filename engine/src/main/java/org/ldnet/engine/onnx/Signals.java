package org.ldnet.engine.onnx;

import java.util.ArrayList;
import java.util.List;
import onnx.Onnx.TensorProto.DataType;
import org.ldnet.engine.data.Encoding;
import org.ldnet.engine.data.Roles;
import org.ldnet.engine.model.domain.Domain;

/** The graph's input signals, scaled, as functions of time. They follow {@link org.ldnet.engine.data.Signal}. */
final class Signals {
    /** Values, and integrals from an arbitrary start, as {@code [time][signal]}. */
    record Reading(Tensor values, Tensor integrals) {}

    /**
     * One signal as straight pieces: one before its first value, then one from each value on.
     *
     * @param pieceAfter the piece that applies once a number of the table's rows have passed
     * @param integrals up to each piece's start
     */
    private record Pieces(Tensor pieceAfter, Tensor starts, Tensor values, Tensor slopes, Tensor integrals) {}

    private final Graph graph;
    /** The rows' times in rising order, then infinity. */
    private final Tensor clock;

    private final List<Pieces> signals = new ArrayList<>();

    /** Declares the graph's table of inputs. There must be a signal. */
    Signals(Graph graph, Encoding encoding, Domain domain) {
        this.graph = graph;
        List<String> names = encoding.inputNames();
        Tensor times = graph.input("input_times", "The time of each row of input_values.", "input_rows");
        Tensor values = graph.input(
                "input_values", "The input signals " + names + "; NaN for no value.", "input_rows", names.size());
        Tensor order = graph.nodeWithOutputs(2, "TopK", List.of(times.apply("Neg"), times.apply("Shape")))
                .get(1);
        Tensor sorted = times.at(order);
        Tensor scaled = values.at(order).scaled(domain.inputs());
        clock = graph.join(0, List.of(sorted, graph.vector(Double.POSITIVE_INFINITY)));
        for (int i = 0; i < names.size(); i++) {
            signals.add(pieces(sorted, scaled.column(graph.integer(i)), isHeld(encoding.roles(), names.get(i))));
        }
    }

    /** A signal that is not named as a column stands for a category, and those are always held. */
    static boolean isHeld(Roles roles, String signal) {
        return roles.held().contains(signal) || !roles.inputs().contains(signal);
    }

    Reading at(Tensor times) {
        return at(times, times);
    }

    /** The pieces are those that apply at other times, which may lie a rounding error later. */
    Reading at(Tensor times, Tensor later) {
        Tensor passed = rowsUpTo(later);
        List<Tensor> values = new ArrayList<>();
        List<Tensor> integrals = new ArrayList<>();
        for (Pieces signal : signals) {
            Tensor piece = signal.pieceAfter().at(passed);
            Tensor elapsed = times.minus(signal.starts().at(piece));
            Tensor first = signal.values().at(piece);
            Tensor value = first.plus(signal.slopes().at(piece).times(elapsed));
            values.add(value.upright());
            integrals.add(signal.integrals()
                    .at(piece)
                    .plus(trapezium(first, value, elapsed))
                    .upright());
        }
        return new Reading(graph.join(1, values), graph.join(1, integrals));
    }

    private Pieces pieces(Tensor rowTimes, Tensor column, boolean held) {
        Tensor known = column.known();
        Tensor times = rowTimes.apply("Compress", known);
        Tensor values = column.apply("Compress", known);
        Tensor starts = withFirstTwice(times);
        Tensor lengths = withLastTwice(times).minus(starts);
        Tensor first = withFirstTwice(values);
        Tensor last = held ? first : withLastTwice(values);
        return new Pieces(
                withLastTwice(known.as(DataType.INT64)).sumsBefore(),
                starts,
                first,
                last.minus(first).overPositive(lengths),
                trapezium(first, last, lengths).sumsBefore());
    }

    /** How many rows lie at or before each time. ONNX has no operator for it, so this is a bisection. */
    private Tensor rowsUpTo(Tensor times) {
        Tensor size = clock.apply("Size");
        Tensor rounds =
                size.as(DataType.DOUBLE).apply("Log").over(Math.log(2)).plus(1).as(DataType.INT64);
        Tensor shape = times.apply("Shape");
        Tensor one = graph.integer(1);
        List<Tensor> whole =
                List.of(graph.integer(0).apply("Expand", shape), size.minus(one).apply("Expand", shape));
        return graph.loop(rounds, DataType.INT64, whole, (round, range) -> {
                    Tensor middle = range.get(0).plus(range.get(1)).over(graph.integer(2));
                    Tensor later = clock.at(middle).apply("Greater", times);
                    return List.of(later.choose(range.get(0), middle.plus(one)), later.choose(middle, range.get(1)));
                })
                .get(0);
    }

    private Tensor withFirstTwice(Tensor vector) {
        return graph.join(0, List.of(vector.slice(0, 1), vector));
    }

    private Tensor withLastTwice(Tensor vector) {
        return graph.join(0, List.of(vector, vector.from(-1)));
    }

    private static Tensor trapezium(Tensor first, Tensor last, Tensor length) {
        return first.plus(last).times(0.5).times(length);
    }
}
