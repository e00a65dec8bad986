package org.ldnet.engine.numerics.optimizer;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.QRDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.ldnet.engine.numerics.linalg.Backend;

/** SOAP on the loss |A (W - target) B|^2, whose narrow valleys lie askew to the weights. */
class SoapTest {
    private static final int STEPS = 600;

    private final Random random = new Random(1);

    @ParameterizedTest
    @EnumSource
    void followsValleysThatAdamCannot(Backend backend) {
        RealMatrix left = skewed(4);
        RealMatrix right = skewed(7);
        double asMatrix = distanceLeft(left, right, new Soap(List.<int[][]>of(places(4, 7)), backend));
        // With a matrix for each weight there are no axes to turn, which leaves Adam.
        List<int[][]> singles =
                IntStream.range(0, 28).mapToObj(i -> new int[][] {{i}}).toList();
        double asAdam = distanceLeft(left, right, new Soap(singles, backend));
        assertThat(asMatrix).isLessThan(0.01).isLessThan(asAdam / 30);
    }

    @Test
    void aVeryWideMatrixIsTurnedOnItsNarrowSideAlone() {
        Soap soap = new Soap(List.<int[][]>of(places(3, 130)), Backend.best());
        assertThat(distanceLeft(skewed(3), MatrixUtils.createRealIdentityMatrix(130), soap))
                .isLessThan(0.01);
    }

    @Test
    void aZeroGradientMovesNothing() {
        Soap soap = new Soap(List.<int[][]>of(places(2, 2)), Backend.best());
        double[] weights = {1, 2, 3, 4};
        for (int step = 0; step < 20; step++) {
            soap.move(weights, new double[4], 0.1);
        }
        assertThat(weights).containsExactly(1, 2, 3, 4);
    }

    /** The share of the way to the target that is left. */
    private static double distanceLeft(RealMatrix left, RealMatrix right, Soap soap) {
        int rows = left.getRowDimension();
        int columns = right.getRowDimension();
        double[] offset = new Random(2).doubles((long) rows * columns, -1, 1).toArray();
        double before = matrix(offset, rows).getFrobeniusNorm();
        for (int step = 0; step < STEPS; step++) {
            double[] gradient = Arrays.stream(
                            left.multiply(matrix(offset, rows)).multiply(right).getData())
                    .flatMapToDouble(Arrays::stream)
                    .toArray();
            soap.move(offset, gradient, 0.05 * (STEPS - step) / STEPS);
        }
        return matrix(offset, rows).getFrobeniusNorm() / before;
    }

    /** Symmetric, with eigenvalues from 1 down to 0.01 along random axes. */
    private RealMatrix skewed(int size) {
        RealMatrix axes = new QRDecomposition(
                        matrix(random.doubles((long) size * size, -1, 1).toArray(), size))
                .getQ();
        double[] values = IntStream.range(0, size)
                .mapToDouble(i -> Math.pow(0.01, i / (size - 1.0)))
                .toArray();
        return axes.multiply(MatrixUtils.createRealDiagonalMatrix(values)).multiply(axes.transpose());
    }

    private static RealMatrix matrix(double[] flat, int rows) {
        int columns = flat.length / rows;
        return MatrixUtils.createRealMatrix(IntStream.range(0, rows)
                .mapToObj(row -> Arrays.copyOfRange(flat, row * columns, (row + 1) * columns))
                .toArray(double[][]::new));
    }

    private static int[][] places(int rows, int columns) {
        return IntStream.range(0, rows)
                .mapToObj(row ->
                        IntStream.range(row * columns, (row + 1) * columns).toArray())
                .toArray(int[][]::new);
    }
}
