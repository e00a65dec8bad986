package org.ldnet.engine.prediction;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.ldnet.engine.data.TestTables.filtered;
import static org.ldnet.engine.data.TestTables.lines;
import static org.ldnet.engine.data.TestTables.of;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.ldnet.engine.data.Column;
import org.ldnet.engine.data.Cursor;
import org.ldnet.engine.data.ForwardingCursor;
import org.ldnet.engine.data.MemoryTable;
import org.ldnet.engine.data.Roles;
import org.ldnet.engine.data.Sample;
import org.ldnet.engine.data.SampleReader;
import org.ldnet.engine.data.Samples;
import org.ldnet.engine.data.Table;
import org.ldnet.engine.data.TableView;
import org.ldnet.engine.data.TestTables;
import org.ldnet.engine.data.WideTable;
import org.ldnet.engine.data.Windows;
import org.ldnet.engine.model.Model;
import org.ldnet.engine.settings.TrainingSettings;
import org.ldnet.engine.training.Learner;

class PredictorTest {
    private static final Roles ROLES = Roles.builder()
            .sample("run")
            .time("t")
            .space(List.of("x"))
            .inputs(List.of("u"))
            .outputs(List.of("y"))
            .build();
    private static final Table INPUTS =
            of("inputs", "run,t,u", "a,0,0", "a,10,1", "b,0,1", "b,4,0", "b,10,2", "c,0,2", "c,10,0");
    private static final Table DATA = of(
            "data",
            Stream.concat(
                            Stream.of("run,t,x,y"),
                            IntStream.range(0, 99)
                                    .mapToObj(i -> "%s,%s,%s,%s"
                                            .formatted("abc".charAt(i / 33), i / 3 % 11, i % 3, Math.sin(0.3 * i))))
                    .toArray(String[]::new));
    private static final Model MODEL = train(ROLES, false);

    private static Model train(Roles roles, boolean initialState) {
        TrainingSettings settings = TrainingSettings.fromMap(Map.of(
                "alpha",
                "1e-4",
                "dt",
                "0.5",
                "dt-ref",
                "3",
                "iterations",
                "2",
                "optimizer",
                "adam",
                "members",
                "1",
                "threads",
                "1"));
        return new Learner(settings.with(TrainingSettings.INITIAL_STATE, initialState))
                .train(SampleReader.read(DATA, INPUTS, roles))
                .model();
    }

    private static List<String> predict(Model model, Table query) {
        return lines(new Predictor(model).predict(query, INPUTS).table());
    }

    /** More rows than a block holds, in no order. */
    private static Table manyRows() {
        MemoryTable.Builder rows =
                MemoryTable.builder("query", Column.text("run"), Column.number("t"), Column.number("x"));
        for (int row = 0; row < 40_000; row++) {
            rows.add(row % 2 == 0 ? "a" : "c")
                    .add(row * 37 % 101 * 1e-5 * row / 3)
                    .add(row % 3);
        }
        return rows.build();
    }

    @Test
    void aStreamedQueryIsReadOnceAndGivesThePlainPrediction() {
        Table query = manyRows();
        Model windowed =
                train(ROLES.toBuilder().windows(Windows.parse("4", "1")).build(), false);
        for (Model model : List.of(MODEL, windowed)) {
            Predictor predictor = new Predictor(model).extras(new Extras(true, null, true));
            int[] read = {0};
            Table counted = new TableView(query.schema(), () -> new ForwardingCursor(query.open()) {
                @Override
                public boolean next() {
                    read[0]++;
                    return super.next();
                }
            });
            try (Cursor first =
                    predictor.stream(counted, INPUTS).orElseThrow().values().open()) {
                assertThat(first.next()).isTrue();
                assertThat(read[0]).isLessThan(40_000);
            }

            read[0] = 0;
            Prediction plain = predictor.predict(query, INPUTS);
            StreamedPrediction streamed = predictor.stream(counted, INPUTS).orElseThrow();
            assertThat(lines(streamed.values())).isEqualTo(lines(plain.values()));
            Prediction finished = streamed.finish();
            assertThat(finished.warnings()).isNotEmpty().isEqualTo(plain.warnings());
            assertThat(lines(finished.latentStates())).isEqualTo(lines(plain.latentStates()));
            assertThat(read[0]).isEqualTo(40_001);
        }
        assertThat(new Predictor(MODEL).readings(DATA).stream(query, INPUTS)).isEmpty();
    }

