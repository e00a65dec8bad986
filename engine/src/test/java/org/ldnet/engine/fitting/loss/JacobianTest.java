package org.ldnet.engine.fitting.loss;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.apache.commons.math3.random.MersenneTwister;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.ldnet.engine.numerics.kernel.Workers;
import org.ldnet.engine.numerics.linalg.Backend;
import org.ldnet.engine.numerics.linalg.NormalMatrix;
import org.ldnet.engine.testing.RandomModel;

class JacobianTest {
    /** A few rows and then many others of one trajectory, which is far longer than a block of steps. */
    @ParameterizedTest
    @ValueSource(strings = {"equilibrium=1", "integrator=rk4 initial-state=yes", "linear-path=yes mode-shapes=3"})
    void rowsDependNeitherOnEarlierBatchesNorOnThreads(String options) {
        Random random = new Random(3);
        RandomModel model =
                RandomModel.of(random, RandomModel.samples(random, 1, 1, 1, 2, 200, 40), "dt=0.002 " + options);
        Criterion criterion = new Criterion(model.architecture());
        Sampler sampler = new Sampler(criterion, model.samples().list());
        Batch few = sampler.draw(3, 1, new MersenneTwister(1));
        Batch many = sampler.draw(2000, 1, new MersenneTwister(1));
        assertThat(many.parts.get(0).blocks()).hasSizeGreaterThan(2);
        try (Workers one = new Workers(1, () -> false);
                Workers three = new Workers(3, () -> false)) {
            Loss used = new Loss(criterion, one);
            slope(used, few, model.weights(), one);
            assertThat(slope(used, many, model.weights(), one))
                    .isEqualTo(slope(new Loss(criterion, three), many, model.weights(), three));
        }
    }

    /** J'r from the rows of J, checked against back-propagation. */
    private static double[] slope(Loss loss, Batch batch, double[] weights, Workers workers) {
        double[] byRows = new double[weights.length];
        double[] adjoint = new double[weights.length];
        try (NormalMatrix normal = new NormalMatrix(weights.length, Backend.best(), workers)) {
            loss.of(batch).linearize(weights, byRows, normal);
        }
        double value = loss.of(batch).valueAndSlope(weights, adjoint);
        assertThat(byRows).containsExactly(adjoint, within(1e-9 * (1 + value)));
        return byRows;
    }
}
