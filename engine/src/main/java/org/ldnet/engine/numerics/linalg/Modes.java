package org.ldnet.engine.numerics.linalg;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.random.MersenneTwister;
import org.apache.commons.math3.random.RandomGenerator;

/**
 * The leading right singular vectors of a matrix, which for a matrix of snapshots are its proper orthogonal modes. They
 * come from subspace iteration, so the work grows only linearly with either side of the matrix.
 *
 * @param values the singular values, falling; fewer than were asked for if the rank is lower
 * @param vectors {@code [mode][column]}, orthonormal
 */
public record Modes(double[] values, double[][] vectors) {
    private static final int SPARE = 16;
    private static final int ITERATIONS = 6;

    /** Singular values below this share of the largest are rounding. */
    private static final double NEGLIGIBLE = 1e-7;

    /** The matrix is given as blocks of rows, each flat and row-major. */
    public static Modes of(List<double[]> blocks, int columns, int wanted, Backend backend) {
        int size = Math.min(columns, wanted + SPARE);
        RandomGenerator random = new MersenneTwister(1);
        double[] basis = new double[size * columns];
        Arrays.setAll(basis, i -> random.nextGaussian());
        Bases.orthonormalize(basis, size, columns, random);
        for (int i = 0; size < columns && i < ITERATIONS; i++) {
            double[] next = new double[basis.length];
            for (double[] block : blocks) {
                int rows = block.length / columns;
                double[] codes = Product.RIGHT_TRANSPOSED.of(backend, rows, size, columns, block, basis);
                Product.LEFT_TRANSPOSED.add(backend, size, columns, rows, codes, block, next);
            }
            basis = next;
            Bases.orthonormalize(basis, size, columns, random);
        }
        double[] gram = new double[size * size];
        for (double[] block : blocks) {
            int rows = block.length / columns;
            double[] codes = Product.RIGHT_TRANSPOSED.of(backend, rows, size, columns, block, basis);
            Product.LEFT_TRANSPOSED.add(backend, size, size, rows, codes, codes, gram);
        }
        return rotated(gram, basis, size, Math.min(wanted, size), backend);
    }

    /** Turns the basis to the axes of the matrix's projection on it. */
    private static Modes rotated(double[] gram, double[] basis, int size, int wanted, Backend backend) {
        Modes small = ofGram(new Array2DRowRealMatrix(Bases.rows(gram, size)));
        double[] values = Arrays.stream(small.values(), 0, wanted)
                .filter(value -> value > NEGLIGIBLE * small.values()[0])
                .toArray();
        double[][] vectors = new double[values.length][];
        Arrays.setAll(
                vectors, mode -> Product.PLAIN.of(backend, 1, basis.length / size, size, small.vectors()[mode], basis));
        return new Modes(values, vectors);
    }

    /**
     * All the modes of a matrix M, from M'M. The library's singular value decomposition is one long method, which takes Java
     * seconds to compile. The values are NaN if the matrix has overflowed.
     */
    public static Modes ofGram(RealMatrix gram) {
        int size = gram.getRowDimension();
        double norm = Math.max(Double.MIN_NORMAL, gram.getNorm());
        if (!Double.isFinite(norm + gram.getTrace())) {
            return new Modes(DoubleStream.generate(() -> Double.NaN).limit(size).toArray(), new double[size][size]);
        }
        EigenDecomposition eigen =
                new EigenDecomposition(gram.add(gram.transpose()).scalarMultiply(0.5 / norm));
        return new Modes(
                Arrays.stream(eigen.getRealEigenvalues())
                        .map(square -> Math.sqrt(Math.max(0, square) * norm))
                        .toArray(),
                eigen.getVT().getData());
    }
}
