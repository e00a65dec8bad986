package org.knime.core.data.def;

import org.knime.core.data.DataCell;
import org.knime.core.data.DataRow;
import org.knime.core.data.RowKey;

public class DefaultRow implements DataRow {
    public DefaultRow(RowKey key, DataCell... cells) {}

    @Override
    public final native RowKey getKey();

    @Override
    public final native DataCell getCell(int index);
}