    @Test
    void aQueryWithoutRowsMayHaveAnyKindOfTime() {
        Table dated = MemoryTable.builder("empty", Column.text("run"), Column.dateTime("t"), Column.number("x"))
                .build();
        Prediction none = new Predictor(MODEL).predict(dated, INPUTS).requireRows();
        assertThat(lines(none.values())).containsExactly("Prediction (y)");
        assertThat(none.warnings()).containsExactly("empty has no rows, so nothing is predicted.");
    }

    private static double[] column(Table table, int column) {
        MemoryTable copy = MemoryTable.copyOf(table);
        return IntStream.range(0, copy.rows())
                .mapToDouble(row -> copy.number(row, column))
                .toArray();
    }

    private static double[] direct(Model model, Samples samples) {
        return samples.list().stream()
                .flatMapToDouble(sample -> Arrays.stream(model.predict(sample)[0]))
                .toArray();
    }

    @Test
    void aTableGetsWhatTheModelGivesItsSamples() {
        Prediction prediction = new Predictor(MODEL).predict(DATA, INPUTS);
        assertThat(column(prediction.table(), 4))
                .containsExactly(direct(MODEL, SampleReader.read(DATA, INPUTS, ROLES)))
                .doesNotHaveDuplicates();
        assertThat(prediction.table().schema().names()).containsExactly("run", "t", "x", "y", "Prediction (y)");
        assertThat(prediction.warnings()).isEmpty();
    }

    @Test
    void aRowDoesNotDependOnTheOtherRowsOrTheirOrder() {
        List<String> all = predict(MODEL, DATA);
        Table shuffled = TestTables.shuffled(DATA, 3);
        assertThat(predict(MODEL, shuffled))
                .hasSameElementsAs(all)
                .extracting(line -> line.substring(0, line.lastIndexOf(',')))
                .isEqualTo(lines(shuffled));
        assertThat(predict(MODEL, filtered(DATA, row -> row.startsWith("b,"))))
                .hasSize(34)
                .isSubsetOf(all);
        assertThat(predict(MODEL, filtered(DATA, row -> row.startsWith("b,3,1,"))))
                .hasSize(2)
                .isSubsetOf(all);
    }

    @Test
    void rowsKeepTheirOrderAcrossBlocks() {
        MemoryTable.Builder query =
                MemoryTable.builder("query", Column.text("run"), Column.number("t"), Column.number("x"));
        IntStream.range(0, 65_536)
                .forEach(i -> query.add("abc".substring(i % 3, i % 3 + 1)).addAll(i % 11, 1));
        double[] values =
                column(new Predictor(MODEL).predict(query.build(), INPUTS).values(), 0);
        assertThat(values.length).isEqualTo(65_536);
        assertThat(IntStream.range(0, values.length)
                        .filter(i -> values[i] != values[i % 33])
                        .count())
                .isZero();
    }

    @Test
    void inputsMayStandInTheQuery() {
        Table query = of("query", "run,t,x,u", "a,10,1,1", "a,0,1,0");
        assertThat(column(new Predictor(MODEL).predict(query, null).values(), 0))
                .containsExactly(column(
                        new Predictor(MODEL)
                                .predict(of("query", "run,t,x", "a,10,1", "a,0,1"), INPUTS)
                                .values(),
                        0));
    }

    @Test
    void rowsThatCannotBePredictedStayAndAreCounted() {
        Prediction prediction = new Predictor(MODEL)
                .predict(of("query", "run,t,x", ",1,1", "a,,1", "a,1,", "a,-1,1", "a,30,200"), INPUTS);
        assertThat(lines(prediction.values()))
                .extracting(String::isEmpty)
                .containsExactly(false, true, true, true, true, false);
        assertThat(String.join("\n", prediction.warnings()))
                .contains("3 rows without", "1 row from before", "1 row lie outside", "3.0 times as long");
        assertThat(predict(MODEL, of("query", "run,t,x"))).containsExactly("run,t,x,Prediction (y)");
    }

