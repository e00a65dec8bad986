package org.ldnet.knime.inknime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.knime.core.data.DataCell;

class PredictorTest extends FlowTest {
    private static final String PREDICTION = "Prediction (temperature)";

    private Step rod;
    private Step learner;

    @BeforeEach
    void wire() throws Exception {
        rod = flow.source(Rows.rod());
        learner = flow.quickLearner(rod);
    }

    @Test
    void keepsRowsAndKeysAndPredictsInTheUsersUnits() throws Exception {
        Step plain = flow.predictor(learner, rod).execute();
        Step normalizer = flow.add(Flow.NORMALIZER).in(0, rod, 0);
        Step scaled = flow.predictor(learner, normalizer).execute();
        Step convertedBack = flow.add(Flow.NORMALIZER)
                .in(0, scaled, 0)
                .in(2, normalizer, 2)
                .set("invert", true)
                .execute();

        assertThat(plain.keys(0)).isEqualTo(rod.keys(0));
        assertThat(plain.cells(0, "power")).isEqualTo(rod.cells(0, "power"));
        assertThat(plain.numbers(0, PREDICTION)).containsExactly(rod.numbers(0, "temperature"), within(0.5));
        assertThat(scaled.numbers(0, PREDICTION)).isEqualTo(plain.numbers(0, PREDICTION));
        assertThat(scaled.numbers(0, "temperature")).isEqualTo(rod.numbers(0, "temperature"));
        assertThat(convertedBack.numbers(0, PREDICTION)).isEqualTo(plain.numbers(0, PREDICTION));
        assertThat(plain.names(1)).containsExactly("run", "time", "Latent state", "Latent value");
        assertThat(plain.numbers(1, "Latent state")).startsWith(1, 2, 1, 2);
    }

    @Test
    void namesItsColumnsSoThatErrorMetricsFindsThemAndMayDrawNothing() throws Exception {
        learner.set("training/iterations", "2");
        Step first = flow.predictor(learner, rod).set("suffix", " A").set("picture", "none");
        Step second = flow.predictor(learner, first).set("suffix", " B").execute();
        Step named = flow.predictor(learner, rod).set("prediction-name", "forecast");
        Step both = flow.add(Flow.METRICS).in(0, second, 0).execute();
        Step found = flow.add(Flow.METRICS).in(0, named, 0).execute();

        assertThat(second.names(0)).endsWith(PREDICTION + " A", PREDICTION + " B");
        assertThat(named.names(0)).endsWith("temperature", "forecast");
        assertThat(found.numbers(0, "RMSE")).isEqualTo(both.numbers(0, "RMSE"));
        assertThat(found.numbers(0, "Count")).containsExactly(630);
        assertThat(both.message()).contains("Scored '" + PREDICTION + " A'", PREDICTION + " B");
        assertThat(first.page()).contains("drawn no picture");
        assertThat(named.page()).isEqualTo(second.page()).doesNotContain("drawn no picture");
    }

    @Test
    void predictsOnAGridFromInputsAlone() throws Exception {
        Step inputs = flow.source(Rows.of("run,power", 2, r -> new Object[] {"new " + r, 130L + 20 * r}));
        Step grid = flow.add(Flow.PREDICTOR)
                .in(0, learner, 0)
                .in(2, inputs, 0)
                .set("grid-points", "3")
                .set("grid-step", "10")
                .set("grid-duration", "auto")
                .execute();

        assertThat(grid.table(0).size()).isEqualTo(2 * 3 * 3);
        assertThat(grid.numbers(0, PREDICTION)[17]).isCloseTo(Rows.temperature(150, 20, 1), within(0.5));
    }

    @Test
    void givesGradientsAndTakesAnotherTimeStep() throws Exception {
        // A model with a linear path keeps its time step.
        learner.set("training/linear-path", "no");
        Step usual = flow.predictor(learner, rod).set("gradients", true).execute();
        Step finer = flow.predictor(learner, rod).set("dt", "0.01").execute();

        double slope = Rows.temperature(100, 20, 1) - Rows.temperature(100, 20, 0);
        assertThat(usual.numbers(0, "Gradient (d temperature / d x)")[102]).isCloseTo(slope, withinPercentage(10));
        assertThat(finer.table(1).size()).isGreaterThan(usual.table(1).size());
        assertThat(finer.numbers(0, PREDICTION)).isNotEqualTo(usual.numbers(0, PREDICTION));
    }

    @Test
    void leavesARowWithoutACoordinateMissingAndSaysSo() throws Exception {
        Step query = flow.source(Rows.of("run,time,x,power", 3, r -> new Object[] {"a", r, r == 1 ? null : 0.5, 120}));
        Step predictor = flow.predictor(learner, query).execute();

        assertThat(predictor.cells(0, PREDICTION))
                .extracting(DataCell::isMissing)
                .containsExactly(false, true, false);
        assertThat(predictor.message()).contains("1 row");
    }

