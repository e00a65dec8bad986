package org.ldnet.knime.inknime;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.eclipse.core.runtime.Platform;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.knime.core.node.InvalidSettingsException;
import org.knime.core.node.NodeDescription.DialogOption;
import org.knime.core.node.NodeFactory;
import org.knime.core.node.NodeSettings;
import org.knime.core.node.workflow.FlowVariable;
import org.knime.core.node.workflow.VariableType;
import org.knime.filehandling.core.data.location.FSLocationSerializationUtils;
import org.knime.filehandling.core.data.location.variable.FSLocationVariableType;
import org.ldnet.engine.model.Model;
import org.ldnet.engine.settings.TrainingSettings;

class DialogTest {
    /** Rows and groups of fields that are stored as one text. Each node's own tests change those. */
    private static final List<String> SPELLED =
            List.of("unknown", "vary", "goal", "quantity", "limits", "regions", "falseAlarm");

    private static Flow flow;

    @BeforeAll
    static void open() throws Exception {
        flow = withEveryNode();
    }

    private static Flow withEveryNode() throws Exception {
        Flow flow = Flow.create();
        Step data = flow.add(Flow.EXAMPLE_DATA);
        for (String factory : List.of(Flow.CHECKER, Flow.NORMALIZER, Flow.LEARNER, Flow.BASELINE, Flow.TUNER)) {
            flow.add(factory).in(0, data, 0).in(1, data, 1);
        }
        Step predictor = flow.predictor(flow.find(Flow.LEARNER), data).in(2, data, 1);
        flow.add(Flow.ONNX_WRITER).in(0, flow.find(Flow.LEARNER), 0);
        flow.add(Flow.LDNET_WRITER).in(0, flow.find(Flow.LEARNER), 0);
        flow.add(Flow.LDNET_READER);
        flow.add(SharedExample.UPLOAD);
        flow.add(Flow.LEADERBOARD).in(0, flow.find(Flow.LEARNER), 0);
        flow.add(Flow.SIMULATION_READER);
        flow.add(Flow.PARAVIEW_WRITER).in(0, flow.find(Flow.LEARNER), 0).in(1, data, 0);
        flow.add(Flow.EXPLORER).in(0, flow.find(Flow.LEARNER), 0);
        flow.add(Flow.METRICS).in(0, predictor, 0);
        Map<String, Map<String, String>> questions = Map.of(
                Flow.BACKTEST, Map.of("every", "1", "horizon", "1"),
                Flow.CALIBRATOR, Map.of("unknown", "amplitude"),
                Flow.OPTIMIZER, Map.of("vary", "amplitude", "goal", "max(z)"),
                Flow.SENSITIVITY, Map.of("vary", "amplitude; phase", "of", "max(z)"),
                Flow.PLACER, Map.of(),
                Flow.MONITOR, Map.of());
        for (String factory : questions.keySet()) {
            Step asking = flow.addNew(factory)
                    .in(0, flow.find(Flow.LEARNER), 0)
                    .in(1, data, 0)
                    .in(2, data, 1);
            for (Map.Entry<String, String> setting : questions.get(factory).entrySet()) {
                asking.set(setting.getKey(), setting.getValue());
            }
        }
        flow.add(Flow.PLANNER).in(0, flow.find(Flow.LEARNER), 0);
        flow.add(Flow.LONG_TO_WIDE).in(0, predictor, 0);
        flow.add(Flow.SPLITTER).in(0, data, 0);
        flow.add(Flow.WIDE_TO_LONG)
                .in(0, flow.source(Rows.of("time,air,wtr_0.5,wtr_2", 1, r -> new Object[] {0, 1.0, 2.0, 3.0})), 0);
        return flow;
    }

    /** Every node in plugin.xml, so that a new one cannot be forgotten here. */
    static Stream<String> nodes() {
        return Arrays.stream(Platform.getExtensionRegistry()
                        .getConfigurationElementsFor("org.knime.workbench.repository.nodes"))
                .filter(element -> element.getContributor().getName().equals("org.ldnet.knime"))
                .map(element -> element.getAttribute("factory-class"));
    }

