package org.ldnet.knime.simulation;

import java.util.List;
import org.ldnet.knime.node.ChosenFile;
import org.ldnet.knime.node.LdnetNodeFactory;
import org.ldnet.knime.node.NodeDefinition;
import org.ldnet.knime.node.Port;
import org.ldnet.knime.port.ModelPortObject;

/** The LDNet ParaView Writer node. */
public final class ParaViewWriterNodeFactory extends LdnetNodeFactory {
    private static final NodeDefinition<ParaViewWriterParameters<?>> DEFINITION = new NodeDefinition<>(
            "LDNet ParaView Writer",
            "paraview-writer.png",
            NodeType.Sink,
            "Predicts on your mesh, and writes a time series that ParaView opens.",
            """
            <p>With observations, it predicts at their samples and times, and adds the truth and the error. With inputs \
            alone, it predicts each of their samples at even times.</p>
            <p>NAME.pvd shows the first sample. The folder NAME_files holds the data, and a .pvd file for each sample.</p>
            """,
            ParaViewWriterParameters.type(),
            List.of(
                    Port.of(ModelPortObject.class, "Model", "A model with coordinates."),
                    Port.table("Observations", "The samples and times to predict, with any true values.")
                            .asOptional(),
                    Port.table("Inputs", "The inputs, if they are in a table of their own.")
                            .asOptional(),
                    Port.runs("In place of the observations: runs from the Simulation Reader, which bring their mesh."),
                    ChosenFile.PORT),
            List.of(),
            null,
            List.of("VTK", "pvd", "mesh", "export"),
            "simulations");

    public ParaViewWriterNodeFactory() {
        super(DEFINITION, ParaViewWriterNodeModel::new);
    }
}
