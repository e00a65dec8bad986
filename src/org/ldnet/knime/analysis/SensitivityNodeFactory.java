package org.ldnet.knime.analysis;

import java.util.List;
import org.ldnet.knime.node.LdnetNodeFactory;
import org.ldnet.knime.node.NodeDefinition;
import org.ldnet.knime.node.Port;

/** The LDNet Sensitivity node. */
public final class SensitivityNodeFactory extends LdnetNodeFactory {
    private static final NodeDefinition<SensitivityParameters> DEFINITION = new NodeDefinition<>(
            "LDNet Sensitivity",
            "sensitivity.png",
            NodeType.Predictor,
            "Ranks uncertain inputs by their effect on a quantity, and gives its spread.",
            """
            <p>An input's first-order Sobol index is the share of the quantity's variance that it causes alone. Its \
            total index adds what it causes together with the others; an input whose total index is near zero does \
            not matter.</p>
            <p>The inputs are taken to be independent. The spread comes from them alone; the chance also allows for \
            the model's own error. Inputs that moved together in training are named, since their effects cannot be \
            told apart.</p>
            <p>Flow variables: <tt>first-order-</tt> and <tt>total-</tt> with an input's name, <tt>most-important</tt>, \
            <tt>mean</tt>, <tt>deviation</tt>, <tt>percentile-5</tt>, <tt>median</tt>, <tt>percentile-95</tt>, \
            <tt>chance-above</tt> and <tt>summary</tt>.</p>
            """,
            SensitivityParameters.class,
            AnalysisPorts.inPorts(AnalysisPorts.query()),
            List.of(
                    Port.table("Indices", "The two Sobol indices of each input, with their standard errors."),
                    Port.table(
                            "Spread",
                            "The quantity's mean, deviation and percentiles, and its chance of being above the limit."),
                    Port.table("Map", "The output's mean, deviation and indices at each row of the query."),
                    AnalysisPorts.picture()),
            "The indices, the chance of exceeding a value, and the indices along time and each coordinate; or their map.",
            List.of("Sobol", "uncertainty", "Monte Carlo", "risk"),
            "questions");

    public SensitivityNodeFactory() {
        super(DEFINITION, ports -> new AnalysisNodeModel<>(ports, AnalysisNodeModel.QUERY));
    }
}
