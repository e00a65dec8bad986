package org.ldnet.engine.numerics.kernel;

/**
 * Three outputs of a layer at once, so that each input that is loaded serves three sums. Three terms of three sums is the
 * largest loop that the vectoriser takes, and only if it loads all before it stores any. That order also lets two of the
 * outputs be the same one.
 */
final class ThreeRows {
    private ThreeRows() {}

    /** Writes rows o, o + 1 and {@code last}, from two inputs or more. */
    static void multiply(
            double[][] out, int o, int last, double[] weights, Dense.Place place, double[][] x, int count) {
        int j = x.length % 3 == 0 ? 3 : 2;
        if (j == 3) {
            startThree(out, o, last, weights, place, x, 0, count);
        } else {
            startTwo(out, o, last, weights, place, x, 0, count);
        }
        for (; j + 3 <= x.length; j += 3) {
            addThree(out, o, last, weights, place, x, j, count);
        }
        if (j < x.length) {
            addTwo(out, o, last, weights, place, x, j, count);
        }
    }

    private static void startTwo(
            double[][] out, int o, int last, double[] weights, Dense.Place place, double[][] x, int j, int count) {
        double[] a = out[o];
        double[] b = out[o + 1];
        double[] c = out[last];
        double[] x0 = x[j];
        double[] x1 = x[j + 1];
        double aBias = place.bias(weights, o);
        double a0 = weights[place.of(o, j)];
        double a1 = weights[place.of(o, j + 1)];
        double bBias = place.bias(weights, o + 1);
        double b0 = weights[place.of(o + 1, j)];
        double b1 = weights[place.of(o + 1, j + 1)];
        double cBias = place.bias(weights, last);
        double c0 = weights[place.of(last, j)];
        double c1 = weights[place.of(last, j + 1)];
        for (int i = 0; i < count; i++) {
            double v0 = x0[i];
            double v1 = x1[i];
            double aSum = Math.fma(a1, v1, Math.fma(a0, v0, aBias));
            double bSum = Math.fma(b1, v1, Math.fma(b0, v0, bBias));
            double cSum = Math.fma(c1, v1, Math.fma(c0, v0, cBias));
            a[i] = aSum;
            b[i] = bSum;
            c[i] = cSum;
        }
    }

    private static void startThree(
            double[][] out, int o, int last, double[] weights, Dense.Place place, double[][] x, int j, int count) {
        double[] a = out[o];
        double[] b = out[o + 1];
        double[] c = out[last];
        double[] x0 = x[j];
        double[] x1 = x[j + 1];
        double[] x2 = x[j + 2];
        double aBias = place.bias(weights, o);
        double a0 = weights[place.of(o, j)];
        double a1 = weights[place.of(o, j + 1)];
        double a2 = weights[place.of(o, j + 2)];
        double bBias = place.bias(weights, o + 1);
        double b0 = weights[place.of(o + 1, j)];
        double b1 = weights[place.of(o + 1, j + 1)];
        double b2 = weights[place.of(o + 1, j + 2)];
        double cBias = place.bias(weights, last);
        double c0 = weights[place.of(last, j)];
        double c1 = weights[place.of(last, j + 1)];
        double c2 = weights[place.of(last, j + 2)];
        for (int i = 0; i < count; i++) {
            double v0 = x0[i];
            double v1 = x1[i];
            double v2 = x2[i];
            double aSum = Math.fma(a2, v2, Math.fma(a1, v1, Math.fma(a0, v0, aBias)));
            double bSum = Math.fma(b2, v2, Math.fma(b1, v1, Math.fma(b0, v0, bBias)));
            double cSum = Math.fma(c2, v2, Math.fma(c1, v1, Math.fma(c0, v0, cBias)));
            a[i] = aSum;
            b[i] = bSum;
            c[i] = cSum;
        }
    }

    private static void addTwo(
            double[][] out, int o, int last, double[] weights, Dense.Place place, double[][] x, int j, int count) {
        double[] a = out[o];
        double[] b = out[o + 1];
        double[] c = out[last];
        double[] x0 = x[j];
        double[] x1 = x[j + 1];
        double a0 = weights[place.of(o, j)];
        double a1 = weights[place.of(o, j + 1)];
        double b0 = weights[place.of(o + 1, j)];
        double b1 = weights[place.of(o + 1, j + 1)];
        double c0 = weights[place.of(last, j)];
        double c1 = weights[place.of(last, j + 1)];
        for (int i = 0; i < count; i++) {
            double v0 = x0[i];
            double v1 = x1[i];
            double aSum = Math.fma(a1, v1, Math.fma(a0, v0, a[i]));
            double bSum = Math.fma(b1, v1, Math.fma(b0, v0, b[i]));
            double cSum = Math.fma(c1, v1, Math.fma(c0, v0, c[i]));
            a[i] = aSum;
            b[i] = bSum;
            c[i] = cSum;
        }
    }

    private static void addThree(
            double[][] out, int o, int last, double[] weights, Dense.Place place, double[][] x, int j, int count) {
        double[] a = out[o];
        double[] b = out[o + 1];
        double[] c = out[last];
        double[] x0 = x[j];
        double[] x1 = x[j + 1];
        double[] x2 = x[j + 2];
        double a0 = weights[place.of(o, j)];
        double a1 = weights[place.of(o, j + 1)];
        double a2 = weights[place.of(o, j + 2)];
        double b0 = weights[place.of(o + 1, j)];
        double b1 = weights[place.of(o + 1, j + 1)];
        double b2 = weights[place.of(o + 1, j + 2)];
        double c0 = weights[place.of(last, j)];
        double c1 = weights[place.of(last, j + 1)];
        double c2 = weights[place.of(last, j + 2)];
        for (int i = 0; i < count; i++) {
            double v0 = x0[i];
            double v1 = x1[i];
            double v2 = x2[i];
            double aSum = Math.fma(a2, v2, Math.fma(a1, v1, Math.fma(a0, v0, a[i])));
            double bSum = Math.fma(b2, v2, Math.fma(b1, v1, Math.fma(b0, v0, b[i])));
            double cSum = Math.fma(c2, v2, Math.fma(c1, v1, Math.fma(c0, v0, c[i])));
            a[i] = aSum;
            b[i] = bSum;
            c[i] = cSum;
        }
    }
}
