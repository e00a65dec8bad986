package org.ldnet.knime.inknime;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.ldnet.knime.inknime.SharedExample.UPLOAD;
import static org.ldnet.knime.inknime.SharedExample.component;
import static org.ldnet.knime.inknime.SharedExample.inside;

import com.fasterxml.jackson.core.type.TypeReference;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.nio.file.Files;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.knime.core.node.workflow.CompositeViewController;
import org.knime.core.node.workflow.NativeNodeContainer;
import org.knime.core.node.workflow.NodeID;
import org.knime.core.node.workflow.NodeID.NodeIDSuffix;
import org.knime.core.webui.node.NodeWrapper;
import org.knime.core.webui.node.view.NodeViewManager;

/** The views that execute their nodes again, alone and in the example's component. */
class SharingTest extends FlowTest {
    private static final ObjectMapper JSON = new ObjectMapper();

    private static final String RUNS = IntStream.range(0, 6 * 11 * 3)
            .mapToObj(r -> "r%s,%s,%s,%s,%s,%s"
                    .formatted(
                            r / 33,
                            r / 3 % 11,
                            r % 3,
                            100 + r / 33 * 20,
                            Rows.temperature(100 + r / 33 * 20, r / 3 % 11, r % 3 * 0.5),
                            r * 7 % 13))
            .collect(Collectors.joining("\n", "run,time,x,power,temperature,<b>ticket\n", "\n"));

    @BeforeAll
    static void updateOnRequest() throws Exception {
        if (Boolean.getBoolean("ldnet.update")) {
            SharedExample.write();
        }
    }

    /** As a node's own view does. */
    private static void apply(Step step, Object value) throws Exception {
        assertThat(NodeViewManager.getInstance()
                        .getDataServiceManager()
                        .callApplyDataService(NodeWrapper.of(step.node()), JSON.writeValueAsString(value)))
                .contains("\"isApplied\":true");
        step.manager().waitWhileInExecution(0, TimeUnit.SECONDS);
        assertThat(step.node().getNodeContainerState().isExecuted())
                .as(step.toString())
                .isTrue();
    }

    private static Object file(String csv) {
        return Map.of(
                "file", Map.of("name", "runs.csv", "base64", Base64.getEncoder().encodeToString(csv.getBytes(UTF_8))));
    }

    private static Object roles(String csv, String... roles) {
        String[] columns = csv.lines().findFirst().orElseThrow().split(",", -1);
        return Map.of(
                "train",
                true,
                "roles",
                IntStream.range(0, roles.length)
                        .mapToObj(c -> Map.of("column", columns[c], "role", roles[c]))
                        .toList());
    }

    @Test
    void theFormsOwnViewGivesTheTableAndKeepsItThroughAReset() throws Exception {
        Step form = flow.add(UPLOAD).attempt();
        apply(form, file(RUNS));
        apply(form, roles(RUNS, "SAMPLE", "TIME", "COORDINATE", "INPUT", "INPUT", "UNUSED"));
        assertThat(form.node().getOutPort(1).isInactive()).isTrue();
        assertThat(form.page()).contains("No output column is chosen");

        apply(form, roles(RUNS, "SAMPLE", "TIME", "COORDINATE", "INPUT", "OUTPUT", "UNUSED"));
        new Dialog(form).apply();
        flow.manager.resetAndConfigureAll();
        try (Flow reopened = flow.reopen()) {
            Step again = reopened.find(UPLOAD).attempt();
            assertThat(again.names(0)).containsExactly("run", "time", "x", "power", "temperature");
            assertThat(again.table(0).size()).isEqualTo(198);
            assertThat(again.variables().get("time-column").getStringValue()).isEqualTo("time");
        }
    }

    @Test
    void theExplorerHandsItsScenarioToAPredictor() throws Exception {
        Step data =
                flow.csv(Files.writeString(Files.createTempFile("runs", ".csv"), RUNS.replaceAll(",[^,]*\n", "\n")));
        Step learner = flow.quickLearner(data);
        Step explorer = flow.addNew(Flow.EXPLORER).in(0, learner, 0).in(1, data, 0);
        Step predictor = flow.add(Flow.PREDICTOR).in(0, learner, 0).in(2, explorer, 0);
        explorer.execute();
        assertThat(explorer.numbers(0, "power")).containsOnly(100);
        assertThat(NodeViewManager.getInstance().canBeUsedInReport(explorer.node()))
                .isTrue();

        apply(explorer, Map.of("scenario", "run,time,power,Start from\ncurrent,0,150,r1\ncurrent,8,170,r1\n"));
        assertThat(predictor.execute().numbers(0, "time")).startsWith(0).endsWith(8);
        try (Flow reopened = flow.reopen()) {
            Step again = reopened.find(Flow.EXPLORER);
            assertThat(again.page()).isEqualTo(explorer.page());
            reopened.manager.resetAndConfigureNode(again.node().getID());
            assertThat(again.execute().numbers(0, "power")).containsExactly(150, 170);
        }

        apply(explorer, Map.of("scenario", "run,time,speed\ncurrent,0,1\n"));
        assertThat(explorer.message()).contains("does not fit this model", "power");
        assertThat(explorer.numbers(0, "power")).containsOnly(100);
    }

