package org.ldnet.engine.numerics.kernel;

import org.jspecify.annotations.Nullable;

/** Combinations of long rows in single precision, in loops shaped as {@link Kernels} describes. */
public final class FloatProduct {
    /** So many entries of all rows stay in the processor's cache. */
    private static final int STRETCH = 2048;

    private FloatProduct() {}

    /** out[i] = start + sum over k of factors[i][k] * rows[k], for the first rows of out. Without a start, it adds to them. */
    public static void combine(float[][] out, float @Nullable [] start, float[][] factors, float[][] rows) {
        int length = rows[0].length;
        int last = rows.length - 1;
        for (int from = 0; from < length; from += STRETCH) {
            int to = Math.min(length, from + STRETCH);
            for (int i = 0; i < factors.length; i += 2) {
                // At the edges the last row serves again, with a factor of zero.
                int other = Math.min(i + 1, factors.length - 1);
                if (start != null) {
                    System.arraycopy(start, from, out[i], from, to - from);
                    System.arraycopy(start, from, out[other], from, to - from);
                }
                for (int k = 0; k <= last; k += 4) {
                    addFour(out[i], out[other], factors[i], factors[other], rows, k, from, to);
                }
            }
        }
    }

    /** Both sums are read before either is written, so the two may be one. */
    private static void addFour(
            float[] a, float[] b, float[] ofA, float[] ofB, float[][] rows, int k, int from, int to) {
        int last = rows.length - 1;
        float[] x0 = rows[k];
        float[] x1 = rows[Math.min(k + 1, last)];
        float[] x2 = rows[Math.min(k + 2, last)];
        float[] x3 = rows[Math.min(k + 3, last)];
        float a0 = ofA[k];
        float a1 = k + 1 <= last ? ofA[k + 1] : 0;
        float a2 = k + 2 <= last ? ofA[k + 2] : 0;
        float a3 = k + 3 <= last ? ofA[k + 3] : 0;
        float b0 = ofB[k];
        float b1 = k + 1 <= last ? ofB[k + 1] : 0;
        float b2 = k + 2 <= last ? ofB[k + 2] : 0;
        float b3 = k + 3 <= last ? ofB[k + 3] : 0;
        for (int i = from; i < to; i++) {
            float v0 = x0[i];
            float v1 = x1[i];
            float v2 = x2[i];
            float v3 = x3[i];
            float aSum = Math.fma(a3, v3, Math.fma(a2, v2, Math.fma(a1, v1, Math.fma(a0, v0, a[i]))));
            float bSum = Math.fma(b3, v3, Math.fma(b2, v2, Math.fma(b1, v1, Math.fma(b0, v0, b[i]))));
            a[i] = aSum;
            b[i] = bSum;
        }
    }
}
