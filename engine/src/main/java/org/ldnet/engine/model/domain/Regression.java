package org.ldnet.engine.model.domain;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.QRDecomposition;

/**
 * A least-squares fit of one product of inputs by a constant and other products. It grows by Gram-Schmidt steps, so
 * that trying one more term is cheap, and is judged by its leave-one-out errors.
 *
 * @param terms the target, then the others
 * @param basis orthonormal columns that span the constant and the other terms
 */
record Regression(List<double[]> rows, List<int[]> terms, List<double[]> basis, double[] errors, double[] leverages) {
    private static final double DEPENDENT = 1e-8;

    /** An error below this is as good as none. Each band is wider by it, so that it has an inside. */
    static final double EXACT = 0.005;

    static Regression of(List<double[]> rows, int[] target) {
        return new Regression(rows, List.of(target), List.of(), column(rows, target), new double[rows.size()])
                .plus(new int[0]);
    }

    Regression plus(List<int[]> more) {
        Regression grown = this;
        for (int[] term : more) {
            grown = grown.plus(term);
        }
        return grown;
    }

    /** The same fit if the term adds nothing new. */
    private Regression plus(int[] term) {
        double[] column = column(rows, term);
        basis.forEach(unit -> remove(unit, column));
        double squares = dot(column, column);
        if (squares < DEPENDENT * rows.size()) {
            return this;
        }
        double length = Math.sqrt(squares);
        double[] left = errors.clone();
        double[] raised = leverages.clone();
        for (int row = 0; row < column.length; row++) {
            column[row] /= length;
            raised[row] += column[row] * column[row];
        }
        remove(column, left);
        return new Regression(rows, term.length == 0 ? terms : with(terms, term), with(basis, column), left, raised);
    }

    Regression without(int[] term) {
        return of(rows, terms.get(0))
                .plus(terms.stream()
                        .skip(1)
                        .filter(other -> !Arrays.equals(other, term))
                        .toList());
    }

    boolean isLinear() {
        return terms.stream().allMatch(term -> term.length == 1);
    }

    boolean isExact() {
        return meanSquare() <= EXACT * EXACT;
    }

    /** The mean square of the leave-one-out errors. */
    double meanSquare() {
        double sum = 0;
        for (int row = 0; row < errors.length; row++) {
            sum += leftOut(row) * leftOut(row);
        }
        return Math.max(EXACT * EXACT, sum / errors.length);
    }

    /** A row that alone fixes a weight has no such error. */
    private double leftOut(int row) {
        return leverages[row] > 1 - DEPENDENT ? 0 : errors[row] / (1 - leverages[row]);
    }

    /** The error as a relation. Its band holds each row's error with and without that row in the fit. */
    Relation relation() {
        double[][] design = rows.stream()
                .map(row -> IntStream.range(0, terms.size())
                        .mapToDouble(term -> term == 0 ? 1 : Relation.product(terms.get(term), row))
                        .toArray())
                .toArray(double[][]::new);
        double[] weights = new QRDecomposition(MatrixUtils.createRealMatrix(design))
                .getSolver()
                .solve(new ArrayRealVector(column(rows, terms.get(0))))
                .mapMultiply(-1)
                .toArray();
        double middle = -weights[0];
        weights[0] = 1;
        double[] reach = IntStream.range(0, errors.length)
                .mapToDouble(this::leftOut)
                .sorted()
                .toArray();
        Relation band = new Relation(
                terms.toArray(int[][]::new),
                weights,
                middle + reach[0] - EXACT,
                middle + reach[reach.length - 1] + EXACT,
                Relation.MARGIN);
        if (terms.get(0).length == 1) {
            return band;
        }
        // This error is in no input's unit, so its slope turns the margin into one.
        double slope = Math.sqrt(rows.stream()
                .map(band::gradient)
                .mapToDouble(gradient -> dot(gradient, gradient))
                .average()
                .orElseThrow());
        return new Relation(band.terms(), weights, band.low(), band.high(), Relation.MARGIN * Math.max(1, slope));
    }

    private static double[] column(List<double[]> rows, int[] term) {
        double[] column = new double[rows.size()];
        Arrays.setAll(column, row -> Relation.product(term, rows.get(row)));
        return column;
    }

    private static void remove(double[] unit, double[] from) {
        double along = dot(unit, from);
        for (int row = 0; row < from.length; row++) {
            from[row] -= along * unit[row];
        }
    }

    private static double dot(double[] one, double[] other) {
        double sum = 0;
        for (int i = 0; i < one.length; i++) {
            sum += one[i] * other[i];
        }
        return sum;
    }

    private static <T> List<T> with(List<T> list, T last) {
        List<T> longer = new ArrayList<>(list);
        longer.add(last);
        return longer;
    }
}
