package org.ldnet.knime.analysis;

import java.util.List;
import org.ldnet.knime.node.LdnetNodeFactory;
import org.ldnet.knime.node.NodeDefinition;
import org.ldnet.knime.node.Port;

/** The LDNet Backtest node. */
public final class BacktestNodeFactory extends LdnetNodeFactory {
    private static final NodeDefinition<BacktestParameters> DEFINITION = new NodeDefinition<>(
            "LDNet Backtest",
            "backtest.png",
            NodeType.Predictor,
            "Scores forecasts from sensor readings by lead time.",
            """
            <p>Makes a forecast from each of many past times, with the readings up to that time and the true inputs \
            after it, and compares it with the readings that followed. Beside its error stand that of the model \
            without readings, and that of holding the last reading.</p>
            <p>Start after the end of the training data, or the errors will be too low.</p>
            <p>Flow variables: <tt>rmse-</tt>, <tt>model-rmse-</tt> and <tt>hold-rmse-</tt> with an output's name, \
            <tt>forecasts</tt> and <tt>summary</tt>.</p>
            """,
            BacktestParameters.class,
            AnalysisPorts.inPorts(AnalysisPorts.readings()),
            List.of(
                    Port.table("By lead time", "The errors for each output and lead time."),
                    Port.table("Overall", "The errors for each output over all lead times."),
                    AnalysisPorts.picture()),
            "The three errors against the lead time.",
            List.of("forecast", "validation", "persistence", "Kalman filter"),
            "forecasts");

    public BacktestNodeFactory() {
        super(DEFINITION, ports -> new AnalysisNodeModel<>(ports, AnalysisNodeModel.READINGS));
    }
}
