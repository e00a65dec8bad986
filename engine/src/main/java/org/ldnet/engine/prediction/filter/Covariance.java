package org.ldnet.engine.prediction.filter;

import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.ldnet.engine.numerics.kernel.Kernels;

/** A symmetric matrix with the operations of a Kalman filter. */
final class Covariance {
    private double[][] rows;

    Covariance(int size) {
        rows = new double[size][size];
    }

    Covariance copy() {
        Covariance copy = new Covariance(0);
        copy.rows = Arrays.stream(rows).map(double[]::clone).toArray(double[][]::new);
        return copy;
    }

    /** Inserts states that are independent of the others and have no variance yet. */
    void insert(int at, int count) {
        double[][] old = rows;
        rows = new double[old.length + count][old.length + count];
        for (int i = 0; i < old.length; i++) {
            rows[i < at ? i : i + count] = inserted(old[i], at, count);
        }
    }

    /** A vector with zeros inserted. */
    static double[] inserted(double[] vector, int at, int count) {
        double[] longer = new double[vector.length + count];
        System.arraycopy(vector, 0, longer, 0, at);
        System.arraycopy(vector, at, longer, at + count, vector.length - at);
        return longer;
    }

    /** Multiplies each state by a factor. */
    void scale(double[] factors) {
        for (int i = 0; i < rows.length; i++) {
            double[] row = rows[i];
            for (int j = 0; j < row.length; j++) {
                row[j] *= factors[i] * factors[j];
            }
        }
    }

    void addVariance(int state, double variance) {
        rows[state][state] += variance;
    }

    /** Replaces the first states by linear combinations of the first few, and keeps their variances below a limit. */
    void transform(double[][] jacobian, double limit) {
        int count = jacobian.length;
        double[][] product = new double[count][rows.length];
        for (int a = 0; a < count; a++) {
            for (int b = 0; b < jacobian[a].length; b++) {
                Kernels.add(product[a], jacobian[a][b], rows[b], rows.length);
            }
        }
        double largest = 0;
        for (int a = 0; a < count; a++) {
            for (int b = 0; b <= a; b++) {
                double sum = 0;
                for (int c = 0; c < jacobian[b].length; c++) {
                    sum += product[a][c] * jacobian[b][c];
                }
                rows[a][b] = sum;
                rows[b][a] = sum;
            }
            for (int j = count; j < rows.length; j++) {
                rows[a][j] = product[a][j];
                rows[j][a] = product[a][j];
            }
            largest = Math.max(largest, rows[a][a]);
        }
        if (largest > limit) {
            double[] factors = new double[rows.length];
            Arrays.fill(factors, 1);
            Arrays.fill(factors, 0, count, Math.sqrt(limit / largest));
            scale(factors);
        }
    }

    double[] times(double[] vector) {
        double[] product = new double[rows.length];
        for (int i = 0; i < rows.length; i++) {
            if (vector[i] != 0) {
                Kernels.add(product, vector[i], rows[i], rows.length);
            }
        }
        return product;
    }

    double variance(int state) {
        return rows[state][state];
    }

    /** The variance of a linear combination of the states. */
    double variance(double[] combination) {
        return Math.max(0, Kernels.dot(combination, times(combination)));
    }

    /** The covariance after a reading of a combination, with some noise, was weighed in by any gain (Joseph's form). */
    void correct(double[] gain, double[] combination, double noise) {
        double[] half = times(combination);
        Kernels.add(half, -0.5 * (Kernels.dot(combination, half) + noise), gain, half.length);
        for (int i = 0; i < rows.length; i++) {
            double[] row = rows[i];
            for (int j = 0; j < row.length; j++) {
                row[j] -= gain[i] * half[j] + half[i] * gain[j];
            }
        }
    }

    /** Writes the lower triangle. */
    void write(DoubleStream.Builder out) {
        for (int i = 0; i < rows.length; i++) {
            Arrays.stream(rows[i], 0, i + 1).forEach(out);
        }
    }

    void read(DoubleBuffer in) {
        for (int i = 0; i < rows.length; i++) {
            for (int j = 0; j <= i; j++) {
                rows[i][j] = in.get();
                rows[j][i] = rows[i][j];
            }
        }
    }
}
