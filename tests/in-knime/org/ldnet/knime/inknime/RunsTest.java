package org.ldnet.knime.inknime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.ldnet.knime.port.RunsPortObject;

/** The port of compressed runs, in the example that uses it. */
class RunsTest {
    private static Flow flow;
    private static Step learner;
    private static Step inputs;
    private static Step unseen;
    private static Step metrics;

    @BeforeAll
    static void execute() throws Exception {
        flow = Flow.load(Examples.unpack(MeshExample.NAME));
        flow.executeAll();
        learner = flow.find(Flow.LEARNER);
        inputs = flow.find(Flow.CSV_READER);
        unseen = flow.find(Flow.SIMULATION_READER);
        metrics = flow.find(Flow.METRICS);
    }

    @AfterAll
    static void close() {
        flow.close();
    }

    @Test
    void theExampleGoesToParaViewWithoutALongTable() throws Exception {
        assertThat(unseen.names(0)).containsExactly("sample", "time", "max(T)");
        assertThat(unseen.portPage(1)).contains("2 runs, 26 snapshots of T at 375 points");
        assertThat(metrics.numbers(0, "Count"))
                .containsExactly(2 * MeshExample.TIMES * MeshExample.WIDTH * MeshExample.HEIGHT);
        assertThat(metrics.numbers(0, "RMSE")[0]).isLessThan(0.1);
        assertThat(flow.folder.resolve("data/prediction_files/run12_0012.vtu")).isNotEmptyFile();
        ViewTest.check("runs-learner", learner, 2);
        ViewTest.check("runs-metrics", metrics, 2);
    }

    @Test
    void runsScoreAsTheirTableDoes() throws Exception {
        Step table = flow.add(Flow.SIMULATION_READER)
                .file("RELATIVE", Flow.DATA_AREA, "test")
                .attempt();
        Step scores = flow.add(Flow.METRICS)
                .in(0, flow.predictor(learner, table).in(2, inputs, 0), 0)
                .execute();
        assertThat(scores.numbers(0, "RMSE")[0]).isCloseTo(metrics.numbers(0, "RMSE")[0], withinPercentage(2));
        assertThat(flow.addWithRuns(Flow.LEARNER)
                        .in(0, table, 0)
                        .in(6, unseen, 1)
                        .refusal())
                .contains("Disconnect the table");
    }

    @Test
    void runsAreSavedWithTheWorkflow() throws Exception {
        try (Flow copy = flow.reopen()) {
            Step again = copy.steps().stream()
                    .filter(step -> step.node().getID().getIndex()
                            == metrics.node().getID().getIndex())
                    .findAny()
                    .orElseThrow();
            assertThat(again.set("by", "sample").execute().numbers(0, "RMSE")).isEqualTo(metrics.numbers(0, "RMSE"));
        }
    }

    @Test
    void theFirstVersionOfThePortStillOpens() throws Exception {
        RunsPortObject port = (RunsPortObject) StoredPortsTest.stored("runs-1.zip", unseen.out(1));
        assertThat(port.getSummary()).isEqualTo("2 runs, 26 snapshots of T at 375 points");
        assertThat(port.runs().mesh()).isPresent();
    }

    @Test
    void theTunerTakesRuns() throws Exception {
        Step train = flow.addWithRuns(Flow.SIMULATION_READER)
                .file("RELATIVE", Flow.DATA_AREA, "train")
                .attempt();
        Step tuner = flow.addWithRuns(Flow.TUNER)
                .in(1, inputs, 0)
                .in(5, train, 1)
                .set("tuning/trials", "2")
                .execute();
        assertThat(tuner.out(0).getSummary()).contains("modes at 375 points");
    }

    @Test
    void questionsAndAnFmuRunOverARegionOfTheMesh() throws Exception {
        Step optimizer = flow.add(Flow.OPTIMIZER)
                .in(0, learner, 0)
                .set("vary", "power; cooling")
                .set("direction", "maximize")
                .set("goal", "power")
                .set("subject-to", "max(T in chip) <= 50")
                .set("region", "chip=x:60..76,y:16..32")
                .execute();
        assertThat(optimizer.numbers(1, "Reached")[1] + optimizer.numbers(1, "Margin")[1])
                .isCloseTo(50, withinPercentage(0.1));
        flow.add(Flow.ONNX_WRITER)
                .in(0, learner, 0)
                .set("file", "plate.fmu")
                .set("quantity", "max(T); mean(T in left)")
                .set("region", "left=x:..40")
                .execute();
        try (ZipFile fmu = new ZipFile(flow.folder.resolve("data/plate.fmu").toFile())) {
            assertThat(fmu.getInputStream(fmu.getEntry("modelDescription.xml")))
                    .asString(StandardCharsets.UTF_8)
                    .contains("mean(T in left)");
        }
    }

    /** -Dldnet.plate names the folder of the cold plate that bench/meshes makes. */
    @Test
    void theExampleRunsOnTheColdPlate() throws Exception {
        assumeTrue(!System.getProperty("ldnet.plate", "").isEmpty(), "No folder of the cold plate is given");
        Path plate = Path.of(System.getProperty("ldnet.plate"));
        try (Flow own = Flow.load(Examples.unpack(MeshExample.NAME))) {
            List<Step> readers = own.steps().stream()
                    .filter(step -> step.factory().equals(Flow.SIMULATION_READER))
                    .toList();
            for (int i = 0; i < 2; i++) {
                readers.get(i)
                        .file(
                                "LOCAL",
                                "",
                                plate.resolve(i == 0 ? "train" : "test").toString())
                        .set("sample", "run")
                        .set("time", "t");
            }
            Step table = own.csv(plate.resolve("inputs.csv"));
            Step plateLearner = own.find(Flow.LEARNER)
                    .in(1, table, 0)
                    .set("columns/sample", "run")
                    .set("columns/time", "t")
                    .setList("columns/space", "x", "y", "z")
                    .setList("columns/inputs", "Pc", "Ps", "h")
                    .setList("columns/outputs", "T", "vm");
            Stream.of(Flow.PREDICTOR, Flow.PARAVIEW_WRITER, Flow.EXPLORER)
                    .forEach(node -> own.find(node).in(2, table, 0));
            own.find(Flow.METRICS).setList("outputs");
            own.executeAll();
            own.save();
            own.steps()
                    .forEach(step -> System.out.println(
                            step + " " + step.node().getNodeTimer().getLastExecutionDuration() + " ms"));
            assertThat(plateLearner.out(0).getSummary()).contains("30,645 points");
            assertThat(own.find(Flow.METRICS).numbers(0, "RMSE")[0]).isLessThan(0.01);
        }
    }
}
