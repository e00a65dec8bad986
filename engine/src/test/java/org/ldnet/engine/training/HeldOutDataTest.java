package org.ldnet.engine.training;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.ldnet.engine.data.Normalization;
import org.ldnet.engine.data.Sample;
import org.ldnet.engine.data.Samples;
import org.ldnet.engine.data.Signal;
import org.ldnet.engine.data.split.Fold;
import org.ldnet.engine.metrics.Errors;
import org.ldnet.engine.model.Model;
import org.ldnet.engine.selection.ModelMeasurements;
import org.ldnet.engine.selection.ValidationPlan;
import org.ldnet.engine.settings.TrainingSettings;
import org.ldnet.engine.testing.Fields;
import org.ldnet.engine.testing.Oracle;
import org.ldnet.engine.testing.Settings;
import org.ldnet.engine.testing.Systems;

/** What is held out plays no part in training, and what goes wrong is reported as it is. */
class HeldOutDataTest {
    @Test
    void theInputsTrainingRangeEndsWithTheLastObservation() {
        Sample run = Fields.waves(1, 1).list().get(0);
        Signal input = new Signal(new double[] {0, 1, 3, 4}, new double[] {0, -1, 3, 50}, false);
        Samples record = Fields.waves(1, 1).with(List.of(with(run, input, run.times())));
        Model model = LearnerTest.train(record, "alpha=0 iterations=1").model();
        assertThat(new double[] {model.inputMin(0), model.inputMax(0)}).containsExactly(-1, 1);
    }

    @Test
    void podsBasisLeavesOutTheSamplesThatScoreIt() {
        Samples samples = Fields.of(50, 1, 6, (s, x) -> new double[] {Math.sin(3 * s * x[0])}, false, 1);
        Normalization scales = Normalization.fit(samples, Normalization.Method.MIN_MAX);
        Learner learner = new Learner(Settings.of("method=pod latent=1 alpha=1e-4"))
                .normalization(scales)
                .withoutVerdict();
        Fold fold = ValidationPlan.of(samples, List.of(), false, runs -> 5, 1)
                .folds()
                .get(0);
        TrainingResult unseen = learner.validation(samples.with(fold.heldOut())).train(samples.with(fold.training()));
        // The two tables of modes are rounded to single precision each in its own way.
        assertThat(heldOutRmse(learner.train(samples))).isCloseTo(heldOutRmse(unseen), withinPercentage(1e-4));
    }

    private static double heldOutRmse(TrainingResult result) {
        return result.validationError()
                * (result.model().outputMax(0) - result.model().outputMin(0));
    }

    @Test
    void theFirstFrameIsNeverHeldOutWhenEveryFoldTrainsOnIt() {
        List<Sample> records = Fields.waves(2, 1).list();
        for (Fold fold : ValidationPlan.of(Systems.of(records), List.of(), true, runs -> 4, 1)
                .folds()) {
            assertThat(fold.training()).hasSize(2).allMatch(sample -> sample.times()[0] == 0);
            assertThat(fold.heldOut()).isNotEmpty().allMatch(sample -> sample.times()[0] > 0);
        }
    }

    @Test
    void aComparisonForecastsTheEndOfARecordFromItsStart() {
        Samples records = Fields.of(2, 1, 6, Fields.WAVE, true, 1);
        TestSplit split = TestSplit.of(records, 0.3, 1);
        TrainingSettings settings = Settings.of(LearnerTest.SMALL + "initial-state=yes alpha=0 iterations=10");
        Comparison comparison =
                Comparison.run(List.of(settings), split.training(), split.test(), Learner::new, TrainingMonitor.NONE);
        Model model = comparison.results().get("LDNet").model();
        double[] errors = IntStream.range(0, 2)
                .boxed()
                .flatMapToDouble(i -> {
                    Sample whole = records.list().get(i);
                    double[] all = Oracle.plus(model.predict(whole)[0], -1, whole.outputs()[0]);
                    return Arrays.stream(all)
                            .skip(split.training().list().get(i).rows());
                })
                .toArray();
        assertThat(comparison.table().number(0, 1)).isCloseTo(Fields.rms(errors), withinPercentage(1e-6));
    }

    @ParameterizedTest
    @ValueSource(strings = {"alpha=0", "members=1", "members=2"})
    void lateDivergenceIsNotCalledConvergence(String options) {
        Samples samples = Fields.of(12, 1, 40, Fields.WAVE, false, 1);
        // Adam draws its rows anew at each step, so it meets the spoilt values.
        TrainingMonitor spoiler = new TrainingMonitor() {
            @Override
            public void progress(Progress progress) {
                if (progress.step() > 5) {
                    samples.list().forEach(sample -> Arrays.fill(sample.outputs()[0], 1e200));
                }
            }
        };
        TrainingResult result = new Learner(Settings.of(LearnerTest.SMALL + "optimizer=adam threads=1 " + options))
                .monitor(spoiler)
                .train(samples);
        assertThat(result.stopReason().text()).contains("diverged");
        assertThat(Fields.rmse(result.model(), Fields.waves(3, 1), 0)).isFinite();
    }

    @Test
    void aBaselineNamesAValidationSampleThatIsTooLong() {
        Samples samples = Fields.waves(6, 1);
        Sample run = samples.list().get(0);
        Sample endless = with(
                run,
                run.inputs().get(0),
                Arrays.stream(run.times()).map(time -> 1e9 * time).toArray());
        assertThatThrownBy(() -> new Learner(Settings.of("method=pod"))
                        .validation(samples.with(List.of(endless)))
                        .train(samples))
                .hasMessageContaining("limit of 1000000 steps");
    }

    @Test
    void measuringAModelHidesNoErrorButDivergence() {
        Samples samples = Fields.waves(6, 1);
        Model model = LearnerTest.train(samples, "alpha=0 iterations=1").model();
        Sample run = samples.list().get(0);
        Sample endless = with(
                run,
                run.inputs().get(0),
                Arrays.stream(run.times()).map(time -> 1e9 * time).toArray());
        assertThatThrownBy(() -> ModelMeasurements.measure(model, List.of(endless), List.of()))
                .hasMessageContaining("limit of 1000000 steps");
    }

    @Test
    void missingValuesDoNotLowerTheNrmse() {
        Samples samples = Fields.of(4, 1, 6, (s, x) -> new double[] {s, s * x[0]}, false, 1);
        Model model = LearnerTest.train(samples, "alpha=0 iterations=1").model();
        Sample sample = samples.list().get(0);
        double[][] predicted = {
            sample.outputs()[0].clone(),
            Arrays.stream(sample.outputs()[1]).map(y -> y + 1).toArray()
        };
        Arrays.fill(sample.outputs()[1], 0, 20, Double.NaN);
        Errors errors = new Errors();
        errors.add(model, sample, predicted);
        assertThat(Math.sqrt(errors.squaredNrmse()))
                .isCloseTo(1 / (model.outputMax(1) - model.outputMin(1)), withinPercentage(1e-9));
    }

    private static Sample with(Sample run, Signal input, double[] times) {
        return new Sample(run.id(), 0, List.of(input), times, run.frameStart(), run.coordinates(), run.outputs());
    }
}
