package org.ldnet.knime.leaderboard;

import java.util.List;
import org.ldnet.knime.node.LdnetNodeFactory;
import org.ldnet.knime.node.NodeDefinition;
import org.ldnet.knime.node.Port;
import org.ldnet.knime.port.ModelPortObject;

/** The LDNet Leaderboard node. It is no port of the Learner, since KNIME resets a saved node that has gained an output. */
public final class LeaderboardNodeFactory extends LdnetNodeFactory {
    private static final NodeDefinition<LeaderboardParameters> DEFINITION = new NodeDefinition<>(
            "LDNet Leaderboard",
            "leaderboard.png",
            NodeType.Other,
            "Lists what a model's training tried, and how each candidate did.",
            """
            <p>Training races several kinds of model on the same held-out data. This node gives the result as a \
            table: the model first, then each candidate by its score, then the mean field. <i>RMSE</i> is in the \
            outputs' unit, and <i>Share</i> says how much of the model a candidate is.</p>
            <p>It takes a model of the LDNet Learner, the Hyperparameter Tuner, the Baseline Learner or the Model \
            Reader.</p>
            """,
            LeaderboardParameters.class,
            List.of(Port.of(ModelPortObject.class, "Model", "The model whose training is to be listed.")),
            List.of(Port.table("Leaderboard", "A row for the model, for each candidate and for the mean field.")),
            null,
            List.of("LDNet", "AutoML", "model selection", "candidates"),
            "training");

    public LeaderboardNodeFactory() {
        super(DEFINITION, LeaderboardNodeModel::new);
    }
}
