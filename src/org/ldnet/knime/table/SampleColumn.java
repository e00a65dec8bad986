package org.ldnet.knime.table;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.knime.core.data.DataTableSpec;
import org.knime.core.data.DataType;
import org.knime.core.data.def.DoubleCell;
import org.knime.core.data.def.IntCell;
import org.knime.core.data.def.LongCell;
import org.knime.core.data.def.StringCell;
import org.knime.core.node.BufferedDataTable;
import org.ldnet.knime.node.Ports;

/** The sample column as the user's table has it. The engine names samples by text; results get the type back, so that they join. */
public record SampleColumn(@Nullable String name, DataType type) {
    static final SampleColumn NONE = new SampleColumn(null, StringCell.TYPE);

    /** From the first table at these ports that has the column. It is the same at configure time and at execution. */
    public static SampleColumn of(Ports in, @Nullable String name, int... ports) {
        for (int port : ports) {
            if (in.runsSpec() != null || in.runs(port) != null) {
                return NONE;
            }
            BufferedDataTable table = in.find(port, BufferedDataTable.class);
            SampleColumn found = of(table != null ? table.getSpec() : in.find(port, DataTableSpec.class), name);
            if (found.name != null) {
                return found;
            }
        }
        return NONE;
    }

    public static SampleColumn of(@Nullable DataTableSpec spec, @Nullable String name) {
        int column = spec == null || name == null
                ? -1
                : KnimeTable.schema(spec, "the table").find(name);
        if (spec == null || column < 0) {
            return NONE;
        }
        DataType type = spec.getColumnSpec(column).getType();
        boolean kept = List.of(IntCell.TYPE, LongCell.TYPE, DoubleCell.TYPE).contains(type);
        return new SampleColumn(name, kept ? type : StringCell.TYPE);
    }
}
