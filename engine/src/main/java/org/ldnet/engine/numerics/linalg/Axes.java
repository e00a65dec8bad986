package org.ldnet.engine.numerics.linalg;

import java.util.stream.IntStream;
import org.apache.commons.math3.random.MersenneTwister;
import org.apache.commons.math3.random.RandomGenerator;

/**
 * The principal axes of the rows, or of the columns, of a stream of matrices. They follow the stream by one step of
 * subspace iteration at a time, so that each axis keeps its place among the others. Matrices are flat and row-major.
 */
public final class Axes {
    /** Longer vectors keep the coordinate axes, since following theirs costs the cube of the length. */
    static final int LONGEST = 128;

    /** Holds in place the axes along which the stream has not varied. */
    private static final double SHIFT = 1e-10;

    private final Backend backend;
    private final int rows;
    private final int columns;
    private final boolean ofRows;
    private final int size;
    private final double[] moments;
    private final RandomGenerator random = new MersenneTwister(1);
    /** A row per axis. */
    private double[] basis;

    public Axes(int rows, int columns, boolean ofRows, Backend backend) {
        this.backend = backend;
        this.rows = rows;
        this.columns = columns;
        this.ofRows = ofRows;
        int length = ofRows ? columns : rows;
        size = length <= LONGEST ? length : 0;
        moments = new double[size * size];
        basis = new double[size * size];
        for (int i = 0; i < size; i++) {
            basis[i * size + i] = 1;
        }
    }

    /** Takes one more matrix, after multiplying the weight of the earlier ones by a factor. */
    public void add(double[] matrix, double decay) {
        for (int i = 0; i < moments.length; i++) {
            moments[i] *= decay;
        }
        Product form = ofRows ? Product.LEFT_TRANSPOSED : Product.RIGHT_TRANSPOSED;
        form.add(backend, size, size, ofRows ? rows : columns, matrix, matrix, moments);
    }

    /** Moves the axes towards those of the matrices so far. */
    public void follow() {
        double trace =
                IntStream.range(0, size).mapToDouble(i -> moments[i * size + i]).sum();
        if (trace > 0 && Double.isFinite(trace)) {
            double[] next = Product.PLAIN.of(backend, size, size, size, basis, moments);
            for (int i = 0; i < next.length; i++) {
                next[i] = next[i] / trace + SHIFT * basis[i];
            }
            Bases.orthonormalize(next, size, size, random);
            basis = next;
        }
    }

    /** A matrix with its rows, or columns, written in these axes. */
    public double[] into(double[] matrix) {
        return turned(matrix, ofRows ? Product.RIGHT_TRANSPOSED : Product.PLAIN);
    }

    /** Undoes {@link #into}. */
    public double[] outOf(double[] matrix) {
        return turned(matrix, ofRows ? Product.PLAIN : Product.LEFT_TRANSPOSED);
    }

    private double[] turned(double[] matrix, Product form) {
        return size == 0
                ? matrix.clone()
                : form.of(backend, rows, columns, size, ofRows ? matrix : basis, ofRows ? basis : matrix);
    }
}
