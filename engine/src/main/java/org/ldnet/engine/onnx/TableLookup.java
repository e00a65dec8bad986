package org.ldnet.engine.onnx;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import onnx.Onnx.TensorProto.DataType;
import org.ldnet.engine.data.snapshots.ModeTable;
import org.ldnet.engine.data.snapshots.Nodes;

/** A table of modes as nodes of a graph. It reads between the mesh's nodes as {@link Nodes} does. */
record TableLookup(Graph graph, ModeTable table) {
    /** Keeps a point that is a node from dividing by zero, and is too small to show anywhere else. */
    private static final double TINY = 1e-200;

    /**
     * The outputs as {@code [point][output]}.
     *
     * @param coefficients {@code [point][mode]}
     * @param coordinates {@code [point][axis]}; not read if the table has no axes
     */
    Tensor outputs(Tensor coefficients, Tensor coordinates) {
        int rank = table.rank();
        int outputs = table.outputs().size();
        Tensor entries = table.nodes().size() == 1 ? at(graph.integers(0)) : entries(coordinates);
        double[] owners = new double[rank * outputs];
        for (int output = 0; output < outputs; output++) {
            for (int k = table.first(output); k < table.first(output + 1); k++) {
                owners[k * outputs + output] = 1;
            }
        }
        return coefficients
                .times(columns(entries, 0, rank))
                .apply("MatMul", graph.numbers(owners, rank, outputs))
                .plus(columns(entries, rank, rank + outputs));
    }

    private Tensor columns(Tensor matrix, long from, long to) {
        return matrix.apply("Slice", graph.integers(from), graph.integers(to), graph.integers(1));
    }

    /** The modes and then the bases, a row for each of some nodes. */
    private Tensor at(Tensor nodes) {
        int size = table.nodes().size();
        float[][] modes = table.outputs().stream()
                .flatMap(basis -> Arrays.stream(basis.modes()))
                .toArray(float[][]::new);
        double[][] bases = table.outputs().stream().map(ModeTable.Basis::base).toArray(double[][]::new);
        return graph.join(
                1,
                List.of(
                        graph.columns(modes).at(nodes).as(DataType.DOUBLE),
                        byNode(bases, size).at(nodes)));
    }

    private Tensor byNode(double[][] columns, int size) {
        double[] flat = new double[size * columns.length];
        Arrays.setAll(flat, at -> columns[at % columns.length][at / columns.length]);
        return graph.numbers(flat, size, columns.length);
    }

    /** Each different point is sought once, among all nodes. */
    private Tensor entries(Tensor coordinates) {
        List<Tensor> unique = graph.nodeWithOutputs(3, "Unique", List.of(coordinates), Graph.attribute("axis", 0));
        Tensor count = unique.get(0).apply("Shape").at(graph.integer(0));
        return graph.loop(
                        count,
                        DataType.DOUBLE,
                        List.of(),
                        (point, none) -> List.of(entriesAt(unique.get(0).at(point))))
                .get(0)
                .shaped(-1, table.rank() + table.outputs().size())
                .at(unique.get(2));
    }

    private Tensor entriesAt(Tensor point) {
        Nodes nodes = table.nodes();
        int axes = nodes.coordinates().length;
        Tensor gaps = byNode(nodes.coordinates(), nodes.size()).minus(point);
        Tensor all = gaps.squared()
                .apply(
                        "MatMul",
                        graph.vector(
                                IntStream.range(0, axes).mapToDouble(axis -> 1).toArray()));
        List<Tensor> near = graph.nodeWithOutputs(
                2, "TopK", List.of(all, graph.integers(nodes.neighbours())), Graph.attribute("largest", 0));
        Tensor squares = near.get(0).apply("Max", graph.number(TINY));
        Tensor distances = squares.apply("Sqrt");
        Tensor least = distances.slice(0, 1);
        Tensor closeness = least.over(distances)
                .minus(least.over(distances.from(-1).times(Nodes.REACH)))
                .squared();
        Tensor shares = closeness.over(sum(closeness));
        Tensor damping = sum(shares.times(squares)).times(Nodes.DAMPING);
        List<Tensor> offsets = new ArrayList<>();
        List<Tensor> own = new ArrayList<>();
        for (int axis = 0; axis < axes; axis++) {
            Tensor along = gaps.at(near.get(1)).column(graph.integer(axis));
            Tensor mean = sum(shares.times(along));
            own.add(mean.times(-1));
            offsets.add(along.minus(mean));
        }
        Tensor weights = shares;
        for (int axis = 0; axis < axes; axis++) {
            Tensor weighted = shares.times(offsets.get(axis));
            weighted = weighted.over(sum(weighted.times(offsets.get(axis))).plus(damping));
            weights = weights.plus(own.get(axis).times(weighted));
            for (int later = axis + 1; later < axes; later++) {
                Tensor overlap = sum(weighted.times(offsets.get(later)));
                offsets.set(later, offsets.get(later).minus(overlap.times(offsets.get(axis))));
                own.set(later, own.get(later).minus(overlap.times(own.get(axis))));
            }
        }
        return weights.apply("MatMul", at(near.get(1)));
    }

    private static Tensor sum(Tensor vector) {
        return vector.apply("ReduceSum");
    }
}
