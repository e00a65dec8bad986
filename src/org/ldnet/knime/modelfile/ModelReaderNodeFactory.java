package org.ldnet.knime.modelfile;

import java.util.List;
import org.ldnet.knime.node.ChosenFile;
import org.ldnet.knime.node.LdnetNodeFactory;
import org.ldnet.knime.node.NodeDefinition;
import org.ldnet.knime.node.Port;
import org.ldnet.knime.port.ModelPortObject;

/** The LDNet Model Reader node. */
public final class ModelReaderNodeFactory extends LdnetNodeFactory {
    private static final NodeDefinition<ModelReaderParameters<?>> DEFINITION = new NodeDefinition<>(
            "LDNet Model Reader",
            "model-reader.png",
            NodeType.Source,
            "Reads a model from an .ldnet file.",
            """
            <p>Opens a model that <tt>ldnet train</tt> or an LDNet Model Writer has written, in this release or an \
            earlier one. A file from KNIME's own Model Writer needs KNIME's Model Reader.</p>
            """,
            ModelReaderParameters.type(),
            List.of(ChosenFile.PORT),
            List.of(Port.of(ModelPortObject.class, "Model", "The model, for the LDNet Predictor.")),
            null,
            List.of("load", "import", "command line"),
            "guide");

    public ModelReaderNodeFactory() {
        super(DEFINITION, ModelReaderNodeModel::new);
    }
}
