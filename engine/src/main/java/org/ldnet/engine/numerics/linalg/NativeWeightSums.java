package org.ldnet.engine.numerics.linalg;

import static org.bytedeco.openblas.global.openblas_nolapack.CblasColMajor;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasNoTrans;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasTrans;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import org.bytedeco.javacpp.DoublePointer;
import org.bytedeco.openblas.global.openblas_nolapack;
import org.ldnet.engine.numerics.kernel.WeightSums;

/** Copies the rows out of the heap and lets BLAS sum their products, unless the layer is too thin to repay that. */
final class NativeWeightSums implements WeightSums {
    private static final int LEAST_WIDTH = 4;
    private static final int LEAST_PRODUCTS = 2048;
    private static final int LINE_BYTES = 64;

    private final Stage lefts = new Stage();
    private final Stage rights = new Stage();
    private final Stage products = new Stage();

    /** Memory that BLAS can read. It grows on demand, and the garbage collector frees it. */
    private static final class Stage {
        DoubleBuffer values = DoubleBuffer.allocate(0);
        DoublePointer start = new DoublePointer();

        void reserve(int length) {
            if (values.capacity() < length) {
                values = ByteBuffer.allocateDirect(length * Double.BYTES + 2 * LINE_BYTES)
                        .alignedSlice(LINE_BYTES)
                        .order(ByteOrder.nativeOrder())
                        .asDoubleBuffer();
                start = new DoublePointer(values);
            }
        }

        void put(double[][] rows, int stride, int count) {
            for (int row = 0; row < rows.length; row++) {
                values.put(row * stride, rows[row], 0, count);
            }
        }
    }

    @Override
    public void add(double[] out, int at, double[][] left, double[][] right, double[] ones, int count) {
        int m = right.length + 1;
        int n = left.length;
        if (Math.min(Math.min(m, n), count) < LEAST_WIDTH || (long) m * n * count < LEAST_PRODUCTS) {
            JAVA.add(out, at, left, right, ones, count);
            return;
        }
        // An odd number of cache lines keeps the rows from competing for the same sets of the cache.
        int stride = ((count + 7) / 8 | 1) * 8;
        lefts.reserve(n * stride);
        rights.reserve(m * stride);
        products.reserve(m * n);
        lefts.put(left, stride, count);
        rights.put(right, stride, count);
        rights.values.put(right.length * stride, ones, 0, count);
        Blas.call(() -> openblas_nolapack.cblas_dgemm(
                CblasColMajor,
                CblasTrans,
                CblasNoTrans,
                m,
                n,
                count,
                1,
                rights.start,
                stride,
                lefts.start,
                stride,
                0,
                products.start,
                m));
        DoubleBuffer sums = products.values;
        for (int o = 0; o < n; o++) {
            for (int j = 0; j < right.length; j++) {
                out[at + o * right.length + j] += sums.get(o * m + j);
            }
            out[at + n * right.length + o] += sums.get(o * m + right.length);
        }
    }
}
