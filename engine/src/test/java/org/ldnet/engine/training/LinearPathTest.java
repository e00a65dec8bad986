package org.ldnet.engine.training;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.ldnet.engine.settings.TrainingSettings.LINEAR_PATH;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.apache.commons.math3.random.MersenneTwister;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.ldnet.engine.data.Sample;
import org.ldnet.engine.data.Samples;
import org.ldnet.engine.data.Signal;
import org.ldnet.engine.fitting.RecordWindows;
import org.ldnet.engine.fitting.loss.Criterion;
import org.ldnet.engine.fitting.loss.Loss;
import org.ldnet.engine.fitting.loss.Sampler;
import org.ldnet.engine.model.Member;
import org.ldnet.engine.model.Model;
import org.ldnet.engine.model.ModelFile;
import org.ldnet.engine.model.Simulation;
import org.ldnet.engine.numerics.kernel.Workers;
import org.ldnet.engine.settings.ModelKind;
import org.ldnet.engine.testing.Oracle;
import org.ldnet.engine.testing.RandomModel;
import org.ldnet.engine.testing.Settings;
import org.ldnet.engine.testing.Systems;

/** Systems that networks do not learn from random weights. */
class LinearPathTest {
    private static Sample forced(Systems.Slope slope, int seed, int frames) {
        return Systems.run("run" + seed, slope, List.of(Systems.noise(new Random(seed), frames, 1)), frames);
    }

    private static Model train(String settings, List<Sample> samples) {
        return new Learner(Settings.of("threads=2 " + settings))
                .withoutVerdict()
                .train(Systems.of(samples))
                .model();
    }

    @Test
    void defaultsLearnAStiffeningSpringFarBetterThanTheLinearModel() {
        List<Sample> record = List.of(forced(Systems.DUFFING, 1, 700));
        Sample test = forced(Systems.DUFFING, 2, 400);

        TrainingResult result = new Learner(Settings.of("members=2")).train(Systems.of(record));
        Model linear = train("method=linear", record);

        assertThat(result.model().chosenSettings().get(LINEAR_PATH)).contains(true);
        assertThat(Systems.relativeError(result.model(), test)).isLessThan(0.03);
        assertThat(Systems.relativeError(linear, test)).isGreaterThan(0.3);
        assertThat(linear.kind()).isEqualTo(ModelKind.LINEAR);
        assertThat(result.warnings()).isEmpty();
    }

    @Test
    void theLinearModelIsExactForALinearSystemAndFindsItsOrder() {
        Model model = train("method=linear", List.of(forced(Systems.SPRING, 1, 400)));

        assertThat(model.latentStates()).isEqualTo(2);
        assertThat(Systems.relativeError(model, forced(Systems.SPRING, 2, 400))).isLessThan(1e-3);
    }

    @Test
    void anIntegratorDoesNotLeak() {
        Systems.Slope carriage = (s, u) -> new double[] {s[1], u[0] - 0.5 * s[1]};
        Model model = train("members=1 iterations=20", List.of(forced(carriage, 1, 400)));

        assertThat(Systems.relativeError(model, forced(carriage, 2, 800))).isLessThan(0.02);
    }

    @Test
    void aLimitCycleGrowsFromASmallStartAndThenStaysBounded() {
        Systems.Slope hopf = (s, u) -> {
            double growth = 0.1 + 0.03 * u[0] - 0.1 * (s[0] * s[0] + s[1] * s[1]);
            double turn = 0.6 + 0.1 * u[0];
            return new double[] {growth * s[0] - turn * s[1], growth * s[1] + turn * s[0]};
        };
        DoubleFunction<Sample> run = u -> {
            List<Signal> inputs = List.of(Signal.constant(u));
            double[][] states = Systems.solve(hopf, new double[] {0.1, 0}, inputs, 100);
            return Systems.observed("u=" + u, inputs, Oracle.vector(100, frame -> states[frame][0]));
        };
        Model model = train(
                "members=1",
                IntStream.range(0, 11).mapToObj(i -> run.apply(i / 5.0 - 1)).toList());

        assertThat(Systems.relativeError(model, run.apply(0.3))).isLessThan(0.05);
        double[] late = model.simulate(List.of(Signal.constant(0.3)), 2000)
                .evaluate(Oracle.vector(100, i -> 1900 + i), new double[0][], 100)[0];
        assertThat(StatUtils.max(late)).isBetween(0.9, 1.2);
    }

    @Test
    void aRingingFieldIsLearnedFromScatteredPointsWithGaps() {
        Model model = train(
                "members=1 iterations=15",
                IntStream.range(0, 5).mapToObj(LinearPathTest::scattered).toList());

        assertThat(Systems.relativeError(model, scattered(9))).isLessThan(0.03);
    }

