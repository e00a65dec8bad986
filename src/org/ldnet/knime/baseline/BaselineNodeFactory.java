package org.ldnet.knime.baseline;

import java.util.List;
import java.util.stream.Stream;
import org.ldnet.knime.learner.TrainingPorts;
import org.ldnet.knime.node.LdnetNodeFactory;
import org.ldnet.knime.node.NodeDefinition;
import org.ldnet.knime.node.Port;
import org.ldnet.knime.port.ModelPortObject;

/** The Baseline Learner node. */
public final class BaselineNodeFactory extends LdnetNodeFactory {
    private static final NodeDefinition<BaselineParameters> DEFINITION = new NodeDefinition<>(
            "Baseline Learner",
            "baseline.png",
            NodeType.Learner,
            "Trains a rival of the LDNet, and compares all methods on your data.",
            """
            <p>Trains a linear state-space model, POD with a linear-quadratic model, or an auto-encoder with a neural \
            ODE or an LSTM. Their models go to the LDNet Predictor and Error Metrics like any other.</p>
            <p>The linear model takes all data that an LDNet takes, and can give intervals and start from observations. \
            The others need the same fixed points at every time; between those, predictions are interpolated.</p>
            <p>Connect a test table to learn whether an LDNet is worth it: the node then trains every method in turn, \
            the LDNet too, and scores them on that table. Each gets the limits, the seed, the normalisation, the time \
            step, the inputs at rest and the start from observations of this dialog, as far as it takes them. \
            The other settings are for the chosen method alone.</p>
            <p>The model gets a verdict, with the same warning and flow variables as in the LDNet Learner.</p>
            """,
            BaselineParameters.class,
            Stream.concat(
                            TrainingPorts.PORTS.stream(),
                            Stream.of(Port.table(
                                            "Test",
                                            "Observations on which all methods are compared. Their samples take their inputs from the same inputs table.")
                                    .dynamic(Port.Presence.ON_EARLIER_NODES)))
                    .toList(),
            List.of(
                    Port.of(
                            ModelPortObject.class,
                            "Model",
                            "The chosen method's model, for the LDNet Predictor or a Model Writer."),
                    Port.table("Learning curve", "The chosen method's error as its training went on."),
                    Port.table(
                            "Comparison",
                            "A row for each method, with its test error, weights, training time and prediction time. It is empty without a test table."),
                    Port.image("Picture", "What the view shows, as a PNG image.")),
            "With a test table, each method's error against its weights and times; else the learning curve.",
            List.of(
                    "LDNet",
                    "linear",
                    "state space",
                    "POD",
                    "operator inference",
                    "autoencoder",
                    "LSTM",
                    "reduced order model",
                    "benchmark"),
            "training");

    public BaselineNodeFactory() {
        super(DEFINITION, BaselineNodeModel::new);
    }
}
