package org.ldnet.engine.prediction;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.ldnet.engine.data.TestTables.filtered;
import static org.ldnet.engine.data.TestTables.lines;
import static org.ldnet.engine.data.TestTables.of;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.ldnet.engine.data.Roles;
import org.ldnet.engine.data.SampleReader;
import org.ldnet.engine.data.Scenario;
import org.ldnet.engine.data.Scenarios;
import org.ldnet.engine.data.Table;
import org.ldnet.engine.data.TestTables;
import org.ldnet.engine.data.Windows;
import org.ldnet.engine.model.Model;
import org.ldnet.engine.testing.HeatedBar;
import org.ldnet.engine.testing.Settings;
import org.ldnet.engine.training.Learner;

/** Nights of four rows each, run as a scheduler might, against one long run. */
class NightlyRunsTest {
    private static final int ROWS = 4;
    private static final int NIGHTS = Journal.RUNS + 8;
    private static final String HEADER = "run,t,x,P,Q,h,T";
    private static final Model BAR = HeatedBar.withErrors(HeatedBar.model(), 0.01, 0.02, 2);

    private Predictor predictor = new Predictor(BAR);
    private boolean readings;
    private Table state = of("state", "run,t,Carried entry,Carried value");
    private List<String> warnings = List.of();

    /** Times fall between the model's steps. Q stays the same for whole nights, and h always. */
    private static String row(String sample, int i, int timeOf, double error) {
        double power = 2 + Math.sin(i + sample.charAt(0)) + error;
        return "%s,%s,0.5,%s,%s,1,%s"
                .formatted(sample, timeOf * 0.125, power, i / 8 % 2, 2 + Math.cos(0.2 * i) + error);
    }

    private static List<String> rows(String samples, int from, int to, double error) {
        return samples.chars()
                .mapToObj(Character::toString)
                .flatMap(sample -> IntStream.range(from, to).mapToObj(i -> row(sample, i, i, error)))
                .toList();
    }

    private static List<String> nights(int from, int to) {
        return rows("a", from * ROWS, to * ROWS, 0);
    }

    private static Table table(List<String> rows) {
        return of("night", Stream.concat(Stream.of(HEADER), rows.stream()).toArray(String[]::new));
    }

    private Prediction predict(Predictor from, List<String> rows) {
        return (readings ? from.readings(table(rows)) : from).predict(table(rows), null);
    }

    private static double[] values(Prediction prediction) {
        return HeatedBar.column(prediction.values(), "Prediction (T)");
    }

    /** Runs and stores the state, as text and in another order. */
    private double[] run(List<String> rows) {
        Prediction prediction = predict(predictor.startingFrom(state), rows).requireRows();
        double[] values = values(prediction);
        warnings = prediction.warnings();
        state = TestTables.shuffled(prediction.finalState(), 1);
        return values;
    }

    private void runNights(int from, int to) {
        IntStream.range(from, to).forEach(night -> run(nights(night, night + 1)));
    }

    /** Runs the last of some lists of rows, and compares it with one long run of them all. */
    private void assertGoesOn(List<String> before, List<String> night) {
        double[] whole = values(predict(
                predictor, Stream.concat(before.stream(), night.stream()).toList()));
        assertThat(run(night)).containsExactly(Arrays.copyOfRange(whole, before.size(), whole.length), within(1e-9));
    }

    private static Model model(String kind) {
        if (kind.equals("bar") || kind.equals("windows")) {
            return kind.equals("bar")
                    ? BAR
                    : HeatedBar.withErrors(HeatedBar.model(Windows.ofLength(0.875, 2)), 0.01, 0.02, 2);
        }
        Roles roles = Roles.builder()
                .sample("run")
                .time("t")
                .inputs(List.of("P", "Q"))
                .held(List.of("Q"))
                .outputs(List.of("T"))
                .build();
        return new Learner(Settings.of("iterations=1 members=1 alpha=1e-3 threads=1 dt=0.0625 dt-ref=3 " + kind))
                .train(SampleReader.read(table(rows("ab", 0, 24, 0)), null, roles))
                .model();
    }

