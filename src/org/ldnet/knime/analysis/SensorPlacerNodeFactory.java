package org.ldnet.knime.analysis;

import java.util.List;
import org.ldnet.knime.node.LdnetNodeFactory;
import org.ldnet.knime.node.NodeDefinition;
import org.ldnet.knime.node.Port;

/** The LDNet Sensor Placer node. */
public final class SensorPlacerNodeFactory extends LdnetNodeFactory {
    private static final NodeDefinition<SensorPlacerParameters> DEFINITION = new NodeDefinition<>(
            "LDNet Sensor Placer",
            "sensor-placer.png",
            NodeType.Predictor,
            "Finds the few points that tell most about a field or a quantity.",
            """
            <p>Adds sensors one by one, each where it lowers the expected error most.</p>
            <p>Flow variables: <tt>sensors</tt>, <tt>expected-rmse</tt>, <tt>rmse-without-sensors</tt> and \
            <tt>summary</tt>.</p>
            """,
            SensorPlacerParameters.class,
            AnalysisPorts.inPorts(
                    Port.table("Typical runs", "Their times and points. A model with a mesh needs none.")
                            .asOptional(),
                    Port.table("Candidates", "The points allowed, if not all: coordinates, and perhaps Output.")
                            .dynamic(Port.Presence.ON_DEMAND),
                    Port.table("Existing sensors", "Those that stay: coordinates, and perhaps Output.")
                            .dynamic(Port.Presence.ON_DEMAND)),
            List.of(
                    Port.table("Sensors", "Best first, each with the expected error so far."),
                    Port.table("Errors", "The expected error by number of sensors and unknown input."),
                    AnalysisPorts.picture()),
            "The sensors' places, and the expected error against their number.",
            List.of("sensor placement", "observability", "virtual sensor", "thermocouple"),
            "sensors");

    public SensorPlacerNodeFactory() {
        super(DEFINITION, ports -> new AnalysisNodeModel<>(ports, "the typical runs"));
    }
}
