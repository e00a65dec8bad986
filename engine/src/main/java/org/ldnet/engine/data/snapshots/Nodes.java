package org.ldnet.engine.data.snapshots;

import java.util.Arrays;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.jspecify.annotations.Nullable;
import org.ldnet.engine.numerics.kernel.Kernels;
import org.ldnet.engine.numerics.linalg.KdTree;

/**
 * The distinct points at which snapshots have values, and how a value between them is read: from a plane that is fitted to the
 * nearest ones, with Franke and Little's weights. That is continuous, exact at the nodes, and needs no cells. Immutable.
 */
public final class Nodes {
    /** Beside the neighbours' squared distance, this keeps the plane level across a shell and far outside the mesh. */
    public static final double DAMPING = 1e-3;

    /** The weights fall to zero at this multiple of the farthest neighbour's distance. */
    public static final double REACH = 1 + 1e-6;

    private static final int[] NEIGHBOURS = {1, 3, 7, 13};

    private final double[][] coordinates;
    private final int size;
    private @Nullable KdTree tree;

    /** A value as a weighted sum of those at some nodes. */
    public record Stencil(int[] nodes, double[] weights) {
        public static Stencil of(int node) {
            return new Stencil(new int[] {node}, new double[] {1});
        }

        public double of(float[] values) {
            double sum = 0;
            for (int k = 0; k < nodes.length; k++) {
                sum += weights[k] * values[nodes[k]];
            }
            return sum;
        }

        double of(double[] values) {
            double sum = 0;
            for (int k = 0; k < nodes.length; k++) {
                sum += weights[k] * values[nodes[k]];
            }
            return sum;
        }
    }

    /** The coordinates are {@code [axis][node]}. With no axis there is one node. */
    public Nodes(double[][] coordinates) {
        this.coordinates = coordinates;
        size = coordinates.length == 0 ? 1 : coordinates[0].length;
    }

    /** {@code [axis][node]}, not to be changed. */
    public double[][] coordinates() {
        return coordinates;
    }

    public int size() {
        return size;
    }

    public double[] point(int node) {
        return point(coordinates, node);
    }

    /** One of {@code [axis][point]}. */
    public static double[] point(double[][] coordinates, int index) {
        double[] point = new double[coordinates.length];
        Arrays.setAll(point, axis -> coordinates[axis][index]);
        return point;
    }

    /** How many nodes a value between them is read from. */
    public int neighbours() {
        return Math.min(size, NEIGHBOURS[coordinates.length]);
    }

    private synchronized KdTree tree() {
        if (tree == null) {
            tree = new KdTree(coordinates);
        }
        return tree;
    }

    public int nearest(double[] point) {
        return size == 1 ? 0 : tree().nearest(point, 1).points()[0];
    }

    /** For each of the first of {@code [axis][point]}. Points that follow the order of the nodes need no search. */
    public Stencil[] stencils(double[][] points, int count) {
        Stencil[] stencils = new Stencil[count];
        for (int i = 0, next = 0; i < count; i++) {
            stencils[i] = isAt(next, points, i) ? Stencil.of(next) : stencil(point(points, i));
            next = (stencils[i].nodes()[0] + 1) % size;
        }
        return stencils;
    }

    private boolean isAt(int node, double[][] points, int i) {
        for (int axis = 0; axis < coordinates.length; axis++) {
            if (coordinates[axis][node] != points[axis][i]) {
                return false;
            }
        }
        return true;
    }

    private Stencil stencil(double[] point) {
        int nearest = nearest(point);
        if (size == 1 || MathArrays.distance(point, point(nearest)) == 0) {
            return Stencil.of(nearest);
        }
        KdTree.Neighbours near = tree().nearest(point, neighbours());
        double[] squares = near.squares();
        double reach = REACH * Math.sqrt(StatUtils.max(squares));
        double[] shares = MathArrays.normalizeArray(
                Arrays.stream(squares)
                        .map(square -> Math.pow(Math.sqrt(squares[0] / square) - Math.sqrt(squares[0]) / reach, 2))
                        .toArray(),
                1);
        double damping = DAMPING * Kernels.dot(shares, squares);
        double[][] offsets = new double[point.length][];
        double[] own = new double[point.length];
        for (int axis = 0; axis < point.length; axis++) {
            int along = axis;
            double[] gaps = Arrays.stream(near.points())
                    .mapToDouble(node -> coordinates[along][node] - point[along])
                    .toArray();
            double mean = Kernels.dot(shares, gaps);
            own[axis] = -mean;
            offsets[axis] = Arrays.stream(gaps).map(gap -> gap - mean).toArray();
        }
        // The slopes, one axis at a time, each made orthogonal to those before it.
        double[] weights = shares.clone();
        for (int axis = 0; axis < point.length; axis++) {
            double[] weighted = MathArrays.ebeMultiply(shares, offsets[axis]);
            MathArrays.scaleInPlace(1 / (Kernels.dot(weighted, offsets[axis]) + damping), weighted);
            Kernels.add(weights, own[axis], weighted, weights.length);
            for (int later = axis + 1; later < point.length; later++) {
                double overlap = Kernels.dot(weighted, offsets[later]);
                Kernels.add(offsets[later], -overlap, offsets[axis], weights.length);
                own[later] -= overlap * own[axis];
            }
        }
        return new Stencil(near.points(), weights);
    }
}