    /**
     * Jobs come late, twice, with wrong values that a later job corrects, with a mistyped time, or for several nights at
     * once, and any may be killed before it stores its state. Writers take turns, so an overlap is some order of jobs.
     */
    @ParameterizedTest
    @CsvSource({
        "bar,false,1",
        "bar,true,2",
        "windows,false,3",
        "windows,true,4",
        "initial-state=yes,false,5",
        "initial-state=yes,true,6",
        "method=ae-lstm,false,7"
    })
    void nightsInAnyOrderEndAsOneLongRun(String kind, boolean withReadings, long seed) {
        // Each night ends with a whole step, so no input is held in its last.
        predictor = new Predictor(model(kind)).timeStep(0.0625);
        readings = withReadings;
        Map<String, double[]> whole = Map.of(
                "a", values(predict(predictor, rows("a", 0, NIGHTS * ROWS, 0))),
                "b", values(predict(predictor, rows("b", 0, NIGHTS * ROWS, 0))));
        Random random = new Random(seed);
        for (int done = 0; done < NIGHTS; ) {
            int first = done;
            done = Math.min(NIGHTS, done + (done == 0 ? 1 : 1 + random.nextInt(3)));
            disorder(random, first, done);
            for (int night = first; night < done; night++) {
                int from = night * ROWS;
                whole.forEach((id, all) -> assertThat(
                                values(predict(predictor.startingFrom(state), rows(id, from, from + ROWS, 0))))
                        .as("sample %s from row %s", id, from)
                        .containsExactly(Arrays.copyOfRange(all, from, from + ROWS), within(1e-9)));
            }
        }
    }

    /** @param right whether the rows hold all values of the nights, and no wrong one */
    private record Job(String samples, int from, int to, List<String> rows, boolean right) {
        static Job of(String samples, int from, int to, double error) {
            return new Job(samples, from, to, NightlyRunsTest.rows(samples, from * ROWS, to * ROWS, error), error == 0);
        }

        List<String> keys() {
            return Stream.of(samples.split(""))
                    .flatMap(sample -> IntStream.range(from, to).mapToObj(night -> sample + night))
                    .toList();
        }
    }

    private static List<Job> jobs(Random random, String samples, int night, int to) {
        Job plain = Job.of(samples, night, night + 1, 0);
        List<String> rows = new ArrayList<>(plain.rows());
        return switch (random.nextInt(5)) {
            case 0 -> List.of(plain, Job.of(samples, night, night + 1, 0.3));
            case 1 -> List.of(plain, Job.of(samples, Math.max(0, night - 1), to, 0));
            case 2 -> List.of(plain, plain);
            case 3 -> {
                rows.add(row(samples.substring(0, 1), 0, 2 * NIGHTS * ROWS, 0));
                yield List.of(new Job(samples, night, night + 1, rows, true));
            }
            default -> {
                rows.remove(1);
                yield List.of(new Job(samples, night, night + 1, rows, false));
            }
        };
    }

