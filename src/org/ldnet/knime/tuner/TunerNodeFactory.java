package org.ldnet.knime.tuner;

import java.util.List;
import java.util.stream.Stream;
import org.ldnet.knime.learner.TrainingPorts;
import org.ldnet.knime.node.LdnetNodeFactory;
import org.ldnet.knime.node.NodeDefinition;
import org.ldnet.knime.node.Port;
import org.ldnet.knime.port.HyperparametersPortObject;
import org.ldnet.knime.port.ModelPortObject;

/** The Hyperparameter Tuner node. */
public final class TunerNodeFactory extends LdnetNodeFactory {
    private static final NodeDefinition<TunerParameters> DEFINITION = new NodeDefinition<>(
            "Hyperparameter Tuner",
            "tuner.png",
            NodeType.Learner,
            "Searches for the best LDNet settings within a time budget, and trains with them.",
            """
            <p>Trains as the Learner would, then tries models with and without a linear path, with other numbers of \
            states and neurons, direct inputs and Fourier features. Each is scored on samples that it did not train \
            on. The best are trained on all the data, and one of them, or the mean of several, replaces the first \
            model only if it is clearly better. The best trial's <i>Message</i> says which. A training setting that \
            is set stays fixed in all trials, unless it is given a range.</p>
            <p>The winner's settings are also flow variables: <tt>best-latent</tt>, <tt>best-dynamics</tt>, \
            <tt>best-reconstruction</tt>, <tt>best-dt-ref</tt>, <tt>best-alpha-dynamics</tt>, \
            <tt>best-alpha-reconstruction</tt>, <tt>best-direct-inputs</tt>, <tt>best-linear-path</tt>, \
            <tt>best-fourier-features</tt>, <tt>best-members</tt> and \
            <tt>best-iterations</tt>, with <tt>auto</tt> for one that is left to the Learner. The model's \
            held-out error is <tt>best-rmse</tt>, and the best trial's <i>RMSE</i>.</p>
            <p>The model gets a verdict, with the same warning and flow variables as in the LDNet Learner.</p>
            """,
            TunerParameters.class,
            Stream.concat(TrainingPorts.PORTS.stream(), Stream.of(TrainingPorts.RUNS))
                    .toList(),
            List.of(
                    Port.of(ModelPortObject.class, "Model", "The best model, trained on all the observations."),
                    Port.of(
                            HyperparametersPortObject.class,
                            "Hyperparameters",
                            "The winner's settings, for the LDNet Learner or, of a baseline, the Baseline Learner."),
                    Port.table("Trials", "A row for each trial, with its state, score, time and settings."),
                    Port.image("Picture", "The scores of the trials as a PNG image.")),
            "Each trial's score over time and against each hyperparameter.",
            List.of("LDNet", "optimization", "search", "cross-validation", "TPE", "Spark"),
            "training");

    public TunerNodeFactory() {
        super(DEFINITION, TunerNodeModel::new);
    }
}
