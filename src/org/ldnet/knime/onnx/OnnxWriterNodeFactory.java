package org.ldnet.knime.onnx;

import java.util.List;
import org.ldnet.knime.node.LdnetNodeFactory;
import org.ldnet.knime.node.LdnetNodeModel;
import org.ldnet.knime.node.NodeDefinition;
import org.ldnet.knime.node.Port;
import org.ldnet.knime.port.ModelPortObject;

/** The LDNet ONNX Writer node. */
public final class OnnxWriterNodeFactory extends LdnetNodeFactory {
    static final NodeDefinition<OnnxWriterParameters> DEFINITION = new NodeDefinition<>(
            "LDNet ONNX Writer",
            "onnx-writer.png",
            NodeType.Sink,
            "Writes an LDNet as an ONNX file, to predict without KNIME.",
            """
            <p>The file holds the normalisation and the time stepping, so ONNX Runtime gives the LDNet Predictor's \
            numbers from inputs, times and coordinates in the original units. Its metadata names the columns.</p>
            <p>Prediction intervals are not exported, and neither are the models of the Baseline Learner.</p>
            """,
            OnnxWriterParameters.class,
            List.of(Port.of(
                    ModelPortObject.class,
                    "Model",
                    "From the LDNet Learner, the Hyperparameter Tuner or a Model Reader.")),
            List.of(),
            null,
            List.of("export", "deploy", "save"));

    public OnnxWriterNodeFactory() {
        super(DEFINITION);
    }

    @Override
    public LdnetNodeModel<?> createNodeModel() {
        return new OnnxWriterNodeModel();
    }
}
