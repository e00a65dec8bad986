package org.ldnet.knime.inknime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.knime.core.node.NodeSettings;
import org.knime.core.node.NodeSettingsRO;

/**
 * Workflows that releases saved. Every_node has each node of its release, executed, with each optional port connected at least
 * once. To keep it small, its views lack the chart library and the picture, and its folder data/out is left out.
 */
class ReleaseTest {
    private static final Path FOLDER = Flow.ROOT.resolve("tests/fixtures/release-1.0");
    private static final String PREDICTION = "Prediction (z)";
    private static final String TEMPERATURE = "Prediction (T)";

    /** The rows at the first port of Every_node's nodes, by their labels. */
    private static final Map<String, Integer> ROWS = Map.ofEntries(
            Map.entry("example", 101),
            Map.entry("long", 270),
            Map.entry("test split", 243),
            Map.entry("validation split", 189),
            Map.entry("checker", 0),
            Map.entry("scale", 189),
            Map.entry("unscale", 189),
            Map.entry("predictor", 27),
            Map.entry("state", 15),
            Map.entry("forecast", 12),
            Map.entry("metrics", 1),
            Map.entry("wide", 9),
            Map.entry("backtest", 3),
            Map.entry("calibrator", 3),
            Map.entry("optimizer", 3),
            Map.entry("sensitivity", 2),
            Map.entry("stored model", 27));

