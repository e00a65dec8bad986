package org.ldnet.knime.analysis;

import java.util.List;
import org.ldnet.knime.node.LdnetNodeFactory;
import org.ldnet.knime.node.NodeDefinition;
import org.ldnet.knime.node.Port;

/** The LDNet Monitor node. */
public final class MonitorNodeFactory extends LdnetNodeFactory {
    private static final NodeDefinition<MonitorParameters> DEFINITION = new NodeDefinition<>(
            "LDNet Monitor",
            "monitor.png",
            NodeType.Predictor,
            "Lists when readings left the model, and whether a sensor or the system is at fault.",
            """
            <p>In a scheduled run, store the final state after the events, and connect it as the next run's start \
            state. Each event is then reported once.</p>
            <p>Flow variables: <tt>events</tt>, <tt>sensor-events</tt> and <tt>system-events</tt>, also after \
            <tt>open-</tt>; <tt>readings</tt>, <tt>unjudged</tt>, <tt>repeated</tt> and <tt>summary</tt>.</p>
            """,
            MonitorParameters.class,
            AnalysisPorts.inPorts(
                    AnalysisPorts.readings(),
                    Port.table("Start state", "The last run's final state. It may be empty.")
                            .dynamic(Port.Presence.ON_DEMAND)),
            List.of(
                    Port.table("New events", "Those that no earlier run has reported; often none."),
                    Port.table("Open events", "All that have not ended, new or not."),
                    Port.table("Final state", "What the next run starts from."),
                    AnalysisPorts.picture()),
            "The readings against the model, with the events marked.",
            List.of("anomaly detection", "fault detection", "drift", "alarm", "retrain"),
            "monitoring");

    public MonitorNodeFactory() {
        super(DEFINITION, ports -> new AnalysisNodeModel<>(ports, AnalysisNodeModel.READINGS));
    }
}