    @Test
    void takesATableThatIsOneSample() throws Exception {
        Step query = flow.source(Rows.of("time,x,power", 21, r -> new Object[] {r, 0.0, 120}));
        Step predictor = flow.predictor(learner, query).set("sample", "<none>").execute();

        assertThat(predictor.numbers(0, PREDICTION)[20]).isCloseTo(Rows.temperature(120, 20, 0), within(0.5));
    }

    @Test
    void passesAnEmptyTableThrough() throws Exception {
        Step predictor =
                flow.predictor(learner, flow.source(Rows.rod().first(0))).execute();
        Step metrics = flow.add(Flow.METRICS).in(0, predictor, 0).execute();

        assertThat(predictor.table(0).size()).isZero();
        assertThat(metrics.numbers(0, "Count")).containsExactly(0);
    }

    @Test
    void refusesATableThatDoesNotFitTheModelBeforeItIsTrained() throws Exception {
        assertThat(flow.predictor(learner, flow.source(Rows.of("run,time,power", 1, r -> new Object[] {"a", 0, 1})))
                        .refusal())
                .contains("The query table has no column 'x'");
        assertThat(flow.predictor(learner, flow.source(Rows.of("run,time,x,power", 1, r ->
                                new Object[] {"a", 0, "left", 1})))
                        .attempt()
                        .message())
                .contains("'x'", "holds text");
        assertThat(flow.predictor(learner, flow.source(Rows.of("run,time,x,power", 1, r ->
                                new Object[] {"a", LocalDate.EPOCH, 0, 1})))
                        .refusal())
                .contains("dates");
        assertThat(flow.predictor(learner, flow.predictor(learner, rod)).refusal())
                .contains("already has a column");
        assertThat(flow.add(Flow.PREDICTOR).in(0, learner, 0).refusal()).contains("Connect a query table", "power");
        assertThat(flow.predictor(learner, rod).set("picture", "other").refusal())
                .contains("latent, field");
        learner.set("training/initial-state", true);
        assertThat(flow.predictor(learner, flow.source(Rows.of("run,time,x,power", 1, r ->
                                new Object[] {"a", 0, 0, 1})))
                        .refusal())
                .contains("no column 'temperature'");
    }

    @Test
    void readsEveryKindOfDateAlike() throws Exception {
        LocalDate start = LocalDate.of(2024, 3, 20);
        List<Function<LocalDate, Object>> kinds = List.of(
                day -> day,
                LocalDate::atStartOfDay,
                day -> day.atStartOfDay(ZoneOffset.UTC).withZoneSameInstant(ZoneId.of("Europe/Rome")));
        List<Step> tables = new ArrayList<>();
        for (Function<LocalDate, Object> kind : kinds) {
            tables.add(flow.source(Rows.of("run,when,power,temperature", 63, r -> new Object[] {
                r / 21,
                kind.apply(start.plusDays(r % 21)),
                100 + 20 * (r / 21),
                Rows.temperature(100 + 20 * (r / 21), r % 21, 0)
            })));
        }
        Step dated = flow.quickLearner(tables.get(0));
        double[] expected = flow.predictor(dated, tables.get(0)).execute().numbers(0, PREDICTION);

        assertThat(expected).containsExactly(tables.get(0).numbers(0, "temperature"), within(1.0));
        for (Step table : tables) {
            Step predictor = flow.predictor(dated, table).execute();
            assertThat(predictor.numbers(0, PREDICTION)).isEqualTo(expected);
            assertThat(predictor.cells(0, "when")).isEqualTo(table.cells(0, "when"));
            assertThat(predictor.texts(1, "when").get(0)).startsWith("2024-03-20T00:00");
        }
    }

    @Test
    void steadyRunsWithAPointInputAreGuessedTrainedPredictedAndScored() throws Exception {
        Step runs = flow.source(Rows.of("run,x,power,k,T", 8 * 6, r -> {
            double x = r % 6 * 0.2;
            double power = 1.0 + (int) (r / 6);
            double k = 1.0 + (r + r / 6) % 2;
            return new Object[] {"run " + r / 6, x, power, k, power * (x + 0.13) / k};
        }));
        Step learner = flow.add(Flow.LEARNER).in(0, runs.execute(), 0);
        assertThat(learner.message()).contains("Time: none, so the runs are steady");
        learner.setList("columns/point-input", "k")
                .setList("columns/outputs", "T")
                .set("training/fourier-features", "1")
                .set("training/alpha", "1e-8")
                .set("training/iterations", "25")
                .set("training/threads", "1");
        Step predictor = flow.predictor(learner, runs).execute();
        Step metrics =
                flow.add(Flow.METRICS).in(0, predictor, 0).in(1, learner, 0).execute();

        assertThat(learner.model().encoding().roles().pointColumns()).containsExactly("x", "k");
        assertThat(learner.portPage(0)).contains("Point inputs").doesNotContain("Time step");
        assertThat(metrics.numbers(0, "RMSE")[0]).isLessThan(0.05);
        assertThat(predictor.table(1).size()).isZero();
        ViewTest.check("steady", predictor, 2);
        assertThat(predictor.set("gradients", true).refusal()).contains("point inputs");
    }
}
