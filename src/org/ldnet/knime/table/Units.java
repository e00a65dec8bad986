package org.ldnet.knime.table;

import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.knime.core.data.DataColumnProperties;
import org.knime.core.data.DataColumnSpec;
import org.knime.core.data.DataColumnSpecCreator;
import org.knime.core.data.DataTableSpec;
import org.knime.core.data.DoubleValue;
import org.knime.core.data.def.DoubleCell;
import org.ldnet.engine.data.Scale;

/**
 * The mark by which a column tells that it is normalised, and how. It is a column property, so it passes through
 * KNIME's filters, sorters and joiners. Every node undoes the scale as it reads, so the engine sees only the user's units.
 */
public final class Units {
    private static final String PROPERTY = "org.ldnet.scale.v1";
    private static final String ORIGINAL = "original";

    private Units() {}

    /** The scale of a normalised column; null for any other. */
    public static @Nullable Scale scale(DataColumnSpec column) {
        String mark = mark(column);
        if (mark.isEmpty() || mark.equals(ORIGINAL) || !column.getType().isCompatible(DoubleValue.class)) {
            return null;
        }
        int space = mark.indexOf(' ');
        return new Scale(Double.parseDouble(mark.substring(0, space)), Double.parseDouble(mark.substring(space + 1)));
    }

    /** Whether any column says which units it is in. */
    public static boolean known(DataTableSpec spec) {
        return spec.stream().anyMatch(column -> !mark(column).isEmpty());
    }

    /** A column of numbers with this scale, or in the user's units if there is none. */
    public static DataColumnSpec column(String name, @Nullable Scale scale) {
        DataColumnSpecCreator creator = new DataColumnSpecCreator(name, DoubleCell.TYPE);
        String mark = scale == null ? ORIGINAL : scale.center() + " " + scale.width();
        creator.setProperties(new DataColumnProperties(Map.of(PROPERTY, mark)));
        return creator.createSpec();
    }

    /** The column of the cells that {@link KnimeCursor#restoredCell} gives. */
    public static DataColumnSpec restored(DataColumnSpec column) {
        return scale(column) == null ? column : column(column.getName(), null);
    }

    private static String mark(DataColumnSpec column) {
        return column.getProperties().getProperty(PROPERTY, "");
    }
}
