package org.ldnet.engine.numerics.linalg;

import java.util.List;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.util.MathArrays;

/** Products that are too large for the library's own loops, as its matrices. */
public final class Matrices {
    private Matrices() {}

    /** a'b, of two flat and row-major matrices with so many rows. */
    public static RealMatrix crossProduct(int rows, double[] a, double[] b) {
        int height = a.length / rows;
        double[] product = Product.LEFT_TRANSPOSED.of(Backend.best(), height, b.length / rows, rows, a, b);
        return new Array2DRowRealMatrix(Bases.rows(product, height), false);
    }

    /** The sum of each row's outer product with itself. */
    public static RealMatrix gram(List<double[]> rows) {
        double[] flat = flat(rows);
        return crossProduct(rows.size(), flat, flat);
    }

    public static double[] flat(List<double[]> rows) {
        return MathArrays.concatenate(rows.toArray(double[][]::new));
    }
}
