package org.ldnet.engine.fitting;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.math3.random.MersenneTwister;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.data.Samples;
import org.ldnet.engine.fitting.loss.Criterion;
import org.ldnet.engine.fitting.loss.Loss;
import org.ldnet.engine.fitting.loss.Sampler;
import org.ldnet.engine.fitting.start.LinearStarts;
import org.ldnet.engine.model.Architecture;
import org.ldnet.engine.numerics.kernel.Workers;
import org.ldnet.engine.testing.Fields;
import org.ldnet.engine.testing.RandomModel;
import org.ldnet.engine.testing.Settings;
import org.ldnet.engine.training.Learner;
import org.ldnet.engine.training.LearnerTest;
import org.ldnet.engine.training.Progress;
import org.ldnet.engine.training.TrainingResult;

/** The warm-up of large networks. */
class SoapWarmUpTest {
    private static final String LARGE = "members=1 linear-path=no reconstruction=26,26 ";

    private final Samples samples = Fields.waves(30, 1);

    @Property(tries = 40, seed = "1")
    void everyWeightIsInOneMatrix(@ForAll long seed) {
        Architecture form = RandomModel.of(seed).architecture();
        assertThat(form.matrices().stream()
                        .flatMap(Arrays::stream)
                        .flatMapToInt(Arrays::stream)
                        .sorted()
                        .toArray())
                .isEqualTo(IntStream.range(0, form.weights()).toArray());
    }

    @ParameterizedTest
    @ValueSource(strings = {"alpha=0", "", "dt-ref=auto"})
    void aLargeNetworkStartsItsDearStepsFromAGoodFit(String options) {
        TrainingResult with = LearnerTest.train(samples, LARGE + "iterations=10 " + options);
        TrainingResult without = LearnerTest.train(samples, LARGE + "iterations=1 optimizer=lm " + options);
        assertThat(activities(with)).contains("warming up");
        assertThat(activities(without)).doesNotContain("warming up");
        Progress warm = with.curve().get(activities(with).lastIndexOf("warming up"));
        assertThat(warm.trainingError()).isLessThan(without.trainingError() / 2);
        assertThat(Fields.rmse(with.model(), Fields.waves(10, 2), 0)).isLessThan(0.01);
    }

    @Test
    void smallNetworksScarceDataAndContinuedModelsGoWithout() {
        assertThat(activities(LearnerTest.train(Fields.waves(12, 1), LARGE + "iterations=1")))
                .doesNotContain("warming up");
        assertThat(activities(LearnerTest.train(samples, "members=1 iterations=1")))
                .doesNotContain("warming up");
        TrainingResult first = LearnerTest.train(samples, LARGE + "alpha=0 iterations=1");
        TrainingResult second = new Learner(Settings.of("alpha=0 iterations=1"))
                .continuing(first.model())
                .train(samples);
        assertThat(activities(second)).isNotEmpty().doesNotContain("warming up");
    }

    @Test
    void aRaceSeesNoStageBeforeTheDirectionTermHasComeIn() {
        Samples flow = Fields.of(6, 2, 4, (s, x) -> new double[] {s * x[0], -s * x[1]}, false, 1);
        Architecture form = RandomModel.of(new Random(1), flow, "direction-weight=0.1 alpha=0")
                .architecture();
        Candidate candidate = new Candidate("flow", form.spec());
        PathFit.Allowance raced = new PathFit.Allowance(2, Double.POSITIVE_INFINITY, true, false, true);
        try (Workers workers = new Workers(1, () -> false);
                PathFit path = PathFit.start(candidate, form.domain(), flow.list(), 0, new LinearStarts(), workers)) {
            path.advance(raced);
            assertThat(path.isWarmingUp()).isTrue();
            path.advance(raced);
            assertThat(path.isWarmingUp()).isFalse();
        }
    }

    @ParameterizedTest
    @CsvSource({"0, 4", "0.5, 2", "1, 0"})
    void itEndsWithItsStepsOrItsTime(double time, int expectedRounds) {
        RandomModel model = RandomModel.of(1);
        Architecture form = model.architecture();
        Criterion criterion = new Criterion(form);
        try (Workers workers = new Workers(1, () -> false)) {
            Sampler sampler = new Sampler(criterion, model.samples().list());
            SoapWarmUp warmUp =
                    new SoapWarmUp(form, sampler, new Loss(criterion, workers), new MersenneTwister(1), 8, () -> time);
            int rounds = 0;
            while (warmUp.round(model.weights(), form.penalties(0, 0))) {
                rounds++;
            }
            assertThat(rounds).isEqualTo(expectedRounds);
        }
    }

    @ParameterizedTest
    @CsvSource({"1000, false, 8000", "1000, true, 16000", "50, true, 10000"})
    void aTimeLimitStretchesItWithinTheStepLimit(int iterations, boolean timed, int expected) {
        assertThat(SoapWarmUp.steps(2000, iterations, timed)).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource({
        "dt-ref=1, 0.01, 0.04",
        "dt-ref=1, 0.02, 0.04",
        "dt-ref=0.3, 0.01, 0.01",
        "dt-ref=1 linear-path=yes mode-shapes=3, 0.01, 0.01"
    })
    void onlyAFineStepOfASlopeIsMadeCoarser(String options, double dt, double expected) {
        Architecture form =
                RandomModel.of(new Random(1), samples, options + " dt=" + dt).architecture();
        assertThat(SoapWarmUp.coarsened(form).ode().dt()).isEqualTo(expected);
    }

    @ParameterizedTest
    @ValueSource(strings = {"alpha=0", ""})
    void divergenceIsStillExplained(String options) {
        assertThatThrownBy(() -> LearnerTest.train(samples, LARGE + "leak=yes dt=0.01 dt-ref=1e-6 " + options))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("diverged", "Make the time scale");
    }

    private static List<String> activities(TrainingResult result) {
        return result.curve().stream().map(Progress::activity).toList();
    }
}
