package org.ldnet.engine.numerics.linalg;

import java.util.List;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.util.MathArrays;

/** Matrices that are given as lists of rows. */
public final class Matrices {
    private Matrices() {}

    /** The sum of each row's outer product with itself. */
    public static RealMatrix gram(List<double[]> rows) {
        int width = rows.get(0).length;
        double[] flat = flat(rows);
        double[] product = Product.LEFT_TRANSPOSED.of(Backend.best(), width, width, rows.size(), flat, flat);
        return new Array2DRowRealMatrix(Bases.rows(product, width), false);
    }

    public static double[] flat(List<double[]> rows) {
        return MathArrays.concatenate(rows.toArray(double[][]::new));
    }
}
