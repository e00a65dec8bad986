package org.ldnet.knime.analysis;

import java.util.List;
import org.ldnet.knime.node.LdnetNodeFactory;
import org.ldnet.knime.node.NodeDefinition;
import org.ldnet.knime.node.Port;

/** The LDNet Calibrator node. */
public final class CalibratorNodeFactory extends LdnetNodeFactory {
    private static final NodeDefinition<CalibratorParameters> DEFINITION = new NodeDefinition<>(
            "LDNet Calibrator",
            "calibrator.png",
            NodeType.Predictor,
            "Finds the unknown inputs that explain sensor readings.",
            """
            <p>Fits the unknown inputs to each sample's readings, from several starts. The bounds allow for the \
            noise of the readings, each sensor's offset and the model's own error, as training measured it.</p>
            <p>The node warns where the readings cannot tell two inputs apart, say little about one, or are \
            explained by no value at all.</p>
            <p>Flow variables: <tt>estimate-</tt>, <tt>lower-</tt> and <tt>upper-</tt> with an input's name, over all \
            samples and knots; <tt>fit-rmse-</tt> with an output's; and <tt>summary</tt>.</p>
            """,
            CalibratorParameters.class,
            AnalysisPorts.inPorts(AnalysisPorts.readings()),
            List.of(
                    Port.table(
                            "Estimates",
                            "A row for each sample and unknown input, or knot: the estimate and its bounds."),
                    Port.table("Fit", "The error that remains in each sample and output."),
                    AnalysisPorts.picture(),
                    AnalysisPorts.completeInputs()),
            "The first sample's readings beside the calibrated model, and the estimates with their bounds.",
            List.of("parameter estimation", "inverse problem", "identification", "calibration"),
            "questions");

    public CalibratorNodeFactory() {
        super(DEFINITION, ports -> new AnalysisNodeModel<>(ports, AnalysisNodeModel.READINGS));
    }
}
