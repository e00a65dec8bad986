package org.ldnet.engine.numerics.kernel;

import java.util.Arrays;

/**
 * Loops shaped for Java 17's auto-vectoriser. It takes a loop only if the body is small, every array has the same
 * index, and nothing is summed across iterations; so each feature is an array of its own, and a sum over features is
 * made a few at a time (eight at a time is no longer vectorised). Every element gets the same arithmetic whatever its
 * position, so results do not depend on how points are cut into blocks.
 */
public final class Kernels {
    /**
     * Shorter runs than this take loops of their own. The compiler leaves a loop scalar if it has mostly seen it make few
     * turns, so one sample's dynamics would otherwise slow down every later block.
     */
    static final int SHORT = 8;

    private Kernels() {}

    /** out += factor * x. */
    public static void add(double[] out, double factor, double[] x, int count) {
        if (count < SHORT) {
            for (int i = 0; i < count; i++) {
                out[i] = Math.fma(factor, x[i], out[i]);
            }
            return;
        }
        for (int i = 0; i < count; i++) {
            out[i] = Math.fma(factor, x[i], out[i]);
        }
    }

    /** out += factor * x, for the first rows. */
    public static void addRows(double[][] out, double factor, double[][] x, int rows, int count) {
        if (count == 1) {
            for (int row = 0; row < rows; row++) {
                out[row][0] = Math.fma(factor, x[row][0], out[row][0]);
            }
            return;
        }
        for (int row = 0; row < rows; row++) {
            add(out[row], factor, x[row], count);
        }
    }

    /** Copies the first {@code count} entries of the first rows. */
    public static void copyRows(double[][] from, double[][] to, int rows, int count) {
        if (count == 1) {
            for (int row = 0; row < rows; row++) {
                to[row][0] = from[row][0];
            }
            return;
        }
        for (int row = 0; row < rows; row++) {
            System.arraycopy(from[row], 0, to[row], 0, count);
        }
    }

    /** out = constant + sum over j of factors[at + j * stride] * x[j]. */
    public static void combine(
            double[] out, double constant, double[] factors, int at, int stride, double[][] x, int count) {
        Arrays.fill(out, 0, count, constant);
        addCombination(out, factors, at, stride, x, x.length, count);
    }

    /** Adds left[.][point] times (right[.][point], 1) to a layer's matrix and biases, four rows at a time. */
    public static void addOuterProduct(double[] out, int at, double[][] left, double[][] right, int point) {
        int inputs = right.length;
        int biases = at + left.length * inputs;
        int o = 0;
        for (; o + 4 <= left.length; o += 4) {
            double a = left[o][point];
            double b = left[o + 1][point];
            double c = left[o + 2][point];
            double d = left[o + 3][point];
            if (a == 0 && b == 0 && c == 0 && d == 0) {
                // A pass for one output leaves the other rows of the last layer at zero.
                continue;
            }
            int row = at + o * inputs;
            for (int j = 0; j < inputs; j++) {
                double x = right[j][point];
                out[row + j] = Math.fma(a, x, out[row + j]);
                out[row + inputs + j] = Math.fma(b, x, out[row + inputs + j]);
                out[row + 2 * inputs + j] = Math.fma(c, x, out[row + 2 * inputs + j]);
                out[row + 3 * inputs + j] = Math.fma(d, x, out[row + 3 * inputs + j]);
            }
            out[biases + o] += a;
            out[biases + o + 1] += b;
            out[biases + o + 2] += c;
            out[biases + o + 3] += d;
        }
        for (; o < left.length; o++) {
            double a = left[o][point];
            int row = at + o * inputs;
            for (int j = 0; a != 0 && j < inputs; j++) {
                out[row + j] = Math.fma(a, right[j][point], out[row + j]);
            }
            out[biases + o] += a;
        }
    }

    /** out += sum over j &lt; terms of factors[at + j * stride] * x[j]. */
    public static void addCombination(
            double[] out, double[] factors, int at, int stride, double[][] x, int terms, int count) {
        int j = 0;
        int k = at;
        for (; j + 4 <= terms; j += 4, k += 4 * stride) {
            addFour(out, factors, k, stride, x, j, count);
        }
        if (j + 2 <= terms) {
            addTwo(out, factors[k], x[j], factors[k + stride], x[j + 1], count);
            j += 2;
            k += 2 * stride;
        }
        if (j < terms) {
            add(out, factors[k], x[j], count);
        }
    }

    public static double sum(double[] values, int from, int to) {
        double even = 0;
        double odd = 0;
        int i = from;
        for (; i + 1 < to; i += 2) {
            even += values[i];
            odd += values[i + 1];
        }
        return even + odd + (i < to ? values[i] : 0);
    }

    public static double dot(double[] a, double[] b, int count) {
        double s0 = 0;
        double s1 = 0;
        double s2 = 0;
        double s3 = 0;
        int i = 0;
        for (; i + 4 <= count; i += 4) {
            s0 = Math.fma(a[i], b[i], s0);
            s1 = Math.fma(a[i + 1], b[i + 1], s1);
            s2 = Math.fma(a[i + 2], b[i + 2], s2);
            s3 = Math.fma(a[i + 3], b[i + 3], s3);
        }
        for (; i < count; i++) {
            s0 = Math.fma(a[i], b[i], s0);
        }
        return (s0 + s1) + (s2 + s3);
    }

    public static double dot(double[] a, double[] b) {
        return dot(a, b, a.length);
    }

    private static void addTwo(double[] out, double wa, double[] a, double wb, double[] b, int count) {
        for (int i = 0; i < count; i++) {
            out[i] = Math.fma(wb, b[i], Math.fma(wa, a[i], out[i]));
        }
    }

    private static void addFour(double[] out, double[] factors, int k, int stride, double[][] x, int j, int count) {
        double[] a = x[j];
        double[] b = x[j + 1];
        double[] c = x[j + 2];
        double[] d = x[j + 3];
        double wa = factors[k];
        double wb = factors[k + stride];
        double wc = factors[k + 2 * stride];
        double wd = factors[k + 3 * stride];
        for (int i = 0; i < count; i++) {
            out[i] = Math.fma(wd, d[i], Math.fma(wc, c[i], Math.fma(wb, b[i], Math.fma(wa, a[i], out[i]))));
        }
    }
}
