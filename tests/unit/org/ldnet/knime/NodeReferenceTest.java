package org.ldnet.knime;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.ldnet.engine.settings.Setting;
import org.ldnet.engine.settings.TrainingSettings;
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

            Each node's ports, flow variables and settings keys. KNIME explains the node and its settings in the description pane and
            the dialog; the [guide](guide.md#what-all-nodes-share) has what all nodes share.

            A port marked (+) is added with the + on the node. A setting's key is its path in the dialog's flow variable list, and is
            followed by its default. An empty setting is chosen automatically or is off. `NodeReferenceTest` writes this page from the code.
            """;

    private static final String TRAINING = "training/";

    /** A port's description up to this length is repeated, since a link would be no shorter. */
    private static final int SHORT = 50;

    /** The node under which each port and each setting's field was first listed. */
    private final Map<Object, String> listedAt = new HashMap<>();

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

    private String sections() {
        StringBuilder text = new StringBuilder();
        for (LdnetNodeFactory factory : Plugin.factories()) {
            NodeDefinition<?> node = factory.definition();
            text.append("\n## " + node.name() + "\n\n")
                    .append(node.summary() + " See the [manual](" + node.manual() + ".md).\n")
                    .append(variablesAndKeys(node))
                    .append(list("Input ports", ports(node, node.in())))
                    .append(list("Output ports", ports(node, node.out())))
                    .append(list("Settings", settings(node)))
                    .append("\nFactory: `" + factory.getClass().getName() + "`\n");
        }
        return text.toString();
    }

    /** The description's paragraphs that name flow variables or keys, each with any list that follows it. */
    private static String variablesAndKeys(NodeDefinition<?> node) {
        return Pattern.compile("(?=<p>)")
                .splitAsStream(node.description())
                .map(NodeReferenceTest::markdown)
                .filter(Pattern.compile("[Ff]low variable|keys `").asPredicate())
                .map(paragraph -> "\n" + paragraph + "\n")
                .collect(Collectors.joining());
    }

    private List<String> ports(NodeDefinition<?> node, List<Port> ports) {
        List<String> lines = new ArrayList<>();
        for (Port port : ports) {
            String text = port.description().replace(" Add it with the + on the node.", "");
            String mark = text.equals(port.description()) ? "" : " (+)";
            String first = listedAt.putIfAbsent(port, node.name());
            if (first != null && text.length() > SHORT) {
                text = (text.startsWith("Optional.") ? "Optional. " : "") + "As in " + link(first) + ".";
            }
            lines.add("%d. **%s**%s. %s".formatted(lines.size() + 1, port.name(), mark, text));
        }
        return lines;
    }

    private List<String> settings(NodeDefinition<?> node) {
        List<String> lines = new ArrayList<>();
        List<String> training = new ArrayList<>();
        Set<String> shared = new LinkedHashSet<>();
        for (Plugin.Option option : Plugin.options(node.parameters())) {
            String first = listedAt.putIfAbsent(option.field(), node.name());
            if (first != null) {
                shared.add("- `%s` as in %s".formatted(option.path().replaceFirst("/[^/]*$", "/*"), link(first)));
            } else if (isTrainingSetting(option)) {
                training.add("`" + option.path().substring(TRAINING.length()) + "`");
            } else {
                String value = option.text().isEmpty() ? "" : "=" + option.text();
                lines.add("- %s: `%s%s`".formatted(option.widget().title(), option.path(), value));
            }
        }
        if (!training.isEmpty()) {
            lines.add("- [Training settings](reference.md#training-settings), each under `%s`: %s"
                    .formatted(TRAINING, String.join(", ", training)));
        }
        lines.addAll(shared);
        return lines;
    }

    /** Whether docs/reference.md gives the option's label and default already. */
    private static boolean isTrainingSetting(Plugin.Option option) {
        return TrainingSettings.ALL.stream()
                .anyMatch(setting -> option.path().equals(TRAINING + setting.key())
                        && option.widget().title().equals(setting.label())
                        && isDefault(setting, option.text()));
    }

    private static <T> boolean isDefault(Setting<T> setting, String text) {
        return setting.parse(text).or(setting::defaultValue).equals(setting.defaultValue());
    }

    private static String list(String title, List<String> lines) {
        return lines.isEmpty() ? "" : "\n" + title + ":\n\n" + String.join("\n", lines) + "\n";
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
