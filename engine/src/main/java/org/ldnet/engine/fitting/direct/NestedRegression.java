package org.ldnet.engine.fitting.direct;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.stat.StatUtils;
import org.ldnet.engine.numerics.linalg.Matrices;

/** The regressions on the first one, two, three and more regressors, all from one Cholesky factor. */
final class NestedRegression {
    /** A share of a target's mean square that is lost in rounding. */
    private static final double LEAST_ERROR = 1e-13;

    private final int rows;
    private final RealMatrix upper;
    /** {@code [target][regressor]}: the targets in the regressors' orthonormal basis. */
    private final double[][] projections;

    private final double[] meanSquares;

    /** The matrices are flat and row-major, and the regressors have a mean square of at most about one. */
    NestedRegression(int rows, double[] design, double[] wanted, double ridge) {
        this.rows = rows;
        int width = design.length / rows;
        int targets = wanted.length / rows;
        RealMatrix gram = Matrices.crossProduct(rows, design, design).scalarMultiply(1.0 / rows);
        IntStream.range(0, width).forEach(j -> gram.addToEntry(j, j, ridge));
        CholeskyDecomposition cholesky = new CholeskyDecomposition(gram, Double.POSITIVE_INFINITY, 0);
        upper = cholesky.getLT();
        RealMatrix moments = Matrices.crossProduct(rows, wanted, design).scalarMultiply(1.0 / rows);
        RealMatrix squares = Matrices.crossProduct(rows, wanted, wanted);
        projections = new double[targets][];
        meanSquares = new double[targets];
        for (int target = 0; target < targets; target++) {
            RealVector projection = moments.getRowVector(target);
            MatrixUtils.solveLowerTriangularSystem(cholesky.getL(), projection);
            projections[target] = projection.toArray();
            meanSquares[target] = squares.getEntry(target, target) / rows;
        }
    }

    /** Akaike's criterion, per row. Lower is better. */
    double akaike(int regressors) {
        return IntStream.range(0, meanSquares.length)
                .mapToDouble(target -> {
                    double left = meanSquares[target] - StatUtils.sumSq(projections[target], 0, regressors);
                    return Math.log(Math.max(left, LEAST_ERROR * meanSquares[target] + Double.MIN_NORMAL))
                            + 2.0 * regressors / rows;
                })
                .sum();
    }

    /** {@code [target][regressor]}. */
    double[][] factors(int regressors) {
        RealMatrix own = upper.getSubMatrix(0, regressors - 1, 0, regressors - 1);
        return Arrays.stream(projections)
                .map(projection -> {
                    RealVector solution = MatrixUtils.createRealVector(Arrays.copyOf(projection, regressors));
                    MatrixUtils.solveUpperTriangularSystem(own, solution);
                    return solution.toArray();
                })
                .toArray(double[][]::new);
    }
}
