package org.ldnet.engine.numerics.linalg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.BlockRealMatrix;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.util.MathArrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.ldnet.engine.numerics.kernel.WeightSums;
import org.ldnet.engine.numerics.kernel.Workers;

/** Every BLAS call that training relies on, and its fallback, against Commons Math. */
class MatrixTest {
    private final Random random = new Random(1);

    @Test
    void theNativesLoad() {
        assertThat(Backend.nativeFailure()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "NATIVE,1,false",
        "NATIVE,9,false",
        "NATIVE,131,false",
        "NATIVE,651,false",
        "NATIVE,1,true",
        "NATIVE,131,true",
        "NATIVE,651,true",
        "JAVA,1,false",
        "JAVA,131,false",
        "JAVA,651,false"
    })
    void solvesTheDampedNormalEquations(Backend backend, int size, boolean single) {
        double[][] rows = IntStream.range(0, 150)
                .mapToObj(row -> random.doubles(size, -1, 1).toArray())
                .toArray(double[][]::new);
        double[] damping = random.doubles(size, 0.1, 1).toArray();
        double[] x = random.doubles(size).toArray();
        RealMatrix jacobian = new BlockRealMatrix(rows);
        RealMatrix product = jacobian.transpose().multiply(jacobian);
        double[] expected = new CholeskyDecomposition(
                        product.add(MatrixUtils.createRealDiagonalMatrix(damping)), 1e-9, 1e-12)
                .getSolver()
                .solve(new ArrayRealVector(x))
                .toArray();
        try (Workers workers = new Workers(2, () -> false);
                NormalMatrix normal = new NormalMatrix(size, backend, single, workers)) {
            normal.setRow(0, x);
            normal.addSlab(1);
            normal.clear();
            for (int row = 0; row < rows.length; row++) {
                normal.setRow(row % 75, rows[row]);
                if (row % 75 == 74) {
                    normal.addSlab(75);
                }
            }
            assertThat(IntStream.range(0, size)
                            .mapToDouble(i -> normal.get(i, size / 2))
                            .toArray())
                    .containsExactly(product.getColumn(size / 2), within(single ? 1e-4 : 1e-11));
            double[] indefinite = damping.clone();
            indefinite[size - 1] = -1e4;
            assertThat(normal.factor(indefinite)).isFalse();
            assertThat(normal.factor(damping)).isTrue();
            normal.solve(x);
        }
        assertThat(x).containsExactly(expected, within(single ? 1e-3 : 1e-9));
    }

    @ParameterizedTest
    @EnumSource
    void multipliesInEveryForm(Backend backend) {
        RealMatrix a = randomMatrix(13, 31);
        RealMatrix b = randomMatrix(31, 7);
        RealMatrix c = randomMatrix(13, 7);
        for (Product form : Product.values()) {
            double[] sum = flat(c);
            double[] left = flat(form == Product.LEFT_TRANSPOSED ? a.transpose() : a);
            double[] right = flat(form == Product.RIGHT_TRANSPOSED ? b.transpose() : b);
            form.add(backend, 13, 7, 31, left, right, sum);
            assertThat(sum).as("%s", form).containsExactly(flat(c.add(a.multiply(b))), within(1e-12));
        }
    }

    @ParameterizedTest
    @EnumSource
    void sumsTheWeightGradientsOfLayersOfChangingSizes(Backend backend) {
        WeightSums sums = backend.weightSums();
        for (int[] size : new int[][] {{9, 5, 50}, {28, 31, 256}, {1, 28, 256}, {12, 4, 61}, {30, 30, 2}}) {
            RealMatrix left = randomMatrix(size[0], size[2]);
            RealMatrix right = randomMatrix(size[1], size[2]);
            double[] ones = DoubleStream.generate(() -> 1).limit(size[2]).toArray();
            double[] expected =
                    MathArrays.concatenate(new double[3], flat(left.multiply(right.transpose())), left.operate(ones));
            double[] before = random.doubles(expected.length).toArray();
            double[] out = before.clone();
            sums.add(out, 3, left.getData(), right.getData(), ones, size[2]);
            assertThat(out).containsExactly(MathArrays.ebeAdd(before, expected), within(1e-12));
        }
    }

    private RealMatrix randomMatrix(int rows, int columns) {
        return new BlockRealMatrix(IntStream.range(0, rows)
                .mapToObj(row -> random.doubles(columns, -1, 1).toArray())
                .toArray(double[][]::new));
    }

    private static double[] flat(RealMatrix matrix) {
        return Arrays.stream(matrix.getData()).flatMapToDouble(Arrays::stream).toArray();
    }

    @ParameterizedTest
    @EnumSource
    void updatesAndMultipliesSymmetricMatrices(Backend backend) {
        int size = 77;
        ArrayRealVector x = new ArrayRealVector(random.doubles(size).toArray());
        ArrayRealVector y = new ArrayRealVector(random.doubles(size).toArray());
        double[] z = random.doubles(size).toArray();
        double[] product = new double[size];
        try (Matrix matrix = backend.zeros(size, size)) {
            matrix.setDiagonal(2);
            matrix.addSymmetric(x.toArray(), y.toArray());
            matrix.scaleSymmetric(0.25);
            matrix.multiplySymmetric(z, product);
        }
        RealMatrix expected = MatrixUtils.createRealIdentityMatrix(size)
                .scalarMultiply(2)
                .add(x.outerProduct(y))
                .add(y.outerProduct(x))
                .scalarMultiply(0.25);
        assertThat(product).containsExactly(expected.operate(z), within(1e-12));
    }
}
