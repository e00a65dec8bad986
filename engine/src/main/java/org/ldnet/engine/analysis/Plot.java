package org.ldnet.engine.analysis;

import java.util.List;
import org.ldnet.engine.data.Encoding;
import org.ldnet.engine.view.chart.Axis;
import org.ldnet.engine.view.chart.Chart;
import org.ldnet.engine.view.chart.Units;

/** A chart whose axes have yet to get their units. */
record Plot(String title, Measure x, Measure y, List<Chart.Series> series) {

    /** An axis in the unit of a column; the column is empty for none. */
    record Measure(Axis axis, String column) {
        static Measure of(String column) {
            return of(column, column);
        }

        static Measure of(String name, String column) {
            return new Measure(Axis.linear(name), column);
        }

        static Measure time(Encoding encoding) {
            return new Measure(Axis.of(Columns.time(encoding)), encoding.roles().time());
        }

        static Measure categories(String name, List<String> categories) {
            return new Measure(new Axis(name, Axis.Kind.CATEGORY, categories), "");
        }

        Axis with(Units units) {
            if (axis.name().equals(column)) {
                return axis.titled(units);
            }
            String unit = units.unit(column);
            return unit.isEmpty() ? axis : new Axis(axis.name() + " [" + unit + "]", axis.kind(), axis.categories());
        }
    }

    Chart with(Units units) {
        return new Chart(title, x.with(units), y.with(units), series);
    }
}
