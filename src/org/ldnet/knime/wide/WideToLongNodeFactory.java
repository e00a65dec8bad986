package org.ldnet.knime.wide;

import java.util.List;
import org.ldnet.engine.data.WideTable;
import org.ldnet.knime.node.LdnetNodeFactory;
import org.ldnet.knime.node.NodeDefinition;
import org.ldnet.knime.node.Port;

/** The Wide to Long node. */
public final class WideToLongNodeFactory extends LdnetNodeFactory {
    private static final NodeDefinition<WideToLongParameters> DEFINITION = new NodeDefinition<>(
            "Wide to Long",
            "wide-to-long.png",
            NodeType.Manipulator,
            "Turns a column per sensor into a row per sensor, with its coordinates.",
            """
            <p>The LDNet nodes take a row for each time and point. This node makes such rows from a table that has \
            a column for each location. The coordinates come from the columns' names, as in <tt>wtr_0.5</tt> or \
            <tt>T 10cm</tt>, or from a table of locations. All other columns are repeated on each new row.</p>
            """,
            WideToLongParameters.class,
            List.of(
                    Port.table("Wide table", "A row for each time, and a column for each location."),
                    Port.table(WideTable.LOCATIONS_LABEL, WideTable.LOCATIONS_HELP)
                            .asOptional()),
            List.of(Port.table(
                    "Long table",
                    "A row for each time and location. Its key is the old key and the location's number.")),
            null,
            List.of("LDNet", "unpivot", "sensors", "melt"),
            "tables");

    public WideToLongNodeFactory() {
        super(DEFINITION, WideToLongNodeModel::new);
    }
}
