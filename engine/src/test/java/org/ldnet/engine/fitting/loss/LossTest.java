package org.ldnet.engine.fitting.loss;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.ldnet.engine.testing.Oracle.plus;
import static org.ldnet.engine.testing.Oracle.vector;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.apache.commons.math3.random.MersenneTwister;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ldnet.engine.numerics.kernel.Kernels;
import org.ldnet.engine.numerics.kernel.Workers;
import org.ldnet.engine.numerics.linalg.Backend;
import org.ldnet.engine.numerics.linalg.NormalMatrix;
import org.ldnet.engine.numerics.optimizer.SumOfSquares;
import org.ldnet.engine.testing.Oracle;
import org.ldnet.engine.testing.RandomModel;

/** The tuned loss against the oracle, and its derivatives against the oracle's finite differences. */
class LossTest {
    private static final double STEP = 1e-5;

    @Property(tries = 60, seed = "1", shrinking = ShrinkingMode.OFF)
    void matchesOnRandomShapesAndRaggedData(@ForAll long seed) {
        check(RandomModel.of(seed));
    }

    /** Past the lengths at which lanes, blocks, pieces and slabs are cut. */
    @ParameterizedTest
    @CsvSource({
        "150, 3, 3, integrator=rk4 equilibrium=1 leak=yes",
        "2, 60, 60, dt=0.008 direction-weight=0.1 direction-epsilon=0.5 initial-state=yes",
        "2, 30, 30, dt=0.03 integrator=rk4 divergence-weight=1"
    })
    void matchesOnManySamplesAndLongOnes(int count, int frames, int points, String options) {
        Random random = new Random(5);
        check(RandomModel.of(random, RandomModel.samples(random, count, 2, 1, 2, frames, points), options));
    }

    @Test
    void matchesWithMoreOutputsThanShareOneSweep() {
        Random random = new Random(5);
        check(RandomModel.of(random, RandomModel.samples(random, 2, 1, 1, 19, 6, 3), "dt=0.1"));
    }

    @Test
    void drawnAndFocusedBatchesEstimateTheWholeLossWithoutBias() {
        Random random = new Random(2);
        RandomModel model = RandomModel.of(random, RandomModel.samples(random, 9, 1, 1, 1, 40, 20), "");
        double[] other = plus(
                model.weights(),
                0.5,
                random.doubles(model.weights().length, -1, 1).toArray());
        Criterion criterion = new Criterion(model.architecture());
        Sampler sampler = new Sampler(criterion, model.samples().list());
        MersenneTwister draws = new MersenneTwister(1);
        try (Workers workers = new Workers(1, () -> false)) {
            Loss loss = new Loss(criterion, workers);
            Batch all = sampler.draw(Integer.MAX_VALUE, 9, draws);
            double[][][] residuals = loss.residuals(all, model.weights());
            double drawn = 0;
            double focused = 0;
            for (int i = 0; i < 400; i++) {
                drawn += loss.error(sampler.draw(100, 5, draws), other) / 400;
                focused += loss.error(sampler.focus(all, residuals, 100, draws), other) / 400;
            }
            assertThat(drawn).isCloseTo(loss.error(all, other), withinPercentage(3));
            assertThat(focused).isCloseTo(loss.error(all, other), withinPercentage(3));
        }
    }

    private static void check(RandomModel model) {
        double[] weights = model.weights();
        int size = weights.length;
        double[] r = residuals(model, weights);
        Criterion criterion = new Criterion(model.architecture());
        Batch batch = new Sampler(criterion, model.samples().list()).draw(Integer.MAX_VALUE, 1, new MersenneTwister(1));
        try (Workers workers = new Workers(2, () -> false);
                NormalMatrix normal = new NormalMatrix(size, Backend.best(), workers)) {
            SumOfSquares loss = new Loss(criterion, workers).of(batch);
            double[] adjoint = new double[size];
            double[] forward = new double[size];
            double value = loss.value(weights);
            assertThat(value).isCloseTo(Kernels.dot(r, r), withinPercentage(1e-4));
            assertThat(loss.valueAndSlope(weights, adjoint)).isEqualTo(value);
            assertThat(loss.linearize(weights, forward, normal)).isCloseTo(value, withinPercentage(1e-10));
            assertThat(forward).containsExactly(adjoint, within(1e-9 * (1 + value)));

            // Dense random directions involve every entry of the derivatives.
            Random random = new Random(size);
            double[] a = random.doubles(size, -1, 1).toArray();
            double[] b = random.doubles(size, -1, 1).toArray();
            double[] ja = derivative(model, a);
            double[] jb = derivative(model, b);
            assertProduct(Kernels.dot(adjoint, a), ja, r);
            assertProduct(
                    IntStream.range(0, size * size)
                            .mapToDouble(k -> a[k / size] * normal.get(k / size, k % size) * b[k % size])
                            .sum(),
                    ja,
                    jb);

            double[] direction = Arrays.stream(b).map(entry -> entry / 2).toArray();
            double[] ahead = residuals(model, plus(weights, Loss.PROBE, direction));
            double[] behind = residuals(model, plus(weights, -Loss.PROBE, direction));
            double[] geodesicAcceleration = new double[size];
            loss.curvature(weights, direction, geodesicAcceleration);
            assertProduct(
                    Kernels.dot(geodesicAcceleration, a),
                    ja,
                    vector(r.length, i -> (ahead[i] - 2 * r[i] + behind[i]) / Math.pow(Loss.PROBE, 2)));

            double[] slope = new double[size];
            assertProduct(loss.halfGradientAt(weights, plus(weights, Loss.PROBE, direction), slope), ahead, ahead);
            assertProduct(Kernels.dot(slope, a), ja, ahead);
        }
    }

    private static void assertProduct(double actual, double[] x, double[] y) {
        assertThat(actual)
                .isCloseTo(Kernels.dot(x, y), within(1e-5 * Math.sqrt(Kernels.dot(x, x) * Kernels.dot(y, y))));
    }

    private static double[] derivative(RandomModel model, double[] direction) {
        double[] ahead = residuals(model, plus(model.weights(), STEP, direction));
        double[] behind = residuals(model, plus(model.weights(), -STEP, direction));
        return vector(ahead.length, i -> (ahead[i] - behind[i]) / (2 * STEP));
    }

    private static double[] residuals(RandomModel model, double[] weights) {
        return new Oracle(model, weights).residuals(model.samples().list());
    }
}
