package org.ldnet.knime.inknime;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import org.eclipse.core.runtime.Platform;
import org.knime.core.webui.node.DataServiceManager;
import org.knime.core.webui.node.NodeWrapper;
import org.knime.core.webui.node.dialog.NodeDialogManager;

/** A node's dialog, opened through KNIME's own back end. */
final class Dialog {
    /** The colours and spacings that KNIME's window supplies. Without them the form works but looks bare. */
    private static final String THEME = System.getProperty("ldnet.theme");

    private static final ObjectMapper JSON = new ObjectMapper();
    private static final DataServiceManager<NodeWrapper> SERVICES =
            NodeDialogManager.getInstance().getDataServiceManager();

    private final NodeWrapper node;
    private final String initial;
    final JsonNode form;

    Dialog(Step step) throws IOException {
        node = NodeWrapper.of(step.node());
        initial = SERVICES.callInitialDataService(node);
        form = JSON.readTree(initial).get("result");
        assertThat(form).as(initial).isNotNull();
    }

    /** The values that the dialog shows. Changes to them are what {@link #apply} sends. */
    ObjectNode values() {
        return (ObjectNode) form.at("/data/model");
    }

    void apply() throws IOException {
        ObjectNode request = JSON.createObjectNode();
        request.set("data", form.get("data"));
        request.set("flowVariableSettings", form.get("flowVariableSettings"));
        String answer = SERVICES.callApplyDataService(node, request.toString());
        assertThat(JSON.readTree(answer).path("isApplied").asBoolean())
                .as(answer)
                .isTrue();
    }

    /** Draws the dialog with KNIME's own front end, and returns the text on it. */
    String render(String name, int height, boolean advanced) throws Exception {
        String dom = Browser.show(name, 500, height, site(advanced));
        return dom.substring(dom.indexOf("<pre"), dom.indexOf("</pre>"));
    }

    /** KNIME's front end, connected to this dialog's back end. */
    Browser.Site site(boolean advanced) {
        return (path, body) -> switch (path) {
            case "index.html" -> read(Dialog.class.getResource("/dialog.html"));
            case "theme.css" -> THEME.isEmpty() ? new byte[0] : Files.readAllBytes(Path.of(THEME));
            case "initial" -> initial.getBytes(UTF_8);
            case "advanced" -> String.valueOf(advanced).getBytes(UTF_8);
            case "apply_data" -> SERVICES.callApplyDataService(node, body).getBytes(UTF_8);
            case "data" -> SERVICES.callRpcDataService(node, body).getBytes(UTF_8);
            default -> read(Platform.getBundle("org.knime.core.ui").getEntry("js-src/dist/" + path));
        };
    }

    private static byte[] read(URL url) throws IOException {
        if (url == null) {
            return null;
        }
        try (InputStream in = url.openStream()) {
            return in.readAllBytes();
        }
    }
}
