package org.ldnet.knime.splitter;

import java.util.List;
import org.ldnet.knime.node.LdnetNodeFactory;
import org.ldnet.knime.node.NodeDefinition;
import org.ldnet.knime.node.Port;

/** The Sample Splitter node. */
public final class SplitterNodeFactory extends LdnetNodeFactory {
    private static final NodeDefinition<SplitterParameters> DEFINITION = new NodeDefinition<>(
            "Sample Splitter",
            "splitter.png",
            NodeType.Manipulator,
            "Splits observations into training and test tables by whole samples or by time.",
            """
            <p>Rows drawn at random lie next to training rows of the same run, so a model scores far better on them \
            than it will in use. This node keeps whole samples for testing, or the end of a record.</p>
            <p>Split only the observations: a table of inputs goes whole to both the Learner and the Predictor. \
            Rows without a sample or a time go to the training table.</p>
            """,
            SplitterParameters.class,
            List.of(Port.table("Observations", "A row for each sample, time and point.")),
            List.of(
                    Port.table("Training", "The rows to learn from, with their keys and in their order."),
                    Port.table("Test", "The rows that are kept for testing.")),
            null,
            List.of("LDNet", "partition", "holdout", "train test split"),
            "tables");

    public SplitterNodeFactory() {
        super(DEFINITION, SplitterNodeModel::new);
    }
}
