package org.ldnet.knime.inknime;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Ports that few need are absent until they are added. {@link ReleaseTest} has the workflows that were saved with them. */
class PortsTest {
    private static List<String> inputs(Step step) {
        return IntStream.range(1, step.node().getNrInPorts())
                .mapToObj(port -> step.node().getInPort(port).getPortName())
                .toList();
    }

    @Test
    void newNodesShowOnlyTheUsualInputsAlsoAfterReopening() throws Exception {
        try (Flow flow = Flow.create()) {
            for (String factory : List.of(Flow.LEARNER, Flow.TUNER, Flow.NORMALIZER)) {
                assertThat(inputs(flow.addNew(factory))).containsExactly("Observations", "Inputs");
            }
            assertThat(inputs(flow.addNew(Flow.PREDICTOR))).containsExactly("Model", "Query", "Inputs");
            try (Flow again = flow.reopen()) {
                assertThat(inputs(again.find(Flow.LEARNER))).hasSize(2);
                assertThat(inputs(again.addNew(Flow.LEARNER))).hasSize(2);
            }
        }
    }

    @Test
    void aPortKeepsItsMeaningWhenThoseBeforeItAreAbsent() throws Exception {
        try (Flow flow = Flow.create()) {
            Step runs = flow.csv(
                    "run,time,u,y",
                    60,
                    i -> i / 20 + "," + i % 20 + "," + (1 + i / 20) + ","
                            + (1 + i / 20) * (1 - Math.exp(-(i % 20) / 4.0)));
            Step learner = flow.quickLearner(runs);
            Step readings = flow.csv("run,time,y", 10, i -> "1," + i + "," + 2.2 * (1 - Math.exp(-i / 4.0)));
            Step plain = flow.predictor(learner, runs).execute();
            Step corrected = flow.predictor(learner, runs).in(4, readings, 0).execute();
            double[] expected = corrected.numbers(0, "Prediction (y)");

            Step trimmed = flow.withoutUnusedPorts(corrected).execute();

            assertThat(inputs(trimmed)).containsExactly("Model", "Query", "Inputs", "Readings");
            assertThat(trimmed.numbers(0, "Prediction (y)"))
                    .isEqualTo(expected)
                    .isNotEqualTo(plain.numbers(0, "Prediction (y)"));
        }
    }
}
