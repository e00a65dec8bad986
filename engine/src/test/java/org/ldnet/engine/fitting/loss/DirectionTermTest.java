package org.ldnet.engine.fitting.loss;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Random;
import org.apache.commons.math3.random.MersenneTwister;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.ldnet.engine.data.Samples;
import org.ldnet.engine.numerics.kernel.Workers;
import org.ldnet.engine.numerics.linalg.Backend;
import org.ldnet.engine.numerics.linalg.NormalMatrix;
import org.ldnet.engine.numerics.optimizer.SumOfSquares;
import org.ldnet.engine.testing.Fields;
import org.ldnet.engine.testing.RandomModel;

/** The scale of the direction term, and how it comes in. */
class DirectionTermTest {
    /** The loss, then J'r by the adjoint and by J, then the diagonal of J'J. */
    private static double[][] figures(RandomModel model, Criterion criterion) {
        double[] weights = model.weights();
        double[][] figures = new double[4][weights.length];
        Batch batch = new Sampler(criterion, model.samples().list()).draw(Integer.MAX_VALUE, 1, new MersenneTwister(1));
        try (Workers workers = new Workers(1, () -> false);
                NormalMatrix normal = new NormalMatrix(weights.length, Backend.best(), workers)) {
            SumOfSquares loss = new Loss(criterion, workers).of(batch);
            figures[0][0] = loss.valueAndSlope(weights, figures[1]);
            loss.linearize(weights, figures[2], normal);
            for (int i = 0; i < weights.length; i++) {
                figures[3][i] = normal.get(i, i);
            }
        }
        return figures;
    }

    private static RandomModel flow(double unit, String options) {
        Samples samples = Fields.of(3, 2, 4, (s, x) -> new double[] {unit * s * x[0], -unit * s * x[1]}, false, 1);
        return RandomModel.of(new Random(1), samples, options);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-6, 1e3})
    void theOutputsUnitDoesNotMatter(double unit) {
        RandomModel usual = flow(1, "direction-weight=0.1");
        RandomModel other = flow(unit, "direction-weight=0.1");
        assertThat(figures(other, new Criterion(other.architecture()))[0][0])
                .isCloseTo(figures(usual, new Criterion(usual.architecture()))[0][0], withinPercentage(1e-6));
    }

    @ParameterizedTest
    @CsvSource({"-1, 1e-4, 0.1", "0, 1e-4, 0.1", "1, 0.1, 1e-4", "2, 0.1, 1e-4"})
    void theEasedTermGoesFromWeakAndSmoothToTheGivenOne(double progress, double weight, double epsilon) {
        RandomModel given = flow(1, "direction-weight=0.1");
        RandomModel same = flow(1, "direction-weight=" + weight + " direction-epsilon=" + epsilon);
        double[][] eased = figures(given, Criterion.eased(given.architecture(), progress));
        double[][] expected = figures(same, new Criterion(same.architecture()));
        for (int figure = 0; figure < expected.length; figure++) {
            assertThat(eased[figure]).containsExactly(expected[figure], within(1e-8));
        }
    }
}
