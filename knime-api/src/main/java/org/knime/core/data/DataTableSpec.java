package org.knime.core.data;

import java.util.stream.Stream;
import javax.swing.JComponent;
import org.knime.core.node.port.PortObjectSpec;

public final class DataTableSpec implements PortObjectSpec {
    public DataTableSpec() {}

    public DataTableSpec(DataColumnSpec... columns) {}

    public native int getNumColumns();

    public native DataColumnSpec getColumnSpec(int index);

    public native Stream<DataColumnSpec> stream();

    @Override
    public native JComponent[] getViews();
}