    @Test
    void anExecutedWorkflowOpensWithItsModelAndRunsAgain() throws Exception {
        try (Flow flow = Flow.load(Examples.unpack(FOLDER, "Executed"))) {
            Step learner = flow.find(Flow.LEARNER);
            Step predictor = flow.find(Flow.PREDICTOR);
            Step metrics = flow.find(Flow.METRICS);
            assertThat(metrics.node().getNodeContainerState().isExecuted()).isTrue();
            assertThat(learner.portPage(0)).contains("<th>Inputs<td>amplitude, phase");
            assertThat(learner.page()).contains("echarts");
            double[] stored = predictor.numbers(0, PREDICTION);
            double rmse = metrics.numbers(0, "RMSE")[0];

            flow.manager.resetAndConfigureNode(predictor.node().getID());
            assertThat(predictor.execute().numbers(0, PREDICTION)).containsExactly(stored, within(1e-9));

            flow.manager.resetAndConfigureAll();
            flow.executeAll();
            assertThat(learner.model().latentStates()).isEqualTo(2);
            assertThat(metrics.numbers(0, "RMSE")[0]).isLessThan(2 * rmse);
            assertThat(flow.folder.resolve("data/out/kept.onnx")).isNotEmptyFile();
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {Examples.TRAIN, Examples.TUNE, Examples.COMPARE})
    void itsExamplesOpenReadyToRun(String name) throws Exception {
        try (Flow flow = Flow.load(Examples.unpack(FOLDER, name))) {
            assertThat(flow.steps())
                    .allMatch(step -> step.node().getNodeContainerState().isConfigured());
        }
    }

    @Test
    void itsScoringExampleRuns() throws Exception {
        try (Flow flow = Flow.load(Examples.unpack(FOLDER, Examples.SCORE))) {
            flow.executeAll();
            assertThat(flow.find(Flow.PREDICTOR).numbers(0, PREDICTION))
                    .hasSize(51 * 21)
                    .doesNotContain(Double.NaN);
        }
    }

    @ParameterizedTest
    @CsvSource({"0cf6f13, 21", "bd81ad4, 22"})
    void everyNodeOpensWithItsConnectionsAndResults(String release, int kinds) throws Exception {
        Path folder = everyNode(release);
        List<List<Integer>> saved = connections(folder);
        try (Flow flow = Flow.load(folder)) {
            assertThat(flow.steps())
                    .allMatch(step -> step.node().getNodeContainerState().isExecuted());
            assertThat(flow.steps().stream()
                            .map(Step::factory)
                            .filter(factory -> factory.startsWith("org.ldnet."))
                            .distinct())
                    .hasSize(kinds);
            assertThat(flow.manager.getConnectionContainers())
                    .map(link -> List.of(
                            link.getSource().getIndex(),
                            link.getSourcePort(),
                            link.getDest().getIndex(),
                            link.getDestPort()))
                    .containsExactlyInAnyOrderElementsOf(saved);
            checkResults(flow);
            assertThat(step(flow, "learner").page()).contains("Verdict");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"0cf6f13", "bd81ad4"})
    void theSavedModelAndSettingsGiveTheSavedAnswers(String release) throws Exception {
        try (Flow flow = Flow.load(everyNode(release))) {
            for (String label : List.of("predictor", "stored model")) {
                double[] stored = step(flow, label).numbers(0, TEMPERATURE);
                assertThat(again(flow, label).numbers(0, TEMPERATURE)).as(label).containsExactly(stored, within(1e-9));
            }
            // The forecast starts from a saved state, so it comes before the node that made that state.
            checkAnswer(flow, "forecast", 0, TEMPERATURE);
            checkAnswer(flow, "state", 0, TEMPERATURE);
            checkAnswer(flow, "backtest", 1, "RMSE");
            checkAnswer(flow, "calibrator", 0, "Estimate");
            checkAnswer(flow, "optimizer", 0, "Value");
            checkAnswer(flow, "sensitivity", 1, "Deviation");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"0cf6f13", "bd81ad4"})
    void everyNodeRunsAgain(String release) throws Exception {
        try (Flow flow = Flow.load(everyNode(release))) {
            flow.manager.resetAndConfigureAll();
            assertThat(flow.steps())
                    .noneMatch(step -> step.node().getNodeContainerState().isExecuted());
            flow.executeAll();
            checkResults(flow);
            for (String file : List.of("rod.ldnet", "rod.onnx", "rod.fmu", "rod.pvd", "explorer.html")) {
                assertThat(flow.folder.resolve("data/out").resolve(file)).isNotEmptyFile();
            }
        }
    }

    private static Path everyNode(String release) throws Exception {
        return Examples.unpack(FOLDER.resolveSibling("release-" + release), "Every_node");
    }

    /** Each connection in a workflow's file: the source, its port, the destination and its port. */
    private static List<List<Integer>> connections(Path folder) throws Exception {
        try (InputStream in = Files.newInputStream(folder.resolve("workflow.knime"))) {
            NodeSettingsRO all = NodeSettings.loadFromXML(in).getNodeSettings("connections");
            List<List<Integer>> connections = new ArrayList<>();
            for (String key : all.keySet()) {
                NodeSettingsRO link = all.getNodeSettings(key);
                connections.add(List.of(
                        link.getInt("sourceID"),
                        link.getInt("sourcePort"),
                        link.getInt("destID"),
                        link.getInt("destPort")));
            }
            return connections;
        }
    }

    private static void checkResults(Flow flow) {
        ROWS.forEach((label, rows) ->
                assertThat(step(flow, label).table(0).size()).as(label).isEqualTo(rows.longValue()));
        Step predictor = step(flow, "predictor");
        assertThat(predictor.texts(0, "sample")).containsOnly("r4");
        assertThat(predictor.numbers(0, "T")[24]).isCloseTo(AnalysisExamples.temperature(50, 1.3, 8, 0), within(1e-3));
        assertThat(step(flow, "unscale").numbers(0, "T"))
                .containsExactly(step(flow, "validation split").numbers(0, "T"), within(1e-9));
        assertThat(step(flow, "learner").model().latentStates()).isEqualTo(2);
        assertThat(step(flow, "baseline").numbers(2, "Test NRMSE")).hasSizeGreaterThanOrEqualTo(7);
        Step metrics = step(flow, "metrics");
        assertThat(metrics.numbers(0, "RMSE")[0])
                .isEqualTo(metrics.variables().get("test_rmse").getDoubleValue());
        assertThat(step(flow, "calibrator").texts(0, "Input")).containsExactly("power", "power", "cooling");
        assertThat(step(flow, "optimizer").texts(0, "Input")).containsExactly("power", "power", "cooling");
        assertThat(step(flow, "sensitivity").numbers(1, "Limit")).containsExactly(50);
    }

    /** Filters, searches and samplers may change, so the answers only have to be near. */
    private static void checkAnswer(Flow flow, String label, int port, String column) throws Exception {
        double[] stored = step(flow, label).numbers(port, column);
        double[] now = again(flow, label).numbers(port, column);
        assertThat(now).as(label).hasSameSizeAs(stored);
        for (int row = 0; row < stored.length; row++) {
            assertThat(now[row]).as("%s of %s", column, label).isCloseTo(stored[row], withinPercentage(2));
        }
    }

    private static Step again(Flow flow, String label) throws Exception {
        Step step = step(flow, label);
        flow.manager.resetAndConfigureNode(step.node().getID());
        return step.execute();
    }

    private static Step step(Flow flow, String label) {
        return flow.steps().stream()
                .filter(step -> label.equals(step.node().getNodeAnnotation().getText()))
                .findAny()
                .orElseThrow();
    }
}
