package org.ldnet.engine.fitting.start;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.util.MathArrays;
import org.ldnet.engine.numerics.kernel.Kernels;
import org.ldnet.engine.numerics.linalg.Backend;
import org.ldnet.engine.numerics.linalg.Product;
import org.ldnet.engine.numerics.linalg.Ridge;

/** Linear regression with a constant term, through the normal equations with a slight ridge. */
final class LeastSquares {
    /** As a share of the regressors' mean variance. Constant and repeated regressors are common. */
    private static final double RIDGE = 1e-8;

    private final int regressors;
    private final RealMatrix covariance;
    private final double[] means;
    private final RealMatrix factors;

    /** Each row holds this many regressors and then the targets. There is at least one row. */
    LeastSquares(List<double[]> rows, int regressors) {
        this.regressors = regressors;
        int width = rows.get(0).length;
        means = new double[width];
        rows.forEach(row -> Kernels.add(means, 1.0 / rows.size(), row, width));
        double[] centered = new double[rows.size() * width];
        Arrays.setAll(centered, i -> rows.get(i / width)[i % width] - means[i % width]);
        double[] sums = Product.LEFT_TRANSPOSED.of(Backend.best(), width, width, rows.size(), centered, centered);
        covariance = new Array2DRowRealMatrix(width, width);
        for (int i = 0; i < width; i++) {
            for (int j = 0; j < width; j++) {
                covariance.setEntry(i, j, sums[Math.min(i, j) * width + Math.max(i, j)] / rows.size());
            }
        }
        factors = solve(0, regressors, covariance.getSubMatrix(0, regressors - 1, regressors, width - 1))
                .transpose();
    }

    /** {@code [target][regressor]}. */
    RealMatrix factors() {
        return factors;
    }

    /** The mean of each column. */
    double[] means() {
        return means;
    }

    /** What the targets are when all regressors are zero. */
    double[] constants() {
        return MathArrays.ebeSubtract(
                Arrays.copyOfRange(means, regressors, means.length), factors.operate(Arrays.copyOf(means, regressors)));
    }

    /** The covariance of the first regressors, less the part that the others explain. */
    RealMatrix partialCovariance(int first) {
        RealMatrix own = covariance.getSubMatrix(0, first - 1, 0, first - 1);
        if (first == regressors) {
            return own;
        }
        RealMatrix cross = covariance.getSubMatrix(first, regressors - 1, 0, first - 1);
        return own.subtract(cross.transpose().multiply(solve(first, regressors, cross)));
    }

    private RealMatrix solve(int from, int to, RealMatrix right) {
        RealMatrix normal = covariance.getSubMatrix(from, to - 1, from, to - 1);
        double ridge = RIDGE * Math.max(RIDGE, normal.getTrace() / (to - from));
        return Ridge.factor(normal, regressor -> ridge).getSolver().solve(right);
    }
}
