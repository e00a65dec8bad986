package org.ldnet.engine.prediction;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.ldnet.engine.data.TestTables.filtered;
import static org.ldnet.engine.data.TestTables.lines;
import static org.ldnet.engine.data.TestTables.of;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.ldnet.engine.data.MemoryTable;
import org.ldnet.engine.data.Roles;
import org.ldnet.engine.data.SampleReader;
import org.ldnet.engine.data.Table;
import org.ldnet.engine.data.TestTables;
import org.ldnet.engine.data.Windows;
import org.ldnet.engine.model.Model;
import org.ldnet.engine.model.ModelFile;
import org.ldnet.engine.testing.Settings;
import org.ldnet.engine.training.Learner;

class CarriedStateTest {
    private static final Roles ROLES = Roles.builder()
            .sample("run")
            .time("t")
            .space(List.of("x"))
            .inputs(List.of("u", "valve", "mode"))
            .held(List.of("valve"))
            .outputs(List.of("y"))
            .build();

    /** Two samples over the days 100 to 111. The valve and the mode stay the same for days on end. */
    private static final Table INPUTS = table(
            "run,t,u,valve,mode",
            24,
            i -> "%s,%s,%s,%s,%s"
                    .formatted("ab".charAt(i / 12), 100 + i % 12, Math.sin(i), i / 5 % 2, i % 12 < 7 ? "on" : "off"));

    private static final Table DATA = table(
            "run,t,x,y",
            48,
            i -> "%s,%s,%s,%s".formatted("ab".charAt(i / 24), 100 + i / 2 % 12, i % 2, Math.cos(0.4 * i)));

    private static Table table(String header, int rows, IntFunction<String> row) {
        return of(
                "table",
                Stream.concat(Stream.of(header), IntStream.range(0, rows).mapToObj(row))
                        .toArray(String[]::new));
    }

    private static Model train(Roles roles, String options) {
        return new Learner(Settings.of("iterations=1 members=1 alpha=1e-3 threads=1 dt=0.5 dt-ref=3 " + options))
                .train(SampleReader.read(DATA, INPUTS, roles))
                .model();
    }

    private static Table days(Table table, int from, int to) {
        return filtered(table, row -> {
            int day = Integer.parseInt(row.split(",", -1)[1]) - 100;
            return day >= from && day < to;
        });
    }

    private static double[] values(Prediction prediction) {
        return lines(prediction.values()).stream()
                .skip(1)
                .mapToDouble(Double::parseDouble)
                .toArray();
    }

