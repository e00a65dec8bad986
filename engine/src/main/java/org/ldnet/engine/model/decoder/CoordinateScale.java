package org.ldnet.engine.model.decoder;

import java.util.List;
import org.ldnet.engine.model.domain.Domain;
import org.ldnet.engine.model.ode.Algebra;

/** The coordinates as the networks see them. */
public record CoordinateScale(List<Domain.Column> axes) {
    double[][] scaled(double[][] coordinates, int count) {
        double[][] scaled = new double[axes.size()][count];
        for (int axis = 0; axis < scaled.length; axis++) {
            Domain.Column column = axes.get(axis);
            double[] values = coordinates[axis];
            double[] row = scaled[axis];
            for (int i = 0; i < count; i++) {
                row[i] = column.apply(values[i]);
            }
        }
        return scaled;
    }

    <T> T express(Algebra<T> algebra, T coordinates) {
        if (axes.isEmpty()) {
            return coordinates;
        }
        T centers = algebra.constant(
                axes.stream().mapToDouble(Domain.Column::center).toArray());
        T widths =
                algebra.constant(axes.stream().mapToDouble(Domain.Column::width).toArray());
        return algebra.apply("/", List.of(algebra.minus(coordinates, centers), widths));
    }
}
