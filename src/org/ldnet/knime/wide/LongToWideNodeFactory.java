package org.ldnet.knime.wide;

import java.util.List;
import org.ldnet.knime.node.LdnetNodeFactory;
import org.ldnet.knime.node.NodeDefinition;
import org.ldnet.knime.node.Port;

/** The Long to Wide node. */
public final class LongToWideNodeFactory extends LdnetNodeFactory {
    private static final NodeDefinition<LongToWideParameters> DEFINITION = new NodeDefinition<>(
            "Long to Wide",
            "long-to-wide.png",
            NodeType.Manipulator,
            "Turns a row per location into a column per location.",
            """
            <p>Gives predictions or observations the shape of a sensor log: a row for each sample and time, and \
            columns such as <tt>temp_0.5</tt> or <tt>Prediction (temp_0.5)</tt>. Other columns are dropped. The \
            columns depend on the locations in the data, so they are known only after execution.</p>
            <p>With <i>Tags</i>, it turns a historian's export into a column per tag. Values of bad quality, and words \
            such as <tt>I/O Timeout</tt>, are left out with a warning.</p>
            """,
            LongToWideParameters.class,
            List.of(Port.table("Long table", "A row for each sample, time and location.")),
            List.of(Port.table("Wide table", "A row for each sample and time.")),
            null,
            List.of("LDNet", "pivot", "sensors", "historian", "tags"),
            "tables");

    public LongToWideNodeFactory() {
        super(DEFINITION, LongToWideNodeModel::new);
    }
}
