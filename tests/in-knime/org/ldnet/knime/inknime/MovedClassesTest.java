package org.ldnet.knime.inknime;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import org.eclipse.core.runtime.Platform;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.knime.core.node.NodeSettings;
import org.knime.core.node.workflow.FlowVariable;
import org.knime.core.webui.node.dialog.NodeDialogManager;
import org.osgi.framework.Bundle;
import org.osgi.framework.hooks.weaving.WeavingHook;
import org.osgi.framework.hooks.weaving.WovenClass;

/**
 * The nodes in a KNIME that has moved its internal classes. As each of our classes is loaded, its references to them are
 * pointed at names that do not exist, so KNIME still has them and we cannot link to them. It needs a JVM of its own.
 */
class MovedClassesTest extends FlowTest {
    /** All that KNIME marks as internal or pending, but for the interfaces of any node with a web dialog or view. */
    private static final Pattern MOVED = Pattern.compile("org/knime/(?=core/webui/|node/impl/|core/data/meta/)"
            + "(?!core/webui/node/(dialog/NodeDialog|view/NodeView)(Factory)?(?![A-Za-z]))");

    private static final Set<String> CHANGED = ConcurrentHashMap.newKeySet();
    private static final Bundle NODES = Platform.getBundle("org.ldnet.knime");

    @BeforeAll
    static void hideThem() {
        NODES.getBundleContext().registerService(WeavingHook.class, MovedClassesTest::weave, null);
    }

    private static void weave(WovenClass woven) {
        if (woven.getBundleWiring().getBundle() == NODES) {
            // The new name is as long as the old, so the class file stays valid.
            woven.setBytes(MOVED.matcher(new String(woven.getBytes(), ISO_8859_1))
                    .replaceAll("org/moved/")
                    .getBytes(ISO_8859_1));
            CHANGED.add(woven.getClassName());
        }
    }

    @Test
    void theClassesAreOutOfReach() throws Exception {
        flow.add(Flow.LDNET_READER);

        assertThat(CHANGED).contains("org.ldnet.knime.node.LdnetNodeModel", "org.ldnet.knime.node.LdnetNodeFactory");
        assertThatThrownBy(() -> NODES.loadClass("org.ldnet.knime.modelfile.ModelReaderParameters$WithChooser")
                        .getGenericSuperclass())
                .isInstanceOf(TypeNotPresentException.class);
        assertThatThrownBy(() -> NODES.loadClass("org.ldnet.knime.node.PortViews$View"))
                .isInstanceOf(NoClassDefFoundError.class);
    }

    @ParameterizedTest
    @MethodSource("org.ldnet.knime.inknime.DialogTest#nodes")
    void everyNodeIsDescribedAndOpensItsDialog(String factory) throws Exception {
        Step step = flow.addNew(factory);

        assertThat(step.node().getNode().invokeGetNodeDescription().getIntro().orElseThrow())
                .contains("</p>");
        if (!factory.equals(Flow.LEADERBOARD)) {
            assertThat(step.node().getNode().invokeGetNodeDescription().getDialogOptionGroups())
                    .isNotEmpty();
            new Dialog(step).apply();
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"0cf6f13", "bd81ad4"})
    void everyNodeOfAReleaseOpensAndRunsAgain(String release) throws Exception {
        try (Flow saved = load(release, "Every_node")) {
            assertThat(saved.steps())
                    .allMatch(step -> step.node().getNodeContainerState().isExecuted());
            saved.manager.resetAndConfigureAll();
            for (Step step : saved.steps()) {
                if (step.factory().startsWith("org.ldnet.") && NodeDialogManager.hasNodeDialog(step.node())) {
                    new Dialog(step).apply();
                }
            }
            saved.executeAll();

            for (String file : List.of("rod.ldnet", "rod.onnx", "rod.fmu", "rod.pvd", "explorer.html")) {
                assertThat(saved.folder.resolve("data/out").resolve(file)).isNotEmptyFile();
            }
            saved.reopen().close();
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"Executed", Examples.TRAIN, Examples.TUNE, Examples.COMPARE, Examples.SCORE})
    void theFirstReleasesWorkflowsOpen(String name) throws Exception {
        try (Flow saved = load("1.0", name)) {
            assertThat(saved.steps()).anyMatch(step -> step.factory().startsWith("org.ldnet."));
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "LOCAL      | ''                  | /a/m.ldnet                  | /a/m.ldnet",
                "LOCAL      | ''                  | m.ldnet                     | (LOCAL, m.ldnet)",
                "RELATIVE   | knime.workflow.data | a, b/m.ldnet                | a, b/m.ldnet",
                "RELATIVE   | knime.space         | a/m.ldnet                   | knime://knime.space/a/m.ldnet",
                "RELATIVE   | knime.workflow      | ../a, (b).ldnet             | (RELATIVE, knime.workflow, ../a, (b).ldnet)",
                "MOUNTPOINT | LOCAL               | /m.ldnet                    | (MOUNTPOINT, LOCAL, /m.ldnet)",
                "HUB_SPACE  | *id                 | /m.ldnet                    | (HUB_SPACE, *id, /m.ldnet)",
                "CUSTOM_URL | 10000               | knime://knime.workflow/m    | knime://knime.workflow/m",
                "CUSTOM_URL | 60000               | knime://knime.workflow/m    | (CUSTOM_URL, 60000, knime://knime.workflow/m)",
                "CONNECTED  | ssh:host:22         | /m.ldnet                    | (CONNECTED, ssh:host:22, /m.ldnet)"
            })
    void aTextFieldKeepsEveryKindOfPlace(String system, String specifier, String path, String text) throws Exception {
        Step writer = flow.add(Flow.LDNET_WRITER).file(system, specifier, path);

        Dialog dialog = new Dialog(writer);
        assertThat(dialog.values().get("file").textValue()).isEqualTo(text);
        dialog.values().put("overwrite", true);
        dialog.apply();

        NodeSettings stored = writer.node()
                .getNodeSettings()
                .getNodeSettings("model")
                .getNodeSettings("file")
                .getNodeSettings("path");
        assertThat(stored.getString("file_system_type")).isEqualTo(system);
        assertThat(stored.getString("file_system_specifier", "")).isEqualTo(specifier);
        assertThat(stored.getString("path")).isEqualTo(path);
    }

    @Test
    void aFileIsTypedInOrSetByAVariable() throws Exception {
        Step writer = flow.add(Flow.LDNET_WRITER).in(0, flow.quickLearner(flow.source(Rows.rod())), 0);
        Path typed = Files.createTempDirectory("typed").resolve("rod.ldnet");
        Dialog dialog = new Dialog(writer);
        dialog.values().put("file", typed.toString());
        dialog.apply();
        writer.execute();
        assertThat(typed).isNotEmptyFile();

        Path other = typed.resolveSibling("other.ldnet");
        flow.manager.addWorkflowVariables(false, new FlowVariable("name", other.toString()));
        writer.bind("file/path/path", "name").execute();
        assertThat(other).hasSameBinaryContentAs(typed);
    }

    private static Flow load(String release, String name) throws Exception {
        return Flow.load(Examples.unpack(Flow.ROOT.resolve("tests/fixtures/release-" + release), name));
    }
}
