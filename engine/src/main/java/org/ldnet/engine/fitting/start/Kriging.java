package org.ldnet.engine.fitting.start;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.DecompositionSolver;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.util.MathArrays;
import org.jspecify.annotations.Nullable;
import org.ldnet.engine.data.Sample;
import org.ldnet.engine.model.domain.Domain;
import org.ldnet.engine.numerics.kernel.Kernels;
import org.ldnet.engine.numerics.linalg.Matrices;

/**
 * Reads one output at a few fixed anchors from observations anywhere, by Gaussian-process regression on those anchors.
 * For fixed sensors it is the same linear map in every frame; with gaps or scattered points it is an estimate.
 */
final class Kriging {
    /** In scaled coordinates, which run from -1 to 1. */
    private static final double LENGTH = 1;

    private static final double NOISE = 1e-3;
    private static final int MOST_POINTS = 200;

    private final List<Domain.Column> axes;
    private final double[][] anchors;
    private final int output;
    private final RealMatrix prior;

    /** The last frame's points, their kernel with the anchors as {@code [point][anchor]}, and their normal equations. */
    private double[][] points = new double[0][];

    private double[][] basis = new double[0][];
    private @Nullable DecompositionSolver solver;

    Kriging(List<Domain.Column> axes, double[][] anchors, int output) {
        this.axes = axes;
        this.anchors = anchors;
        this.output = output;
        prior = new Array2DRowRealMatrix(kernel(anchors), false)
                .add(MatrixUtils.createRealIdentityMatrix(anchors.length).scalarMultiply(1e-9));
    }

    /** The values at the anchors; NaN if the frame lacks this output. Far from all points they tend to the frame's mean. */
    double[] read(Sample sample, int frame) {
        double[] values = sample.outputs()[output];
        int[] rows = rows(values, sample.frameStart()[frame], sample.frameStart()[frame + 1]);
        double[] read = new double[anchors.length];
        if (rows.length == 0) {
            Arrays.fill(read, Double.NaN);
            return read;
        }
        if (solver == null || !hasSamePoints(sample, rows)) {
            solver = factor(sample, rows);
        }
        double mean = 0;
        for (int row : rows) {
            mean += values[row] / rows.length;
        }
        for (int i = 0; i < rows.length; i++) {
            Kernels.add(read, values[rows[i]] - mean, basis[i], read.length);
        }
        return prior.operate(solver.solve(new ArrayRealVector(read, false)))
                .mapAddToSelf(mean)
                .toArray();
    }

    /** An even choice of those that have a value. */
    private static int[] rows(double[] values, int from, int to) {
        int[] known = new int[to - from];
        int size = 0;
        for (int row = from; row < to; row++) {
            if (!Double.isNaN(values[row])) {
                known[size++] = row;
            }
        }
        int[] rows = new int[Math.min(MOST_POINTS, size)];
        for (int i = 0; i < rows.length; i++) {
            rows[i] = known[(int) ((long) i * size / rows.length)];
        }
        return rows;
    }

    private boolean hasSamePoints(Sample sample, int[] rows) {
        boolean same = rows.length == points.length;
        for (int i = 0; same && i < rows.length; i++) {
            for (int axis = 0; axis < axes.size(); axis++) {
                same &= axes.get(axis).apply(sample.coordinates()[axis][rows[i]]) == points[i][axis];
            }
        }
        return same;
    }

    private DecompositionSolver factor(Sample sample, int[] rows) {
        points = Arrays.stream(rows)
                .mapToObj(row -> Domain.scaled(axes, sample.coordinates(), row))
                .toArray(double[][]::new);
        basis = kernel(points);
        RealMatrix normal = Matrices.gram(Arrays.asList(basis)).add(prior.scalarMultiply(NOISE));
        return new CholeskyDecomposition(normal, 1, 0).getSolver();
    }

    /** Matern 3/2, as {@code [point][anchor]}. */
    private double[][] kernel(double[][] at) {
        double[][] values = new double[at.length][anchors.length];
        for (int i = 0; i < at.length; i++) {
            for (int j = 0; j < anchors.length; j++) {
                double distance = Math.sqrt(3) * MathArrays.distance(at[i], anchors[j]) / LENGTH;
                values[i][j] = (1 + distance) * StrictMath.exp(-distance);
            }
        }
        return values;
    }
}
