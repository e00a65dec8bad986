package org.ldnet.engine.numerics.linalg;

import java.nio.DoubleBuffer;

/** A matrix of doubles, with the few BLAS operations that training needs. */
public abstract class Matrix extends Tiled {
    final DoubleBuffer values;

    Matrix(int columns, DoubleBuffer values) {
        super(columns);
        this.values = values;
    }

    @Override
    final double get(int row, int column) {
        return values.get(row * columns + column);
    }

    @Override
    final void set(int row, int column, double value) {
        values.put(row * columns + column, value);
    }

    @Override
    final void setRow(int row, double[] from) {
        values.put(row * columns, from, 0, columns);
    }

    @Override
    final void copyUpper(Tiled from) {
        for (int row = 0; row < columns; row++) {
            int diagonal = row * columns + row;
            values.put(diagonal, ((Matrix) from).values, diagonal, columns - row);
        }
    }

    /** this *= factor, for a symmetric matrix. */
    public final void scaleSymmetric(double factor) {
        for (int row = 0; row < columns; row++) {
            for (int i = row * columns + row, end = (row + 1) * columns; i < end; i++) {
                values.put(i, factor * values.get(i));
            }
        }
    }

    /** out = this * x, for a symmetric matrix. */
    public abstract void multiplySymmetric(double[] x, double[] out);

    /** this += x y' + y x', for a symmetric matrix. */
    public abstract void addSymmetric(double[] x, double[] y);
}
