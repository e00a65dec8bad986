package org.ldnet.knime.predictor;

import java.util.List;
import org.ldnet.knime.node.LdnetNodeFactory;
import org.ldnet.knime.node.NodeDefinition;
import org.ldnet.knime.node.Port;
import org.ldnet.knime.port.ModelPortObject;

/** The LDNet Predictor node. */
public final class PredictorNodeFactory extends LdnetNodeFactory {
    private static final NodeDefinition<PredictorParameters> DEFINITION = new NodeDefinition<>(
            "LDNet Predictor",
            "predictor.png",
            NodeType.Predictor,
            "Predicts a field for new inputs, at any point and time.",
            """
            <p>Adds a column <tt>Prediction (NAME)</tt> for each output of the model to the query table, whose \
            columns must be named as in training. Rows and their keys stay in order, and are written as they are \
            predicted. A row without a time or a coordinate gets a missing prediction. With inputs alone, the node \
            predicts on a grid of times and points.</p>
            <p>Predictions are in the units of the original data. Columns that a Data Normalizer has scaled are \
            converted back too, so that truth and prediction can be compared.</p>
            <p>With readings, a Kalman filter corrects the whole field and its forecast. They may be sparse, \
            irregular and at any point.</p>
            <p>The node warns where inputs, coordinates, the horizon or the latent state leave what training covered. \
            For a scheduled run that gets only the new inputs, let the second table hold the final state, store it, and \
            connect it as the next run's start state. The last 14 runs can be made again, also with late or corrected \
            data. An empty query or table of inputs gives a warning, and the state passes through; otherwise the node \
            fails if it can predict none of its rows.</p>
            <p>In a streamed component the rows pass straight through, in any order, if the inputs are in their own \
            table and the field is not drawn. Otherwise the node collects them on disk first.</p>
            """,
            PredictorParameters.class,
            List.of(
                    Port.of(
                            ModelPortObject.class,
                            "Model",
                            "From the LDNet Learner, the Hyperparameter Tuner or a Model Reader."),
                    Port.table(
                                    "Query",
                                    "A row for each sample, time and point to predict, with the inputs unless they are in a table of their own.")
                            .asOptional(),
                    Port.table("Inputs", "The input signals or constant parameters of each sample.")
                            .asOptional(),
                    Port.table(
                                    "Start state",
                                    "The final state of an earlier run, from which its samples go on. It may be empty.")
                            .dynamic(Port.Presence.ON_EARLIER_NODES),
                    Port.table(
                                    "Readings",
                                    "Sensor readings, with the columns of the training observations. Each row is corrected by those up to its own time.")
                            .dynamic(Port.Presence.ON_EARLIER_NODES),
                    Port.runs("In place of the query: compressed runs from the Simulation Reader.")),
            List.of(
                    Port.table(
                            "Predictions",
                            "The query table or the grid, with the predictions added. For runs, a row for each sample and time, with the highest value of each field and prediction."),
                    Port.table(
                            "Latent states",
                            "A row for each sample, time step and latent state. Of a model with several members, the first is shown. Or, if the dialog says so, the final state of all members."),
                    Port.image("Picture", "What the view shows, as a PNG image."),
                    Port.runs("The runs with their predictions, for Error Metrics.")),
            "The predicted field, or the latent states of each sample over time and in a plane.",
            List.of("forecast", "surrogate", "simulate", "score"),
            "prediction");

    public PredictorNodeFactory() {
        super(DEFINITION, PredictorNodeModel::new);
    }
}
