package org.ldnet.engine.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.jspecify.annotations.Nullable;
import org.ldnet.engine.analysis.Plot.Measure;
import org.ldnet.engine.data.Encoding;
import org.ldnet.engine.view.chart.Chart.Mark;
import org.ldnet.engine.view.chart.Chart.Series;
import org.ldnet.engine.view.chart.Palette;

/** The indices of the quantity, its spread, and the indices of the field along time and each coordinate. */
final class SensitivityCharts {
    /** So many charts at the start are of the quantity, and the others of the field. */
    static final int OF_QUANTITY = 2;

    private static final int BINS = 100;

    private SensitivityCharts() {}

    static List<Plot> of(
            Experiment experiment,
            Quantity quantity,
            SobolIndices sobol,
            double[] draws,
            double[][] map,
            @Nullable Double limit) {
        Encoding encoding = experiment.model().encoding();
        Query query = experiment.query();
        List<String> names =
                experiment.variables().stream().map(FreeInput::name).toList();
        Measure measure = Measure.of(quantity.text(), quantity.column(experiment));
        List<Plot> charts = new ArrayList<>(List.of(indices(names, quantity, sobol), spread(measure, draws, limit)));
        String output = encoding.roles().outputs().get(quantity.index());
        along(output, Measure.time(encoding), Charts.map(query.allRows(), query::time), names, map)
                .ifPresent(charts::add);
        for (int axis = 0; axis < query.coordinates().length; axis++) {
            along(output, Measure.of(encoding.roles().pointColumns().get(axis)), query.coordinates()[axis], names, map)
                    .ifPresent(charts::add);
        }
        return charts;
    }

    /** Strokes from zero serve as bars. */
    private static Plot indices(List<String> names, Quantity quantity, SobolIndices sobol) {
        int count = names.size();
        double[] places = IntStream.range(0, count).asDoubleStream().toArray();
        double[] totals = Arrays.copyOfRange(sobol.indices(), count, 2 * count);
        return new Plot(
                "Share of the variance of " + quantity.text(),
                Measure.categories("input", names),
                Measure.of("Sobol index", ""),
                List.of(
                        Charts.strokes("", Palette.MUTED, places, new double[count], totals),
                        new Series(
                                "alone (first order)",
                                Mark.DOTS,
                                Palette.series(0),
                                places,
                                Arrays.copyOf(sobol.indices(), count)),
                        new Series("with the others (total)", Mark.DOTS, Palette.PREDICTION, places, totals)));
    }

    private static Plot spread(Measure quantity, double[] draws, @Nullable Double limit) {
        int[] ranks = Charts.thinned(IntStream.range(0, draws.length).toArray());
        List<Series> series = new ArrayList<>(List.of(new Series(
                "",
                Mark.LINE,
                Palette.PREDICTION,
                Charts.map(ranks, rank -> draws[rank]),
                Charts.map(ranks, rank -> 100 * (1 - (rank + 0.5) / draws.length)))));
        if (limit != null) {
            series.add(new Series(
                    "limit", Mark.DASHED, Palette.ERROR, new double[] {limit, limit}, new double[] {0, 100}));
        }
        return new Plot("Chance of exceeding a value", quantity, Measure.of("%", ""), series);
    }

    /** Each input's total index, pooled over the rows near each position by their variances; empty for a single position. */
    private static Optional<Plot> along(
            String output, Measure axis, double[] positions, List<String> names, double[][] map) {
        double least = StatUtils.min(positions);
        double span = StatUtils.max(positions) - least;
        if (span == 0) {
            return Optional.empty();
        }
        // For each bin: the variance, the position, then each input's part, the last two weighted by the variance.
        Map<Long, double[]> bins = new TreeMap<>();
        for (int row = 0; row < positions.length; row++) {
            double variance = map[1][row] * map[1][row];
            if (variance > 0) {
                double[] sums = bins.computeIfAbsent(
                        Math.round(BINS * (positions[row] - least) / span), key -> new double[2 + names.size()]);
                sums[0] += variance;
                sums[1] += variance * positions[row];
                for (int v = 0; v < names.size(); v++) {
                    sums[2 + v] += variance * map[2 + names.size() + v][row];
                }
            }
        }
        IntFunction<double[]> column = c ->
                bins.values().stream().mapToDouble(sums -> sums[c] / sums[0]).toArray();
        List<Series> series = IntStream.range(0, names.size())
                .mapToObj(v ->
                        new Series(names.get(v), Mark.LINE, Palette.series(v), column.apply(1), column.apply(2 + v)))
                .toList();
        return Optional.of(new Plot(
                        "What drives " + output + ", along " + axis.column(),
                        axis,
                        Measure.of("total index", ""),
                        series))
                .filter(chart -> !bins.isEmpty());
    }
}
