package org.ldnet.guard;

import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.ldnet.engine.data.Column;
import org.ldnet.engine.data.MemoryTable;
import org.ldnet.engine.data.Roles;
import org.ldnet.engine.data.Table;

/** The true and the predicted values of a table, with all outputs pooled. */
record Predictions(double[] truth, double[] predicted) {
    static Predictions of(Table table, Roles roles) {
        MemoryTable rows = MemoryTable.copyOf(table);
        return new Predictions(
                values(rows, roles.outputs().stream()),
                values(rows, roles.outputs().stream().map(Column::predictionName)));
    }

    double rmse() {
        return MathArrays.distance(truth, predicted) / Math.sqrt(truth.length);
    }

    double deviation() {
        return Math.sqrt(StatUtils.populationVariance(truth));
    }

    long negatives() {
        return Arrays.stream(predicted).filter(value -> value < 0).count();
    }

    private static double[] values(MemoryTable table, Stream<String> columns) {
        return columns.map(table.schema()::find)
                .flatMapToDouble(
                        column -> IntStream.range(0, table.rows()).mapToDouble(row -> table.number(row, column)))
                .toArray();
    }
}
