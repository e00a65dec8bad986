package org.ldnet.engine.training;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ldnet.engine.data.Sample;
import org.ldnet.engine.data.Samples;
import org.ldnet.engine.data.Signal;
import org.ldnet.engine.model.Model;
import org.ldnet.engine.model.ModelFile;
import org.ldnet.engine.model.ModelForm;
import org.ldnet.engine.model.Simulation;
import org.ldnet.engine.model.Standing;
import org.ldnet.engine.model.Verdict;
import org.ldnet.engine.selection.Portfolio;
import org.ldnet.engine.settings.ModelKind;
import org.ldnet.engine.testing.Fields;
import org.ldnet.engine.testing.Oracle;
import org.ldnet.engine.testing.Settings;
import org.ldnet.engine.testing.Systems;

/** What the race returns, and what the leaderboard and the verdict say of it. */
class LeaderboardTest {
    private static final Systems.Slope LAG = (s, u) -> new double[] {0.3 * (u[0] - s[0]), 0};

    private static Model train(String options, List<Sample> samples) {
        return new Learner(Settings.of("threads=1 " + options))
                .train(Systems.of(samples))
                .model();
    }

    private static List<Sample> runs(Systems.Slope slope, int count, int frames, double noise) {
        Random random = new Random(1);
        List<Sample> runs = IntStream.range(0, count)
                .mapToObj(i -> Systems.run("run" + i, slope, List.of(Systems.noise(random, frames, 2)), frames))
                .toList();
        runs.forEach(
                run -> Arrays.setAll(run.outputs()[0], row -> run.outputs()[0][row] + noise * random.nextGaussian()));
        return runs;
    }

    @Test
    void theLinearModelIsReturnedWhereItIsBestAndIsStoredAsAnLdnet() {
        Model model = train("", runs(Systems.SPRING, 6, 40, 0.05));
        Model stored = ModelFile.fromBytes(ModelFile.toBytes(model), "the model");
        List<Standing> rows = stored.verdict().orElseThrow().leaderboard();

        assertThat(stored.kind()).isEqualTo(ModelKind.LDNET);
        assertThat(stored.verdict()).isEqualTo(model.verdict());
        assertThat(rows)
                .filteredOn(row -> row.share() > 0)
                .extracting(Standing::candidate)
                .allMatch(name -> name.startsWith("Linear"));
        assertThat(rows)
                .extracting(Standing::candidate)
                .startsWith(Standing.MODEL)
                .endsWith(Standing.MEAN_FIELD)
                .anyMatch(name -> name.startsWith("Networks"));
        assertThat(rows).allMatch(row -> rows.get(0).score() <= 1.05 * row.score());
        assertThat(rows.stream().skip(1).mapToDouble(Standing::share).sum()).isCloseTo(1, within(1e-12));
        assertThat(rows.get(0).rmse())
                .isEqualTo(model.verdict().orElseThrow().overall().heldOut());
    }

    @ParameterizedTest
    @CsvSource({"0, '', false", "0, iterations=12, true", "0.01, '', true"})
    void noNetworksJoinAnExactLinearModelUnlessThereAreStepsToUse(double cubic, String options, boolean tried) {
        Systems.Slope spring =
                (s, u) -> new double[] {s[1], u[0] - 0.3 * s[1] - 0.4 * s[0] - cubic * Math.pow(s[0], 3)};
        List<Sample> runs = runs(spring, 7, 40, 0);
        Model model = train(options, runs.subList(0, 6));

        assertThat(model.verdict().orElseThrow().leaderboard().stream()
                        .anyMatch(row -> row.candidate().startsWith(Portfolio.LINEAR_PATH)))
                .isEqualTo(tried);
        assertThat(Systems.relativeError(model, runs.get(6))).isLessThan(1e-3);
    }

    @Test
    void theLinearModelIsOnlyARivalWhereTheUserAsksForNetworks() {
        Model model = train("linear-path=no iterations=12", runs(Systems.SPRING, 6, 40, 0.01));
        Verdict verdict = model.verdict().orElseThrow();

        assertThat(ModelForm.linearPaths(model)).isZero();
        assertThat(verdict.leaderboard().get(1).state()).isEqualTo("ruled out by the settings");
        assertThat(verdict.grade()).isNotEqualTo(Verdict.Grade.GOOD);
        assertThat(verdict.advice()).contains("ruled it out (linear-path)");
    }

