package org.ldnet.engine.numerics.kernel;

/**
 * The products of a layer with a block of points, in loops shaped as {@link Kernels} describes. Rows are
 * {@code [feature][point]}.
 */
final class Dense {
    /** The terms in one loop for a single output. */
    private static final int TERMS = 4;

    /**
     * Where a layer's matrix, or its transpose, lies in the weights.
     *
     * @param biases where each output's constant lies; negative for none
     */
    record Place(int matrix, int outputStride, int inputStride, int biases) {
        int of(int output, int input) {
            return matrix + output * outputStride + input * inputStride;
        }

        double bias(double[] weights, int output) {
            return biases < 0 ? 0 : weights[biases + output];
        }
    }

    private Dense() {}

    /** Writes the first {@code outputs} rows of {@code out}. A row of ones carries the biases. */
    static void multiply(
            double[][] out, int outputs, double[] weights, Place place, double[][] x, double[] ones, int count) {
        if (count < Kernels.SHORT) {
            for (int i = 0; i < count; i++) {
                multiplyPoint(out, outputs, weights, place, x, i);
            }
            return;
        }
        int o = 0;
        for (; o + 1 < outputs && x.length > 1; o += 3) {
            ThreeRows.multiply(out, o, Math.min(o + 2, outputs - 1), weights, place, x, count);
        }
        for (; o < outputs; o++) {
            multiplyRow(out[o], o, weights, place, x, ones, count);
        }
    }

    private static void multiplyRow(
            double[] out, int o, double[] weights, Place place, double[][] x, double[] ones, int count) {
        for (int j = 0; j < x.length; j += TERMS) {
            int terms = Math.min(TERMS, x.length - j);
            double[] base = j == 0 ? ones : out;
            double factor = j == 0 ? place.bias(weights, o) : 1;
            if (terms > 2) {
                four(out, factor, base, weights, place.of(o, j), place.inputStride(), x, j, terms, count);
            } else {
                two(out, factor, base, weights, place.of(o, j), place.inputStride(), x, j, terms, count);
            }
        }
    }

    /** The same sums in the same order, for one point. Four run side by side; at the edge some are the same one. */
    private static void multiplyPoint(double[][] out, int outputs, double[] weights, Place place, double[][] x, int i) {
        for (int a = 0; a < outputs; a += 4) {
            int b = Math.min(a + 1, outputs - 1);
            int c = Math.min(a + 2, outputs - 1);
            int d = Math.min(a + 3, outputs - 1);
            double aSum = place.bias(weights, a);
            double bSum = place.bias(weights, b);
            double cSum = place.bias(weights, c);
            double dSum = place.bias(weights, d);
            int aAt = place.of(a, 0);
            int bAt = place.of(b, 0);
            int cAt = place.of(c, 0);
            int dAt = place.of(d, 0);
            int stride = place.inputStride();
            for (int j = 0, k = 0; j < x.length; j++, k += stride) {
                double value = x[j][i];
                aSum = Math.fma(weights[aAt + k], value, aSum);
                bSum = Math.fma(weights[bAt + k], value, bSum);
                cSum = Math.fma(weights[cAt + k], value, cSum);
                dSum = Math.fma(weights[dAt + k], value, dSum);
            }
            out[a][i] = aSum;
            out[b][i] = bSum;
            out[c][i] = cSum;
            out[d][i] = dSum;
        }
    }

    // Each of these two also serves one term fewer, by taking the last again with a weight of zero.

    private static void two(
            double[] out,
            double factor,
            double[] base,
            double[] weights,
            int at,
            int stride,
            double[][] x,
            int j,
            int terms,
            int count) {
        double[] x0 = x[j];
        double[] x1 = x[j + terms - 1];
        double w0 = weights[at];
        double w1 = terms == 2 ? weights[at + stride] : 0;
        for (int i = 0; i < count; i++) {
            double sum = factor * base[i];
            sum = Math.fma(w0, x0[i], sum);
            out[i] = Math.fma(w1, x1[i], sum);
        }
    }