    /** Ends when each sample's last stored job of each night was right. */
    private void disorder(Random random, int from, int to) {
        List<Job> jobs = new ArrayList<>();
        for (int night = from; night < to; night++) {
            for (String samples : random.nextBoolean() ? List.of("a", "b") : List.of("ab")) {
                jobs.addAll(jobs(random, samples, night, to));
            }
        }
        Set<String> owed = new TreeSet<>(Job.of("ab", from, to, 0).keys());
        while (!jobs.isEmpty()) {
            Collections.shuffle(jobs, random);
            for (Job job : jobs) {
                Table before = state;
                double[] values = run(job.rows());
                if (random.nextInt(4) == 0) {
                    state = before;
                    continue;
                }
                if (random.nextInt(3) == 0) {
                    assertThat(run(job.rows())).containsExactly(values);
                }
                job.keys().forEach(job.right() ? owed::remove : owed::add);
            }
            jobs.clear();
            for (String key : owed) {
                int night = Integer.parseInt(key.substring(1));
                jobs.add(Job.of(key.substring(0, 1), night, night + 1, 0));
            }
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void theStateStopsGrowingAndOlderNightsAreRefused(boolean withReadings) {
        readings = withReadings;
        runNights(0, 2 * Journal.RUNS);
        int size = lines(state).size();
        runNights(2 * Journal.RUNS, 4 * Journal.RUNS);
        assertThat(lines(state).size()).isCloseTo(size, within(size / 20));

        int oldest = 3 * Journal.RUNS;
        assertGoesOn(nights(0, oldest), nights(oldest, oldest + 1));
        for (int night : new int[] {oldest - 1, 0}) {
            assertThatThrownBy(() -> run(nights(night, night + 1)))
                    .hasMessageContaining("older than the carried state");
        }
    }

    /** The first reading comes when the checkpoint is on the move, and each night ends within a step. */
    @Test
    void aRepeatedNightIsTheSameToTheLastDigit() {
        runNights(0, NIGHTS);
        readings = true;
        double[] first = run(nights(NIGHTS, NIGHTS + 1));
        List<String> stored = lines(state);
        assertThat(run(nights(NIGHTS, NIGHTS + 1))).containsExactly(first);
        assertThat(lines(state)).isEqualTo(stored);
        runNights(NIGHTS + 1, NIGHTS + 3);
        assertThat(run(nights(NIGHTS, NIGHTS + 1))).containsExactly(first, within(1e-4));
    }

    @Test
    void fewerRunsAreKeptIfEachHasVeryManySteps() {
        runNights(0, 6);
        Table night = table(nights(6, 7));
        double timeStep = 5e-6;
        Journal journal =
                new Journal(BAR.encoding(), timeStep, StateTable.read(state, BAR, BAR.encoding()), night, null);
        Scenario scenario = journal.join(Scenarios.read(night, null, BAR.encoding(), journal.clocks()))
                .list()
                .get(0);

        Journal.Next next = journal.next(scenario, true);

        assertThat(next.spans()).extracting(Carried.Span::first).containsExactly(1.5, 2.0, 2.5, 3.0);
        assertThat(next.checkpoint()).isEqualTo(1.375);
    }

    @Test
    void aTimeThatNoSimulationReachesIsNamed() {
        runNights(0, 1);
        assertThatThrownBy(() -> run(List.of(row("a", 4, 4, 0), row("a", 5, 5, 0), row("a", 6, 600_000, 0))))
                .hasMessageContainingAll("sample 'a' at time 75000", "Correct its time");
    }

    @Test
    void aLongHistoryLeavesOnlyItsEnd() {
        int nights = 3 * Journal.TIMES / ROWS;
        state = predict(predictor, nights(0, nights)).finalState();
        assertThat(lines(filtered(state, row -> row.contains("input 1")))).hasSizeLessThan(Journal.TIMES + 10);
        assertThatThrownBy(() -> run(nights(0, nights))).hasMessageContaining("older than the carried state");
        assertGoesOn(nights(0, nights - 2), nights(nights - 2, nights - 1));
        assertGoesOn(nights(0, nights), nights(nights, nights + 1));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, NIGHTS})
    void aSkippedNightIsCaughtUp(int skipped) {
        runNights(0, skipped);
        runNights(skipped + 1, skipped + 2);
        assertThat(warnings).anyMatch(warning -> warning.contains("no run was left out"));
        assertGoesOn(nights(0, skipped), nights(skipped, skipped + 1));
        assertThat(warnings).anyMatch(warning -> warning.contains("Make those runs again"));
        assertGoesOn(nights(0, skipped + 2), nights(skipped + 2, skipped + 3));
    }

    @ParameterizedTest
    @ValueSource(ints = {-40, 0, 1, 6, 13, 1900})
    void aMistypedTimeCostsOnlyItsOwnRow(int typed) {
        runNights(0, 2);
        List<String> night = new ArrayList<>(rows("a", 8, 11, 0));
        List<String> right =
                Stream.concat(nights(0, 2).stream(), night.stream()).toList();
        night.add(row("a", 11, typed, 0));
        run(night);
        assertGoesOn(right, nights(3, 4));
        run(night);
        List<String> known = new ArrayList<>(right);
        known.addAll(nights(3, 4));
        assertGoesOn(known, nights(4, 5));
    }

    @Test
    void aNightOfOneStrayRowDoesNotMoveTheState() {
        runNights(0, NIGHTS);
        run(List.of(row("a", 0, 1900, 0)));
        runNights(NIGHTS, 2 * NIGHTS);
        assertGoesOn(nights(0, 2 * NIGHTS), nights(2 * NIGHTS, 2 * NIGHTS + 1));
    }

    @Test
    void aRowAtTheStartInEveryNightDoesNotHoldTheState() {
        runNights(0, 1);
        for (int night = 1; night < NIGHTS; night++) {
            run(Stream.concat(nights(night, night + 1).stream(), Stream.of(row("a", 5, 0, 0)))
                    .toList());
        }
        assertThat(lines(filtered(state, row -> row.contains("input 1")))).hasSizeLessThan((Journal.RUNS + 2) * ROWS);
        assertGoesOn(nights(0, NIGHTS), nights(NIGHTS, NIGHTS + 1));
    }

    @Test
    void aRealPauseAndALongNightGoOn() {
        List<String> all = new ArrayList<>();
        for (List<String> night : List.of(
                nights(0, 1),
                Stream.concat(nights(1, 2).stream(), rows("a", 399, 400, 0).stream())
                        .toList(),
                nights(100, 101),
                nights(200, 600),
                nights(600, 601))) {
            assertGoesOn(all, night);
            assertGoesOn(all, night);
            all.addAll(night);
        }
    }

    @Test
    void lateRowsAloneChangeOnlyTheirOwnTimes() {
        runNights(0, 3);
        List<String> known = new ArrayList<>(nights(0, 3));
        List<Integer> late = List.of(2, 5, 9);
        late.forEach(i -> known.set(i, row("a", i, i, 0.5)));
        run(late.stream().map(known::get).toList());
        run(late.stream().map(known::get).toList());
        assertGoesOn(known, nights(3, 4));
    }

    @Test
    void aRowThatACorrectedNightDropsIsForgotten() {
        runNights(0, 3);
        List<String> known = new ArrayList<>(nights(0, 3));
        known.remove(5);
        run(known.subList(4, 7));
        assertGoesOn(known, nights(3, 4));
    }

    @Test
    void aJumpIsStoredAtItsOwnTime() {
        List<String> night = new ArrayList<>(nights(0, 1));
        night.add(2, row("a", 1, 2, 0));
        run(night);
        assertThat(lines(state)).anyMatch(line -> line.startsWith("a,0.25,jump 1,"));
        assertGoesOn(night, nights(1, 2));
    }

    @Test
    void twoStatesOfOneSampleAreNotTakenForOne() {
        run(nights(0, 1));
        List<String> joined = new ArrayList<>(lines(state));
        run(rows("a", 0, ROWS, 0.3));
        lines(state).stream().skip(1).forEach(joined::add);
        state = of("state", joined.toArray(String[]::new));
        assertThatThrownBy(() -> run(nights(1, 2))).hasMessageContaining("two states were joined");
    }

    @Test
    void aRunWithoutAnyRowToPredictFails() {
        runNights(1, 2);
        assertThatThrownBy(() -> run(nights(0, 1))).hasMessageContaining("no row can be predicted");
        assertThatThrownBy(() -> run(List.of("a,2,,1,1,1,1", ",2,0.5,1,1,1,1")))
                .hasMessageContaining("no row can be predicted");
    }
}
