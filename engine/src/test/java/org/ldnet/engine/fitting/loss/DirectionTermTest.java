package org.ldnet.engine.fitting.loss;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Random;
import org.apache.commons.math3.random.MersenneTwister;
import org.apache.commons.math3.util.MathArrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.ldnet.engine.data.Normalization;
import org.ldnet.engine.data.Samples;
import org.ldnet.engine.model.Architecture;
import org.ldnet.engine.model.Member;
import org.ldnet.engine.numerics.kernel.Workers;
import org.ldnet.engine.numerics.linalg.Backend;
import org.ldnet.engine.numerics.linalg.NormalMatrix;
import org.ldnet.engine.numerics.optimizer.SumOfSquares;
import org.ldnet.engine.settings.TrainingSettings;
import org.ldnet.engine.testing.Fields;
import org.ldnet.engine.testing.RandomModel;
import org.ldnet.engine.testing.Settings;
import org.ldnet.engine.training.Learner;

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

    @Test
    void rowsPickedByBothTermsGiveASteadierGradientThanThoseByTheErrorAlone() {
        Samples samples = Fields.of(8, 2, 20, (s, x) -> new double[] {s * x[0], -s * x[1]}, false, 1);
        Member fitted = new Learner(
                        Settings.of("members=1 alpha=1e-6 linear-path=no dt-ref=1 reconstruction=6 iterations=10"))
                .withoutVerdict()
                .train(samples)
                .model()
                .networks()
                .get(0);
        Architecture form = fitted.architecture();
        RandomModel model = new RandomModel(
                samples,
                Normalization.fit(samples, Normalization.Method.MIN_MAX),
                form.with(form.settings().with(TrainingSettings.DIRECTION_WEIGHT, 0.1)),
                fitted.weights());
        Criterion eased = Criterion.eased(model.architecture(), 1);

        assertThat(gradientNoise(model, eased))
                .isLessThan(0.7 * gradientNoise(model, new Criterion(model.architecture())));
    }

    /** The mean distance from the whole gradient, of those on rows that a criterion's residuals have picked. */
    private static double gradientNoise(RandomModel model, Criterion picking) {
        double[] whole = figures(model, picking)[1];
        double[] slope = new double[whole.length];
        Sampler sampler = new Sampler(picking, model.samples().list());
        MersenneTwister draws = new MersenneTwister(1);
        Batch all = sampler.draw(Integer.MAX_VALUE, 1, draws);
        try (Workers workers = new Workers(1, () -> false)) {
            Loss loss = new Loss(picking, workers);
            double[][][] residuals = loss.residuals(all, model.weights());
            double sum = 0;
            for (int draw = 0; draw < 200; draw++) {
                loss.of(sampler.focus(all, residuals, 60, draws)).valueAndSlope(model.weights(), slope);
                sum += MathArrays.distance(slope, whole);
            }
            return sum / 200;
        }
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
