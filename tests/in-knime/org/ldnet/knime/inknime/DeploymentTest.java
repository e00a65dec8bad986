package org.ldnet.knime.inknime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.ldnet.engine.onnx.OnnxExport;
import org.ldnet.knime.port.ModelPortObject;

/** Intervals, marks, carried states and exported files. */
class DeploymentTest extends FlowTest {
    private static final String PREDICTION = "Prediction (temperature)";

    @Test
    void intervalsReachErrorMetrics() throws Exception {
        Step rod = flow.source(Rows.rod());
        Step learner = flow.quickLearner(rod).set("training/intervals", true).set("training/members", "4");
        Step predictor = flow.predictor(learner, rod).set("level", "0.9");
        Step metrics = flow.add(Flow.METRICS).in(0, predictor, 0).execute();
        assertThat(predictor.names(0)).endsWith(PREDICTION, "Lower (temperature)", "Upper (temperature)");
        assertThat(metrics.numbers(0, "Coverage")[0])
                .isGreaterThan(0.85)
                .isEqualTo(metrics.variables().get("coverage").getDoubleValue());
        assertThat(metrics.numbers(0, "Interval width")[0]).isPositive();
        assertThat(flow.predictor(learner, rod).set("level", "90").refusal()).contains("such as 0.9");
        assertThat(flow.predictor(flow.quickLearner(rod), rod)
                        .set("level", "0.9")
                        .attempt()
                        .message())
                .contains("no prediction intervals");
    }

    @Test
    void rowsOutsideTrainingAreMarkedAndTheNodeWarns() throws Exception {
        Step learner = flow.quickLearner(flow.source(Rows.rod()));
        Step query =
                flow.source(Rows.of("run,time,x,power", 3, r -> new Object[] {"a", 5 * r, r == 2 ? 7.0 : 0.5, 120}));
        Step predictor =
                flow.predictor(learner, query).set("mark-outside", true).execute();
        assertThat(predictor.texts(0, "Outside training")).containsExactly("?", "?", "coordinates, outputs");
        assertThat(predictor.message()).contains("coordinates of 1 row");
    }

    @Test
    void aCombinationOutsideTrainingIsMarkedAndTheNodeWarns() throws Exception {
        Step learner = flow.quickLearner(flow.source(Rows.of("run,time,power,fan,temperature", 6 * 21, r -> {
            double power = 100 + 20 * (int) (r / 21);
            int time = (int) r % 21;
            return new Object[] {"run " + r / 21, time, power, power / 10, Rows.temperature(power, time, 0)};
        })));
        learner.setList("columns/inputs", "power", "fan");
        Step query = flow.source(Rows.of("run,time,power,fan", 2, r -> new Object[] {"a", 5 * r, 180.0, 11.0}));
        Step predictor =
                flow.predictor(learner, query).set("mark-outside", true).execute();
        assertThat(predictor.texts(0, "Outside training")).allMatch(mark -> mark.contains("combination of inputs"));
        assertThat(predictor.message()).contains("'power', 'fan' take a combination");
    }

    @Test
    void twoRunsWithACarriedStateEqualOne() throws Exception {
        Step learner = flow.quickLearner(flow.source(Rows.rod()));
        double[] whole = flow.predictor(learner, days(0, 20)).execute().numbers(0, PREDICTION);
        Step first =
                flow.predictor(learner, days(0, 8)).set("second-table", "state").execute();
        Step second = flow.predictor(learner, days(8, 12)).in(3, first, 1).execute();
        assertThat(second.numbers(0, PREDICTION)).containsExactly(Arrays.copyOfRange(whole, 8, 20), within(1e-10));
        assertThat(second.message()).isEmpty();
    }

    @Test
    void aNightCanBeRunAgainAndOneWithoutAnyPredictionFails() throws Exception {
        Step learner = flow.quickLearner(flow.source(Rows.rod()));
        Step first =
                flow.predictor(learner, days(0, 8)).set("second-table", "state").execute();
        Step second = flow.predictor(learner, days(8, 6))
                .set("second-table", "state")
                .in(3, first, 1)
                .execute();
        Step again = flow.predictor(learner, days(8, 6)).in(3, second, 1).execute();
        assertThat(again.numbers(0, PREDICTION)).containsExactly(second.numbers(0, PREDICTION));
        assertThat(flow.predictor(learner, days(-9, 5))
                        .in(3, second, 1)
                        .attempt()
                        .message())
                .contains("no row can be predicted");
    }

    private Step days(int first, int count) throws Exception {
        return flow.source(Rows.of("run,time,x,power", count, r ->
                new Object[] {"a", first + r, 0.5, 120 + (first + r) % 5}));
    }

    @Test
    void theWriterKeepsAnExistingFileUnlessToldToReplaceIt() throws Exception {
        Step learner = flow.quickLearner(flow.source(Rows.rod()));
        flow.add(Flow.ONNX_WRITER).in(0, learner, 0).execute();
        Path file = flow.folder.resolve("data/model.onnx");
        byte[] expected = OnnxExport.toBytes(((ModelPortObject) learner.out(0)).model());
        assertThat(file).hasBinaryContent(expected);
        Files.writeString(file, "mine");
        Step again = flow.add(Flow.ONNX_WRITER).in(0, learner, 0).attempt();
        assertThat(again.message()).contains("exists");
        assertThat(file).hasContent("mine");
        again.set("overwrite", true).execute();
        assertThat(file).hasBinaryContent(expected);
    }

    @Test
    void theWriterMakesAnFmuAtThePointsOfATable() throws Exception {
        Step learner = flow.quickLearner(flow.source(Rows.rod()));
        Step points = flow.source(Rows.of("x", 2, r -> new Object[] {0.5 + 90 * r}));
        Step writer = flow.add(Flow.ONNX_WRITER).in(0, learner, 0).set("file", "rod.fmu");
        assertThat(writer.refusal()).contains("Give a table of points");
        assertThat(flow.add(Flow.ONNX_WRITER).in(0, learner, 0).in(1, points, 0).refusal())
                .contains("ends in .fmu");

        writer.in(1, points, 0).set("fmi", "3.0").execute();
        assertThat(writer.message()).contains("'x' is outside its training range");
        try (FileSystem fmu = FileSystems.newFileSystem(flow.folder.resolve("data/rod.fmu"))) {
            assertThat(Files.readString(fmu.getPath("modelDescription.xml")))
                    .contains("fmiVersion=\"3.0\"", "name=\"power\"", "name=\"temperature[2]\"");
            assertThat(Files.size(fmu.getPath("sources/fmi3.c"))).isPositive();
        }
    }
}
