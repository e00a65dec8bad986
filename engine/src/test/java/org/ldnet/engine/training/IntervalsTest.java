package org.ldnet.engine.training;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.ldnet.engine.data.Sample;
import org.ldnet.engine.data.Samples;
import org.ldnet.engine.data.Signal;
import org.ldnet.engine.model.Model;
import org.ldnet.engine.model.ModelFile;
import org.ldnet.engine.model.Simulation;
import org.ldnet.engine.prediction.Extras;
import org.ldnet.engine.prediction.Predictor;
import org.ldnet.engine.testing.Fields;
import org.ldnet.engine.testing.RandomModel;
import org.ldnet.engine.testing.Settings;

class IntervalsTest {
    private static final String QUICK = "intervals=yes latent=2 dynamics=4 reconstruction=6 dt=0.1 dt-ref=1 ";

    /** The noise is five times as large where the field is positive. */
    private static Samples noisy(int count, long seed) {
        Samples samples = Fields.waves(count, seed);
        Random random = new Random(seed);
        for (Sample sample : samples.list()) {
            double[] y = sample.outputs()[0];
            Arrays.setAll(y, row -> y[row] + (y[row] > 0.05 ? 0.1 : 0.02) * random.nextGaussian());
        }
        return samples;
    }

    private static double coverage(Model model, double level) {
        long inside = 0;
        Samples unseen = noisy(60, 9);
        for (Sample sample : unseen.list()) {
            Simulation.Interval interval =
                    model.simulate(sample, 2).interval(level, sample.rowTimes(), sample.coordinates(), sample.rows());
            double[] y = sample.outputs()[0];
            inside += IntStream.range(0, y.length)
                    .filter(row -> interval.lower()[0][row] <= y[row] && y[row] <= interval.upper()[0][row])
                    .count();
        }
        return (double) inside / unseen.rows();
    }

    @Test
    void intervalsHoldTheirShareOfUnseenObservationsAndFollowTheNoise() {
        Model trained = new Learner(Settings.of(QUICK)).train(noisy(40, 1)).model();
        Model model = ModelFile.fromBytes(ModelFile.toBytes(trained), "stored");
        assertThat(model.members()).isGreaterThanOrEqualTo(8);
        assertThat(coverage(model, 0.9)).isBetween(0.87, 0.93);
        assertThat(coverage(model, 0.5)).isBetween(0.45, 0.55);
        double[] widths = Stream.of(-0.8, 0.8)
                .map(u -> model.simulate(List.of(Signal.constant(u)), 2)
                        .interval(0.9, new double[] {2}, new double[][] {{0.6}}, 1))
                .mapToDouble(interval -> interval.upper()[0][0] - interval.lower()[0][0])
                .toArray();
        // The noise alone would give 1; the model's own error adds to it.
        assertThat(widths[0] / (2 * 1.645 * 0.02)).isBetween(0.8, 1.5);
        assertThat(widths[1] / (2 * 1.645 * 0.1)).isBetween(0.8, 1.5);
    }

    /** Members that know their few samples by heart would give narrow intervals if they were scored on those. */
    @Test
    void calibrationUsesOnlyWhatEachMemberHasNotSeen() {
        Samples samples = Fields.waves(6, 1);
        Random random = new Random(1);
        samples.list().forEach(sample -> {
            double offset = random.nextGaussian();
            Arrays.fill(sample.outputs()[0], offset);
        });
        TrainingResult result =
                new Learner(Settings.of(QUICK + "members=6 alpha=1e-9 direct-inputs=yes find-start=no")).train(samples);
        assertThat(result.trainingError()).isLessThan(0.02);
        assertThat(Arrays.stream(
                        result.model().diagnostics().calibrations().get(0).squares()))
                .anyMatch(square -> square > 0.3);
    }

    @Test
    void oneMemberNeedsAValidationTable() {
        Learner single = new Learner(Settings.of(QUICK + "members=1 iterations=30"));
        assertThatThrownBy(() -> single.train(noisy(30, 1))).hasMessageContainingAll("validation table", "members");
        assertThat(coverage(single.validation(noisy(20, 2)).train(noisy(30, 1)).model(), 0.9))
                .isBetween(0.86, 0.94);
    }

    @Test
    void aLevelIsRefusedWithoutIntervalsOrOutsideItsRange() {
        Predictor predictor = new Predictor(RandomModel.of(1).model());
        assertThatThrownBy(() -> predictor.extras(new Extras(false, 0.9, false)))
                .hasMessageContaining("no prediction intervals");
        assertThatThrownBy(() -> new Extras(false, 90.0, false)).hasMessageContaining("such as 0.9");
    }
}
