package org.ldnet.engine.training;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.data.Sample;
import org.ldnet.engine.data.Samples;
import org.ldnet.engine.model.Model;
import org.ldnet.engine.model.ModelFile;
import org.ldnet.engine.model.Simulation;
import org.ldnet.engine.model.baseline.FixedPoints;
import org.ldnet.engine.model.domain.Domain;
import org.ldnet.engine.onnx.OnnxExport;
import org.ldnet.engine.settings.ModelKind;
import org.ldnet.engine.settings.TrainingSettings;
import org.ldnet.engine.testing.Fields;
import org.ldnet.engine.testing.Settings;
import org.ldnet.engine.tuning.Tuner;
import org.ldnet.engine.tuning.TuningResult;
import org.ldnet.engine.tuning.TuningSettings;

/** One contract for every kind of baseline, and their comparison. */
class BaselinesTest {
    private static final Samples TRAINING = Fields.waves(12, 1);
    private static final Samples TEST = Fields.waves(4, 5);
    private static final String SMALL = " latent=2 dynamics=8 reconstruction=8 dt=0.1";

    @ParameterizedTest
    @CsvSource({
        "method=pod, 0.002",
        "method=ae-ode iterations=15" + SMALL + ", 0.04",
        "method=ae-ode end-to-end=yes iterations=15" + SMALL + ", 0.03",
        "method=ae-lstm iterations=15" + SMALL + ", 0.04",
        "method=ae-lstm end-to-end=yes iterations=15" + SMALL + ", 0.03"
    })
    void itLearnsIsStoredAndIgnoresTheThreadCount(String options, double tolerance) {
        TrainingResult result = new Learner(Settings.of(options + " threads=1")).train(TRAINING);
        Model model = result.model();
        // An auto-encoder's weights are picked on one held-out sample, so a single seed can be far off.
        DoubleStream others = Stream.of(" seed=2", " seed=3")
                .map(seed -> new Learner(Settings.of(options + seed)).withoutVerdict())
                .mapToDouble(learner -> Fields.rmse(learner.train(TRAINING).model(), TEST, 0));
        double[] errors = DoubleStream.concat(others, DoubleStream.of(Fields.rmse(model, TEST, 0)))
                .sorted()
                .toArray();
        assertThat(errors[1]).as("the median of three seeds").isLessThan(tolerance);
        // The field is linear, so the linear model may well be better.
        assertThat(result.warnings()).allMatch(warning -> warning.contains("The linear model is clearly better"));
        assertThat(result.validationError()).isLessThan(0.1);
        Sample sample = TEST.list().get(0);
        assertThat(ModelFile.fromBytes(ModelFile.toBytes(model), "stored").predict(sample))
                .isDeepEqualTo(model.predict(sample));
        assertThat(new Learner(Settings.of(options + " threads=3"))
                        .train(TRAINING)
                        .model()
                        .predict(sample))
                .isDeepEqualTo(model.predict(sample));
        if (model.kind().hasAutoEncoder()) {
            assertThatThrownBy(() -> OnnxExport.toBytes(model)).isInstanceOf(BadInputException.class);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"pod", "ae-ode", "ae-lstm"})
    void scatteredPointsAreRefusedWithAPointerToTheLdnet(String method) {
        Samples scattered = Fields.of(4, 2, 6, (s, x) -> new double[] {s * x[1]}, false, 1);
        assertThatThrownBy(() -> new Learner(Settings.of("method=" + method)).train(scattered))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("needs the same fixed points", "The LDNet does not");
    }

    @Test
    void valuesBetweenThePointsAreInterpolated() {
        Simulation simulation = new Learner(Settings.of("method=ae-ode iterations=2" + SMALL))
                .train(TRAINING)
                .model()
                .simulate(TEST.list().get(0), 2);
        double[] y = simulation.evaluate(new double[] {2, 2, 2, 2, 2}, new double[][] {{0.2, 0.25, 0.4, 1, 3}}, 5)[0];
        assertThat(y[1]).isCloseTo(0.75 * y[0] + 0.25 * y[2], within(1e-12)).isNotEqualTo(y[0]);
        assertThat(y[4]).isEqualTo(y[3]);

        FixedPoints square = new FixedPoints(new double[][] {{0, 0}, {0, 1}, {1, 0}, {1, 1}, {9, 9}});
        Domain.Column axis = new Domain.Column("x", 0, 1, 0, 1);
        FixedPoints.Stencil middle = square.stencil(new double[] {0.5, 0.5}, List.of(axis, axis));
        assertThat(middle.points()).containsExactlyInAnyOrder(0, 1, 2, 3);
        assertThat(middle.weights()).containsOnly(0.25);
    }

