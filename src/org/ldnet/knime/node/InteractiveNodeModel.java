package org.ldnet.knime.node;

import java.util.Optional;
import java.util.function.BinaryOperator;
import org.jspecify.annotations.Nullable;
import org.knime.core.node.InvalidSettingsException;
import org.knime.core.node.NodeSettings;
import org.knime.core.node.NodeSettingsRO;
import org.knime.core.node.interactive.ReExecutable;
import org.knime.core.node.workflow.NodeContainer;
import org.knime.core.node.workflow.NodeContext;
import org.knime.core.webui.data.ApplyDataService;
import org.knime.core.webui.data.InitialDataService;
import org.knime.core.webui.data.RpcDataService;
import org.knime.core.webui.node.view.NodeView;
import org.knime.core.webui.page.Page;
import org.knime.node.parameters.NodeParameters;
import org.ldnet.engine.data.BadInputException;

/**
 * A node that its view can execute again. What the view applies becomes a setting, so it outlasts a reset and is saved
 * with the workflow.
 */
public abstract class InteractiveNodeModel<P extends NodeParameters> extends LdnetNodeModel<P> {
    /** The key of the setting, which is text. The parameters have a field for it, but no widget. */
    public static final String APPLIED = "applied";

    private final BinaryOperator<String> update;

    /** @param update gives the setting from its present text and the view's JSON, or throws a BadInputException */
    protected InteractiveNodeModel(PortLayout<P> ports, BinaryOperator<String> update) {
        super(ports);
        this.update = update;
    }

    /** Puts a page in the node's view, with a script that speaks to KNIME and answers its reports. */
    protected final void show(String page, String script) {
        show(Reports.answering(page, script));
    }

    @Override
    protected final NodeView view() {
        return new View(super.view(), NodeContext.getContext().getNodeContainer());
    }

    private NodeSettings settingsWith(String value) {
        NodeSettings settings = new NodeSettings("model");
        saveSettingsTo(settings);
        settings.addString(APPLIED, update.apply(settings.getString(APPLIED, ""), value));
        return settings;
    }

    private final class View implements NodeView, ReExecutable<String> {
        private final NodeView stored;
        private final NodeContainer node;

        View(NodeView stored, NodeContainer node) {
            this.stored = stored;
            this.node = node;
        }

        /** KNIME has reset the node, and will execute it. Only a component's view configures it in between. */
        @Override
        public void preReExecute(String value, boolean isNewDefault) {
            try {
                InteractiveNodeModel.this.loadValidatedSettingsFrom(settingsWith(value));
            } catch (InvalidSettingsException e) {
                throw new IllegalStateException(e);
            }
            node.getParent().saveNodeSettingsToDefault(node.getID());
            // This executes nothing. It makes a component notice the reset of a node that has no successors.
            node.getParent().executeUpToHere();
        }

        private @Nullable String objection(String value) {
            try {
                settingsWith(value);
                return null;
            } catch (BadInputException e) {
                return e.getMessage();
            }
        }

        // KNIME's signature leaves the type to the caller, which passes only text.
        @SuppressWarnings({"unchecked", "NullAway"})
        @Override
        public <D> Optional<ApplyDataService<D>> createApplyDataService() {
            return Optional.of((ApplyDataService<D>)
                    ApplyDataService.builder(this).validator(this::objection).build());
        }

        @Override
        public Page getPage() {
            return stored.getPage();
        }

        @Override
        public boolean canBeUsedInReport() {
            return stored.canBeUsedInReport();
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
    }
}
