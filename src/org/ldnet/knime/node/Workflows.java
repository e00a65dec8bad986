package org.ldnet.knime.node;

import java.nio.file.Path;
import java.util.Optional;
import org.knime.core.node.workflow.NodeContext;
import org.knime.core.node.workflow.contextv2.WorkflowContextV2;

/** The workflow of the node that is executing. */
public final class Workflows {
    private Workflows() {}

    /** Where it is stored; empty if that is nowhere. */
    public static Optional<Path> folder() {
        WorkflowContextV2 workflow =
                NodeContext.getContext().getWorkflowManager().getContextV2();
        return workflow == null
                ? Optional.empty()
                : Optional.of(workflow.getExecutorInfo().getLocalWorkflowPath());
    }
}
