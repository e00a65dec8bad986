package org.ldnet.knime.explorer;

import java.util.List;
import org.ldnet.knime.node.ChosenFile;
import org.ldnet.knime.node.LdnetNodeFactory;
import org.ldnet.knime.node.NodeDefinition;
import org.ldnet.knime.node.Port;
import org.ldnet.knime.port.ModelPortObject;

/** The LDNet Model Explorer node. */
public final class ExplorerNodeFactory extends LdnetNodeFactory {
    private static final NodeDefinition<ExplorerParameters<?>> DEFINITION = new NodeDefinition<>(
            "LDNet Model Explorer",
            "explorer.png",
            NodeType.Visualizer,
            "Shows what the model predicts while you change its inputs.",
            """
            <p>Move a slider, drag a signal's knots or pick a run, and the field, the curves and the peak follow. Pin a \
            scenario to compare it with the next. The view says when the inputs leave what training covered.</p>
            <p><i>Apply</i> keeps the scenario with the workflow and gives it to the Scenario port. A report shows that \
            scenario.</p>
            <p>The view is one web page that runs the model itself. Save it to mail it to someone without KNIME. It holds \
            the model, and the inputs and observations of the runs.</p>
            """,
            ExplorerParameters.type(),
            List.of(
                    Port.of(
                            ModelPortObject.class,
                            "Model",
                            "An LDNet, from a learner, the tuner or a reader of models."),
                    Port.table("Observations", "Runs to start from, with their points and any observed values.")
                            .asOptional(),
                    Port.table("Inputs", "The runs' inputs, if they are in a table of their own.")
                            .asOptional(),
                    Port.runs(
                            "In place of the observations: runs from the Simulation Reader, which are drawn on their own mesh."),
                    ChosenFile.PORT),
            List.of(Port.table(
                            "Scenario",
                            "The inputs that were last applied in the view, or else those that it opens with. A Predictor takes them as its inputs table.")
                    .dynamic(Port.Presence.ON_NEW_NODES)),
            "A control for each input, beside the field, its curves and its peak.",
            List.of("what if", "scenario", "interactive", "HTML", "3D"),
            "views");

    public ExplorerNodeFactory() {
        super(DEFINITION, ExplorerNodeModel::new);
    }
}
