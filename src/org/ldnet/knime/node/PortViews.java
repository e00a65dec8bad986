package org.ldnet.knime.node;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.knime.core.node.port.PortObject;
import org.knime.core.webui.data.InitialDataService;
import org.knime.core.webui.data.RpcDataService;
import org.knime.core.webui.node.port.PortSpecViewFactory;
import org.knime.core.webui.node.port.PortView;
import org.knime.core.webui.node.port.PortViewFactory;
import org.knime.core.webui.node.port.PortViewManager;
import org.knime.core.webui.node.port.PortViewManager.PortViewDescriptor;
import org.knime.core.webui.page.Page;
import org.ldnet.knime.port.EncodingSpec;
import org.ldnet.knime.port.HyperparametersPortObject;
import org.ldnet.knime.port.ModelPortObject;
import org.ldnet.knime.port.NormalizationPortObject;
import org.ldnet.knime.port.PortPages;
import org.ldnet.knime.port.RunsPortObject;

/** What KNIME shows below the workflow for each of our ports. */
final class PortViews {
    private PortViews() {}

    /** KNIME has no extension point for these. */
    static void register() {
        register(ModelPortObject.class, "Model", PortPages::model);
        register(NormalizationPortObject.class, "Scales", PortPages::normalization);
        registerExecuted(HyperparametersPortObject.class, "Settings", PortPages::hyperparameters);
        registerExecuted(RunsPortObject.class, "Runs", PortPages::runs);
    }

    private static <T extends PortObject> void registerExecuted(Class<T> type, String label, Function<T, String> page) {
        PortViewFactory<T> executed = port -> new View(page.apply(port));
        PortViewManager.registerPortViews(
                type, List.of(new PortViewDescriptor(label, executed)), List.of(), List.of(0));
    }

    /** Until its node is executed, the port shows its columns. */
    private static <T extends PortObject> void register(Class<T> type, String label, Function<T, String> page) {
        PortSpecViewFactory<EncodingSpec> planned = spec -> new View(PortPages.columns(spec));
        PortViewFactory<T> executed = port -> new View(page.apply(port));
        PortViewManager.registerPortViews(
                type,
                List.of(new PortViewDescriptor(label, planned), new PortViewDescriptor(label, executed)),
                List.of(0),
                List.of(1));
    }

    private record View(String html) implements PortView {
        @Override
        public Page getPage() {
            Page.StringSupplier content = this::html;
            return Page.create().fromString(content).relativePath("index.html");
        }

        @Override
        public <D> Optional<InitialDataService<D>> createInitialDataService() {
            return Optional.empty();
        }

        @Override
        public Optional<RpcDataService> createRpcDataService() {
            return Optional.empty();
        }
    }
}