    @Test
    void aModelAsGoodAsTheNoiseAllowsIsNotWeak() {
        Verdict verdict =
                train("method=linear", runs(LAG, 8, 80, 0.25)).verdict().orElseThrow();

        assertThat(verdict.overall().heldOut())
                .isBetween(0.5 * verdict.overall().mean(), 0.27);
        assertThat(verdict.grade()).isEqualTo(Verdict.Grade.GOOD);
        assertThat(verdict.advice()).contains("is noise");
    }

    @Test
    void copiesOfARunFlatterNeitherTheVerdictNorTheIntervals() {
        Random random = new Random(5);
        double[][] settings = {{.1, .1}, {.9, .15}, {.15, .9}, {.85, .85}, {.5, .6}};
        Model model = train(
                "intervals=yes linear-path=no iterations=30",
                IntStream.range(0, 15)
                        .mapToObj(i -> laboratory("r" + i, settings[i % 5], random))
                        .toList());
        List<Sample> test = IntStream.range(0, 12)
                .mapToObj(i -> laboratory("t" + i, random.doubles(2, 0.15, 0.85).toArray(), random))
                .toList();
        double covered = test.stream()
                .flatMapToDouble(run -> {
                    Simulation.Interval bounds = model.simulate(run, run.horizon())
                            .interval(0.9, run.times(), run.coordinates(), run.rows());
                    return IntStream.range(0, run.rows())
                            .mapToDouble(i -> run.outputs()[0][i] >= bounds.lower()[0][i]
                                            && run.outputs()[0][i] <= bounds.upper()[0][i]
                                    ? 1
                                    : 0);
                })
                .average()
                .orElseThrow();

        assertThat(Fields.rmse(model, Systems.of(test), 0))
                .isLessThan(3 * model.verdict().orElseThrow().overall().heldOut());
        assertThat(covered).isGreaterThan(0.75);
        assertThat(model.verdict().orElseThrow().advice())
                .containsAnyOf("more different inputs", "more data would help");
    }

    private static Sample laboratory(String id, double[] setting, Random random) {
        double level =
                10 * Math.exp(-3 * Math.pow(setting[0] - 0.5, 2)) * (1 + Math.sin(5 * setting[1])) + 4 * setting[0];
        return Systems.observed(
                id,
                List.of(Signal.constant(setting[0]), Signal.constant(setting[1])),
                Oracle.vector(25, t -> level * (1 - Math.exp(-t / 6.0)) + 0.05 * random.nextGaussian()));
    }

    @Test
    void aRecordInWindowsIsJudgedOnItsEnd() {
        // The sensor's zero shifts in the last fifth, which nothing before it foretells.
        List<Sample> runs = runs(LAG, 10, 30, 0.01);
        List<Sample> windows = IntStream.range(0, 10)
                .mapToObj(i -> {
                    Sample run = runs.get(i);
                    double[] values = Oracle.vector(30, t -> run.outputs()[0][t] + (i < 8 ? 0 : 1));
                    return new Sample(
                            "", 30 * i, run.inputs(), run.times(), run.frameStart(), run.coordinates(), new double[][] {
                                values
                            });
                })
                .toList();
        Verdict verdict = train("method=linear", windows).verdict().orElseThrow();

        assertThat(verdict.basis()).contains("120 observations at the end of the record");
        assertThat(verdict.overall().heldOut()).isGreaterThan(0.6);
    }

    @Test
    void aMemberInAPoorMinimumStartsAgain() {
        Samples samples = Fields.waves(8, 1);
        Model model = new Learner(
                        Settings.of(
                                "threads=2 dt=0.1 dt-ref=1 latent=1 members=8 dynamics=2 reconstruction=3 iterations=28 seed=12"))
                .withoutVerdict()
                .train(samples)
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

    @Test
    void aStopAtAnyMomentAfterTheFirstStepsLeavesAModel() {
        Samples samples = Fields.waves(8, 1);
        List<Boolean> learned = IntStream.of(0, 10, 30, 100, 300, 1000, 3000)
                .mapToObj(polls -> {
                    AtomicInteger asked = new AtomicInteger();
                    TrainingResult result = new Learner(Settings.of("threads=1"))
                            .monitor(new TrainingMonitor() {
                                @Override
                                public boolean stopRequested() {
                                    return asked.incrementAndGet() > polls;
                                }
                            })
                            .train(samples);
                    assertThat(result.stopReason()).isEqualTo(StopReason.REQUESTED);
                    return Double.isFinite(result.trainingError());
                })
                .toList();

        assertThat(learned).isSorted().startsWith(false).endsWith(true, true, true, true);
    }
}
