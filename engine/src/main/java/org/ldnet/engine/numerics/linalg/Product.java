package org.ldnet.engine.numerics.linalg;

/** Products of row-major matrices in flat arrays. Each adds an m by n result to c; k is the length of the sums. */
public enum Product {
    /** c += a b. */
    PLAIN,
    /** c += a' b. */
    LEFT_TRANSPOSED,
    /** c += a b'. */
    RIGHT_TRANSPOSED;

    /** Below this many multiplications, a call into the natives costs more than it saves. */
    private static final long LEAST_NATIVE = 2048;

    public void add(Backend backend, int m, int n, int k, double[] a, double[] b, double[] c) {
        if ((long) m * k > a.length || (long) k * n > b.length || (long) m * n > c.length) {
            throw new IllegalArgumentException("the arrays are too short for " + m + " by " + n + " by " + k);
        }
        if (backend == Backend.NATIVE && (long) m * n * k >= LEAST_NATIVE) {
            NativeMatrix.multiply(this, m, n, k, a, b, c);
        } else if (this == RIGHT_TRANSPOSED) {
            addDots(m, n, k, a, b, c);
        } else {
            for (int i = 0; i < m; i++) {
                for (int p = 0; p < k; p++) {
                    double factor = a[this == PLAIN ? i * k + p : p * m + i];
                    for (int j = 0; j < n; j++) {
                        c[i * n + j] = Math.fma(factor, b[p * n + j], c[i * n + j]);
                    }
                }
            }
        }
    }

    /** The product in a new array. */
    public double[] of(Backend backend, int m, int n, int k, double[] a, double[] b) {
        double[] c = new double[m * n];
        add(backend, m, n, k, a, b, c);
        return c;
    }

    /** Four sums run side by side, since each must wait for its own last addition. */
    private static void addDots(int m, int n, int k, double[] a, double[] b, double[] c) {
        double[] sums = new double[4];
        for (int i = 0; i < m; i++) {
            for (int j = 0; j < n; j += 4) {
                int first = j * k;
                int second = Math.min(j + 1, n - 1) * k;
                int third = Math.min(j + 2, n - 1) * k;
                int fourth = Math.min(j + 3, n - 1) * k;
                double s0 = 0;
                double s1 = 0;
                double s2 = 0;
                double s3 = 0;
                for (int p = 0; p < k; p++) {
                    double x = a[i * k + p];
                    s0 = Math.fma(x, b[first + p], s0);
                    s1 = Math.fma(x, b[second + p], s1);
                    s2 = Math.fma(x, b[third + p], s2);
                    s3 = Math.fma(x, b[fourth + p], s3);
                }
                sums[0] = s0;
                sums[1] = s1;
                sums[2] = s2;
                sums[3] = s3;
                for (int q = 0; q < Math.min(4, n - j); q++) {
                    c[i * n + j + q] += sums[q];
                }
            }
        }
    }
}
