package org.ldnet.engine.data.snapshots;

import com.carrotsearch.hppc.sorting.IndirectSort;
import java.util.Arrays;
import java.util.stream.IntStream;

/** From a frame's points to a table's nodes. Points in one place, as where two pieces of a mesh meet, are one node with their mean. */
final class NodeMap {
    final Nodes nodes;

    private final int[] kept;

    /** For each point that is kept. */
    private final int[] nodeOf;

    private final int[] counts;
    private final boolean direct;

    /**
     * Keeps the order of the points.
     *
     * @param coordinates {@code [axis][point]}, with at least one axis
     * @param kept the points that count, rising
     */
    NodeMap(double[][] coordinates, int[] kept) {
        this.kept = kept;
        int[] sorted = IndirectSort.mergesort(0, kept.length, (a, b) -> compare(coordinates, kept[a], kept[b]));
        int[] first = new int[kept.length];
        for (int i = 0; i < sorted.length; i++) {
            boolean repeats = i > 0 && compare(coordinates, kept[sorted[i - 1]], kept[sorted[i]]) == 0;
            first[sorted[i]] = repeats ? first[sorted[i - 1]] : sorted[i];
        }
        int[] distinct =
                IntStream.range(0, first.length).filter(i -> first[i] == i).toArray();
        nodeOf = Arrays.stream(first).map(i -> Arrays.binarySearch(distinct, i)).toArray();
        counts = new int[distinct.length];
        Arrays.stream(nodeOf).forEach(node -> counts[node]++);
        direct = distinct.length == coordinates[0].length;
        nodes = new Nodes(Arrays.stream(coordinates)
                .map(axis ->
                        Arrays.stream(distinct).mapToDouble(i -> axis[kept[i]]).toArray())
                .toArray(double[][]::new));
    }

    private static int compare(double[][] coordinates, int one, int other) {
        int order = 0;
        for (int axis = 0; axis < coordinates.length && order == 0; axis++) {
            order = Double.compare(coordinates[axis][one] + 0.0, coordinates[axis][other] + 0.0);
        }
        return order;
    }

    /** A field at the nodes. It may be the given array. */
    double[] field(double[] values) {
        if (direct) {
            return values;
        }
        double[] field = new double[counts.length];
        for (int i = 0; i < kept.length; i++) {
            field[nodeOf[i]] += values[kept[i]] / counts[nodeOf[i]];
        }
        return field;
    }

    /** The mean square by which the points differ from their nodes. */
    double residual(double[] values, double[] field) {
        double sum = 0;
        for (int i = 0; !direct && i < kept.length; i++) {
            double gap = values[kept[i]] - field[nodeOf[i]];
            sum += gap * gap;
        }
        return sum / kept.length;
    }
}
