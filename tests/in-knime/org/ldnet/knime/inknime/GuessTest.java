package org.ldnet.knime.inknime;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.knime.core.node.NodeSettings;
import org.knime.core.node.workflow.NodeContext;

/** What a dialog shows, a workflow saves and a node runs with is one thing. */
class GuessTest extends FlowTest {
    private Step connect(Step step) throws Exception {
        Step data = flow.add(Flow.EXAMPLE_DATA).set("samples", 3).set("points", 5);
        return switch (step.factory()) {
            case Flow.METRICS ->
                step.in(0, flow.source(Rows.of("time,u,Prediction (u)", 4, r -> new Object[] {r, 1.0 * r, 2.0})), 0);
            case Flow.WIDE_TO_LONG ->
                step.in(0, flow.source(Rows.of("time,u1,u2", 4, r -> new Object[] {r, 1.0, 2.0})), 0);
            case Flow.SPLITTER, Flow.LONG_TO_WIDE -> step.in(0, data, 0);
            default -> step.in(0, data, 0).in(1, data, 1);
        };
    }

    private static String running(Step step) {
        NodeSettings settings = new NodeSettings("model");
        NodeContext.pushContext(step.node());
        try {
            step.node().getNode().saveModelSettingsTo(settings);
        } finally {
            NodeContext.removeLastContext();
        }
        return settings.toString();
    }

    private void assertOneThing(Step step, Step untouched) throws Exception {
        assertThat(step.node().getNodeContainerState().isConfigured())
                .as(step.toString())
                .isTrue();
        assertThat(running(step)).isEqualTo(running(untouched));
        assertThat(new Dialog(step).values()).isEqualTo(new Dialog(untouched).values());
        try (Flow saved = flow.reopen()) {
            assertThat(saved.find(step.factory())
                            .node()
                            .getNodeSettings()
                            .getNodeSettings("model")
                            .toString())
                    .isEqualTo(running(step));
        }
    }

    static Stream<String> guessers() {
        return Stream.of(
                Flow.LEARNER,
                Flow.BASELINE,
                Flow.TUNER,
                Flow.NORMALIZER,
                Flow.SPLITTER,
                Flow.METRICS,
                Flow.LONG_TO_WIDE,
                Flow.WIDE_TO_LONG);
    }

    @ParameterizedTest
    @MethodSource("guessers")
    void afterSettingsWereAppliedBeforeConnecting(String factory) throws Exception {
        Step untouched = connect(flow.add(factory));
        Step step = flow.add(factory);
        new Dialog(step).apply();
        assertOneThing(connect(step), untouched);
    }

    @ParameterizedTest
    @MethodSource("guessers")
    void afterTheDialogWasCancelledOnAnotherTable(String factory) throws Exception {
        Step untouched = connect(flow.add(factory));
        Step step = flow.add(factory)
                .in(0, flow.source(Rows.of("t,v1,Prediction (v1)", 4, r -> new Object[] {r, 1.0, 2.0})), 0);
        new Dialog(step);
        assertOneThing(connect(step), untouched);
    }

    @Test
    void theModelHasTheInputsThatWereConnectedAfterACancel() throws Exception {
        Step data = flow.add(Flow.EXAMPLE_DATA).set("samples", 3).set("points", 5);
        Step learner = flow.add(Flow.LEARNER)
                .set("training/iterations", "1")
                .set("training/alpha", "1e-4")
                .in(0, data, 0);
        assertThat(new Dialog(learner).values().at("/columns/inputs")).isEmpty();
        learner.in(1, data, 1).execute();

        assertThat(learner.model().encoding().roles().inputs()).containsExactly("amplitude", "phase");
        assertThat(new Dialog(learner).values().at("/columns/inputs")).hasToString("[\"amplitude\",\"phase\"]");
    }

    @Test
    void columnsThatWereChosenStay() throws Exception {
        Step data = flow.add(Flow.EXAMPLE_DATA).set("samples", 3);
        Step learner = flow.add(Flow.LEARNER).in(0, data, 0);
        learner.setList("columns/inputs", "phase");

        assertThat(learner.in(1, data, 1).message()).isEmpty();
        assertThat(new Dialog(learner).values().at("/columns/inputs")).hasSize(1);
    }
}
