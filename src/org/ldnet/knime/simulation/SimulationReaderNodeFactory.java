package org.ldnet.knime.simulation;

import java.util.List;
import org.ldnet.knime.node.ChosenFile;
import org.ldnet.knime.node.LdnetNodeFactory;
import org.ldnet.knime.node.NodeDefinition;
import org.ldnet.knime.node.Port;

/** The LDNet Simulation Reader node. */
public final class SimulationReaderNodeFactory extends LdnetNodeFactory {
    private static final NodeDefinition<SimulationReaderParameters<?>> DEFINITION = new NodeDefinition<>(
            "LDNet Simulation Reader",
            "simulation-reader.png",
            NodeType.Source,
            "Reads the result files of solvers as observations.",
            """
            <p>Reads VTK (.vtu, .vtp, .vtk, .pvd and their relatives), XDMF, VTKHDF, CalculiX's .frd, OpenFOAM's probes, \
            samples and reports, COMSOL's exports and tables, Fluent's reports and ASCII exports, ASCII Tecplot, and a CSV \
            file per time step.</p>
            <p>Each run becomes a sample, named after its file or folder. Connect the result to the LDNet Learner, and \
            a table of each sample's parameters or signals to the Learner's second port.</p>
            <p>For a large mesh, add the <b>Runs</b> port. It carries the runs compressed, with their mesh, and no long \
            table is made. The Learner, the Tuner, the Predictor, Error Metrics, the Model Explorer and the ParaView \
            Writer take it.</p>
            """,
            SimulationReaderParameters.type(),
            List.of(ChosenFile.PORT),
            List.of(
                    Port.table(
                            "Observations",
                            "A row for each sample, time and point, with a column for each field. With the Runs port, a row for each sample and time, with each field's highest value."),
                    Port.runs("The runs in compressed form, with their mesh.")),
            null,
            List.of("VTK", "CalculiX", "OpenFOAM", "COMSOL", "Fluent", "Tecplot", "XDMF", "mesh", "import"),
            "simulations");

    public SimulationReaderNodeFactory() {
        super(DEFINITION, SimulationReaderNodeModel::new);
    }
}
