package org.ldnet.engine.fitting.direct;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.stat.StatUtils;
import org.ldnet.engine.numerics.linalg.Ridge;

/** The regressions on the first one, two, three and more regressors, all from one Cholesky factor. */
final class NestedRegression {
    /** A share of a target's mean square that is lost in rounding. */
    private static final double LEAST_ERROR = 1e-13;

    private final int rows;
    private final RealMatrix upper;
    /** {@code [target][regressor]}: the targets in the regressors' orthonormal basis. */
    private final double[][] projections;

    private final double[] meanSquares;

    /**
     * A ridge that is too weak to give a solution is raised until it does.
     *
     * @param moments the mean products of the regressors and then the targets. A regressor's mean square is at most about one.
     */
    NestedRegression(int rows, RealMatrix moments, int width, double ridge) {
        this.rows = rows;
        CholeskyDecomposition cholesky =
                Ridge.factor(moments.getSubMatrix(0, width - 1, 0, width - 1), regressor -> ridge);
        upper = cholesky.getLT();
        projections = new double[moments.getRowDimension() - width][];
        meanSquares = new double[projections.length];
        for (int target = 0; target < projections.length; target++) {
            RealVector projection = moments.getRowVector(width + target).getSubVector(0, width);
            MatrixUtils.solveLowerTriangularSystem(cholesky.getL(), projection);
            projections[target] = projection.toArray();
            meanSquares[target] = moments.getEntry(width + target, width + target);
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
