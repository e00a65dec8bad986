package org.ldnet.knime.learner;

import java.util.List;
import java.util.stream.Stream;
import org.ldnet.knime.node.LdnetNodeFactory;
import org.ldnet.knime.node.NodeDefinition;
import org.ldnet.knime.node.Port;
import org.ldnet.knime.port.ModelPortObject;

/** The LDNet Learner node. */
public final class LearnerNodeFactory extends LdnetNodeFactory {
    private static final NodeDefinition<LearnerParameters> DEFINITION = new NodeDefinition<>(
            "LDNet Learner",
            "learner.png",
            NodeType.Learner,
            "Learns how a field changes in space and time from the signals that drive it.",
            """
            <p>Trains a Latent Dynamics Network on runs of a simulation or on sensor readings. One small network \
            moves a few latent states through time under the inputs; another turns those states and a point's \
            coordinates into the outputs there. The LDNet Predictor then gives the field for new inputs, at any \
            point and time.</p>
            <p>Choose the columns and execute: everything else is chosen from the data. Samples may differ in \
            length, times and points. A missing output is skipped, and a gap in an input is bridged with a warning. \
            The model keeps its column roles and scales, so it needs no Data Normalizer.</p>
            <p>Training ends with a verdict: <tt>good</tt>, <tt>weak</tt> or <tt>nothing learned</tt>. The last two \
            are warnings that say what to try next, or errors with <i>Fail on verdict</i>. The flow variable <tt>verdict</tt> holds it, and \
            <tt>held-out-rmse</tt>, <tt>mean-rmse</tt> and <tt>linear-rmse</tt> hold the errors of the model, the \
            mean field and a linear model on data that they were not fitted to.</p>
            """,
            LearnerParameters.class,
            Stream.concat(
                            TrainingPorts.PORTS.stream(),
                            Stream.of(
                                    Port.of(
                                                    ModelPortObject.class,
                                                    "Model to continue",
                                                    "Training starts from this model, and keeps its columns, networks and scales in place of those in the dialog.")
                                            .dynamic(Port.Presence.ON_EARLIER_NODES),
                                    TrainingPorts.RUNS))
                    .toList(),
            List.of(
                    Port.of(
                            ModelPortObject.class,
                            "Model",
                            "The trained model, for the LDNet Predictor or a Model Writer."),
                    Port.table(
                            "Learning curve", "The error at each step of training, as a share of the outputs' range."),
                    Port.image("Picture", "The learning curve as a PNG image.")),
            "The training report: the verdict, predictions for held-out data beside the truth, the learning curve, the data and the settings.",
            List.of("surrogate", "neural ODE", "reduced order model", "spatio-temporal"),
            "training");

    public LearnerNodeFactory() {
        super(DEFINITION, LearnerNodeModel::new);
    }
}
