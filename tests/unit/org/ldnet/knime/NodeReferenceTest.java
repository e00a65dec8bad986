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

            Each node's ports and settings. KNIME explains every setting in the node's description pane and dialog; the
            [guide](guide.md#what-all-nodes-share) has what all nodes share. A setting's key is its path in the dialog's flow
            variable list, and is followed by its default. An empty setting is chosen automatically or is off.

            `NodeReferenceTest` writes this page from the code.
            """;

    @Test
    void thePageIsUpToDate() throws IOException {
        Path page = Plugin.ROOT.resolve("docs/knime-nodes.md");
        String text = HEAD + sections();
        if (Boolean.getBoolean("ldnet.update")) {
            Files.writeString(page, text);
        }
        assertThat(Files.readString(page))
                .as("run with -Dldnet.update=true to rewrite " + page)
                .isEqualTo(text);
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
            text.append("Ports:\n\n" + ports("In", node.in()) + ports("Out", node.out()) + "\nSettings:\n\n");
            Set<String> shared = new LinkedHashSet<>();
            for (Plugin.Option option : Plugin.options(node.parameters())) {
                String first = describedAt.putIfAbsent(option.field(), node.name());
                if (first == null) {
                    String value = option.text();
                    text.append("- %s: `%s%s`\n"
                            .formatted(option.widget().title(), option.path(), value.isEmpty() ? "" : "=" + value));
                } else {
                    shared.add("- `%s` as in %s\n".formatted(option.path().replaceFirst("/.*", "/*"), link(first)));
                }
            }
            text.append(String.join("", shared) + "\nFactory: `"
                    + factory.getClass().getName() + "`\n");
        }
        return text.toString();
    }

    private static String ports(String side, List<Port> ports) {
        return IntStream.range(0, ports.size())
                .mapToObj(i -> "- %s %d, **%s**. %s\n"
                        .formatted(
                                side, i + 1, ports.get(i).name(), ports.get(i).description()))
                .collect(Collectors.joining());
    }

    private static String link(String name) {
        return "[" + name + "](#" + name.toLowerCase(Locale.ROOT).replace(' ', '-') + ")";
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
