package org.ldnet.knime.inknime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;

import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;
import org.knime.core.data.DataType;
import org.knime.core.data.def.IntCell;
import org.knime.core.data.def.LongCell;
import org.knime.core.data.def.StringCell;
import org.knime.core.node.workflow.FlowVariable;
import org.knime.core.node.workflow.VariableType;

/** Tables from KNIME's CSV Reader that are blank in places, or have only a header. It types such columns as text. */
class GapsTest extends FlowTest {
    private static final String HEADER = "run,time,x,power,T";
    private static final String PREDICTION = "Prediction (T)";
    private static final int ROWS = 4 * 21 * 2;

    /** Four runs, numbered, with 21 times and two points. */
    private static String keys(int r) {
        return "%s,%s,%s,%s".formatted(r / 42, r / 2 % 21, r % 2 * 0.5, 100 + 20 * (r / 42));
    }

    private static double truth(int r) {
        return Rows.temperature(100 + 20 * (r / 42), r / 2 % 21, r % 2 * 0.5);
    }

    private Step rod() throws Exception {
        return rod(r -> Double.toString(truth(r)));
    }

    private Step rod(IntFunction<String> output) throws Exception {
        return flow.csv(HEADER, ROWS, r -> keys(r) + "," + output.apply(r));
    }

    private Step empty(String header) throws Exception {
        return flow.csv(header, 0, r -> "");
    }

    private Step learner(Step table) throws Exception {
        return flow.quickLearner(table).set("training/iterations", "2");
    }

    private static DataType type(Step step, int port, String column) {
        return step.table(port).getSpec().getColumnSpec(column).getType();
    }

    @Test
    void aQueryWhoseOutputIsBlankOrHasAnNaIsPredicted() throws Exception {
        Step learner = learner(rod());
        double[] expected = flow.predictor(learner, rod()).execute().numbers(0, PREDICTION);
        for (Step query : List.of(rod(r -> ""), rod(r -> r == 7 ? "NA" : "" + truth(r)))) {
            assertThat(type(query, 0, "T")).isEqualTo(StringCell.TYPE);
            Step predictor = flow.predictor(learner, query).execute();
            assertThat(predictor.numbers(0, PREDICTION)).isEqualTo(expected);
            assertThat(predictor.message()).isEmpty();
            flow.add(Flow.METRICS).in(0, predictor, 0).execute();
            flow.add(Flow.EXPLORER).in(0, learner, 0).in(1, query, 0).execute();
            flow.add(Flow.OPTIMIZER)
                    .in(0, learner, 0)
                    .in(1, query, 0)
                    .set("vary", "power=100..160")
                    .set("direction", "maximize")
                    .set("goal", "power")
                    .set("subject-to", "max(T) <= 400")
                    .set("margin", "0")
                    .execute();
        }
        assertThat(flow.find(Flow.METRICS).numbers(0, "Count")).containsExactly(ROWS - 1);

        Step worded = flow.predictor(learner, rod(r -> r == 7 ? "broken" : "")).execute();
        assertThat(worded.numbers(0, PREDICTION)).isEqualTo(expected);
        assertThat(worded.message()).contains("no picture", "'broken'", "Row7");
    }

    @Test
    void anNaInAnyColumnTrainsAndIsNormalisedAsABlankIs() throws Exception {
        Function<String, Step> table = mark -> assertDoesNotThrow(() -> flow.csv(HEADER, ROWS, r -> {
            String[] cells = (keys(r) + "," + truth(r)).split(",", -1);
            if (r > 10 && r < 15) {
                cells[r - 10] = mark;
            }
            return String.join(",", cells);
        }));
        Step marked = table.apply("NA");
        Step blank = table.apply("");
        assertThat(learner(marked).execute().model().fingerprint())
                .isEqualTo(learner(blank).execute().model().fingerprint());
        assertThat(flow.add(Flow.NORMALIZER).in(0, marked, 0).execute().cells(0, "power"))
                .isEqualTo(flow.add(Flow.NORMALIZER).in(0, blank, 0).execute().cells(0, "power"));
    }

