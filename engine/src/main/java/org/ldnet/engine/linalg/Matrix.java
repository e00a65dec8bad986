package org.ldnet.engine.linalg;

import java.nio.DoubleBuffer;

/**
 * A row-major matrix, with the few BLAS operations that training needs. Symmetric and triangular matrices
 * use the upper triangle alone. Every operation runs on the calling thread, and threads may work on separate tiles at
 * once. Two matrices in one operation come from the same {@link Backend}.
 */
public abstract class Matrix implements AutoCloseable {
    /** A range of rows or columns. */
    record Span(int from, int length) {}

    private static final int CORNER = 24;

    final int columns;
    final DoubleBuffer values;

    Matrix(int columns, DoubleBuffer values) {
        this.columns = columns;
        this.values = values;
    }

    public final double get(int row, int column) {
        return values.get(row * columns + column);
    }

    public final void set(int row, int column, double value) {
        values.put(row * columns + column, value);
    }

    public final void setRow(int row, double[] from) {
        values.put(row * columns, from, 0, columns);
    }

    /** Makes a square matrix this multiple of the identity. */
    public final void setDiagonal(double value) {
        double[] zeros = new double[columns];
        for (int row = 0; row < columns; row++) {
            setRow(row, zeros);
            set(row, row, value);
        }
    }

    final void copyUpper(Matrix from) {
        for (int row = 0; row < columns; row++) {
            int diagonal = row * columns + row;
            values.put(diagonal, from.values, diagonal, columns - row);
        }
    }

    /** this[left, right] += factor * a[rows, left]' a[rows, right]; only the upper triangle if left equals right. */
    abstract void addProduct(Span left, Span right, double factor, Matrix a, Span rows);

    /**
     * Replaces a diagonal tile by its Cholesky factor U, with U'U the tile; false if it is not positive definite. It
     * is built on BLAS alone, since not every platform's natives have LAPACK.
     */
    final boolean factorTile(Span tile) {
        if (tile.length() <= CORNER) {
            return factorCorner(tile.from(), tile.from() + tile.length());
        }
        Span first = new Span(tile.from(), tile.length() / 2);
        Span second = new Span(tile.from() + first.length(), tile.length() - first.length());
        if (!factorTile(first)) {
            return false;
        }
        solveTile(first, second);
        addProduct(second, second, -1, this, first);
        return factorTile(second);
    }

    private boolean factorCorner(int from, int to) {
        for (int i = from; i < to; i++) {
            for (int j = i; j < to; j++) {
                double rest = get(i, j);
                for (int k = from; k < i; k++) {
                    rest -= get(k, i) * get(k, j);
                }
                if (j == i && !(rest > 0)) {
                    return false;
                }
                set(i, j, j == i ? Math.sqrt(rest) : rest / get(i, i));
            }
        }
        return true;
    }

    /** Replaces this[tile, right] by U'^-1 times it, U being the factored diagonal tile. */
    abstract void solveTile(Span tile, Span right);

    /** Replaces x by (U'U)^-1 x, U being this matrix. */
    abstract void solveFactored(double[] x);

    /** out = this * x, for a symmetric matrix. */
    public abstract void multiplySymmetric(double[] x, double[] out);

    /** this += x y' + y x', for a symmetric matrix. */
    public abstract void addSymmetric(double[] x, double[] y);

    @Override
    public abstract void close();
}
