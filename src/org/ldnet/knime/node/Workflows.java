package org.ldnet.knime.node;

import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.knime.core.node.port.PortType;
import org.knime.core.node.workflow.ConnectionContainer;
import org.knime.core.node.workflow.NodeContainer;
import org.knime.core.node.workflow.NodeContext;
import org.knime.core.node.workflow.NodeOutPort;
import org.knime.core.node.workflow.WorkflowManager;
import org.knime.core.node.workflow.contextv2.WorkflowContextV2;

/** The workflow of the node that is being configured or executed. */
final class Workflows {
    private Workflows() {}

    /** Makes the workflow take over the node's settings, for its dialog and its saved form. KNIME does not ask again. */
    static void takeOverSettings() {
        NodeContainer node = NodeContext.getContext().getNodeContainer();
        node.getParent().saveNodeSettingsToDefault(node.getID());
    }

    /** What the nodes before this one hold now. Port 0 is that of the flow variables, which is left out. */
    static Ports inputs() {
        NodeContainer node = NodeContext.getContext().getNodeContainer();
        WorkflowManager workflow = node.getParent();
        PortType[] types = new PortType[node.getNrInPorts() - 1];
        @Nullable Object[] items = new Object[types.length];
        for (int i = 0; i < types.length; i++) {
            types[i] = node.getInPort(i + 1).getPortType();
            ConnectionContainer link = workflow.getIncomingConnectionFor(node.getID(), i + 1);
            if (link != null) {
                NodeOutPort source = link.getSource().equals(workflow.getID())
                        ? workflow.getWorkflowIncomingPort(link.getSourcePort())
                        : workflow.getNodeContainer(link.getSource()).getOutPort(link.getSourcePort());
                items[i] = source.getPortObject();
            }
        }
        return new Ports(types, items);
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
