package org.ldnet.knime.analysis;

import java.util.List;
import org.ldnet.knime.node.ChosenFile;
import org.ldnet.knime.node.LdnetNodeFactory;
import org.ldnet.knime.node.NodeDefinition;
import org.ldnet.knime.node.Port;
import org.ldnet.knime.port.ModelPortObject;

/** The LDNet Run Planner node. */
public final class RunPlannerNodeFactory extends LdnetNodeFactory {
    private static final NodeDefinition<RunPlannerParameters<?>> DEFINITION = new NodeDefinition<>(
            "LDNet Run Planner",
            "run-planner.png",
            NodeType.Source,
            "Plans the inputs of the simulations or experiments to make next.",
            """
            <p>Without a model, the runs cover the inputs' ranges and combinations. With one, they go where its \
            members disagree most. The list of inputs has the keys <tt>vary</tt>, <tt>rate</tt>, <tt>hold</tt> and \
            <tt>fix</tt>.</p>
            <p>Flow variables: <tt>runs</tt>, <tt>pair-coverage</tt>, <tt>largest-correlation</tt>, \
            <tt>disagreement</tt> and <tt>summary</tt>.</p>
            """,
            RunPlannerParameters.type(),
            List.of(
                    Port.of(ModelPortObject.class, "Model", "Trained on the runs so far.")
                            .asOptional(),
                    Port.table("Earlier runs", "Their inputs, from which the new runs differ.")
                            .asOptional(),
                    ChosenFile.PORT),
            List.of(
                    Port.table("Planned runs", "A table of inputs, for the solver and the Learner."),
                    AnalysisPorts.picture()),
            "The planned inputs over time, and their combinations.",
            List.of("design of experiments", "DoE", "active learning", "Latin hypercube", "excitation"),
            "planning");

    public RunPlannerNodeFactory() {
        super(DEFINITION, RunPlannerNodeModel::new);
    }
}
