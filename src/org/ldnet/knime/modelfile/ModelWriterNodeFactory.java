package org.ldnet.knime.modelfile;

import java.util.List;
import org.ldnet.knime.node.ChosenFile;
import org.ldnet.knime.node.LdnetNodeFactory;
import org.ldnet.knime.node.NodeDefinition;
import org.ldnet.knime.node.Port;
import org.ldnet.knime.port.ModelPortObject;

/** The LDNet Model Writer node. */
public final class ModelWriterNodeFactory extends LdnetNodeFactory {
    private static final NodeDefinition<ModelWriterParameters<?>> DEFINITION = new NodeDefinition<>(
            "LDNet Model Writer",
            "model-writer.png",
            NodeType.Sink,
            "Writes a model as an .ldnet file.",
            """
            <p>The file is the one that <tt>ldnet train</tt> writes, so the command line can predict with it. The LDNet \
            Model Reader brings it back into a workflow.</p>
            """,
            ModelWriterParameters.type(),
            List.of(Port.of(ModelPortObject.class, "Model", "From any node that trains a model."), ChosenFile.PORT),
            List.of(),
            null,
            List.of("save", "export", "command line"),
            "guide");

    public ModelWriterNodeFactory() {
        super(DEFINITION, ModelWriterNodeModel::new);
    }
}
