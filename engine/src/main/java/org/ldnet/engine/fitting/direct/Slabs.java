package org.ldnet.engine.fitting.direct;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.util.MathArrays;
import org.ldnet.engine.numerics.linalg.Backend;
import org.ldnet.engine.numerics.linalg.Product;

/**
 * A tall matrix in slabs of rows. A native product copies its operands, and the copy of a slab stays in the cache.
 *
 * @param parts each is {@code [row][column]}, flat
 */
record Slabs(int rows, int width, List<double[]> parts) {
    private static final int ROWS = 256;

    /** Columns beyond the rows' own hold ones. */
    static Slabs of(List<double[]> rows, int width) {
        Slabs slabs = zeros(rows.size(), width);
        for (int row = 0; row < rows.size(); row++) {
            double[] values = rows.get(row);
            double[] part = slabs.parts.get(row / ROWS);
            int at = row % ROWS * width;
            System.arraycopy(values, 0, part, at, values.length);
            Arrays.fill(part, at + values.length, at + width, 1);
        }
        return slabs;
    }

    static Slabs zeros(int rows, int width) {
        List<double[]> parts = new ArrayList<>();
        for (int row = 0; row < rows; row += ROWS) {
            parts.add(new double[Math.min(ROWS, rows - row) * width]);
        }
        return new Slabs(rows, width, parts);
    }

    double get(int row, int column) {
        return parts.get(row / ROWS)[row % ROWS * width + column];
    }

    Slabs negated() {
        return new Slabs(
                rows,
                width,
                parts.stream().map(part -> MathArrays.scale(-1, part)).toList());
    }

    /** Adds another's product with a small matrix, which may be given transposed, and returns this. */
    Slabs add(Slabs left, Product form, double[] right) {
        for (int p = 0; left.width > 0 && p < parts.size(); p++) {
            form.add(Backend.best(), rows(p), width, left.width, left.parts.get(p), right, parts.get(p));
        }
        return this;
    }

    /** The mean product of each column with each of another's: {@code [column][other's column]}. */
    double[] moments(Slabs other) {
        double[] sums = new double[width * other.width];
        for (int p = 0; sums.length > 0 && p < parts.size(); p++) {
            Product.LEFT_TRANSPOSED.add(
                    Backend.best(), width, other.width, rows(p), parts.get(p), other.parts.get(p), sums);
        }
        MathArrays.scaleInPlace(1.0 / rows, sums);
        return sums;
    }

    /** Each column's mean. */
    double[] means() {
        double[] sums = new double[width];
        for (double[] part : parts) {
            for (int at = 0; at < part.length; at += width) {
                for (int j = 0; j < width; j++) {
                    sums[j] += part[at + j];
                }
            }
        }
        return MathArrays.scale(1.0 / rows, sums);
    }

    /** Each column's mean square about a value. */
    double[] squares(double[] centers) {
        double[] sums = new double[width];
        for (double[] part : parts) {
            for (int at = 0; at < part.length; at += width) {
                for (int j = 0; j < width; j++) {
                    sums[j] += (part[at + j] - centers[j]) * (part[at + j] - centers[j]);
                }
            }
        }
        return MathArrays.scale(1.0 / rows, sums);
    }

    private int rows(int part) {
        return Math.min(ROWS, rows - part * ROWS);
    }
}
