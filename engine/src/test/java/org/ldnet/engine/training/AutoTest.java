package org.ldnet.engine.training;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.ldnet.engine.data.Sample;
import org.ldnet.engine.data.Samples;
import org.ldnet.engine.data.Signal;
import org.ldnet.engine.model.Model;
import org.ldnet.engine.settings.TrainingSettings;
import org.ldnet.engine.testing.Fields;
import org.ldnet.engine.testing.Oracle;
import org.ldnet.engine.testing.Settings;

/** What training chooses when it is told little. */
class AutoTest {
    @Test
    void plentifulCleanDataGetsAnAccurateModel() {
        Model model = new Learner(Settings.of("dynamics=5 reconstruction=8 dt=0.1"))
                .train(Fields.waves(32, 1))
                .model();
        assertThat(Fields.rmse(model, Fields.waves(10, 2), 0)).isLessThan(2e-3);
    }

    @ParameterizedTest
    @CsvSource({"8, members=4", "32, members=1"})
    void noiseIsNotFitted(int count, String options) {
        Samples noisy = Fields.waves(count, 1);
        Random random = new Random(1);
        noisy.list()
                .forEach(sample -> Arrays.setAll(
                        sample.outputs()[0], row -> sample.outputs()[0][row] + 0.1 * random.nextGaussian()));
        TrainingResult result = new Learner(Settings.of("dt=0.1 dt-ref=1 " + options)).train(noisy);
        assertThat(result.stopReason()).isEqualTo(StopReason.CONVERGED);
        assertThat(Fields.rmse(result.model(), Fields.waves(count, 1), 0)).isLessThan(0.035);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void oneSampleWithSpikesDoesNotSpoilTheOthers(int seed) {
        Samples odd = Fields.waves(8, 1);
        double[] spiked = odd.list().get(0).outputs()[0];
        new Random(seed).ints(spiked.length / 6, 0, spiked.length).forEach(row -> spiked[row] = 3);
        String options = "dt=0.1 dt-ref=1 members=4 seed=" + seed + " ";
        Model model =
                new Learner(Settings.of(options)).withoutVerdict().train(odd).model();
        Model squares = new Learner(Settings.of(options + "robust=1000"))
                .withoutVerdict()
                .train(odd)
                .model();
        assertThat(Fields.rmse(model, Fields.waves(8, 2), 0))
                .isLessThan(Fields.rmse(squares, Fields.waves(8, 2), 0) / 2);
    }

    @Test
    void aSingleRecordIsJudgedOnItsLaterPartAndForecastsPastItsEnd() {
        TrainingResult result =
                new Learner(Settings.of("members=2 reconstruction=5 dt=1 iterations=40")).train(record(400));
        assertThat(result.validationError()).isLessThan(0.03);
        assertThat(Fields.rmse(result.model(), record(600), 0)).isLessThan(0.03);
    }

    @Test
    void defaultsFollowTheData() {
        Learner learner = new Learner(TrainingSettings.defaults());
        TrainingSettings scarce = learner.planned(Fields.waves(8, 1));
        assertThat(scarce.value(TrainingSettings.LEAK)).isTrue();
        assertThat(scarce.value(TrainingSettings.DIRECT_INPUTS)).isFalse();
        assertThat(learner.planned(Fields.of(8, 1, 6, Fields.WAVE, true, 1)).value(TrainingSettings.DIRECT_INPUTS))
                .isTrue();
        TrainingSettings paper = new Learner(Settings.of("optimizer=paper latent=20")).planned(Fields.waves(8, 1));
        assertThat(paper.toMap())
                .containsAllEntriesOf(Settings.of("leak=no average-inputs=no graded-penalty=no dynamics=20,20")
                        .toMap());
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 5})
    void aConstantFieldSeenOnceStillGivesAModel(int count) {
        List<Sample> once = IntStream.range(0, count)
                .mapToObj(i -> new Sample(
                        "s" + i,
                        0,
                        List.of(Signal.constant(1)),
                        new double[1],
                        new int[] {0, 1},
                        new double[0][],
                        new double[][] {{7}}))
                .toList();
        Samples samples = new Samples(Fields.encoding(0, 1), once, List.of());
        assertThat(Fields.rmse(
                        new Learner(Settings.of("members=2 iterations=10"))
                                .train(samples)
                                .model(),
                        samples,
                        0))
                .isLessThan(1e-3);
    }

    /** A first-order lag of five steps behind a random signal; a longer record starts with a shorter one. */
    private static Samples record(int length) {
        double[] times = Oracle.vector(length, i -> i);
        double[] input = new Random(1).doubles(length, -2, 2).toArray();
        double[] output = new double[length];
        for (int i = 1; i < length; i++) {
            output[i] = output[i - 1] + (input[i - 1] - output[i - 1]) / 5;
        }
        Sample sample = new Sample(
                "",
                0,
                List.of(new Signal(times, input, true)),
                times,
                IntStream.rangeClosed(0, length).toArray(),
                new double[0][],
                new double[][] {output});
        return new Samples(Fields.encoding(0, 1), List.of(sample), List.of());
    }
}