    @Test
    void aPredictorTakesTheScenarioOfOneDatedRecordWithItsPin() throws Exception {
        Step data = flow.csv(
                "date,air,water",
                60,
                r -> LocalDate.of(2024, 1, 1).plusDays(r) + "," + Math.sin(r / 3.0) + "," + Math.sin((r - 2) / 3.0));
        Step learner = flow.quickLearner(data);
        Step explorer = flow.addNew(Flow.EXPLORER).in(0, learner, 0).in(1, data, 0);
        Step predictor = flow.add(Flow.PREDICTOR).in(0, learner, 0).in(2, explorer, 0);
        assertThat(predictor.execute().texts(0, "date")).startsWith("2024-01-01T00:00");

        apply(explorer, Map.of("scenario", """
                Scenario,date,air,Start from
                current,2024-01-01T00:00:00Z,1,
                current,2024-01-21T00:00:00Z,1,
                pinned,2024-01-01T00:00:00Z,-1,
                pinned,2024-01-21T00:00:00Z,-1,
                """));
        assertThat(explorer.numbers(0, "air")).containsExactly(1, 1, -1, -1);
        assertThat(predictor.execute().texts(0, "Scenario")).containsOnly("current", "pinned");
    }

    /** KNIME's own controller executes what the stand-in for its page collects. */
    @Test
    void theComponentLeadsFromAFileToAScenario() throws Exception {
        try (Flow example = Flow.load(Examples.unpack(SharedExample.NAME))) {
            Step learner = Flow.quick(inside(example, Flow.LEARNER));
            Step explorer = inside(example, Flow.EXPLORER);
            executeWithoutAMessage(example);
            assertThat(views(example)).hasSize(1);

            try (User user = new User(1100, 2050, (path, body) -> serve(example, path, body))) {
                act(user, "choose");
                executeWithoutAMessage(example);
                assertThat(views(example)).hasSize(1);

                act(user, "train");
                assertThat(views(example)).hasSize(3);
                assertThat(learner.model().encoding().roles().names())
                        .contains("run", "time", "x", "power", "temperature")
                        .doesNotContain("<b>ticket");

                Object model = learner.out(0);
                act(user, "apply");
                assertThat(explorer.numbers(0, "power")).containsOnly(150);
                assertThat(learner.out(0)).isSameAs(model);

                act(user, "report");
            }

            try (Flow reopened = example.reopen()) {
                assertThat(inside(reopened, Flow.EXPLORER).numbers(0, "power")).containsOnly(150);

                String steady = IntStream.range(0, 12)
                        .mapToObj(r -> "c" + r + "," + r + "," + r * r)
                        .collect(Collectors.joining("\n", "case,load,y\n", "\n"));
                String form = id(reopened, inside(reopened, UPLOAD).node());
                reexecute(reopened, form, Map.of(form, JSON.writeValueAsString(file(steady))));
                assertThat(views(reopened)).hasSize(1);
                reexecute(
                        reopened,
                        form,
                        Map.of(form, JSON.writeValueAsString(roles(steady, "SAMPLE", "INPUT", "OUTPUT"))));
                assertThat(inside(reopened, Flow.EXPLORER).names(0))
                        .contains("load")
                        .doesNotContain("time");
            }
        }
    }

    private static void executeWithoutAMessage(Flow example) {
        example.manager.executeAllAndWaitUntilDone();
        assertThat(component(example).getNodeContainerState().isExecuted()).isTrue();
        assertThat(component(example).getWorkflowManager().getNodeContainers())
                .allSatisfy(
                        node -> assertThat(node.getNodeMessage().getMessage()).isEmpty());
    }

    private static void act(User user, String step) throws Exception {
        try {
            user.click("", "button", step).find("", "button", step + " done");
        } finally {
            user.screenshot("component-" + step);
        }
    }

    private static byte[] serve(Flow example, String path, String body) throws Exception {
        String[] parts = path.split("/", 2);
        return switch (parts[0]) {
            case "index.html" -> Files.readAllBytes(Flow.ROOT.resolve("tests/in-knime/component.html"));
            case "runs.csv" -> RUNS.getBytes(UTF_8);
            case "views" -> JSON.writeValueAsBytes(views(example));
            case "view" -> new Step(node(example, parts[1])).page().getBytes(UTF_8);
            case "reexecute" -> {
                reexecute(example, parts[1], JSON.readValue(body, new TypeReference<Map<String, String>>() {}));
                yield new byte[0];
            }
            default -> null;
        };
    }

    private static void reexecute(Flow example, String trigger, Map<String, String> values) throws Exception {
        assertThat(new CompositeViewController(
                                example.manager, component(example).getID())
                        .reexecuteSinglePage(node(example, trigger).getID(), values))
                .isEmpty();
        example.manager.waitWhileInExecution(0, TimeUnit.SECONDS);
        assertThat(component(example).getNodeContainerState().isExecuted())
                .as(component(example).getNodeMessage().getMessage())
                .isTrue();
    }

    /** The views in the component's layout that KNIME would show: those of active nodes. */
    private static List<Map<String, String>> views(Flow example) throws Exception {
        List<Map<String, String>> views = new ArrayList<>();
        NodeID inner = component(example).getWorkflowManager().getID();
        String layout = component(example).getSubnodeLayoutStringProvider().getLayoutString();
        for (JsonNode view : JSON.readTree(layout).findParents("nodeID")) {
            NativeNodeContainer node = (NativeNodeContainer) example.manager.findNodeContainer(
                    inner.createChild(view.get("nodeID").asInt()));
            if (!node.isInactive()) {
                String height = view.get("additionalStyles").get(0).asText().replaceAll("\\D", "");
                views.add(Map.of("id", id(example, node), "height", height));
            }
        }
        return views;
    }

    private static String id(Flow example, NativeNodeContainer node) {
        return NodeIDSuffix.create(example.manager.getID(), node.getID()).toString();
    }

    private static NativeNodeContainer node(Flow example, String id) {
        return (NativeNodeContainer)
                example.manager.findNodeContainer(NodeIDSuffix.fromString(id).prependParent(example.manager.getID()));
    }
}
