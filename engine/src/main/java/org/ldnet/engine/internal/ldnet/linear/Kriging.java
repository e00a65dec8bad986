package org.ldnet.engine.internal.ldnet.linear;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.util.MathArrays;
import org.ldnet.engine.data.Sample;
import org.ldnet.engine.internal.domain.Domain;

/**
 * Reads one output at a few fixed anchors from observations anywhere, by Gaussian-process regression on those anchors.
 * For fixed sensors it is the same linear map in every frame; with gaps or scattered points it is an estimate.
 */
final class Kriging {
    /** In scaled coordinates, which run from -1 to 1. */
    private static final double LENGTH = 1;

    private static final double NOISE = 1e-3;
    private static final int MOST_POINTS = 200;

    private final List<Domain.Column> axes;
    private final double[][] anchors;
    private final int output;
    private final RealMatrix prior;

    /** The points of the last frame, and the map from their values to the anchors'. */
    private double[][] points = new double[0][];

    private RealMatrix map = new Array2DRowRealMatrix(1, 1);

    Kriging(List<Domain.Column> axes, double[][] anchors, int output) {
        this.axes = axes;
        this.anchors = anchors;
        this.output = output;
        prior = kernel(anchors)
                .add(MatrixUtils.createRealIdentityMatrix(anchors.length).scalarMultiply(1e-9));
    }

    /** The values at the anchors; NaN if the frame lacks this output. Far from all points they tend to the frame's mean. */
    double[] read(Sample sample, int frame) {
        double[] values = sample.outputs()[output];
        int[] known = IntStream.range(sample.frameStart()[frame], sample.frameStart()[frame + 1])
                .filter(row -> !Double.isNaN(values[row]))
                .toArray();
        if (known.length == 0) {
            return DoubleStream.generate(() -> Double.NaN).limit(anchors.length).toArray();
        }
        int count = Math.min(MOST_POINTS, known.length);
        int[] rows = IntStream.range(0, count)
                .map(i -> known[(int) ((long) i * known.length / count)])
                .toArray();
        double[][] now = Arrays.stream(rows)
                .mapToObj(row -> Domain.scaled(axes, sample.coordinates(), row))
                .toArray(double[][]::new);
        if (!Arrays.deepEquals(now, points)) {
            points = now;
            RealMatrix basis = kernel(now);
            RealMatrix normal = basis.transpose().multiply(basis).add(prior.scalarMultiply(NOISE));
            map = prior.multiply(
                    new CholeskyDecomposition(normal, 1, 0).getSolver().solve(basis.transpose()));
        }
        double mean =
                Arrays.stream(rows).mapToDouble(row -> values[row]).average().orElseThrow();
        double[] deviations =
                Arrays.stream(rows).mapToDouble(row -> values[row] - mean).toArray();
        return Arrays.stream(map.operate(deviations)).map(value -> value + mean).toArray();
    }

    /** Matern 3/2, as {@code [point][anchor]}. */
    private RealMatrix kernel(double[][] at) {
        double[][] values = new double[at.length][anchors.length];
        for (int i = 0; i < at.length; i++) {
            for (int j = 0; j < anchors.length; j++) {
                double distance = Math.sqrt(3) * MathArrays.distance(at[i], anchors[j]) / LENGTH;
                values[i][j] = (1 + distance) * StrictMath.exp(-distance);
            }
        }
        return new Array2DRowRealMatrix(values, false);
    }
}
