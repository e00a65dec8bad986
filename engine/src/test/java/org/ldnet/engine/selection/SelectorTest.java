package org.ldnet.engine.selection;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ldnet.engine.data.Normalization;
import org.ldnet.engine.data.Samples;
import org.ldnet.engine.fitting.Candidate;
import org.ldnet.engine.fitting.PathFit;
import org.ldnet.engine.model.Architecture;
import org.ldnet.engine.model.Member;
import org.ldnet.engine.model.Model;
import org.ldnet.engine.model.ModelSpec;
import org.ldnet.engine.model.domain.Domain;
import org.ldnet.engine.settings.TrainingSettings;
import org.ldnet.engine.testing.Oracle;
import org.ldnet.engine.testing.Settings;
import org.ldnet.engine.testing.Systems;

/** The score and the choice, on entries whose predictions are made up. The truth is zero, in twelve runs on four folds. */
class SelectorTest {
    private static final int FRAMES = 10;

    private final Samples samples = Systems.of(IntStream.range(0, 12)
            .mapToObj(i ->
                    Systems.observed("r" + i, List.of(Systems.noise(new Random(i), FRAMES, 1)), new double[FRAMES]))
            .toList());
    private final Normalization scales = Normalization.fit(samples, Normalization.Method.MIN_MAX);
    private final Domain domain = Domain.of(samples, scales);
    private final Specs specs = new Specs(Settings.of("dt=1"), samples.list(), domain);
    private final Leaderboard board = new Leaderboard(new ScoredRows(
            ValidationPlan.of(samples, List.of(), false, runs -> 4, 1),
            samples.encoding(),
            domain,
            TrainingSettings.defaults()));

    /** Enters a spec whose error on each run is given, and whose folds lie so far apart on the probes. */
    private Entry enter(ModelSpec spec, IntToDoubleFunction error, double spread) {
        Entry entry = board.add(new Candidate("", spec), 4, false);
        entry.accept(
                IntStream.range(0, 4)
                        .mapToObj(fold -> result(spec, fold, error, spread))
                        .toList(),
                board,
                false);
        return entry;
    }

    private JobResult result(ModelSpec spec, int fold, IntToDoubleFunction error, double spread) {
        Architecture form = new Architecture(spec, domain);
        Model model = new Model(
                samples.encoding(),
                scales,
                TrainingSettings.defaults(),
                List.of(new Member(form, new double[form.weights()])));
        int probeRows = board.rows().predict(model, fold).orElseThrow().probes()[0].length;
        Predictions predictions = new Predictions(
                new double[][] {Oracle.vector(3 * FRAMES, row -> error.applyAsDouble(3 * fold + row / FRAMES))},
                new double[][] {Oracle.vector(probeRows, row -> fold % 2 * spread)});
        return new JobResult(new Fit(model, new PathFit.Position(1, 8), 0.1), predictions, 0, false, 0, null);
    }

    private List<Entry> chosen() {
        return new Selector(board, 16)
                .select().orElseThrow().stages().stream().map(Stage::entry).toList();
    }

    private ModelSpec networks() {
        return specs.first();
    }

    @Test
    void theLinearModelWinsWhereNetworksAreBetterOnlyByChance() {
        enter(networks(), run -> run % 2 == 0 ? 0.7 : 1.3, 0);
        Entry linear = enter(specs.linear(2), run -> 1, 0);

        assertThat(board.leader().orElseThrow().entry()).isNotEqualTo(linear);
        assertThat(chosen()).containsExactly(linear);
    }

    @Test
    void aSmallGainOnEveryRunWins() {
        Entry networks = enter(networks(), run -> 0.98 * (1 + run), 0);
        enter(specs.linear(2), run -> 1 + run, 0);

        assertThat(chosen()).containsExactly(networks);
    }

    @Test
    void membersThatDisagreeOnProbesLoseDespiteALowerHeldOutError() {
        enter(networks(), run -> 0.5, 20);
        Entry steady = enter(networks(), run -> 1, 0);

        assertThat(chosen()).containsExactly(steady);
    }

