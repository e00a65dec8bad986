package org.ldnet.engine.numerics.linalg;

import static org.bytedeco.openblas.global.openblas_nolapack.CblasColMajor;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasLower;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasNoTrans;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasNonUnit;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasRight;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasTrans;

import java.nio.FloatBuffer;
import java.util.Arrays;
import org.bytedeco.javacpp.FloatPointer;
import org.bytedeco.openblas.global.openblas_nolapack;
import org.nd4j.linalg.api.buffer.DataType;

/** A {@link NativeMatrix} in single precision, which BLAS multiplies twice as fast. */
final class SingleMatrix extends Tiled {
    /** Adding and subtracting this rounds tiny values to zero, since their subnormal products slow processors down. */
    private static final float FLUSH = 1e-9f;

    private final Blas.Memory array;
    private final FloatPointer start;
    private final FloatBuffer values;

    SingleMatrix(int rows, int columns) {
        super(columns);
        long length = (long) rows * columns;
        array = Blas.zeros(DataType.FLOAT, length);
        start = new FloatPointer(array.start()).capacity(length).limit(length);
        values = start.asBuffer();
    }

    @Override
    double get(int row, int column) {
        return values.get(row * columns + column);
    }

    @Override
    void set(int row, int column, double value) {
        values.put(row * columns + column, (float) value);
    }

    @Override
    void setRow(int row, double[] from) {
        FloatBuffer to = values;
        int first = row * columns;
        for (int i = 0; i < columns; i++) {
            to.put(first + i, ((float) from[i] + FLUSH) - FLUSH);
        }
    }

    @Override
    void copyUpper(Tiled from) {
        for (int row = 0; row < columns; row++) {
            int diagonal = row * columns + row;
            values.put(diagonal, ((SingleMatrix) from).values, diagonal, columns - row);
        }
    }

    private FloatPointer at(int row, int column) {
        return new FloatPointer(start).position((long) row * columns + column);
    }

    @Override
    void addProduct(Span left, Span right, double factor, Tiled matrix, Span rows) {
        SingleMatrix a = (SingleMatrix) matrix;
        FloatPointer x = a.at(rows.from(), right.from());
        FloatPointer y = a.at(rows.from(), left.from());
        FloatPointer out = at(left.from(), right.from());
        int m = right.length();
        int n = left.length();
        int k = rows.length();
        float f = (float) factor;
        if (left.equals(right)) {
            Blas.call(() -> openblas_nolapack.cblas_ssyrk(
                    CblasColMajor, CblasLower, CblasNoTrans, m, k, f, x, columns, 1, out, columns));
        } else {
            Blas.call(() -> openblas_nolapack.cblas_sgemm(
                    CblasColMajor, CblasNoTrans, CblasTrans, m, n, k, f, x, columns, y, columns, 1, out, columns));
        }
    }

    @Override
    void solveTile(Span tile, Span right) {
        FloatPointer u = at(tile.from(), tile.from());
        FloatPointer b = at(tile.from(), right.from());
        int m = right.length();
        int n = tile.length();
        Blas.call(() -> openblas_nolapack.cblas_strsm(
                CblasColMajor, CblasRight, CblasLower, CblasTrans, CblasNonUnit, m, n, 1, u, columns, b, columns));
    }

    @Override
    void solveFactored(double[] x) {
        try (FloatPointer b = new FloatPointer(columns)) {
            FloatBuffer numbers = b.asBuffer();
            for (int i = 0; i < columns; i++) {
                numbers.put(i, (float) x[i]);
            }
            for (int form : new int[] {CblasNoTrans, CblasTrans}) {
                Blas.call(() -> openblas_nolapack.cblas_strsv(
                        CblasColMajor, CblasLower, form, CblasNonUnit, columns, start, columns, b, 1));
            }
            Arrays.setAll(x, numbers::get);
        }
    }

    @Override
    public void close() {
        array.free().run();
    }
}