    @Test
    void settingsThatAMethodCannotUseAreNamed() {
        assertThat(new Learner(Settings.of("method=pod leak=yes"))
                        .train(TRAINING)
                        .warnings())
                .singleElement()
                .asString()
                .contains("leak", "POD does not use it");
        assertThat(new Learner(Settings.of("method=pod intervals=yes"))
                        .train(TRAINING)
                        .model()
                        .hasIntervals())
                .isTrue();
        assertThatThrownBy(() -> new Learner(Settings.of("method=ae-ode intervals=yes")).train(TRAINING))
                .hasMessageContaining("for LDNets and the method linear");
        assertThatThrownBy(() -> new Learner(Settings.of("method=ae-lstm dynamics=4,4")).train(TRAINING))
                .hasMessageContaining("one layer");
    }

    @Test
    void aContinuedBaselineKeepsItsMethodAndImproves() {
        Model first = new Learner(Settings.of("method=ae-ode iterations=1" + SMALL))
                .train(TRAINING)
                .model();
        Model second = new Learner(Settings.of("iterations=10"))
                .continuing(first)
                .train(TRAINING)
                .model();
        assertThat(second.kind()).isEqualTo(ModelKind.AE_ODE);
        assertThat(second.weights()).isEqualTo(first.weights());
        assertThat(Fields.rmse(second, TEST, 0)).isLessThan(Fields.rmse(first, TEST, 0) / 2);
        assertThatThrownBy(() ->
                        new Learner(Settings.of("method=pod")).continuing(first).train(TRAINING))
                .hasMessageContainingAll("AE/ODE", "POD");
    }

    @ParameterizedTest
    @ValueSource(strings = {"pod", "ae-ode", "ae-lstm"})
    void theTunerTunesIt(String method) {
        TuningSettings tuning =
                TuningSettings.fromMap(Map.of("trials", "4", "folds", "2", "rungs", "2", "rung-iterations", "1"));
        TuningResult result =
                new Tuner(tuning, Settings.of("iterations=1 threads=1 dt=0.2 method=" + method)).tune(TRAINING);
        assertThat(result.warnings())
                .isEqualTo(result.verdict().warning().stream().toList());
        assertThat(IntStream.rangeClosed(1, 4).mapToDouble(result::score).distinct())
                .hasSize(4)
                .allMatch(Double::isFinite);
        assertThat(TrainingSettings.METHOD.format(result.model().kind())).isEqualTo(method);
    }

    @Test
    void aComparisonScoresEveryMethodOnTheTestSamplesAndSaysWhyOneCannotRun() {
        Comparison comparison = Comparison.run(
                Comparison.around(Settings.of("iterations=2 members=1 alpha=1e-6 dt=0.1")),
                TRAINING,
                TEST,
                Learner::new,
                TrainingMonitor.NONE);
        assertThat(comparison.warnings()).isEmpty();
        assertThat(comparison.table().rows()).isEqualTo(7);
        for (int row = 0; row < 7; row++) {
            Model model =
                    comparison.results().get(comparison.table().text(row, 0)).model();
            assertThat(comparison.table().number(row, 1)).isCloseTo(Fields.rmse(model, TEST, 0), within(1e-12));
            assertThat(comparison.table().number(row, 3)).isEqualTo(model.weights());
        }
        Samples scattered = Fields.of(4, 2, 6, (s, x) -> new double[] {s * x[1]}, false, 1);
        Comparison partial = Comparison.run(
                Comparison.around(Settings.of("iterations=1 members=1")),
                scattered,
                scattered,
                Learner::new,
                TrainingMonitor.NONE);
        assertThat(partial.results()).containsOnlyKeys("LDNet", "Linear");
        assertThat(partial.table().text(1, 6)).contains("fixed points");
    }

    @Test
    void aSplitSharesNoObservation() {
        TestSplit bySample = TestSplit.of(TRAINING, 0.25, 1);
        assertThat(bySample.test().list())
                .hasSize(3)
                .doesNotContainAnyElementsOf(bySample.training().list());
        assertThat(bySample.training().list()).hasSize(9);
        TestSplit byTime = TestSplit.of(Fields.waves(1, 1), 0.25, 1);
        assertThat(byTime.training().list().get(0).horizon()).isEqualTo(1.6);
        assertThat(byTime.test().list().get(0).times()).containsExactly(1.8, 2);
    }
}
