package org.ldnet.knime.node;

import java.nio.file.Path;
import java.util.Optional;
import org.knime.core.node.workflow.NodeContainer;
import org.knime.core.node.workflow.NodeContext;
import org.knime.core.node.workflow.contextv2.WorkflowContextV2;

/** The workflow of the node that is being configured or executed. */
final class Workflows {
    private Workflows() {}

    /** Makes the workflow take over the node's settings, for its dialog and its saved form. KNIME does not ask again. */
    static void takeOverSettings() {
        NodeContainer node = NodeContext.getContext().getNodeContainer();
        node.getParent().saveNodeSettingsToDefault(node.getID());
    }

    /** Where it is stored; empty if that is nowhere. */
    static Optional<Path> folder() {
        WorkflowContextV2 workflow =
                NodeContext.getContext().getWorkflowManager().getContextV2();
        return workflow == null
                ? Optional.empty()
                : Optional.of(workflow.getExecutorInfo().getLocalWorkflowPath());
    }
}