    @Test
    void aBlankSensorIsStillALocation() throws Exception {
        Step wide = flow.csv("time,T1,T2,T3", 2, r -> r + ",5,," + (r == 0 ? "NA" : "7"));
        assertThat(flow.add(Flow.WIDE_TO_LONG).in(0, wide, 0).execute().texts(0, "value"))
                .containsExactly("5.0", "?", "?", "5.0", "?", "7.0");
    }

    @Test
    void aNightWithoutDataGivesNoPredictionAndPassesTheStateOn() throws Exception {
        Step learner = learner(rod());
        Step first = flow.predictor(learner, rod()).set("second-table", "state").execute();
        Step noQuery = flow.predictor(learner, empty(HEADER)).in(4, empty(HEADER), 0);
        Step noGrid = flow.add(Flow.PREDICTOR).in(0, learner, 0).in(2, empty("run,time,power"), 0);
        Step noInputs = flow.predictor(learner, flow.csv("run,time,x", 1, r -> "1,21,0"))
                .in(2, empty("run,time,power"), 0);
        for (Step night : List.of(noQuery, noGrid, noInputs)) {
            night.in(3, first, 1).set("second-table", "state").execute();
            assertThat(night.texts(0, PREDICTION)).isEqualTo(night == noInputs ? List.of("?") : List.of());
            assertThat(night.message()).contains("has no rows");
            first.names(1).forEach(name -> assertThat(night.cells(1, name)).isEqualTo(first.cells(1, name)));
        }
        assertThat(flow.add(Flow.METRICS).in(0, noQuery, 0).execute().numbers(0, "Count"))
                .containsExactly(0);
    }

    @Test
    void withoutReadingsTheForecastIsUncorrected() throws Exception {
        Step learner = learner(rod());
        Step query = rod();
        double[] expected = flow.predictor(learner, query).execute().numbers(0, PREDICTION);
        for (Step readings : List.of(empty(HEADER), rod(r -> ""), flow.csv(HEADER, 3, r -> ",,,,"))) {
            Step forecast = flow.predictor(learner, query).in(4, readings, 0).execute();
            assertThat(forecast.numbers(0, PREDICTION)).isEqualTo(expected);
            assertThat(forecast.message()).contains("corrects nothing");
            assertThat(forecast.page()).contains("corrects nothing");
        }
    }

    /** One record, whose notes are blank but for a few rows. */
    private Step record(IntFunction<String> note) throws Exception {
        return flow.csv(
                "time,x,power,note,T",
                80,
                r -> "%s,%s,%s,%s,%s"
                        .formatted(
                                r / 2,
                                r % 2 * 0.5,
                                Math.sin(r / 2 / 3.0),
                                note.apply(r),
                                Math.sin(r / 2 / 3.0 - 1) * (1 + r % 2)));
    }

    @Test
    void noBlankColumnIsTakenForTheSample() throws Exception {
        Step table = record(r -> r < 3 ? "cleaned" : "");
        Step learner = learner(table).execute();
        assertThat(learner.model().encoding().roles().sample()).isNull();
        Step predictor = flow.predictor(learner, table).set("mark-outside", true);
        Step metrics = flow.add(Flow.METRICS).in(0, predictor, 0);
        try (Flow saved = flow.reopen()) {
            Step reopened = saved.find(Flow.METRICS).execute();
            assertThat(reopened.numbers(0, "Count")).containsExactly(80);
            assertThat(reopened.message()).isEmpty();
        }
        // As an earlier release may have saved them.
        for (String stale : List.of("Outside training", "note")) {
            assertThat(metrics.set("sample", stale).execute().numbers(0, "Count"))
                    .containsExactly(80);
        }
        Step blank = record(r -> "");
        Step normalizer = flow.add(Flow.NORMALIZER).in(0, blank, 0).set("columns/sample", "note");
        assertThat(normalizer.message()).contains("'note' names no samples");
        normalizer.execute();
        Step learned = learner(blank).set("columns/sample", "note").execute();
        assertThat(learned.model().encoding().roles().sample()).isNull();
    }

