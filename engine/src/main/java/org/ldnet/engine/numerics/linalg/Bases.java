package org.ldnet.engine.numerics.linalg;

import java.util.Arrays;
import org.apache.commons.math3.random.RandomGenerator;
import org.ldnet.engine.numerics.kernel.Kernels;

/** Sets of vectors, each a row of a flat matrix. */
final class Bases {
    private Bases() {}

    static double[][] rows(double[] flat, int count) {
        int width = flat.length / count;
        double[][] rows = new double[count][];
        Arrays.setAll(rows, row -> Arrays.copyOfRange(flat, row * width, (row + 1) * width));
        return rows;
    }

    /** Gram-Schmidt, twice over for accuracy. A row that depends on the earlier ones is drawn again. */
    static void orthonormalize(double[] basis, int size, int columns, RandomGenerator random) {
        double[][] rows = rows(basis, size);
        int done = 0;
        while (done < size) {
            double[] row = rows[done];
            double before = Math.sqrt(Kernels.dot(row, row));
            for (int pass = 0; pass < 2 * done; pass++) {
                Kernels.add(row, -Kernels.dot(row, rows[pass % done]), rows[pass % done], columns);
            }
            double length = Math.sqrt(Kernels.dot(row, row));
            if (length > 1e-14 * before) {
                Arrays.setAll(row, i -> row[i] / length);
                System.arraycopy(row, 0, basis, done++ * columns, columns);
            } else {
                Arrays.setAll(row, i -> random.nextGaussian());
            }
        }
    }
}
