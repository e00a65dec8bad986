package org.ldnet.knime.metrics;

import java.util.List;
import org.ldnet.knime.node.LdnetNodeFactory;
import org.ldnet.knime.node.NodeDefinition;
import org.ldnet.knime.node.Port;
import org.ldnet.knime.port.ModelPortObject;

/** The Error Metrics node. */
public final class ErrorMetricsNodeFactory extends LdnetNodeFactory {
    private static final NodeDefinition<ErrorMetricsParameters> DEFINITION = new NodeDefinition<>(
            "Error Metrics",
            "error-metrics.png",
            NodeType.Other,
            "Measures and shows how far predictions are from the truth.",
            """
            <p>Compares true values with predictions, skipping rows that lack either, and placeholders such as -9999. An error is the prediction \
            minus the truth, in the original units. The metrics of all outputs together are also flow variables, \
            under the names below; those of each output have its name added, as in <tt>rmse (temperature)</tt>.</p>
            <ul>
            <li><tt>rmse</tt>: the root of the mean squared error.</li>
            <li><tt>nrmse</tt>: the same with equal weight for each sample and time, divided by the output's range.</li>
            <li><tt>mae</tt>: the mean absolute error.</li>
            <li><tt>max_error</tt>: the largest absolute error.</li>
            <li><tt>bias</tt>: the mean error.</li>
            <li><tt>r2</tt>: the share of the variance that is explained.</li>
            <li><tt>pearson_dissimilarity</tt>: one minus the correlation of truth and prediction.</li>
            <li><tt>peak_error</tt>: a sample's highest prediction minus its highest true value, averaged over samples.</li>
            <li><tt>coverage</tt> and <tt>interval_width</tt>, if the table has <tt>Lower (NAME)</tt> and \
            <tt>Upper (NAME)</tt>: the share of true values between them, and their mean distance.</li>
            </ul>
            """,
            ErrorMetricsParameters.class,
            List.of(
                    Port.table("Predictions", "A table with true values and their predictions."),
                    Port.of(
                                    ModelPortObject.class,
                                    "Model",
                                    "NRMSE then uses the range of the training data, not that of the table.")
                            .asOptional(),
                    Port.runs("In place of the table: runs with their predictions, from the LDNet Predictor.")),
            List.of(
                    Port.table("Metrics", "A row for each output, and one for all of them if there are several."),
                    Port.table("Grouped metrics", "The same rows for each sample, time or point."),
                    Port.image("Picture", "Truth, prediction and error as a PNG image.")),
            "Truth, prediction and error side by side: heat maps over space and time, or maps with a time slider in two dimensions.",
            List.of("LDNet", "scorer", "RMSE", "NRMSE"),
            "prediction");

    public ErrorMetricsNodeFactory() {
        super(DEFINITION, ErrorMetricsNodeModel::new);
    }
}
