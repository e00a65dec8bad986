package org.ldnet.engine.view.chart;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.ldnet.engine.data.Cells;
import org.ldnet.engine.data.Cursor;
import org.ldnet.engine.data.Schema;
import org.ldnet.engine.data.Table;

/** A point with the name of its column in a table that had a column for each point. */
public record Sensor(String name, double[] point) {
    /** A long view of such a table starts with each point once. More points are a mesh, which needs no names. */
    private static final int MOST = 2000;

    /** None for a table that was never wide, or has several outputs, whose columns would give a point several names. */
    public static List<Sensor> read(Table table, List<String> space, List<String> outputs) {
        Schema schema = table.schema();
        int output = outputs.size() == 1 ? schema.find(outputs.get(0)) : -1;
        int[] axes = space.stream()
                .mapToInt(name -> schema.requireNumbers(name, "coordinate"))
                .toArray();
        Map<double[], String> names = new TreeMap<>(Arrays::compare);
        try (Cursor cursor = table.open()) {
            for (int row = 0; output >= 0 && row < MOST && cursor.next(); row++) {
                String name = cursor.wideColumn(output);
                if (name != null) {
                    names.putIfAbsent(
                            Arrays.stream(axes)
                                    .mapToDouble(axis -> Cells.number(cursor, schema, axis))
                                    .toArray(),
                            name);
                }
            }
        }
        return names.entrySet().stream()
                .map(entry -> new Sensor(entry.getValue(), entry.getKey()))
                .toList();
    }

    /** Empty if no sensor is there. */
    public static String nameAt(List<Sensor> sensors, double[] point) {
        return sensors.stream()
                .filter(sensor -> Arrays.equals(sensor.point, point))
                .map(Sensor::name)
                .findFirst()
                .orElse("");
    }
}
