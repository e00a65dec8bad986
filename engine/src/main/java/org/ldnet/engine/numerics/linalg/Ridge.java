package org.ldnet.engine.numerics.linalg;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.NonPositiveDefiniteMatrixException;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.util.MathArrays;

/** The normal equations of a ridge regression, on which any penalties can then be tried. Matrices are flat and row-major. */
public final class Ridge {
    /** Beside a regressor's mean square, a smaller penalty is lost in rounding. */
    private static final double LEAST = 1e-15;

    private static final double RAISE = 100;

    private final int regressors;

    private final double[] gram;
    private final double[] moments;

    /** There is at least one row, and all numbers are finite. */
    public Ridge(int rows, double[] design, double[] wanted) {
        regressors = design.length / rows;
        int targets = wanted.length / rows;
        gram = Product.LEFT_TRANSPOSED.of(Backend.best(), regressors, regressors, rows, design, design);
        moments = Product.LEFT_TRANSPOSED.of(Backend.best(), regressors, targets, rows, design, wanted);
        MathArrays.scaleInPlace(1.0 / rows, gram);
        MathArrays.scaleInPlace(1.0 / rows, moments);
    }

    /** With one penalty for all. */
    public double[] solve(double penalty) {
        double[] penalties = new double[regressors];
        Arrays.fill(penalties, penalty);
        return solve(penalties);
    }

    /**
     * The factors, as {@code [regressor][target]}.
     *
     * @param penalties of each regressor's squared factors, beside the mean squared error
     */
    public double[] solve(double[] penalties) {
        RealMatrix products = new Array2DRowRealMatrix(Bases.rows(gram, regressors), false);
        return MathArrays.concatenate(factor(products, regressor -> penalties[regressor])
                .getSolver()
                .solve(new Array2DRowRealMatrix(Bases.rows(moments, regressors), false))
                .getData());
    }

    /** Of a Gram matrix with penalties on its diagonal. Those that are too weak to give a solution are raised until they do. */
    public static CholeskyDecomposition factor(RealMatrix gram, IntToDoubleFunction penalties) {
        int size = gram.getRowDimension();
        for (double least = LEAST; ; least *= RAISE) {
            double[][] normal = new double[size][size];
            for (int i = 0; i < size; i++) {
                for (int j = 0; j <= i; j++) {
                    normal[i][j] = gram.getEntry(i, j);
                    normal[j][i] = normal[i][j];
                }
                normal[i][i] += Math.max(penalties.applyAsDouble(i), least * (normal[i][i] + LEAST));
            }
            try {
                return new CholeskyDecomposition(new Array2DRowRealMatrix(normal, false), 1, 0);
            } catch (NonPositiveDefiniteMatrixException e) {
                if (least > 1) {
                    throw e;
                }
            }
        }
    }
}
