package org.ldnet.knime.table;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.knime.core.data.DataColumnProperties;
import org.knime.core.data.DataColumnSpec;
import org.knime.core.data.DataColumnSpecCreator;
import org.knime.core.data.DataTableSpec;
import org.ldnet.engine.data.Column;
import org.ldnet.engine.data.Cursor;
import org.ldnet.engine.data.Schema;
import org.ldnet.engine.data.Table;
import org.ldnet.engine.data.Text;

/** The column properties by which an output of Wide to Long remembers its sensors' names, so that warnings can use them. */
public final class SensorNames {
    /** The names of the coordinates, a line each. */
    private static final String AXES = "org.ldnet.axes.v1";

    /** Followed by a sensor's coordinates. */
    private static final String SENSOR = "org.ldnet.sensor.v1 ";

    /** More points than this are a mesh, whose nodes are known by their coordinates. */
    private static final int MOST = 2000;

    private SensorNames() {}

    /** The spec of a long view, whose first rows hold each point once, with the names in its outputs' properties. */
    public static DataTableSpec add(
            DataTableSpec spec, Table view, int points, List<String> space, List<String> outputs) {
        DataColumnSpec[] columns = spec.stream().toArray(DataColumnSpec[]::new);
        for (String output : points <= MOST ? outputs : List.<String>of()) {
            int column = view.schema().find(output);
            Map<String, String> properties = new HashMap<>(Map.of(AXES, String.join("\n", space)));
            try (Cursor row = view.open()) {
                for (int point = 0; point < points && row.next(); point++) {
                    String name = row.wideColumn(column);
                    if (name != null) {
                        properties.merge(key(space, view.schema(), row), name, (one, other) -> one + " or " + other);
                    }
                }
            }
            DataColumnSpecCreator named = new DataColumnSpecCreator(output, columns[column].getType());
            named.setProperties(new DataColumnProperties(properties));
            columns[column] = named.createSpec();
        }
        return new DataTableSpec(columns);
    }

    /** The name of the sensor that a row's cell is from; null if it is not known. */
    static @Nullable String find(DataColumnSpec column, Schema schema, Cursor row) {
        String axes = column.getProperties().getProperty(AXES, "");
        List<String> space = Arrays.asList(axes.split("\n", -1));
        if (axes.isEmpty() || !space.stream().map(Column::number).allMatch(schema.columns()::contains)) {
            return null;
        }
        String name = column.getProperties().getProperty(key(space, schema, row), "");
        return name.isEmpty() ? null : name;
    }

    private static String key(List<String> space, Schema schema, Cursor row) {
        return space.stream()
                .map(axis -> Text.number(row.number(schema.find(axis))))
                .collect(Collectors.joining(" ", SENSOR, ""));
    }
}