    @Test
    void oneOddRunDoesNotDecide() {
        Entry usual = enter(networks(), run -> run == 0 ? 30 : 1, 0);
        enter(networks(), run -> run == 0 ? 20 : 1.5, 0);

        assertThat(chosen()).containsExactly(usual);
    }

    @Test
    void oppositeErrorsAreAveragedOnlyAtOneTimeStep() {
        Entry high = enter(networks(), run -> 1, 0);
        enter(networks().with(networks().settings().with(TrainingSettings.DT, 0.5)), run -> -1.05, 0);
        assertThat(chosen()).containsExactly(high);

        Entry low = enter(networks(), run -> -1.2, 0);
        assertThat(chosen()).containsExactly(high, low);
    }

    @Test
    void aViewOfTheNearEntriesKeepsAPoorOneOutOfTheMean() {
        Entry good = enter(networks(), run -> 1, 0);
        Entry poor = enter(networks(), run -> -2.5, 0);

        assertThat(chosen()).containsExactly(good, poor);
        assertThat(new Selector(board.near(2), 16).select().orElseThrow().stages())
                .extracting(Stage::entry)
                .containsExactly(good);
    }

    @Test
    void whatGainsOnOneHalfOfTheRunsAloneFailsTheOthersTest() {
        OutOfFoldErrors usual =
                enter(networks(), run -> 1, 0).best().orElseThrow().errors();
        OutOfFoldErrors lucky = enter(networks(), run -> run % 2 == 0 ? 0.3 : 1.02, 0)
                .best()
                .orElseThrow()
                .errors();

        assertThat(board.half(0).isClearlyBetter(lucky, usual)).isTrue();
        assertThat(board.isClearlyBetter(lucky, usual)).isTrue();
        assertThat(board.half(1).isClearlyBetter(lucky, usual)).isFalse();
    }

    @Test
    void aMemberThatDivergesStartsAgainWhileTheOthersGoOn() {
        Entry entry = enter(networks(), run -> 1, 0);
        List<Job> before = entry.jobs(4, 100, 1);
        entry.accept(
                IntStream.range(0, 4)
                        .mapToObj(fold ->
                                fold == 2 ? JobResult.failed("diverged") : result(networks(), fold, run -> 0.5, 0))
                        .toList(),
                board,
                false);
        List<Job> after = entry.jobs(4, 100, 1);

        assertThat(entry.isRunning()).isTrue();
        assertThat(entry.best().orElseThrow().errors().pooledRmse()).isBetween(0.5, 0.7);
        assertThat(after).extracting(job -> job.from() == null).containsExactly(false, false, true, false);
        assertThat(before).extracting(Job::draw).doesNotContain(after.get(2).draw());
    }

    @Test
    void noTwoMembersOfARaceShareTheirRandomNumbers() {
        assertThat(IntStream.range(0, 5)
                        .boxed()
                        .flatMap(i -> enter(networks(), run -> 1, 0).jobs(4, 100, 1).stream())
                        .map(Job::draw))
                .hasSize(20)
                .doesNotHaveDuplicates();
    }

    @ParameterizedTest
    @CsvSource({
        "1 0.5 0.25 0.12 0.06, true",
        "1 0.5 0.5 0.5 0.5 0.5, false",
        "1 1.2 1.3 1.1, true",
        "1 0.5 0.25 0.3 0.4, false"
    })
    void aPathEndsWhenItNoLongerGainsButNotAtAnEarlyHump(String errors, boolean goesOn) {
        Entry entry = board.add(new Candidate("", networks()), 4, false);
        int stages = 0;
        for (String error : errors.split(" ")) {
            PathFit.Position position = new PathFit.Position(++stages, 4 * stages);
            entry.accept(
                    IntStream.range(0, 4)
                            .mapToObj(fold -> result(networks(), fold, run -> Double.parseDouble(error), 0))
                            .map(own -> new JobResult(
                                    new Fit(own.fit().model(), position, 0.01), own.predictions(), 0, false, 0, null))
                            .toList(),
                    board,
                    false);
        }

        assertThat(entry.isRunning()).isEqualTo(goesOn);
    }
}
