package org.ldnet.knime.inknime;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

/** Loads the workflow of {@link HeliumTest} in a new JVM. */
class RestartTest {
    @Test
    void theSavedModelAndANewOneGiveTheSameNumbers() throws Exception {
        HeliumTest.registerTables();
        double[] expected = HeliumTest.commandLinesPredictions();
        try (Flow flow = Flow.load(HeliumTest.FOLDER)) {
            Step predictor = flow.find(Flow.PREDICTOR);
            assertThat(flow.manager.getNodeContainerState().isExecuted()).isTrue();
            double rmse = flow.find(Flow.METRICS).variables().get("rmse").getDoubleValue();

            flow.manager.resetAndConfigureNode(predictor.node().getID());
            assertThat(predictor.execute().numbers(0, HeliumTest.PREDICTION)).isEqualTo(expected);

            flow.manager.resetAndConfigureAll();
            flow.executeAll();
            assertThat(predictor.numbers(0, HeliumTest.PREDICTION)).isEqualTo(expected);
            assertThat(flow.find(Flow.METRICS).numbers(0, "RMSE")).containsExactly(rmse);
        }
    }
}
