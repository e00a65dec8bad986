package org.ldnet.knime.analysis;

import java.util.List;
import org.ldnet.knime.node.LdnetNodeFactory;
import org.ldnet.knime.node.NodeDefinition;
import org.ldnet.knime.node.Port;

/** The LDNet Optimizer node. */
public final class OptimizerNodeFactory extends LdnetNodeFactory {
    private static final NodeDefinition<OptimizerParameters> DEFINITION = new NodeDefinition<>(
            "LDNet Optimizer",
            "optimizer.png",
            NodeType.Predictor,
            "Finds the inputs that minimise or maximise a goal under limits.",
            """
            <p>Chooses constant inputs, or signals on a few knots, by their effect on the predictions for the query. \
            It stays within the ranges and the combinations of inputs that training covered unless told otherwise.</p>
            <p>Each limit keeps the margin that the model's errors on held-out runs call for. If no inputs meet all \
            limits, the node warns and gives those that come nearest.</p>
            <p>Flow variables: <tt>best-</tt> with an input's name, <tt>goal</tt>, <tt>limits-met</tt>, <tt>summary</tt>, \
            and for each limit such as <tt>limit-1-reached</tt>, <tt>limit-1-margin</tt> and <tt>limit-1-met</tt>.</p>
            """,
            OptimizerParameters.class,
            AnalysisPorts.inPorts(AnalysisPorts.query()),
            List.of(
                    Port.table("Best inputs", "A row for each varied input, or knot, with its value."),
                    Port.table("Aims", "What the goal and each limit reach, whether the limit is met, and its margin."),
                    AnalysisPorts.picture(),
                    AnalysisPorts.completeInputs()),
            "The limited output over time, and what each input does to it.",
            List.of("optimisation", "optimization", "design", "constraint"),
            "questions");

    public OptimizerNodeFactory() {
        super(DEFINITION, ports -> new AnalysisNodeModel<>(ports, AnalysisNodeModel.QUERY));
    }
}
