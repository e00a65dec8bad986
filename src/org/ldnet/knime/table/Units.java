package org.ldnet.knime.table;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.knime.core.data.DataColumnProperties;
import org.knime.core.data.DataColumnSpec;
import org.knime.core.data.DataColumnSpecCreator;
import org.knime.core.data.DataRow;
import org.knime.core.data.DataTableSpec;
import org.knime.core.data.DoubleValue;
import org.knime.core.data.container.CloseableRowIterator;
import org.knime.core.data.def.DoubleCell;
import org.knime.core.node.BufferedDataTable;
import org.knime.core.node.ExecutionMonitor;
import org.ldnet.engine.data.Scale;
import org.ldnet.knime.node.Cancellation;

/**
 * The mark by which a column tells that it is normalised, and how. It is a column property, so it passes through
 * KNIME's filters, sorters and joiners. Every node undoes the scale as it reads, so the engine sees only the user's units.
 */
public final class Units {
    private static final String PROPERTY = "org.ldnet.scale.v1";
    private static final String ORIGINAL = "original";
    /** The same for every normalised column, so that it is left when Concatenate drops scales that differ. */
    private static final String NORMALIZED = "org.ldnet.normalized.v1";
    /** A {@link Fingerprint}, since nodes such as KNIME's Normalizer change the values and keep the properties. */
    private static final String VALUES = "org.ldnet.values.v1";

    private static final String PREDICTS = "org.ldnet.predicts.v1";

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

    /** Whether a column is normalised, or joins tables of which one was. */
    public static boolean isNormalized(DataColumnSpec column) {
        return scale(column) != null
                || !property(column, NORMALIZED).isEmpty()
                || column.getMetaDataOfType(NormalizedRows.class).isPresent();
    }

    /** A column of an output's predictions. It tells so, whatever it is called. */
    public static DataColumnSpec prediction(String name, String output) {
        return column(name, Map.of(PROPERTY, ORIGINAL, PREDICTS, output)).createSpec();
    }

    /** The output that a column of {@link #prediction} predicts; empty for any other. */
    public static String predicted(DataColumnSpec column) {
        return property(column, PREDICTS);
    }

    /** A column of numbers in the user's units. */
    public static DataColumnSpec original(String name) {
        return column(name, Map.of(PROPERTY, ORIGINAL)).createSpec();
    }

    /** A column of these normalised values. */
    public static DataColumnSpec normalized(String name, Scale scale, Fingerprint values) {
        DataColumnSpecCreator column = column(
                name,
                Map.of(PROPERTY, scale.center() + " " + scale.width(), NORMALIZED, "yes", VALUES, values.toText()));
        NormalizedMark.add(column);
        return column.createSpec();
    }

    private static DataColumnSpecCreator column(String name, Map<String, String> properties) {
        DataColumnSpecCreator creator = new DataColumnSpecCreator(name, DoubleCell.TYPE);
        creator.setProperties(new DataColumnProperties(properties));
        return creator;
    }

    /** For each column, why its units are unknown; null where they are known. It reads a table that is normalised. */
    static @Nullable String[] faults(BufferedDataTable table, ExecutionMonitor monitor) {
        List<DataColumnSpec> columns = table.getSpec().stream().toList();
        @Nullable String[] faults = new String[columns.size()];
        Map<Integer, Fingerprint> found = new HashMap<>();
        for (int c = 0; c < faults.length; c++) {
            DataColumnSpec column = columns.get(c);
            if (mark(column).isEmpty() && !property(column, NORMALIZED).isEmpty()) {
                faults[c] =
                        "joins tables that were normalised with different scales. Concatenate before the Data Normalizer, or normalise both tables with the same normalisation.";
            } else if (mark(column).isEmpty() && NormalizedMark.isOn(column)) {
                faults[c] =
                        "joins a normalised table with one that is not. Concatenate before the Data Normalizer, or normalise both tables with the same normalisation.";
            } else if (scale(column) != null && !property(column, VALUES).isEmpty()) {
                found.put(c, new Fingerprint());
            }
        }
        if (!found.isEmpty()) {
            read(table, found, monitor);
        }
        found.forEach((c, values) -> {
            if (!values.comesFrom(Fingerprint.fromText(property(columns.get(c), VALUES)))) {
                faults[c] =
                        "was changed after the Data Normalizer, so its scale no longer fits. Remove the node that changes it, or put that node before the Data Normalizer.";
            }
        });
        return faults;
    }

    private static void read(BufferedDataTable table, Map<Integer, Fingerprint> columns, ExecutionMonitor monitor) {
        try (CloseableRowIterator rows = table.iterator()) {
            while (rows.hasNext()) {
                Cancellation.check(monitor);
                DataRow row = rows.next();
                columns.forEach((c, values) -> {
                    if (row.getCell(c) instanceof DoubleValue number) {
                        values.add(number.getDoubleValue());
                    }
                });
            }
        }
    }

    /** The column of the cells that {@link KnimeCursor#restoredCell} gives. */
    public static DataColumnSpec restored(DataColumnSpec column) {
        return scale(column) == null ? column : original(column.getName());
    }

    private static String mark(DataColumnSpec column) {
        return property(column, PROPERTY);
    }

    private static String property(DataColumnSpec column, String key) {
        return column.getProperties().getProperty(key, "");
    }
}
