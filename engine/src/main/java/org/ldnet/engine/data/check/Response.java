package org.ldnet.engine.data.check;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.ldnet.engine.data.Signal;

/** How one output follows the inputs where none is in doubt: a ridge regression on their lags, and what it leaves. */
final class Response {
    private static final int FOLDS = 10;

    /** The first cells of the first series are never held out, since nothing else may tell how a sample starts. */
    private static final int START = 10;

    private static final int MOST_ROWS = 4000;
    private static final double RIDGE = 1e-5;

    /** For each series, the output less the fit. A trusted cell is predicted by a fit that has not seen its stretch. */
    final List<double[]> residuals = new ArrayList<>();

    private final Drive drive;
    private final double step;
    private final double[] weights;

    Response(Drive drive, List<Series> output, List<boolean[]> trusted, int count, double step) {
        this.drive = drive;
        this.step = step;
        int terms = drive.terms();
        int stride = 1 + count / MOST_ROWS;
        double level = output.get(0).values[0];
        List<int[]> parts = parts(trusted, count);
        // Each part's normal equations, with the right-hand side as a last column.
        double[][][] sums = new double[FOLDS + 1][terms][terms + 1];
        long[] seen = {0};
        for (int s = 0; s < output.size(); s++) {
            Series series = output.get(s);
            int[] part = parts.get(s);
            drive.scan(series, step, (row, cell) -> {
                if (part[cell] == FOLDS || (part[cell] >= 0 && seen[0]++ % stride == 0)) {
                    add(sums[part[cell]], row, series.values[cell] - level);
                }
            });
        }
        List<RealMatrix> folds =
                Arrays.stream(sums).<RealMatrix>map(Array2DRowRealMatrix::new).toList();
        RealMatrix all = folds.stream().reduce(RealMatrix::add).orElseThrow();
        double ridge = RIDGE * count / stride;
        weights = solve(all, ridge);
        List<double[]> heldOut = folds.stream()
                .limit(FOLDS)
                .map(fold -> solve(all.subtract(fold), ridge))
                .toList();
        for (int s = 0; s < output.size(); s++) {
            Series series = output.get(s);
            int[] part = parts.get(s);
            double[] left = new double[series.size()];
            drive.scan(series, step, (row, cell) -> {
                double[] fit = part[cell] >= 0 && part[cell] < FOLDS ? heldOut.get(part[cell]) : weights;
                left[cell] = series.values[cell] - level - dot(row, fit, 0);
            });
            residuals.add(left);
        }
    }

    /** What a change of one input adds to some cells of a series. It must be zero before the first of them. */
    double[] to(int input, Signal change, Series output, int from, int to) {
        Lags lags = new Lags(change, from == 0 ? drive.start(output) : output.times[from - 1], step);
        return IntStream.range(from, to)
                .mapToDouble(cell -> dot(lags.at(output.times[cell]), weights, input * Lags.SIZE))
                .toArray();
    }

    /** Each cell's fold; one more than the last for the start, and -1 if it is not trusted. */
    private static List<int[]> parts(List<boolean[]> trusted, int count) {
        List<int[]> parts = new ArrayList<>();
        long seen = 0;
        for (boolean[] own : trusted) {
            int start = parts.isEmpty() ? Math.min(START, own.length / 4) : 0;
            int[] part = new int[own.length];
            for (int cell = 0; cell < own.length; cell++) {
                part[cell] = !own[cell] ? -1 : cell < start ? FOLDS : (int) (seen++ * FOLDS / count);
            }
            parts.add(part);
        }
        return parts;
    }

    private static void add(double[][] sums, double[] row, double value) {
        for (int i = 0; i < row.length; i++) {
            for (int j = 0; j < row.length; j++) {
                sums[i][j] += row[i] * row[j];
            }
            sums[i][row.length] += row[i] * value;
        }
    }

    private static double[] solve(RealMatrix sums, double ridge) {
        int terms = sums.getRowDimension();
        RealMatrix gram = sums.getSubMatrix(0, terms - 1, 0, terms - 1);
        IntStream.range(0, terms).forEach(i -> gram.addToEntry(i, i, ridge));
        return new LUDecomposition(gram, 0)
                .getSolver()
                .solve(new ArrayRealVector(sums.getColumn(terms)))
                .toArray();
    }

    private static double dot(double[] row, double[] weights, int first) {
        double sum = 0;
        for (int i = 0; i < row.length; i++) {
            sum += row[i] * weights[first + i];
        }
        return sum;
    }
}
