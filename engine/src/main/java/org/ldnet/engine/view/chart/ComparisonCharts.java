package org.ldnet.engine.view.chart;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.ldnet.engine.data.Digits;
import org.ldnet.engine.data.Schema;
import org.ldnet.engine.data.Table;

/** Charts of several methods' errors against what each costs. */
public final class ComparisonCharts {
    private static final String TITLE = "Comparison of methods";

    private ComparisonCharts() {}

    /** A chart for each cost, with a dot for each row that has an error. */
    public static Report of(Table table, String method, String error, List<String> costs) {
        Schema schema = table.schema();
        int[] columns = IntStream.concat(
                        IntStream.of(schema.require(method, "method"), schema.requireNumbers(error, "error")),
                        costs.stream().mapToInt(name -> schema.requireNumbers(name, "cost")))
                .toArray();
        ThinnedRows rows = new ThinnedRows(table, columns, 1);
        List<String> names = rows.texts(0);
        double[] errors = rows.numbers(1);
        int best = ThinnedRows.least(errors);
        if (best < 0) {
            return new Report(TITLE, "No method has a result.", List.of());
        }
        List<Chart> charts = new ArrayList<>();
        for (int c = 2; c < columns.length; c++) {
            double[] values = rows.numbers(c);
            boolean named = c == 2;
            List<Chart.Series> dots = IntStream.range(0, errors.length)
                    .filter(row -> !Double.isNaN(errors[row]))
                    .mapToObj(row -> new Chart.Series(
                            named ? names.get(row) : "",
                            Chart.Mark.DOTS,
                            Palette.series(row),
                            new double[] {values[row]},
                            new double[] {errors[row]}))
                    .toList();
            charts.add(new Chart("", Axis.fitting(costs.get(c - 2), values), Axis.fitting(error, errors), dots));
        }
        String summary = "%s has the lowest error, %s. Lower and further left is better."
                .formatted(names.get(best), Digits.brief(errors[best]));
        return new Report(TITLE, summary, charts);
    }
}
