package org.ldnet.cases;

import java.util.Arrays;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.RealMatrix;

/**
 * Solves Poisson's equation with zero normal derivative on the cavity's cells, directly: eigenvectors along the first
 * index, then a tridiagonal system along the second. The grid's symmetry splits the eigenvectors into even and odd
 * ones, which halves the work.
 */
final class PressureSolver {
    private final CavityGrid grid;
    private final int half;

    /** {@code [parity][mode][cell]} and {@code [parity][cell][mode]}, over the first half of the cells. */
    private final double[][][] analysis;

    private final double[][][] synthesis;

    /** The reciprocal pivots of the tridiagonal systems, {@code [parity][mode][cell]}. */
    private final double[][][] pivots;

    private final double[] coupling;
    private final double[][][] folded;
    private final double[][][] modes;

    PressureSolver(CavityGrid grid) {
        this.grid = grid;
        int n = grid.cells;
        half = n / 2;
        analysis = new double[2][half][half];
        synthesis = new double[2][half][half];
        pivots = new double[2][half][n + 2];
        folded = new double[2][half][n + 2];
        modes = new double[2][half][n + 2];
        coupling = new double[n + 1];
        for (int face = 1; face < n; face++) {
            coupling[face] = 1 / grid.gaps[face];
        }
        decompose(0);
        decompose(1);
    }

    /** Replaces the right-hand side, {@code [i][j]} from 1, by a solution. Its mean over the square must be zero. */
    void solve(double[][] field) {
        int n = grid.cells;
        for (int i = 0; i < half; i++) {
            butterfly(field[i + 1], field[n - i], folded[0][i], folded[1][i]);
        }
        for (int parity = 0; parity < 2; parity++) {
            multiply(analysis[parity], folded[parity], modes[parity]);
            sweep(modes[parity], pivots[parity]);
            multiply(synthesis[parity], modes[parity], folded[parity]);
        }
        for (int i = 0; i < half; i++) {
            butterfly(folded[0][i], folded[1][i], field[i + 1], field[n - i]);
        }
    }

    private void decompose(int parity) {
        double[] widths = grid.widths;
        double[] diagonal = new double[half];
        double[] beside = new double[half - 1];
        for (int i = 1; i <= half; i++) {
            // Past the middle lies the cell's own mirror image: equal if even, opposite if odd.
            double onward = i < half ? coupling[i] : 2 * parity * coupling[i];
            diagonal[i - 1] = (coupling[i - 1] + onward) / widths[i];
            if (i < half) {
                beside[i - 1] = -coupling[i] / Math.sqrt(widths[i] * widths[i + 1]);
            }
        }
        EigenDecomposition eigen = new EigenDecomposition(diagonal, beside);
        RealMatrix vectors = eigen.getV();
        for (int mode = 0; mode < half; mode++) {
            for (int i = 0; i < half; i++) {
                analysis[parity][mode][i] = vectors.getEntry(i, mode) * Math.sqrt(widths[i + 1]) / 2;
                synthesis[parity][i][mode] = vectors.getEntry(i, mode) / Math.sqrt(widths[i + 1]);
            }
            double[] pivot = pivots[parity][mode];
            for (int j = 1; j <= grid.cells; j++) {
                double own = eigen.getRealEigenvalue(mode) * widths[j] + coupling[j - 1] + coupling[j];
                pivot[j] = 1 / (own - coupling[j - 1] * coupling[j - 1] * pivot[j - 1]);
            }
        }
        if (parity == 0) {
            // Eigenvalues come in falling order, so the last mode is the constant. This fixes its free level.
            pivots[0][half - 1][grid.cells] = 0;
        }
    }

    /** The modes advance together, so that the processor need not wait for each recurrence. */
    private void sweep(double[][] rows, double[][] pivot) {
        for (int j = 1; j <= grid.cells; j++) {
            double before = coupling[j - 1];
            double width = grid.widths[j];
            for (int mode = 0; mode < half; mode++) {
                double[] row = rows[mode];
                row[j] = (before * row[j - 1] - width * row[j]) * pivot[mode][j];
            }
        }
        for (int j = grid.cells - 1; j >= 1; j--) {
            double after = coupling[j];
            for (int mode = 0; mode < half; mode++) {
                double[] row = rows[mode];
                row[j] += after * pivot[mode][j] * row[j + 1];
            }
        }
    }

    private static void butterfly(double[] a, double[] b, double[] sum, double[] difference) {
        for (int j = 0; j < a.length; j++) {
            sum[j] = a[j] + b[j];
            difference[j] = a[j] - b[j];
        }
    }

    private static void multiply(double[][] matrix, double[][] rows, double[][] product) {
        for (int i = 0; i < matrix.length; i++) {
            Arrays.fill(product[i], 0);
            for (int k = 0; k < rows.length; k += 4) {
                addFour(product[i], matrix[i], rows, k);
            }
        }
    }

    private static void addFour(double[] sum, double[] weights, double[][] rows, int first) {
        double a = weights[first];
        double b = weights[first + 1];
        double c = weights[first + 2];
        double d = weights[first + 3];
        double[] p = rows[first];
        double[] q = rows[first + 1];
        double[] r = rows[first + 2];
        double[] s = rows[first + 3];
        for (int j = 0; j < sum.length; j++) {
            sum[j] += (a * p[j] + b * q[j]) + (c * r[j] + d * s[j]);
        }
    }
}
