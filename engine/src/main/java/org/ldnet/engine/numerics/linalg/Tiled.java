package org.ldnet.engine.numerics.linalg;

import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.NonPositiveDefiniteMatrixException;
import org.apache.commons.math3.linear.RealMatrix;

/**
 * A row-major matrix of any precision, with the operations on tiles that form and solve normal equations. Symmetric and
 * triangular matrices use the upper triangle alone. Every operation runs on the calling thread, and threads may work on
 * separate tiles at once. Two matrices in one operation are of the same class.
 */
abstract class Tiled implements AutoCloseable {
    /** A range of rows or columns. */
    record Span(int from, int length) {}

    private static final int CORNER = 24;

    final int columns;

    Tiled(int columns) {
        this.columns = columns;
    }

    abstract double get(int row, int column);

    abstract void set(int row, int column, double value);

    abstract void setRow(int row, double[] from);

    abstract void copyUpper(Tiled from);

    /** Makes a square matrix this multiple of the identity. */
    public void setDiagonal(double value) {
        double[] zeros = new double[columns];
        for (int row = 0; row < columns; row++) {
            setRow(row, zeros);
            set(row, row, value);
        }
    }

    final void addDiagonal(double[] diagonal) {
        for (int i = 0; i < diagonal.length; i++) {
            set(i, i, get(i, i) + diagonal[i]);
        }
    }

    /** this[left, right] += factor * a[rows, left]' a[rows, right]; only the upper triangle if left equals right. */
    abstract void addProduct(Span left, Span right, double factor, Tiled a, Span rows);

    /**
     * Replaces a diagonal tile by its Cholesky factor U, with U'U the tile; false if it is not positive definite. It
     * is built on BLAS alone, since not every platform's natives have LAPACK.
     */
    final boolean factorTile(Span tile) {
        if (tile.length() <= CORNER) {
            return factorCorner(tile);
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

    private boolean factorCorner(Span tile) {
        try {
            // Only the upper triangle is read, so its symmetry is not checked.
            RealMatrix upper = new CholeskyDecomposition(readUpper(tile), 2, 0).getLT();
            writeUpper(tile, upper.getData());
            // The library lets NaN through, and any NaN reaches the last pivot.
            return upper.getEntry(tile.length() - 1, tile.length() - 1) > 0;
        } catch (NonPositiveDefiniteMatrixException e) {
            return false;
        }
    }

    private RealMatrix readUpper(Span tile) {
        double[][] corner = new double[tile.length()][tile.length()];
        for (int i = 0; i < corner.length; i++) {
            for (int j = i; j < corner.length; j++) {
                corner[i][j] = get(tile.from() + i, tile.from() + j);
            }
        }
        return new Array2DRowRealMatrix(corner, false);
    }

    private void writeUpper(Span tile, double[][] corner) {
        for (int i = 0; i < corner.length; i++) {
            for (int j = i; j < corner.length; j++) {
                set(tile.from() + i, tile.from() + j, corner[i][j]);
            }
        }
    }

    /** Replaces this[tile, right] by U'^-1 times it, U being the factored diagonal tile. */
    abstract void solveTile(Span tile, Span right);

    /** Replaces x by (U'U)^-1 x, U being this matrix. */
    abstract void solveFactored(double[] x);

    @Override
    public abstract void close();
}