    static Stream<String> nodesWithSettings() {
        return nodes().filter(factory -> !factory.equals(Flow.LEADERBOARD));
    }

    /** The fields of rows show only as they are needed; each node's own tests draw those. */
    static Stream<String> nodesWithoutRows() {
        return nodesWithSettings()
                .filter(factory -> !List.of(
                                Flow.CALIBRATOR, Flow.OPTIMIZER, Flow.SENSITIVITY, Flow.PLANNER, Flow.PLACER)
                        .contains(factory));
    }

    @ParameterizedTest
    @MethodSource("nodes")
    void knimeFindsTheDescriptionAndTheIcon(String factory) throws Exception {
        NodeFactory<?> node = flow.find(factory).node().getNode().getFactory();
        assertThat(node.getIcon().toString()).contains("/icons/");
        assertThat(ImageIO.read(node.getIcon()).getWidth()).isEqualTo(16);
        assertThat(options(factory).isEmpty()).isEqualTo(factory.equals(Flow.LEADERBOARD));
        assertThat(options(factory)).allMatch(option -> option.getDescription().length() > 20);
    }

    @ParameterizedTest
    @MethodSource("nodesWithSettings")
    void everySettingPassesThroughTheDialogAndBack(String factory) throws Exception {
        try (Flow own = Flow.create()) {
            Step step = own.add(factory);
            Dialog dialog = new Dialog(step);
            ObjectNode before = dialog.values().deepCopy();
            change(dialog.values());
            dialog.apply();

            try (Flow reloaded = own.reopen()) {
                assertThat(text(new Dialog(reloaded.find(factory)).values()))
                        .isEqualTo(text(dialog.values()))
                        .isNotEqualTo(text(before));
            }
        }
    }

    @ParameterizedTest
    @MethodSource("nodesWithSettings")
    void everySettingFollowsAFlowVariable(String factory) throws Exception {
        try (Flow own = withEveryNode()) {
            Step controlled = own.find(factory);
            Step changed = own.add(factory);
            Dialog wanted = new Dialog(changed);
            change(wanted.values());
            wanted.apply();

            bindAll(controlled, changed.node().getNodeSettings().getNodeSettings("model"), "");

            // Error Metrics' record of its guess is no setting, and KNIME offers no flow variable for it.
            assertThat(text(new Dialog(controlled).values().without("guessed")))
                    .isEqualTo(text(wanted.values().without("guessed")));
        }
    }

    private static void bindAll(Step step, NodeSettings values, String prefix) throws InvalidSettingsException {
        for (String key : values.keySet()) {
            String name = prefix + key;
            FlowVariable variable =
                    switch (values.getEntry(key).getType()) {
                        case xstring -> new FlowVariable(name, values.getString(key));
                        case xint -> new FlowVariable(name, values.getInt(key));
                        case xdouble -> new FlowVariable(name, values.getDouble(key));
                        case xlong -> new FlowVariable(name, VariableType.LongType.INSTANCE, values.getLong(key));
                        case xboolean ->
                            new FlowVariable(name, VariableType.BooleanType.INSTANCE, values.getBoolean(key));
                        default ->
                            values.getNodeSettings(key).containsKey("location_present")
                                    ? new FlowVariable(
                                            name,
                                            FSLocationVariableType.INSTANCE,
                                            FSLocationSerializationUtils.loadFSLocation(values.getNodeSettings(key)))
                                    : values.getNodeSettings(key).containsKey("array-size")
                                            ? new FlowVariable(
                                                    name,
                                                    VariableType.StringArrayType.INSTANCE,
                                                    values.getStringArray(key))
                                            : null;
                    };
            if (variable == null) {
                bindAll(step, values.getNodeSettings(key), name + "/");
            } else {
                step.manager().addWorkflowVariables(false, variable);
                step.bind(name, name);
            }
        }
    }

    /** Without what KNIME adds by itself: a file's description, and a whole number's fraction. */
    private static String text(ObjectNode values) {
        return values.toString().replaceAll(",\"context\":\\{.*?}", "").replaceAll("\\.0\\b", "");
    }