    /** As a store would give it back: through text, and in another order. */
    private static Table stored(Prediction prediction) {
        return TestTables.shuffled(prediction.finalState(), 1);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "members=3 time-input=yes",
                "integrator=rk4",
                "average-inputs=no",
                "initial-state=yes",
                "method=pod",
                "method=ae-ode",
                "method=ae-lstm"
            })
    void nightlyRunsEqualOneRun(String options) {
        assertNightlyRunsEqualOne(train(ROLES, options));
    }

    @Test
    void aModelWithWindowsCarriesItsWarmUp() {
        assertNightlyRunsEqualOne(
                train(ROLES.toBuilder().windows(Windows.ofLength(4, 2)).build(), ""));
    }

    private static void assertNightlyRunsEqualOne(Model model) {
        Predictor predictor = new Predictor(model);
        Prediction one = predictor.predict(DATA, INPUTS);
        Table whole = MemoryTable.copyOf(one.table());
        Table state = of("state", "run,t,Carried entry,Carried value");
        int[] cuts = {0, 3, 4, 5, 9, 12};
        for (int night = 0; night + 1 < cuts.length; night++) {
            Table query = days(DATA, cuts[night], cuts[night + 1]);
            Prediction prediction =
                    predictor.startingFrom(state).predict(query, days(INPUTS, cuts[night], cuts[night + 1]));
            assertThat(values(prediction))
                    .containsExactly(last(days(whole, cuts[night], cuts[night + 1])), within(1e-12));
            assertThat(prediction.warnings()).isSubsetOf(one.warnings());
            assertThat(lines(prediction.latentStates())).hasSizeGreaterThan(2);
            state = stored(prediction);
        }
        for (int night = 0; night + 1 < cuts.length; night++) {
            Prediction again = predictor
                    .startingFrom(state)
                    .predict(days(DATA, cuts[night], cuts[night + 1]), days(INPUTS, cuts[night], cuts[night + 1]));
            assertThat(values(again)).containsExactly(last(days(whole, cuts[night], cuts[night + 1])), within(1e-12));
            state = stored(again);
        }
    }

    private static double[] last(Table table) {
        return lines(table).stream()
                .skip(1)
                .mapToDouble(line -> Double.parseDouble(line.substring(line.lastIndexOf(',') + 1)))
                .toArray();
    }

    @Test
    void aRunMayEndBetweenTwoSteps() {
        Predictor predictor = new Predictor(train(ROLES, "dt=0.7"));
        Table state = stored(predictor.predict(days(DATA, 0, 6), days(INPUTS, 0, 6)));
        double[] expected = last(days(predictor.predict(DATA, INPUTS).table(), 6, 12));
        assertThat(values(predictor.startingFrom(state).predict(days(DATA, 6, 12), days(INPUTS, 6, 12))))
                .containsExactly(expected, within(1e-12));
        assertThat(values(predictor.predict(days(DATA, 6, 12), days(INPUTS, 6, 12)))[0])
                .isNotCloseTo(expected[0], within(1e-3));
    }

    @Test
    void nothingIsLostOrSkippedInSilence() {
        Predictor predictor = new Predictor(train(ROLES, ""));
        Table state = predictor.predict(days(DATA, 0, 6), days(INPUTS, 0, 6)).finalState();
        Prediction onlyA = predictor
                .startingFrom(state)
                .predict(filtered(days(DATA, 6, 8), row -> row.startsWith("a")), days(INPUTS, 6, 8));
        assertThat(lines(filtered(onlyA.finalState(), row -> row.startsWith("b"))))
                .isEqualTo(lines(filtered(state, row -> row.startsWith("b"))));

        Prediction repeated = predictor.startingFrom(state).predict(days(DATA, 0, 2), days(INPUTS, 0, 2));
        assertThat(values(repeated)).containsExactly(values(predictor.predict(days(DATA, 0, 2), days(INPUTS, 0, 2))));
        assertThat(lines(filtered(repeated.finalState(), row -> row.contains("input"))))
                .isEqualTo(lines(filtered(state, row -> row.contains("input"))));

        assertThat(predictor
                        .startingFrom(state)
                        .predict(days(DATA, 7, 8), days(INPUTS, 7, 8))
                        .warnings())
                .anyMatch(warning -> warning.contains("no run was left out"));
        assertThat(predictor
                        .startingFrom(filtered(state, row -> row.startsWith("a")))
                        .predict(days(DATA, 6, 8), days(INPUTS, 6, 8))
                        .warnings())
                .anyMatch(warning -> warning.contains("No state is carried for 1 sample (first: 'b')"));
    }

    /** Sample a is still at its start, with two runs and a jump; b has a checkpoint after it. */
    @Test
    void aStoredStateOfVersion3StillApplies() throws IOException {
        Predictor predictor = new Predictor(ModelFile.fromBytes(fixture("version-2-intervals.ldnet"), "model"));
        Table state = of("state", new String(fixture("state-3.csv"), StandardCharsets.UTF_8).split("\n"));
        Table query = of("query", "run,t,x", "a,1.1,0.5", "a,1.3,0.5", "b,1.2,0.5");
        String earlier = "a,0,0.5 a,0.4,0.5 a,0.4,0.8 a,0.9,0.6 b,0,0.1 b,0.3,0.7 b,0.6,0.2 b,0.9,0.3 ";
        String own = "a,1.1,0.4 a,1.3,0.9 b,1.2,0.5";

        assertThat(values(predictor.startingFrom(state).predict(query, of("inputs", ("run,t,u " + own).split(" ")))))
                .containsExactly(
                        values(predictor.predict(query, of("inputs", ("run,t,u " + earlier + own).split(" ")))),
                        within(1e-12));
    }

    private static byte[] fixture(String name) throws IOException {
        try (InputStream in = ModelFile.class.getResourceAsStream(name)) {
            return in.readAllBytes();
        }
    }

    @Test
    void aStateThatIsCutAfterAnyRowIsRefused() {
        Predictor predictor = new Predictor(train(ROLES, ""));
        List<String> rows =
                lines(predictor.predict(days(DATA, 0, 6), days(INPUTS, 0, 6)).finalState());
        for (int kept = 2; kept < rows.size(); kept++) {
            Table cut = of("state", rows.subList(0, kept).toArray(String[]::new));
            assertThatThrownBy(() -> predictor.startingFrom(cut).predict(days(DATA, 6, 8), days(INPUTS, 6, 8)))
                    .as("%s rows", kept)
                    .hasMessageContaining("Give the final state");
        }
    }

    @Test
    void anotherModelsOrADamagedStateIsRefused() {
        Predictor predictor = new Predictor(train(ROLES, ""));
        Table state = predictor.predict(days(DATA, 6, 12), INPUTS).finalState();
        assertThatThrownBy(() -> new Predictor(train(ROLES, "seed=2"))
                        .startingFrom(state)
                        .predict(DATA, INPUTS))
                .hasMessageContaining("another model");
        assertThatThrownBy(() -> predictor
                        .startingFrom(filtered(state, row -> !row.contains("state 2")))
                        .predict(DATA, INPUTS))
                .hasMessageContainingAll("sample 'a'", "'state 2'");
        assertThatThrownBy(() -> predictor.startingFrom(INPUTS).predict(DATA, INPUTS))
                .hasMessageContaining("no column 'Carried entry'");
    }
}
