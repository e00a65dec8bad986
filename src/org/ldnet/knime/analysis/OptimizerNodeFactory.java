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
            It stays within what training covered unless told otherwise.</p>
            <p>If no inputs meet all limits, the node warns and gives those that come nearest. A model tends to \
            predict peaks a little too low: see <tt>Peak error</tt> in Error Metrics, and keep a margin.</p>
            """,
            OptimizerParameters.class,
            AnalysisPorts.inPorts(AnalysisPorts.query()),
            List.of(
                    Port.table("Best inputs", "A row for each varied input, or knot, with its value."),
                    Port.table("Aims", "What the goal and each limit reach, and whether the limit is met."),
                    AnalysisPorts.picture()),
            "The limited output over time, and what each input does to it.",
            List.of("optimisation", "optimization", "design", "constraint"));

    public OptimizerNodeFactory() {
        super(DEFINITION, ports -> new AnalysisNodeModel<>(ports, AnalysisNodeModel.QUERY));
    }
}