    @Test
    void anUntouchedErrorMetricsFollowsTheOutputAfterReopening() throws Exception {
        Step table = flow.csv(HEADER + ",U", ROWS, r -> keys(r) + "," + truth(r) + "," + 2 * truth(r));
        Step learner = learner(table).setList("columns/inputs", "power").setList("columns/outputs", "U");
        Step metrics =
                flow.add(Flow.METRICS).in(0, flow.predictor(learner, table), 0).execute();
        try (Flow saved = flow.reopen()) {
            saved.find(Flow.LEARNER).bind("columns/outputs", "output");
            for (String output : List.of("T", "U")) {
                // As each turn of a loop does.
                saved.manager.addWorkflowVariables(
                        false,
                        new FlowVariable("output", VariableType.StringArrayType.INSTANCE, new String[] {output}));
                assertThat(saved.find(Flow.METRICS).attempt().texts(0, "Output"))
                        .containsExactly(output);
                assertThat(saved.find(Flow.METRICS).message()).isEmpty();
            }
        }
        // An earlier release did not save that the columns were guessed.
        metrics.set("guessed_Internals", "");
        learner.setList("columns/outputs", "T");
        assertThat(metrics.attempt().texts(0, "Output")).containsExactly("T");

        metrics.set("sample", "<none>");
        learner.setList("columns/outputs", "U");
        assertThat(metrics.refusal()).contains("no column 'Prediction (T)'");
    }

    @Test
    void placeholdersAmongTrueValuesAreLeftOutAndNamed() throws Exception {
        Step table = flow.csv(
                "time,T," + PREDICTION, 40, r -> "%s,%s,%s".formatted(r, r % 20 == 3 ? -9999 : 20 + r, 20.5 + r));
        Step metrics = flow.add(Flow.METRICS).in(0, table, 0).execute();
        assertThat(metrics.numbers(0, "RMSE")).containsExactly(0.5);
        assertThat(metrics.message()).contains("Left out 2 true values of 'T'", "-9999");
        assertThat(metrics.set("keep-suspect", true).execute().numbers(0, "Count"))
                .containsExactly(40);
    }

    @Test
    void anIntegerSampleKeepsItsTypeAndCountsAreIntegers() throws Exception {
        Step learner = learner(rod());
        Step predictor = flow.predictor(learner, rod());
        Step metrics =
                flow.add(Flow.METRICS).in(0, predictor, 0).set("by", "sample").execute();
        Step grid = flow.add(Flow.PREDICTOR)
                .in(0, learner, 0)
                .in(2, flow.csv("run,power", 2, r -> (7 + r) + ",120"), 0)
                .set("grid-points", "1")
                .set("grid-step", "100")
                .execute();
        assertThat(grid.cells(0, "run")).containsExactly(new IntCell(7), new IntCell(8));
        assertThat(List.of(type(grid, 1, "run"), type(predictor, 1, "run"), type(metrics, 1, "run")))
                .containsOnly(IntCell.TYPE);
        assertThat(metrics.cells(1, "Count")).containsOnly(new LongCell(42));
        assertThat(type(predictor, 1, "Latent state")).isEqualTo(LongCell.TYPE);
    }

    @Test
    void aLevelForAModelWithoutIntervalsIsRefusedOnConfiguring() throws Exception {
        Step learner = learner(rod());
        Step predictor = flow.predictor(learner, rod()).set("level", "0.9");
        assertThat(predictor.refusal()).contains("no prediction intervals");
        learner.execute();
        try (Flow saved = flow.reopen()) {
            assertThat(saved.find(Flow.PREDICTOR).set("level", "0.8").refusal()).contains("no prediction intervals");
        }
        learner.set("training/intervals", true);
        assertThat(predictor.node().getNodeContainerState().isConfigured()).isTrue();
    }
}
