package org.ldnet.engine.linalg;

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

    private static void addDots(int m, int n, int k, double[] a, double[] b, double[] c) {
        for (int i = 0; i < m; i++) {
            for (int j = 0; j < n; j++) {
                double even = 0;
                double odd = k % 2 == 0 ? 0 : a[i * k + k - 1] * b[j * k + k - 1];
                for (int p = 0; p + 1 < k; p += 2) {
                    even = Math.fma(a[i * k + p], b[j * k + p], even);
                    odd = Math.fma(a[i * k + p + 1], b[j * k + p + 1], odd);
                }
                c[i * n + j] += even + odd;
            }
        }
    }
}
