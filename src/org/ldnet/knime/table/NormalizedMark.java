package org.ldnet.knime.table;

import org.knime.core.data.DataColumnSpec;
import org.knime.core.data.DataColumnSpecCreator;
import org.knime.core.data.def.DoubleCell;

/**
 * Sets and reads {@link NormalizedRows}. KNIME calls its metadata a pending API; without it only one check is lost, that
 * for a normalised table joined with one that is not.
 */
final class NormalizedMark {
    private static final boolean AVAILABLE = isAvailable();

    private NormalizedMark() {}

    static void add(DataColumnSpecCreator column) {
        if (AVAILABLE) {
            NormalizedRows.addTo(column);
        }
    }

    static boolean isOn(DataColumnSpec column) {
        return AVAILABLE && NormalizedRows.isOn(column);
    }

    private static boolean isAvailable() {
        try {
            DataColumnSpecCreator column = new DataColumnSpecCreator("probe", DoubleCell.TYPE);
            NormalizedRows.addTo(column);
            return NormalizedRows.isOn(column.createSpec());
        } catch (LinkageError gone) {
            return false;
        }
    }
}
