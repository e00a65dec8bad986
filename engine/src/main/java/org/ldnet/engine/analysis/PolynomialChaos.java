package org.ldnet.engine.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.QRDecomposition;
import org.apache.commons.math3.util.CombinatoricsUtils;
import org.apache.commons.math3.util.MathArrays;
import org.ldnet.engine.numerics.kernel.Kernels;

/**
 * Polynomials that are orthonormal under the inputs' distributions: Legendre's for uniform inputs and Hermite's for normal
 * ones. The squares of a function's coefficients divide its variance among the inputs. A point gives each input's quantile.
 */
final class PolynomialChaos {
    private static final int RUNS_PER_TERM = 3;
    private static final NormalDistribution NORMAL = new NormalDistribution(null, 0, 1);

    private final boolean[] normal;
    /** The degree in each input of each term. The first is the constant. */
    private final List<int[]> terms = new ArrayList<>();

    private final int degree;
    /** {@code [point][term]}. */
    private final double[][] basis;
    /** {@code [term][point]}: gives the coefficients by least squares. */
    private final double[][] projection;

    PolynomialChaos(boolean[] normal, List<double[]> points) {
        this.normal = normal;
        // Hermite polynomials of high degree are decided by tails that the points do not reach.
        int highest = IntStream.range(0, normal.length).anyMatch(i -> normal[i]) ? 3 : 8;
        while (highest > 1
                && CombinatoricsUtils.binomialCoefficientDouble(normal.length + highest, highest) * RUNS_PER_TERM
                        > points.size()) {
            highest--;
        }
        degree = highest;
        addTerms(new int[normal.length], 0, degree);
        basis = points.stream().map(this::basis).toArray(double[][]::new);
        projection = new QRDecomposition(new Array2DRowRealMatrix(basis))
                .getSolver()
                .getInverse()
                .getData();
    }

    private void addTerms(int[] term, int input, int left) {
        if (input == term.length) {
            terms.add(term.clone());
            return;
        }
        for (int own = 0; own <= left; own++) {
            term[input] = own;
            addTerms(term, input + 1, left - own);
        }
    }

    /** In deviations from the mean. */
    static double deviations(double quantile) {
        return NORMAL.inverseCumulativeProbability(Math.max(1e-9, Math.min(1 - 1e-9, quantile)));
    }

    double[] basis(double[] point) {
        double[][] single = new double[point.length][degree + 1];
        for (int i = 0; i < point.length; i++) {
            double x = normal[i] ? deviations(point[i]) : 2 * point[i] - 1;
            single[i][0] = 1;
            for (int n = 0; n < degree; n++) {
                double before = n == 0 ? 0 : recurrence(normal[i], n) * single[i][n - 1];
                single[i][n + 1] = (x * single[i][n] - before) / recurrence(normal[i], n + 1);
            }
        }
        double[] values = new double[terms.size()];
        for (int t = 0; t < values.length; t++) {
            values[t] = 1;
            for (int i = 0; i < point.length; i++) {
                values[t] *= single[i][terms.get(t)[i]];
            }
        }
        return values;
    }

    private static double recurrence(boolean hermite, int n) {
        return hermite ? Math.sqrt(n) : n / Math.sqrt(4.0 * n * n - 1);
    }

    /** The coefficients, {@code [term][function]}, of several functions with these values, {@code [point][function]}. */
    double[][] fit(double[][] values) {
        return product(projection, values);
    }

    /** The values at the points, from {@link #fit}. */
    double[][] fitted(double[][] coefficients) {
        return product(basis, coefficients);
    }

    private static double[][] product(double[][] left, double[][] right) {
        double[][] product = new double[left.length][right[0].length];
        for (int i = 0; i < left.length; i++) {
            for (int k = 0; k < right.length; k++) {
                Kernels.add(product[i], left[i][k], right[k], right[k].length);
            }
        }
        return product;
    }

    /** For each function: its variance, then the part that each input causes alone, then each input's part with the others. */
    double[][] variances(double[][] coefficients) {
        int inputs = normal.length;
        double[][] parts = new double[1 + 2 * inputs][coefficients[0].length];
        for (int t = 1; t < terms.size(); t++) {
            int[] term = terms.get(t);
            double[] squares = MathArrays.ebeMultiply(coefficients[t], coefficients[t]);
            Kernels.add(parts[0], 1, squares, squares.length);
            for (int i = 0; i < inputs; i++) {
                if (term[i] > 0) {
                    Kernels.add(parts[1 + i], term[i] == Arrays.stream(term).sum() ? 1 : 0, squares, squares.length);
                    Kernels.add(parts[1 + inputs + i], 1, squares, squares.length);
                }
            }
        }
        return parts;
    }
}
