package org.ldnet.knime.inknime;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.knime.core.node.BufferedDataTable;
import org.knime.core.node.util.NodeExecutionJobManagerPool;
import org.knime.core.node.workflow.NativeNodeContainer;
import org.knime.core.node.workflow.NodeID;
import org.knime.core.node.workflow.SubNodeContainer;
import org.knime.core.node.workflow.WorkflowAnnotationID;
import org.knime.core.node.workflow.WorkflowManager;

/** Nodes in a component that KNIME's streaming executor runs. */
record Component(SubNodeContainer node) {
    private static final String STREAMER = "org.knime.core.streaming.SimpleStreamerNodeExecutionJobManagerFactory";

    /** Each step's ports that are connected to other nodes become the component's. */
    static Component streamed(Step... steps) {
        WorkflowManager manager = steps[0].manager();
        NodeID[] inner = Arrays.stream(steps).map(step -> step.node().getID()).toArray(NodeID[]::new);
        NodeID id = manager.collapseIntoMetaNode(inner, new WorkflowAnnotationID[0], "streamed")
                .getCollapsedMetanodeID();
        id = manager.convertMetaNodeToSubNode(id).getConvertedNodeID();
        manager.setJobManager(
                id, NodeExecutionJobManagerPool.getJobManagerFactory(STREAMER).getInstance());
        Component component = new Component((SubNodeContainer) manager.getNodeContainer(id));
        assertThat(component.node.getJobManager().getClass().getSimpleName()).startsWith("SimpleStreamer");
        return component;
    }

    Component attempt() throws InterruptedException {
        node.getParent().executeUpToHere(node.getID());
        node.getParent().waitWhileInExecution(0, TimeUnit.SECONDS);
        return this;
    }

    Component execute() throws InterruptedException {
        assertThat(attempt().node.getNodeContainerState().isExecuted())
                .as(() -> node.getWorkflowManager().printNodeSummary(node.getID(), 0) + node.getNodeMessage())
                .isTrue();
        return this;
    }

    /** The message of the Predictor inside. */
    String message() {
        return node.getWorkflowManager().getNodeContainers().stream()
                .map(inner -> new Step((NativeNodeContainer) inner))
                .filter(step -> step.factory().equals(Flow.PREDICTOR))
                .findFirst()
                .orElseThrow()
                .message();
    }

    /** The table that has a column. */
    BufferedDataTable table(String column) {
        return IntStream.range(1, node.getNrOutPorts())
                .mapToObj(port -> (BufferedDataTable) node.getOutPort(port).getPortObject())
                .filter(table -> table.getSpec().containsName(column))
                .findFirst()
                .orElseThrow();
    }
}