    private static void four(
            double[] out,
            double factor,
            double[] base,
            double[] weights,
            int at,
            int stride,
            double[][] x,
            int j,
            int terms,
            int count) {
        double[] x0 = x[j];
        double[] x1 = x[j + 1];
        double[] x2 = x[j + 2];
        double[] x3 = x[j + terms - 1];
        double w0 = weights[at];
        double w1 = weights[at + stride];
        double w2 = weights[at + 2 * stride];
        double w3 = terms == 4 ? weights[at + 3 * stride] : 0;
        for (int i = 0; i < count; i++) {
            double sum = factor * base[i];
            sum = Math.fma(w0, x0[i], sum);
            sum = Math.fma(w1, x1[i], sum);
            sum = Math.fma(w2, x2[i], sum);
            out[i] = Math.fma(w3, x3[i], sum);
        }
    }

    /** As {@link WeightSums#add}, for the points from one up to another. */
    static void addProducts(double[] out, int at, double[][] left, double[][] right, double[] ones, int from, int to) {
        int outputs = left.length;
        int inputs = right.length;
        int biases = at + outputs * inputs;
        if (outputs > 2) {
            for (int o = 0; o < outputs; o += 4) {
                for (int j = 0; j <= inputs; j += 2) {
                    int first = j < inputs ? at + o * inputs + j : biases + o;
                    int second = j + 1 < inputs ? first + 1 : j + 1 == inputs ? biases + o : -1;
                    double[] p = j < inputs ? right[j] : ones;
                    double[] q = j + 1 < inputs ? right[j + 1] : ones;
                    addEight(
                            out,
                            left,
                            o,
                            p,
                            first,
                            j < inputs ? inputs : 1,
                            q,
                            second,
                            j + 1 < inputs ? inputs : 1,
                            from,
                            to);
                }
            }
        } else if (outputs > 0) {
            for (int j = 0; j < inputs; j += 4) {
                int second = outputs == 2 ? at + inputs + j : -1;
                addEight(out, right, j, left[0], at + j, 1, left[outputs - 1], second, 1, from, to);
            }
            for (int o = 0; o < outputs; o++) {
                out[biases + o] += Kernels.sum(left[o], from, to);
            }
        }
    }

    /**
     * Adds the products of up to four rows with p, a stride apart from a place on, and likewise with q unless its place is negative.
     * The eight sums run side by side in registers; at the edges some are made for nothing.
     */
    private static void addEight(
            double[] out,
            double[][] rows,
            int row,
            double[] p,
            int pAt,
            int pStride,
            double[] q,
            int qAt,
            int qStride,
            int from,
            int to) {
        int count = Math.min(4, rows.length - row);
        double[] a = rows[row];
        double[] b = rows[row + Math.min(1, count - 1)];
        double[] c = rows[row + Math.min(2, count - 1)];
        double[] d = rows[row + count - 1];
        double pa = 0;
        double pb = 0;
        double pc = 0;
        double pd = 0;
        double qa = 0;
        double qb = 0;
        double qc = 0;
        double qd = 0;
        for (int i = from; i < to; i++) {
            pa = Math.fma(p[i], a[i], pa);
            pb = Math.fma(p[i], b[i], pb);
            pc = Math.fma(p[i], c[i], pc);
            pd = Math.fma(p[i], d[i], pd);
            qa = Math.fma(q[i], a[i], qa);
            qb = Math.fma(q[i], b[i], qb);
            qc = Math.fma(q[i], c[i], qc);
            qd = Math.fma(q[i], d[i], qd);
        }
        addFirst(out, pAt, pStride, count, pa, pb, pc, pd);
        if (qAt >= 0) {
            addFirst(out, qAt, qStride, count, qa, qb, qc, qd);
        }
    }

    private static void addFirst(double[] out, int at, int stride, int count, double a, double b, double c, double d) {
        out[at] += a;
        if (count > 1) {
            out[at + stride] += b;
        }
        if (count > 2) {
            out[at + 2 * stride] += c;
        }
        if (count > 3) {
            out[at + 3 * stride] += d;
        }
    }
}