    @Test
    void warnsOfInputsUnlikeThoseOfTraining() {
        Prediction prediction =
                new Predictor(MODEL).predict(of("query", "run,t,x,u", "a,0,1,1", "a,1,1,20", "a,2,1,1"), null);
        assertThat(column(prediction.values(), 0)).hasSize(3);
        assertThat(prediction.warnings()).first().asString().contains("'u'", "0 to 2");
    }

    @Test
    void marksEachWayOfLeavingWhatTrainingCovered() {
        Predictor predictor = new Predictor(MODEL).extras(new Extras(false, null, true));
        assertThat(lines(predictor.predict(DATA, INPUTS).values()).stream().skip(1))
                .allMatch(line -> line.endsWith(","));
        Table query = of("query", "run,t,x,u", "a,0,1,1", "a,1,5,1", "a,2,1,3", "a,2.1,1,1", "a,12,1,1");
        assertThat(lines(predictor.predict(query, null).values()))
                .extracting(line -> line.split(",", -1)[1])
                .containsExactly(Extras.OUTSIDE_COLUMN, "", "coordinates", "inputs", "", "horizon");

        Model narrow = MODEL.with(new Model.Diagnostics(new double[MODEL.latentStates()][2], List.of()));
        Prediction strange = new Predictor(narrow)
                .extras(new Extras(false, null, true))
                .predict(of("query", "run,t,x", "a,0,1", "a,5,1"), INPUTS);
        assertThat(lines(strange.values()))
                .extracting(line -> line.endsWith(",latent state"))
                .containsExactly(false, false, true);
        assertThat(strange.warnings()).singleElement().asString().contains("latent state leaves", "'a'");
    }

    @Test
    void refusesAQueryThatDoesNotFit() {
        assertThatThrownBy(() -> predict(MODEL, of("query", "run,t"))).hasMessageContaining("no column 'x'");
        assertThatThrownBy(() -> predict(MODEL, of("query", "run,t,x", "a,2024-01-01,1")))
                .hasMessageContaining("trained on numbers");
        assertThatThrownBy(() -> predict(MODEL, of("query", "run,t,x,Prediction (y)")))
                .hasMessageContaining("already has");
    }

    @Test
    void gradientsAgreeWithDifferences() {
        Table values = new Predictor(MODEL)
                .gradients(true)
                .predict(of("query", "run,t,x", "a,5,0.999", "a,5,1", "a,5,1.001"), INPUTS)
                .values();
        assertThat(values.schema().names()).containsExactly("Prediction (y)", "Gradient (d y / d x)");
        assertThat(column(values, 1)[1])
                .isCloseTo((column(values, 0)[2] - column(values, 0)[0]) / 0.002, withinPercentage(0.1));
    }

    @Test
    void aGridIsAQueryOfEveryTimeAndPoint() {
        Table grid = new Predictor(MODEL)
                .predictGrid(Grid.parse("3", "1", null), INPUTS)
                .table();
        assertThat(lines(grid))
                .isEqualTo(predict(
                        MODEL,
                        of(
                                "query",
                                lines(DATA).stream()
                                        .map(line -> line.substring(0, line.lastIndexOf(',')))
                                        .toArray(String[]::new))));
        Table constant = new Predictor(MODEL)
                .predictGrid(Grid.parse("-0.1:0.2:4", "0.1", "0.3"), of("inputs", "u", "1"))
                .table();
        assertThat(Arrays.stream(column(constant, 0)).distinct()).containsExactly(0.0, 0.1, 0.2, 0.3);
        assertThat(Arrays.stream(column(constant, 1)).distinct()).containsExactly(-0.1, 0.0, 0.1, 0.2);
        assertThat(lines(new Predictor(MODEL)
                        .predictGrid(Grid.parse(null, null, null), of("inputs", "run,t,u"))
                        .table()))
                .hasSize(1);
    }

