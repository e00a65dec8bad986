package org.ldnet.engine.training;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;
import org.junit.jupiter.api.Test;
import org.ldnet.engine.data.Sample;
import org.ldnet.engine.data.Samples;
import org.ldnet.engine.data.Signal;
import org.ldnet.engine.model.Model;
import org.ldnet.engine.testing.Fields;
import org.ldnet.engine.testing.Oracle;
import org.ldnet.engine.testing.Settings;
import org.ldnet.engine.testing.Systems;

/** How much work scarce data gets. */
class EnsembleTest {
    private static final String SMALL = "threads=2 dt=0.1 dt-ref=1 latent=1 ";

    private static TrainingResult train(String options, Samples samples) {
        return new Learner(Settings.of(options)).withoutVerdict().train(samples);
    }

    private static Samples noisy(int count, double noise) {
        Samples samples = Fields.waves(count, 1);
        Random random = new Random(1);
        samples.list()
                .forEach(sample -> Arrays.setAll(
                        sample.outputs()[0], row -> sample.outputs()[0][row] + noise * random.nextGaussian()));
        return samples;
    }

    /** A lag behind one of four noisy inputs, seen so briefly that members differ in what they make of the others. */
    private static Sample overfitted(int seed) {
        Random random = new Random(seed);
        List<Signal> inputs =
                Stream.generate(() -> Systems.noise(random, 12, 1)).limit(4).toList();
        double[][] states =
                Systems.solve((s, u) -> new double[] {Math.sin(3 * u[0]) - s[0], 0}, new double[2], inputs, 12);
        return new Sample(
                "run" + seed,
                0,
                inputs,
                Oracle.vector(12, i -> i),
                MathArrays.natural(13),
                new double[1][12],
                new double[][] {Oracle.vector(12, i -> states[i][0] + 0.03 * random.nextGaussian())});
    }

    @Test
    void membersThatAgreeGetNoCompany() {
        assertThat(train(SMALL, noisy(8, 0.05)).model().members()).isEqualTo(10);
    }

    @Test
    void membersThatJoinLateAreThoseThatWouldHaveBeenThereFromTheStart() {
        Samples samples = Systems.of(
                IntStream.range(0, 4).mapToObj(EnsembleTest::overfitted).toList());
        TrainingResult grown = train(SMALL + "iterations=24", samples);
        TrainingResult whole = train(SMALL + "iterations=24 members=16", samples);

        assertThat(grown.curve()).anyMatch(point -> point.activity().equals("adding members"));
        assertThat(grown.steps()).isEqualTo(whole.steps());
        assertThat(grown.curve().get(grown.curve().size() - 1).validationError())
                .isEqualTo(whole.curve().get(whole.curve().size() - 1).validationError());
    }

    @Test
    void noLinearPathIsTrainedWhereNetworksBeatTheLinearModelOnNoisyData() {
        Samples squares = noisy(8, 0.03);
        squares.list().forEach(sample -> Arrays.setAll(sample.outputs()[0], row -> Math.abs(sample.outputs()[0][row])));

        assertThat(train("threads=2 members=2 iterations=20", squares).curve())
                .noneMatch(point -> point.activity().contains("linear"));
    }

    @Test
    void aMemberInAPoorMinimumStartsAgain() {

        Samples samples = Fields.waves(8, 1);
        Model model = train(SMALL + "members=8 dynamics=2 reconstruction=3 iterations=28 seed=12", samples)
                .model();
        double[] errors = model.networks().stream()
                .mapToDouble(member -> Fields.rmse(
                        new Model(model.encoding(), model.normalization(), model.settings(), List.of(member)),
                        samples,
                        0))
                .sorted()
                .toArray();
        assertThat(errors[7]).isLessThan(4 * errors[4]);
    }
}
