package org.ldnet.engine.prediction;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ldnet.engine.data.Cursor;
import org.ldnet.engine.data.Roles;
import org.ldnet.engine.data.Schema;
import org.ldnet.engine.data.Table;
import org.ldnet.engine.data.WideTable;
import org.ldnet.engine.prediction.coverage.ExtrapolationCheck;

/** The predictions for a wide table's long rows, folded back into a column per location. */
final class Folded implements Table {
    private final Table values;
    private final WideTable layout;
    private final int outputs;
    private final Schema schema;

    Folded(Table values, WideTable layout, Roles roles, Extras extras) {
        this.values = values;
        this.layout = layout;
        outputs = roles.outputs().size();
        List<String> locations =
                layout.locations().stream().map(WideTable.Location::column).toList();
        schema = new Schema(values.name(), extras.columns(locations, roles.space()));
    }

    @Override
    public Schema schema() {
        return schema;
    }

    @Override
    public Cursor open() {
        Cursor source = values.open();
        double[][] byPoint = new double[layout.points()][values.schema().size()];
        List<WideTable.Location> locations = layout.locations();
        return new ComputedCursor(schema) {
            @Override
            boolean advance() {
                for (double[] point : byPoint) {
                    if (!source.next()) {
                        return false;
                    }
                    Arrays.setAll(point, source::number);
                }
                return true;
            }

            @Override
            public double number(int column) {
                WideTable.Location location = locations.get(column % locations.size());
                return byPoint[location.point()][column / locations.size() * outputs + location.output()];
            }

            /** A wide row is marked with the causes of extrapolation of all its points. */
            @Override
            @Nullable
            String label(int column) {
                return ExtrapolationCheck.words(Arrays.stream(byPoint)
                        .mapToInt(point -> (int) point[point.length - 1])
                        .reduce(0, (one, other) -> one | other));
            }

            @Override
            public void close() {
                source.close();
            }
        };
    }
}