    @Test
    void latentStatesComeAtEachStepAndAtTheEnd() {
        Table query = of("query", "run,t,x", "a,0,0", "a,1.2,0", "b,9,0", "b,10,0");
        Table states = new Predictor(MODEL).predict(query, INPUTS).latentStates();
        assertThat(column(states, 1)).containsExactly(0, 0.5, 1, 1.2, 9, 9.5, 10);
        Sample b = SampleReader.read(DATA, INPUTS, ROLES).list().get(1);
        assertThat(column(states, 2)[6])
                .isEqualTo(MODEL.simulate(b, 10).latentStates(10)[0])
                .isNotZero();
        assertThat(column(
                        new Predictor(MODEL).timeStep(1).predict(query, INPUTS).latentStates(), 1))
                .containsExactly(0, 1, 1.2, 9, 10);
    }

    @Test
    void aLinearPathKeepsItsTimeStepAndSaysSo() {
        Model linear = new Learner(TrainingSettings.fromMap(
                        Map.of("method", "linear", "latent", "1", "dt", "1", "iterations", "1")))
                .withoutVerdict()
                .train(SampleReader.read(DATA, INPUTS, ROLES))
                .model();
        Table query = of("query", "run,t,x", "a,0,0", "a,2,0");
        Prediction finer = new Predictor(linear).timeStep(0.25).gradients(true).predict(query, INPUTS);
        assertThat(column(finer.latentStates(), 1)).containsExactly(0, 1, 2);
        assertThat(finer.warnings()).anyMatch(warning -> warning.contains("(dt) of 0.25 is ignored"));
        for (Model stepsSo : List.of(linear, MODEL)) {
            assertThat(new Predictor(stepsSo).timeStep(1).predict(query, INPUTS).warnings())
                    .noneMatch(warning -> warning.contains("ignored"));
        }
    }

    @Test
    void aWideTableComesBackWide() {
        WideTable layout = WideTable.byNames(ROLES.space(), ROLES.outputs(), List.of(List.of("y_2", "y_0")));
        Table wide = new Predictor(MODEL)
                .predictWide(of("wide", "run,t,y_2,y_0", "b,5,1,2"), layout, INPUTS)
                .table();
        double[] expected = column(
                new Predictor(MODEL)
                        .predict(of("query", "run,t,x", "b,5,2", "b,5,0"), INPUTS)
                        .values(),
                0);
        assertThat(lines(wide))
                .containsExactly(
                        "run,t,y_2,y_0,Prediction (y_2),Prediction (y_0)",
                        "b,5,1,2," + expected[0] + "," + expected[1]);
    }

    @Test
    void windowsAreSimulatedAsInTraining() {
        Model model = train(ROLES.toBuilder().windows(Windows.ofLength(4, 2)).build(), false);
        Prediction prediction = new Predictor(model).predict(filtered(DATA, row -> !row.matches(".,[01],.*")), INPUTS);
        assertThat(column(prediction.values(), 0))
                .containsExactly(direct(model, SampleReader.read(DATA, INPUTS, model.encoding())));
        assertThat(column(prediction.latentStates(), 1))
                .containsExactly(IntStream.range(0, 51)
                        .mapToDouble(i -> 2 + i % 17 / 2.0)
                        .toArray());
    }

    @Test
    void aForecastStartsFromTheFirstReadings() {
        Model model = train(ROLES, true);
        Table today = of("query", "run,t,x,y", "a,3,0,", "a,4,0,0.5", "a,4,2,-0.5", "a,8,0,0.1");
        double[] forecast = column(new Predictor(model).predict(today, INPUTS).values(), 0);
        assertThat(forecast[0]).isNaN();
        assertThat(Arrays.copyOfRange(forecast, 1, 4))
                .containsExactly(direct(
                        model,
                        SampleReader.read(today, INPUTS, model.encoding()).fromFirstObservations()));
        assertThatThrownBy(() -> predict(model, of("query", "run,t,x,y", "a,3,0,")))
                .hasMessageContainingAll("sample 'a'", "first observations");
    }
}
