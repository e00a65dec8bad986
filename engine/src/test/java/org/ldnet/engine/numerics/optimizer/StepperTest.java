package org.ldnet.engine.numerics.optimizer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.ldnet.engine.numerics.kernel.Workers;
import org.ldnet.engine.numerics.linalg.Backend;
import org.ldnet.engine.numerics.linalg.NormalMatrix;
import org.ldnet.engine.numerics.optimizer.Stepper.Outcome;

/** The contract of every optimiser, on Rosenbrock's valley. */
class StepperTest {
    /** The residuals 10 (y - x^2) and 1 - x. */
    private static final class Valley implements SumOfSquares {
        @Override
        public double value(double[] w) {
            return valueAndSlope(w, new double[2]);
        }

        @Override
        public double valueAndSlope(double[] w, double[] slope) {
            double first = 10 * (w[1] - w[0] * w[0]);
            slope[0] = -20 * w[0] * first - (1 - w[0]);
            slope[1] = 10 * first;
            return first * first + (1 - w[0]) * (1 - w[0]);
        }

        @Override
        public double linearize(double[] w, double[] slope, NormalMatrix normal) {
            normal.clear();
            normal.setRow(0, new double[] {-20 * w[0], 10});
            normal.setRow(1, new double[] {-1, 0});
            normal.addSlab(2);
            return valueAndSlope(w, slope);
        }

        @Override
        public void curvature(double[] w, double[] direction, double[] out) {
            double second = -20 * direction[0] * direction[0];
            out[0] = -20 * w[0] * second;
            out[1] = 10 * second;
        }

        @Override
        public double halfGradientAt(double[] w, double[] other, double[] slope) {
            double first = 10 * (other[1] - other[0] * other[0]);
            slope[0] = -20 * w[0] * first - (1 - other[0]);
            slope[1] = 10 * first;
            return value(other);
        }
    }

    private static final PenalizedLoss PLAIN = new PenalizedLoss(new Valley(), new double[2]);

    /** Each optimiser, and the steps that it may take. */
    static Stream<Arguments> steppers() {
        Workers alone = new Workers(1, () -> false);
        return Stream.of(
                Arguments.of(Named.of("LM", new LevenbergMarquardt(Backend.best(), alone)), 20),
                Arguments.of(Named.of("LM in Java", new LevenbergMarquardt(Backend.JAVA, alone)), 20),
                Arguments.of(Named.of("BFGS", Bfgs.dense(2, Backend.best())), 50),
                Arguments.of(Named.of("self-scaled BFGS", Bfgs.selfScaled(2, Backend.best())), 50),
                Arguments.of(Named.of("L-BFGS", Bfgs.limitedMemory()), 50),
                Arguments.of(Named.of("Adam", new Adam(2)), 30_000));
    }

    @ParameterizedTest
    @MethodSource("steppers")
    void findsTheMinimum(Stepper stepper, int steps) {
        assertThat(minimize(stepper, PLAIN, steps)).containsExactly(new double[] {1, 1}, within(1e-3));
    }

    @ParameterizedTest
    @MethodSource("steppers")
    void heedsThePenalty(Stepper stepper, int steps) {
        // With x^2 added, the minimum has y = x^2 and x = 1/2.
        PenalizedLoss penalised = new PenalizedLoss(new Valley(), new double[] {1, 0});
        assertThat(minimize(stepper, penalised, steps)).containsExactly(new double[] {0.5, 0.25}, within(1e-3));
    }

    @ParameterizedTest
    @MethodSource("steppers")
    void reportsDivergenceAndLeavesTheWeights(Stepper stepper) {
        double[] weights = {1e200, 0};
        assertThat(stepper.step(PLAIN, weights)).isEqualTo(Outcome.DIVERGED);
        assertThat(weights).containsExactly(1e200, 0);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-9, 1e-3, 1, 1e6})
    void theLineSearchMeetsTheStrongWolfeConditions(double firstLength) {
        double[] from = {-1.2, 1};
        double[] direction = {200, 90};
        WolfeSearch.Point start = WolfeSearch.evaluate(PLAIN, from, direction, 0);
        WolfeSearch.Point end =
                WolfeSearch.search(PLAIN, start, direction, firstLength).orElseThrow();
        assertThat(end.value()).isLessThan(start.value() + WolfeSearch.DECREASE * end.length() * start.slope());
        assertThat(Math.abs(end.slope())).isLessThan(-WolfeSearch.FLATNESS * start.slope());
    }

    private static double[] minimize(Stepper stepper, PenalizedLoss problem, int steps) {
        double[] weights = {-1.2, 1};
        Outcome outcome = Outcome.MOVED;
        for (int step = 0; step < steps && outcome == Outcome.MOVED; step++) {
            outcome = stepper.step(problem, weights);
        }
        return weights;
    }
}
