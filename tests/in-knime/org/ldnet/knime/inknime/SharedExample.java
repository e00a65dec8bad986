package org.ldnet.knime.inknime;

import static org.ldnet.knime.inknime.Examples.place;

import java.util.Locale;
import java.util.stream.Stream;
import org.knime.core.node.workflow.NativeNodeContainer;
import org.knime.core.node.workflow.NodeID;
import org.knime.core.node.workflow.NodeUIInformation;
import org.knime.core.node.workflow.SubNodeContainer;
import org.knime.core.node.workflow.SubnodeContainerLayoutStringProvider;
import org.knime.core.node.workflow.WorkflowAnnotationID;

/** Makes the example whose one component is for someone who never edits a workflow. */
final class SharedExample {
    static final String NAME = "From_a_file_to_a_scenario";
    static final String UPLOAD = "org.ldnet.knime.upload.UploadNodeFactory";

    /** A view as wide as the page. KNIME does not fit a frame to its content, so each has a height. */
    private static final String ROW = """
            {"type":"row","columns":[{"widthXS":12,"content":[{"type":"view","nodeID":"%d",\
            "resizeMethod":"viewLowestElement","additionalStyles":["height:%dpx"]}]}]}""";

    private SharedExample() {}

    static void write() throws Exception {
        try (Flow flow = Examples.create(NAME)) {
            build(flow);
            Examples.export(flow);
        }
    }

    private static void build(Flow flow) throws Exception {
        Examples.note(
                flow,
                "Execute the component and open its view. Choose a file, check its columns and press Train. Then read the verdict, try a scenario and download the result.");
        Step form = place(flow.addNew(UPLOAD), 1, 0.5, "The file and\nits columns");
        Step learner = place(flow.addNew(Flow.LEARNER).in(0, form, 0), 2, 0, "The verdict")
                .bind("columns/sample", "sample-column")
                .bind("columns/time", "time-column")
                .bind("columns/space", "coordinate-columns")
                .bind("columns/inputs", "input-columns")
                .bind("columns/outputs", "output-columns");
        Step explorer = place(flow.addNew(Flow.EXPLORER).in(0, learner, 0).in(1, form, 0), 3, 0.5, "The scenario");

        NodeID[] nodes = Stream.of(form, learner, explorer)
                .map(step -> step.node().getID())
                .toArray(NodeID[]::new);
        NodeID metanode = flow.manager
                .collapseIntoMetaNode(nodes, new WorkflowAnnotationID[0], "Learn and explore")
                .getCollapsedMetanodeID();
        flow.manager.convertMetaNodeToSubNode(metanode);
        SubNodeContainer component = component(flow);
        component.setUIInformation(
                NodeUIInformation.builder().setNodeLocation(260, 200, -1, -1).build());
        component.setSubnodeLayoutStringProvider(
                new SubnodeContainerLayoutStringProvider("{\"parentLayoutLegacyMode\":false,\"rows\":[%s,%s,%s]}"
                        .formatted(
                                row(flow, UPLOAD, 420), row(flow, Flow.LEARNER, 640), row(flow, Flow.EXPLORER, 860))));
    }

    private static String row(Flow flow, String factory, int height) {
        return String.format(
                Locale.ROOT, ROW, inside(flow, factory).node().getID().getIndex(), height);
    }

    static SubNodeContainer component(Flow flow) {
        return (SubNodeContainer) flow.manager.getNodeContainers().iterator().next();
    }

    /** The component's node that a factory has made. */
    static Step inside(Flow flow, String factory) {
        return component(flow).getWorkflowManager().getNodeContainers().stream()
                .map(node -> new Step((NativeNodeContainer) node))
                .filter(step -> step.factory().equals(factory))
                .findAny()
                .orElseThrow();
    }
}
