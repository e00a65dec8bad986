package org.ldnet.knime.inknime;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Files;
import java.nio.file.Path;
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
import org.knime.core.node.NodeDescription.DialogOption;
import org.knime.core.node.NodeFactory;

class DialogTest {
    private static Flow flow;

    @BeforeAll
    static void wireEveryNode() throws Exception {
        flow = Flow.create();
        Step data = flow.add(Flow.EXAMPLE_DATA);
        flow.add(Flow.NORMALIZER).in(0, data, 0).in(1, data, 1);
    }

    /** Every node in plugin.xml, so that a new one cannot be forgotten here. */
    static Stream<String> nodes() {
        return Arrays.stream(Platform.getExtensionRegistry()
                        .getConfigurationElementsFor("org.knime.workbench.repository.nodes"))
                .filter(element -> element.getContributor().getName().equals("org.ldnet.knime"))
                .map(element -> element.getAttribute("factory-class"));
    }

    @ParameterizedTest
    @MethodSource("nodes")
    void knimeFindsTheDescriptionAndTheIcon(String factory) throws Exception {
        NodeFactory<?> node = flow.find(factory).node().getNode().getFactory();
        assertThat(node.getIcon().toString()).contains("/icons/");
        assertThat(ImageIO.read(node.getIcon()).getWidth()).isEqualTo(16);
        assertThat(options(factory))
                .isNotEmpty()
                .allMatch(option -> option.getDescription().length() > 20);
    }

    @ParameterizedTest
    @MethodSource("nodes")
    void everySettingPassesThroughTheDialogAndBack(String factory) throws Exception {
        try (Flow own = Flow.create()) {
            Step step = own.add(factory);
            Dialog dialog = new Dialog(step);
            ObjectNode before = dialog.values().deepCopy();
            change(dialog.values());
            dialog.apply();
            own.save();

            try (Flow reloaded = reopen(own)) {
                assertThat(new Dialog(reloaded.find(factory)).values().toString())
                        .isEqualTo(dialog.values().toString())
                        .isNotEqualTo(before.toString());
            }
        }
    }

    private static Flow reopen(Flow flow) throws Exception {
        Path copy = Files.createTempDirectory("copy");
        org.knime.core.util.FileUtil.copyDir(flow.folder.toFile(), copy.toFile());
        return Flow.load(copy);
    }

    /** Gives each setting another value of its type. */
    private static void change(ObjectNode group) {
        for (Map.Entry<String, JsonNode> entry : List.copyOf(group.properties())) {
            JsonNode value = entry.getValue();
            if (value.isObject()) {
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
    @MethodSource("nodes")
    void knimesFrontEndDrawsEveryOption(String factory) throws Exception {
        String name =
                flow.find(factory).node().getName().toLowerCase(Locale.ROOT).replace(' ', '-');
        Dialog dialog = new Dialog(flow.find(factory));
        List<String> titles =
                options(factory).stream().map(DialogOption::getName).toList();

        assertThat(dialog.render("dialog-" + name, 760, false)).contains(titles.get(0));
        assertThat(dialog.render("dialog-" + name + "-advanced", 400 + 75 * titles.size(), true))
                .contains(titles);
    }

    private static List<DialogOption> options(String factory) {
        return flow.find(factory).node().getNode().invokeGetNodeDescription().getDialogOptionGroups().stream()
                .flatMap(group -> group.getOptions().stream())
                .toList();
    }

    @Test
    void theDialogOpensWithTheGuessedRoles() throws Exception {
        JsonNode columns = new Dialog(flow.find(Flow.NORMALIZER)).values().get("columns");
        assertThat(columns.get("time").asText()).isEqualTo("time");
        assertThat(columns.get("inputs").toString()).isEqualTo("[\"amplitude\",\"phase\"]");
    }
}
