package org.ldnet.knime;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.reflect.Field;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.ldnet.knime.node.LdnetNodeFactory;
import org.ldnet.knime.node.NodeDefinition;
import org.ldnet.knime.node.Port;

/**
 * docs/knime-nodes.md is made from the nodes' definitions; -Dldnet.update=true rewrites it. It lists every class name,
 * port and settings key, so a change that would break saved workflows shows up there.
 */
class NodeReferenceTest {
    private static final String HEAD = """
            # KNIME node reference

            The nodes are under Community Nodes > LDNet, and KNIME shows these texts in its description pane.
            [Working with the nodes](knime.md) has what they have in common. A key is the setting's path in the dialog's
            flow variable list; an empty text setting is chosen automatically or is off.

            This page is made from the code by `NodeReferenceTest`.
            """;

    @Test
    void thePageIsUpToDate() throws IOException {
        Path page = Plugin.ROOT.resolve("docs/knime-nodes.md");
        String text = HEAD + "\n" + contents() + sections();
        if (Boolean.getBoolean("ldnet.update")) {
            Files.writeString(page, text);
        }
        assertThat(Files.readString(page))
                .as("run with -Dldnet.update=true to rewrite " + page)
                .isEqualTo(text);
    }

    private static String contents() {
        return "| node | what it does |\n| --- | --- |\n"
                + Plugin.factories().stream()
                        .map(LdnetNodeFactory::definition)
                        .map(node -> row(link(node.name()), node.summary()))
                        .collect(Collectors.joining());
    }

    private static String sections() {
        StringBuilder text = new StringBuilder();
        Map<Field, String> describedAt = new HashMap<>();
        for (LdnetNodeFactory factory : Plugin.factories()) {
            NodeDefinition<?> node = factory.definition();
            text.append("\n## " + node.name() + "\n\n" + markdown(node.description()) + "\n\n");
            if (node.view() != null) {
                text.append("**View.** " + node.view() + "\n\n");
            }
            text.append("| port | name | content |\n| --- | --- | --- |\n" + ports("in", node.in())
                    + ports("out", node.out()));
            text.append("\n| setting | key | default | meaning |\n| --- | --- | --- | --- |\n");
            Set<String> shared = new LinkedHashSet<>();
            for (Plugin.Option option : Plugin.options(node.parameters())) {
                String first = describedAt.putIfAbsent(option.field(), node.name());
                if (first == null) {
                    String value = option.value() instanceof String[] list
                            ? String.join(",", list)
                            : option.value().toString();
                    text.append(row(
                            option.widget().title(),
                            "`" + option.path() + "`",
                            value.isEmpty() ? "" : "`" + value + "`",
                            option.widget().description()));
                } else {
                    shared.add(row(
                            "",
                            "`" + option.path().replaceFirst("/.*", "/*") + "`",
                            "",
                            "As in the " + link(first) + "."));
                }
            }
            text.append(String.join("", shared) + "\nFactory: `"
                    + factory.getClass().getName() + "`\n");
        }
        return text.toString();
    }

    private static String ports(String side, List<Port> ports) {
        return IntStream.range(0, ports.size())
                .mapToObj(i -> row(
                        side + " " + (i + 1), ports.get(i).name(), ports.get(i).description()))
                .collect(Collectors.joining());
    }

    private static String link(String name) {
        return "[" + name + "](#" + name.toLowerCase(Locale.ROOT).replace(' ', '-') + ")";
    }

    private static String row(String... cells) {
        return "| " + String.join(" | ", cells) + " |\n";
    }

    private static String markdown(String xhtml) {
        return xhtml.replace("\n", "")
                .replace("</p>", "\n\n")
                .replace("<li>", "- ")
                .replace("</li>", "\n")
                .replaceAll("</?tt>", "`")
                .replaceAll("</?b>", "**")
                .replaceAll("</?i>", "*")
                .replaceAll("<p>|</?ul>", "")
                .strip();
    }
}
