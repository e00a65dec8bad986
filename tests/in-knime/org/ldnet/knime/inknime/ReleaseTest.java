package org.ldnet.knime.inknime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Workflows that release 1.0 saved. */
class ReleaseTest {
    private static final Path FOLDER = Flow.ROOT.resolve("tests/fixtures/release-1.0");
    private static final String PREDICTION = "Prediction (z)";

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
}
