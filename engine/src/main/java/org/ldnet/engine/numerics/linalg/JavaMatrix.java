package org.ldnet.engine.numerics.linalg;

import java.nio.DoubleBuffer;
import java.util.Arrays;
import org.ldnet.engine.numerics.kernel.Kernels;

/** A matrix on the heap, for machines where the natives do not load. */
final class JavaMatrix extends Matrix {
    private static final int PANEL = 64;

    private final double[] data;

    JavaMatrix(int rows, int columns) {
        super(columns, DoubleBuffer.allocate(rows * columns));
        data = values.array();
    }

    @Override
    void addProduct(Span left, Span right, double factor, Tiled matrix, Span rows) {
        JavaMatrix a = (JavaMatrix) matrix;
        // Copies that start at index 0 are what the vectorised kernels need.
        double[][] panel = new double[PANEL][right.length()];
        double[] sum = new double[right.length()];
        for (int done = 0; done < rows.length(); done += PANEL) {
            int count = Math.min(PANEL, rows.length() - done);
            int first = (rows.from() + done) * a.columns;
            for (int r = 0; r < count; r++) {
                System.arraycopy(a.data, first + r * a.columns + right.from(), panel[r], 0, right.length());
            }
            for (int i = 0; i < left.length(); i++) {
                Arrays.fill(sum, 0);
                Kernels.addCombination(sum, a.data, first + left.from() + i, a.columns, panel, count, sum.length);
                int out = (left.from() + i) * columns + right.from();
                for (int j = left.equals(right) ? i : 0; j < sum.length; j++) {
                    data[out + j] += factor * sum[j];
                }
            }
        }
    }

    @Override
    void solveTile(Span tile, Span right) {
        int end = right.from() + right.length();
        for (int i = tile.from(); i < tile.from() + tile.length(); i++) {
            for (int k = tile.from(); k < i; k++) {
                double factor = get(k, i);
                for (int j = right.from(); j < end; j++) {
                    data[i * columns + j] -= factor * data[k * columns + j];
                }
            }
            double pivot = get(i, i);
            for (int j = right.from(); j < end; j++) {
                data[i * columns + j] /= pivot;
            }
        }
    }

    @Override
    void solveFactored(double[] x) {
        for (int i = 0; i < columns; i++) {
            x[i] /= get(i, i);
            for (int j = i + 1; j < columns; j++) {
                x[j] -= data[i * columns + j] * x[i];
            }
        }
        for (int i = columns - 1; i >= 0; i--) {
            for (int j = i + 1; j < columns; j++) {
                x[i] -= data[i * columns + j] * x[j];
            }
            x[i] /= get(i, i);
        }
    }

    @Override
    public void multiplySymmetric(double[] x, double[] out) {
        Arrays.fill(out, 0);
        for (int i = 0; i < columns; i++) {
            double sum = get(i, i) * x[i];
            for (int j = i + 1; j < columns; j++) {
                sum += data[i * columns + j] * x[j];
                out[j] += data[i * columns + j] * x[i];
            }
            out[i] += sum;
        }
    }

    @Override
    public void addSymmetric(double[] x, double[] y) {
        for (int i = 0; i < columns; i++) {
            for (int j = i; j < columns; j++) {
                data[i * columns + j] += x[i] * y[j] + y[i] * x[j];
            }
        }
    }

    @Override
    public void close() {
        // The heap is collected.
    }
}
