package org.ldnet.knime.upload;

import java.util.List;
import org.ldnet.engine.view.UploadForm;
import org.ldnet.knime.node.LdnetNodeFactory;
import org.ldnet.knime.node.NodeDefinition;
import org.ldnet.knime.node.Port;

/** The LDNet Upload Form node. */
public final class UploadNodeFactory extends LdnetNodeFactory {
    private static final NodeDefinition<UploadParameters> DEFINITION = new NodeDefinition<>(
            "LDNet Upload Form",
            "upload.png",
            NodeType.Source,
            "Lets the user of a component choose a file and its columns.",
            """
            <p>Its view takes a CSV file or a workbook of up to %s MB, and lists the columns with their guessed roles. \
            <i>Train</i> executes the node again, and in a component's view the nodes after it too. Until then, and \
            while the view shows a problem with the file, those nodes are inactive.</p>
            <p>The flow variables <tt>sample-column</tt>, <tt>time-column</tt>, <tt>coordinate-columns</tt>, \
            <tt>input-columns</tt> and <tt>output-columns</tt> hold the roles, for a Learner's settings. The file is \
            saved with the workflow, even after a reset.</p>
            """.formatted(UploadForm.MAX_MEGABYTES),
            UploadParameters.class,
            List.of(),
            List.of(Port.table("Observations", "The file's columns that have a role.")),
            "A form for the file and the roles of its columns.",
            List.of("data app", "component", "widget", "CSV", "Excel"),
            "guide");

    public UploadNodeFactory() {
        super(DEFINITION, UploadNodeModel::new);
    }
}
