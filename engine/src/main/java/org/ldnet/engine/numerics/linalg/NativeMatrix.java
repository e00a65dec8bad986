package org.ldnet.engine.numerics.linalg;

import static org.bytedeco.openblas.global.openblas_nolapack.CblasColMajor;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasLower;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasNoTrans;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasNonUnit;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasTrans;

import org.apache.commons.math3.util.MathArrays;
import org.bytedeco.javacpp.DoublePointer;
import org.bytedeco.openblas.global.openblas_nolapack;
import org.ldnet.engine.numerics.kernel.Kernels;
import org.nd4j.linalg.api.buffer.DataType;

/**
 * A matrix in an ND4J array. Operations go straight to ND4J's OpenBLAS binding, because its array-level wrappers cannot
 * work on a tile in place. To BLAS, our row-major upper triangle is a column-major lower one.
 */
final class NativeMatrix extends Matrix {
    private static final int FEW_ROWS = 12;

    private final Blas.Memory array;
    private final DoublePointer start;

    private NativeMatrix(int columns, Blas.Memory array, DoublePointer start) {
        super(columns, start.asBuffer());
        this.array = array;
        this.start = start;
    }

    static Matrix zeros(int rows, int columns) {
        long length = (long) rows * columns;
        Blas.Memory array = Blas.zeros(DataType.DOUBLE, length);
        DoublePointer start = new DoublePointer(array.start()).capacity(length);
        return new NativeMatrix(columns, array, start.limit(length));
    }

    static void multiply(Product form, int m, int n, int k, double[] a, double[] b, double[] c) {
        if (form == Product.LEFT_TRANSPOSED && a == b && m == n) {
            addGram(n, k, a, c);
            return;
        }
        int left = form == Product.LEFT_TRANSPOSED ? CblasTrans : CblasNoTrans;
        int right = form == Product.RIGHT_TRANSPOSED ? CblasTrans : CblasNoTrans;
        int leftStride = left == CblasTrans ? m : k;
        int rightStride = right == CblasTrans ? k : n;
        Blas.call(() -> openblas_nolapack.cblas_dgemm(
                CblasColMajor, right, left, n, m, k, 1, b, rightStride, a, leftStride, 1, c, n));
    }

    /** One triangle takes half the work, and the array is copied to the natives once. */
    private static void addGram(int n, int k, double[] a, double[] c) {
        double[] upper = new double[n * n];
        Blas.call(() ->
                openblas_nolapack.cblas_dsyrk(CblasColMajor, CblasLower, CblasNoTrans, n, k, 1, a, n, 0, upper, n));
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < n; j++) {
                c[i * n + j] += upper[Math.min(i, j) * n + Math.max(i, j)];
            }
        }
    }

    private DoublePointer at(int row, int column) {
        return new DoublePointer(start).position((long) row * columns + column);
    }

    @Override
    void addProduct(Span left, Span right, double factor, Tiled matrix, Span rows) {
        NativeMatrix a = (NativeMatrix) matrix;
        DoublePointer first = a.at(rows.from(), right.from());
        DoublePointer out = at(left.from(), right.from());
        int m = right.length();
        int k = rows.length();
        if (left.equals(right)) {
            Blas.call(() -> openblas_nolapack.cblas_dsyrk(
                    CblasColMajor, CblasLower, CblasNoTrans, m, k, factor, first, a.columns, 1, out, columns));
        } else {
            DoublePointer second = a.at(rows.from(), left.from());
            Blas.call(() -> openblas_nolapack.cblas_dgemm(
                    CblasColMajor,
                    CblasNoTrans,
                    CblasTrans,
                    m,
                    left.length(),
                    k,
                    factor,
                    first,
                    a.columns,
                    second,
                    a.columns,
                    1,
                    out,
                    columns));
        }
    }

    /** By halves and products, since OpenBLAS's dtrsm gives wrong results on some processors with AVX-512. */
    @Override
    void solveTile(Span tile, Span right) {
        if (tile.length() > FEW_ROWS) {
            Span first = new Span(tile.from(), tile.length() / 2);
            Span second = new Span(tile.from() + first.length(), tile.length() - first.length());
            solveTile(first, right);
            addProduct(second, right, -1, this, first);
            solveTile(second, right);
            return;
        }
        double[][] rows = new double[tile.length()][right.length()];
        for (int i = 0; i < rows.length; i++) {
            int row = tile.from() + i;
            values.get(row * columns + right.from(), rows[i]);
            for (int k = 0; k < i; k++) {
                Kernels.add(rows[i], -get(tile.from() + k, row), rows[k], right.length());
            }
            MathArrays.scaleInPlace(1 / get(row, row), rows[i]);
            values.put(row * columns + right.from(), rows[i]);
        }
    }

    @Override
    void solveFactored(double[] x) {
        try (DoublePointer b = new DoublePointer(x)) {
            Blas.call(() -> openblas_nolapack.cblas_dtrsv(
                    CblasColMajor, CblasLower, CblasNoTrans, CblasNonUnit, columns, start, columns, b, 1));
            Blas.call(() -> openblas_nolapack.cblas_dtrsv(
                    CblasColMajor, CblasLower, CblasTrans, CblasNonUnit, columns, start, columns, b, 1));
            b.get(x);
        }
    }

    @Override
    public void multiplySymmetric(double[] x, double[] out) {
        try (DoublePointer in = new DoublePointer(x);
                DoublePointer product = new DoublePointer(new double[columns])) {
            Blas.call(() -> openblas_nolapack.cblas_dsymv(
                    CblasColMajor, CblasLower, columns, 1, start, columns, in, 1, 0, product, 1));
            product.get(out);
        }
    }

    @Override
    public void addSymmetric(double[] x, double[] y) {
        try (DoublePointer first = new DoublePointer(x);
                DoublePointer second = new DoublePointer(y)) {
            Blas.call(() -> openblas_nolapack.cblas_dsyr2(
                    CblasColMajor, CblasLower, columns, 1, first, 1, second, 1, start, columns));
        }
    }

    @Override
    public void close() {
        array.free().run();
    }
}
