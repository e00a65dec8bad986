package org.ldnet.knime.node;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.jspecify.annotations.Nullable;
import org.knime.core.node.NodeSettingsRO;
import org.knime.core.webui.data.ApplyDataService;
import org.knime.core.webui.data.InitialDataService;
import org.knime.core.webui.data.RpcDataService;
import org.knime.core.webui.node.view.NodeView;
import org.knime.core.webui.page.Page;

/** A self-contained page, made when the node executes and saved with the workflow. */
final class StoredView implements NodeView {
    private static final String FILE = "view.html.gz";
    private static final String NOTHING =
            "<!DOCTYPE html><html lang=\"en\"><title>LDNet</title><p style=\"font-family:sans-serif\">There is nothing to show yet."
                    + " Execute the node on a table that has rows.</p></html>";

    private volatile @Nullable String html;

    void set(@Nullable String page) {
        html = page;
    }

    void save(Path folder) throws IOException {
        String page = html;
        if (page != null) {
            try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(folder.resolve(FILE)))) {
                out.write(page.getBytes(UTF_8));
            }
        }
    }

    void load(Path folder) throws IOException {
        if (Files.exists(folder.resolve(FILE))) {
            try (InputStream in = new GZIPInputStream(Files.newInputStream(folder.resolve(FILE)))) {
                html = new String(in.readAllBytes(), UTF_8);
            }
        }
    }

    @Override
    public Page getPage() {
        Page.StringSupplier content = () -> Objects.requireNonNullElse(html, NOTHING);
        return Page.create().fromString(content).relativePath("index.html");
    }

    @Override
    public boolean canBeUsedInReport() {
        return Reports.offers(Objects.requireNonNullElse(html, NOTHING));
    }

    @Override
    public void validateSettings(NodeSettingsRO settings) {}

    @Override
    public void loadValidatedSettingsFrom(NodeSettingsRO settings) {}

    @Override
    public <D> Optional<InitialDataService<D>> createInitialDataService() {
        return Optional.empty();
    }

    @Override
    public Optional<RpcDataService> createRpcDataService() {
        return Optional.empty();
    }

    @Override
    public <D> Optional<ApplyDataService<D>> createApplyDataService() {
        return Optional.empty();
    }
}
