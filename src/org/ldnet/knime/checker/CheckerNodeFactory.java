package org.ldnet.knime.checker;

import java.util.List;
import org.ldnet.knime.node.LdnetNodeFactory;
import org.ldnet.knime.node.NodeDefinition;
import org.ldnet.knime.node.Port;

/** The Data Checker node. */
public final class CheckerNodeFactory extends LdnetNodeFactory {
    private static final NodeDefinition<CheckerParameters> DEFINITION = new NodeDefinition<>(
            "Data Checker",
            "checker.png",
            NodeType.Manipulator,
            "Lists placeholders, spikes, stuck sensors, stray times and gaps in the inputs.",
            """
            <p>Looks for values such as -9999, isolated spikes, sensors that are stuck or dead, mistyped times, and \
            long stretches without input rows. Real peaks, steps, pulses and walls at a fixed temperature are no \
            findings, and clean data gives an empty table.</p>
            <p>The nodes that train make the same check by themselves, and leave out what it finds. Use this node \
            to see every finding before training, or, with <i>Fail on findings</i>, to stop a workflow when there is one.</p>
            """,
            CheckerParameters.class,
            List.of(
                    Port.table("Observations", "A row for each sample, time and point."),
                    Port.table("Inputs", "The input signals, if they are in a table of their own.")
                            .asOptional()),
            List.of(Port.table(
                    "Findings",
                    "A row for each finding: its kind, column, sensor, sample, times and value, how many cells it"
                            + " covers, its first row, and what training does with it.")),
            null,
            List.of("LDNet", "outlier", "quality", "sensor fault", "validate"),
            "tables");

    public CheckerNodeFactory() {
        super(DEFINITION, CheckerNodeModel::new);
    }
}