    /** Each frame has its own few points, and a stretch of frames is missing. */
    private static Sample scattered(int seed) {
        Random random = new Random(seed);
        List<Signal> inputs = List.of(Systems.noise(random, 120, 1));
        double[][] states = Systems.solve(Systems.SPRING, new double[2], inputs, 120);
        int[] frames =
                IntStream.range(0, 120).filter(frame -> frame / 10 != seed + 2).toArray();
        double[] x = random.doubles(5L * frames.length).toArray();
        double[] y = Oracle.vector(
                x.length,
                row -> states[frames[row / 5]][0] * Math.sin(3 * x[row]) + states[frames[row / 5]][1] * x[row]);
        return new Sample(
                "run" + seed,
                0,
                inputs,
                Oracle.vector(frames.length, i -> frames[i]),
                IntStream.rangeClosed(0, frames.length).map(i -> 5 * i).toArray(),
                new double[][] {x},
                new double[][] {y});
    }

    @Test
    void hasIntervalsCarriesItsStateAndCanBeStoredAndContinued() {
        Random random = new Random(4);
        Function<Integer, Sample> noisy = seed -> {
            Sample clean = forced(Systems.SPRING, seed, 150);
            return Systems.observed(
                    clean.id(),
                    clean.inputs(),
                    Oracle.vector(150, i -> clean.outputs()[0][i] + 0.1 * random.nextGaussian()));
        };
        List<Sample> runs = IntStream.range(0, 4).mapToObj(noisy::apply).toList();
        Model model = ModelFile.fromBytes(
                ModelFile.toBytes(train("linear-path=yes latent=2 intervals=yes members=4 iterations=10", runs)),
                "model");
        Sample test = noisy.apply(9);
        double[][] none = new double[0][];

        Simulation whole = model.simulate(test, test.horizon());
        Simulation.Interval bounds = whole.interval(0.9, test.times(), none, 150);
        assertThat(IntStream.range(0, 150)
                        .filter(i -> bounds.lower()[0][i] <= test.outputs()[0][i]
                                && test.outputs()[0][i] <= bounds.upper()[0][i])
                        .count())
                .isBetween(120L, 147L);
        double[] late = Arrays.copyOfRange(test.times(), 100, 150);
        assertThat(model.resume(test.inputs(), test.horizon(), whole.state(100)).evaluate(late, none, 50)[0])
                .containsExactly(whole.evaluate(late, none, 50)[0]);
        assertThat(model.withTimeStep(0.25).predict(test)[0]).containsExactly(model.predict(test)[0]);
        Model continued = new Learner(Settings.of("iterations=3"))
                .withoutVerdict()
                .continuing(model)
                .train(Systems.of(runs))
                .model();
        assertThat(continued.chosenSettings().get(LINEAR_PATH)).contains(true);
        assertThat(Systems.relativeError(continued, forced(Systems.SPRING, 10, 150)))
                .isLessThan(0.03);
    }

    /** Few rows, ragged times, gaps, no inputs, several outputs: whatever the data, a linear start gives finite weights. */
    @Property(tries = 25, seed = "1", shrinking = ShrinkingMode.OFF)
    void startsOnAnyData(@ForAll long seed) {
        Random random = new Random(seed);
        Samples samples = RandomModel.samples(
                random,
                1 + random.nextInt(5),
                random.nextInt(3),
                random.nextInt(3),
                1 + random.nextInt(2),
                1 + random.nextInt(60),
                3);
        String settings =
                "linear-path=yes members=1 iterations=1 threads=1 mode-shapes=2 dynamics=2 reconstruction=2 latent="
                        + (1 + random.nextInt(3)) + " initial-state=" + random.nextBoolean();

        Model model = new Learner(Settings.of(settings))
                .withoutVerdict()
                .train(samples)
                .model();

        assertThat(Arrays.stream(model.predict(samples.list().get(0))[0])).allMatch(Double::isFinite);
    }

    @ParameterizedTest
    @ValueSource(strings = {"method=linear", "members=2 iterations=3"})
    void anOutputThatNeverMovesIsPredictedAsItIs(String settings) {
        double[] values = Oracle.vector(200, i -> 7);
        Sample flat = Systems.observed("flat", List.of(Systems.noise(new Random(1), 200, 1)), values);

        assertThat(train(settings, List.of(flat)).predict(flat)[0]).containsExactly(values, within(0.01));
    }

    @Test
    void windowsOfALongRecordGiveTheWholeRecordsErrors() {
        Sample record = forced(Systems.SPRING, 3, 9000);
        Member member = train("method=linear latent=2 iterations=3", List.of(forced(Systems.SPRING, 1, 300)))
                .networks()
                .get(0);
        Criterion criterion = new Criterion(member.architecture());
        Sampler windows = RecordWindows.of(List.of(record), member.architecture(), member.weights())
                .orElseThrow()
                .sampler(criterion);

        try (Workers workers = new Workers(1, () -> false)) {
            assertThat(windows.rows()).isEqualTo(9000);
            assertThat(new Loss(criterion, workers)
                            .error(windows.draw(4000, 24, new MersenneTwister(1)), member.weights()))
                    .isLessThan(1e-7);
        }
    }
}