    /** Gives each setting another value of its type. */
    private static void change(ObjectNode group) {
        for (Map.Entry<String, JsonNode> entry : List.copyOf(group.properties())) {
            JsonNode value = entry.getValue();
            if (value.isContainerNode() && SPELLED.contains(entry.getKey())) {
                continue;
            }
            if (value.has("fsCategory")) {
                ((ObjectNode) value).put("path", "other");
            } else if (value.isNull()) {
                group.put(entry.getKey(), 3);
            } else if (value.isObject()) {
                change((ObjectNode) value);
            } else if (value.isArray()) {
                group.putArray(entry.getKey()).add("<" + entry.getKey() + ">").add("ü");
            } else if (value.isBoolean()) {
                group.put(entry.getKey(), !value.asBoolean());
            } else if (value.isIntegralNumber()) {
                group.put(entry.getKey(), value.asLong() + 1);
            } else if (value.isNumber()) {
                group.put(entry.getKey(), value.asDouble() + 0.25);
            } else {
                group.put(entry.getKey(), value.asText() + entry.getKey());
            }
        }
    }

    @ParameterizedTest
    @MethodSource("nodesWithoutRows")
    void knimesFrontEndDrawsEveryOption(String factory) throws Exception {
        String name =
                flow.find(factory).node().getName().toLowerCase(Locale.ROOT).replace(' ', '-');
        Dialog dialog = new Dialog(flow.find(factory));
        List<String> titles = options(factory).stream()
                .map(DialogOption::getName)
                // The Splitter shows these only when it splits by time.
                .filter(title -> !factory.equals(Flow.SPLITTER)
                        || !List.of("Time", "Test from").contains(title))
                .toList();

        assertThat(dialog.render("dialog-" + name, 400 + 85 * titles.size(), true))
                .contains(titles);
    }

    private static List<DialogOption> options(String factory) {
        return flow.find(factory).node().getNode().invokeGetNodeDescription().getDialogOptionGroups().stream()
                .flatMap(group -> group.getOptions().stream())
                .toList();
    }

    @Test
    void theLearnerIsFilledInByMouseAndKeyboard() throws Exception {
        try (Flow own = Flow.create()) {
            Step reader = own.csv(
                    "start,read,level,rain,flow",
                    40,
                    r -> "%s,%s,%s,%s,%s"
                            .formatted(
                                    LocalDate.of(2024, 1, 1).plusDays(r),
                                    LocalDate.of(2024, 3, 1).plusDays(r),
                                    Math.sin(r / 3.0),
                                    r % 5,
                                    Math.cos(r / 3.0)));
            Step learner = own.add(Flow.LEARNER).in(0, reader, 0);
            assertThat(learner.message()).contains("Time: start");

            try (User user = new User(500, 1100, new Dialog(learner).site(false))) {
                try {
                    user.click("Time", "[role=button]", "").click("Time", "[role=option]", "read");
                    user.click("Inputs", ".remove-tag-button", "");
                    user.click(TrainingSettings.ITERATIONS.label(), ".checkbox", "");
                    user.click(TrainingSettings.ITERATIONS.label(), "input[type=number]", "")
                            .type("7");
                    user.click("", "a", "Show advanced settings");
                    user.click(TrainingSettings.ALPHA.label(), "input", "").type("1e-7");
                    user.click("", "button", "OK").find("", "button", "Applied");
                } finally {
                    user.screenshot("dialog-filled-in");
                }
            }

            Model model = learner.execute().model();
            assertThat(model.encoding().roles().time()).isEqualTo("read");
            assertThat(model.encoding().roles().inputs()).containsExactly("rain");
            assertThat(model.settings().get(TrainingSettings.ITERATIONS)).contains(7);
            assertThat(model.settings().get(TrainingSettings.ALPHA)).contains(1e-7);
        }
    }

    @Test
    void theDialogOpensWithTheGuessedRoles() throws Exception {
        JsonNode columns = new Dialog(flow.find(Flow.NORMALIZER)).values().get("columns");
        assertThat(columns.get("time").asText()).isEqualTo("time");
        assertThat(columns.get("inputs").toString()).isEqualTo("[\"amplitude\",\"phase\"]");
    }
}
