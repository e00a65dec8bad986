package org.ldnet.engine.numerics.linalg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.ldnet.engine.testing.Oracle;

class StreamingSvdTest {
    private static final int LENGTH = 150;

    private static StreamingSvd.Result compress(double[][] vectors, int rank, Backend backend) {
        try (StreamingSvd svd = new StreamingSvd(LENGTH, rank, backend)) {
            Arrays.stream(vectors).forEach(vector -> svd.add(vector, new double[LENGTH]));
            return svd.finish();
        }
    }

    /** The mean square that the result leaves of each vector. */
    private static double[] left(double[][] vectors, StreamingSvd.Result result) {
        return Oracle.vector(
                vectors.length,
                v -> IntStream.range(0, LENGTH)
                        .mapToDouble(i -> vectors[v][i]
                                - IntStream.range(0, result.modes().length)
                                        .mapToDouble(k -> result.coefficients()[v][k] * result.modes()[k][i])
                                        .sum())
                        .map(error -> error * error)
                        .average()
                        .orElseThrow());
    }

    @ParameterizedTest
    @EnumSource
    void aMovingFrontLeavesLittleMoreThanTheSingularValuesThatAreDropped(Backend backend) {
        double[][] vectors = IntStream.range(0, 300)
                .mapToObj(v -> Oracle.vector(LENGTH, i -> Math.tanh((i - v / 2.0) / 6)))
                .toArray(double[][]::new);
        StreamingSvd.Result result = compress(vectors, 20, backend);
        double best = Arrays.stream(
                        new SingularValueDecomposition(new Array2DRowRealMatrix(vectors)).getSingularValues())
                .skip(20)
                .map(value -> value * value / LENGTH)
                .sum();
        double left = Arrays.stream(left(vectors, result)).sum();
        assertThat(left).isBetween(best, 2 * best);
        assertThat(Arrays.stream(result.residuals()).sum() / LENGTH).isBetween(0.7 * left, 1.4 * left);
    }

    @ParameterizedTest
    @EnumSource
    void aShapeThatComesOnlyAtTheEndIsKept(Backend backend) {
        double[][] vectors = IntStream.range(0, 200)
                .mapToObj(v -> Oracle.vector(LENGTH, i -> v * Math.sin(i / 20.0) + (v == 199 && i == 7 ? 3 : 0)))
                .toArray(double[][]::new);
        StreamingSvd.Result result = compress(vectors, 16, backend);
        assertThat(left(vectors, result)).containsExactly(new double[200], within(1e-7));
    }
}
