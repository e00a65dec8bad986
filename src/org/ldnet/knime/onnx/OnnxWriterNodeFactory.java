package org.ldnet.knime.onnx;

import java.util.List;
import org.ldnet.knime.node.ChosenFile;
import org.ldnet.knime.node.LdnetNodeFactory;
import org.ldnet.knime.node.NodeDefinition;
import org.ldnet.knime.node.Port;
import org.ldnet.knime.port.ModelPortObject;

/** The LDNet ONNX and FMU Writer node. */
public final class OnnxWriterNodeFactory extends LdnetNodeFactory {
    private static final NodeDefinition<OnnxWriterParameters<?>> DEFINITION = new NodeDefinition<>(
            "LDNet ONNX and FMU Writer",
            "onnx-writer.png",
            NodeType.Sink,
            "Writes an LDNet as an ONNX file or an FMU, to predict without KNIME.",
            """
            <p>An ONNX file holds the normalisation and the time stepping, so ONNX Runtime gives the LDNet Predictor's \
            numbers from inputs, times and coordinates in the original units. Its metadata names the columns.</p>
            <p>A file name that ends in <tt>.fmu</tt> gives an FMU, a block for a system simulator such as Simulink. Its \
            inputs have their columns' names. Its outputs are <tt>NAME[1]</tt>, <tt>NAME[2]</tt> and so on, for the rows of \
            the points table, and quantities of the whole field such as <tt>max(T)</tt>.</p>
            <p>Prediction intervals are not exported, and neither are auto-encoders.</p>
            """,
            OnnxWriterParameters.type(),
            List.of(
                    Port.of(
                            ModelPortObject.class,
                            "Model",
                            "From the LDNet Learner, the Hyperparameter Tuner or a Model Reader."),
                    Port.table(
                                    "Points",
                                    "For an FMU of a model with coordinates: a row for each point at which it gives its outputs, with the coordinate columns.")
                            .asOptional(),
                    ChosenFile.PORT),
            List.of(),
            null,
            List.of("export", "deploy", "save", "fmi", "co-simulation", "simulink", "modelica"),
            "export");

    public OnnxWriterNodeFactory() {
        super(DEFINITION, OnnxWriterNodeModel::new);
    }
}
