package org.ldnet.engine.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.ldnet.engine.data.Encoding;
import org.ldnet.engine.data.Text;
import org.ldnet.engine.view.Figure;
import org.ldnet.engine.view.chart.Axis;
import org.ldnet.engine.view.chart.Chart;
import org.ldnet.engine.view.chart.Chart.Mark;
import org.ldnet.engine.view.chart.Chart.Series;
import org.ldnet.engine.view.chart.Palette;

/** The first limited output over time with the best inputs, and each input's signal or the effect of changing it. */
final class DesignCharts {
    private static final int SWEEP = 8;
    private static final int SCAN = 64;
    private static final int MOST_INPUTS = 8;

    private DesignCharts() {}

    /** @param best without margins */
    static Figure of(DesignSearch search, List<Limit> aims, DesignSearch.Point best, double[] margins, String summary) {
        Experiment experiment = best.run().experiment();
        // The first limit on an output, or else the goal.
        int shown = IntStream.range(1, aims.size())
                .filter(q -> best.fields()[q].length > 0)
                .findFirst()
                .orElse(0);
        List<Chart> charts = new ArrayList<>();
        if (best.fields()[shown].length > 0 && !experiment.model().domain().steady()) {
            charts.add(overTime(best.run(), aims.get(shown), shown > 0, margins[shown]));
        }
        for (int v = 0; v < Math.min(MOST_INPUTS, experiment.variables().size()); v++) {
            FreeInput one = experiment.variables().get(v);
            if (one.knots() > 1) {
                charts.add(new Chart(
                        "The best " + one.name(),
                        Charts.time(experiment.model().encoding()),
                        Axis.linear(one.name()),
                        List.of(Charts.signal(
                                "",
                                Mark.LINE,
                                Palette.PREDICTION,
                                experiment,
                                v,
                                best.run().design()))));
            } else if (CoveredDesigns.entangled(experiment.model(), List.of(one))
                    .isEmpty()) {
                // Of the others, training did not show what one does alone.
                charts.add(sweep(search, best, v, aims.get(shown), shown, margins[shown]));
            }
        }
        return Charts.figure("Optimisation", summary, charts);
    }

    private static Chart overTime(DesignRun run, Limit aim, boolean limited, double margin) {
        Query query = run.experiment().query();
        Encoding encoding = run.experiment().model().encoding();
        int[] rows = aim.quantity().rowsInRegion(query);
        double[] values = run.values(rows)[aim.quantity().index()];
        int[] starts = query.frameStarts(rows);
        String sample = query.sample(rows[0]);
        int[] frames = Charts.thinned(IntStream.range(0, starts.length - 1)
                .filter(f -> query.sample(rows[starts[f]]).equals(sample))
                .toArray());
        double[] times = Charts.map(frames, f -> query.time(rows[starts[f]]));
        Function<ToDoubleFunction<double[]>, double[]> each =
                of -> Charts.map(frames, f -> of.applyAsDouble(Arrays.copyOfRange(values, starts[f], starts[f + 1])));
        List<Series> series = new ArrayList<>();
        if (aim.quantity().hasRegion()) {
            // Of a mesh, only the rows that decide the quantity are there.
            series.add(new Series(
                    aim.quantity().text(), Mark.LINE, Palette.PREDICTION, times, each.apply(aim.quantity()::of)));
        } else if (query.size() >= starts.length) {
            series.add(new Series("highest", Mark.LINE, Palette.PREDICTION, times, each.apply(StatUtils::max)));
            series.add(new Series("mean", Mark.LINE, Palette.series(2), times, each.apply(StatUtils::mean)));
            series.add(new Series("lowest", Mark.LINE, Palette.series(0), times, each.apply(StatUtils::min)));
        } else {
            series.add(new Series("prediction", Mark.LINE, Palette.PREDICTION, times, each.apply(StatUtils::mean)));
        }
        if (limited) {
            series.addAll(limit(aim, margin, "with the margin", times[0], times[times.length - 1]));
        }
        String output = encoding.roles().outputs().get(aim.quantity().index());
        boolean several = !query.sample(0).equals(query.sample(query.size() - 1));
        return new Chart(
                output + " with these inputs" + (several ? ", in sample " + Text.brief(sample) : ""),
                Charts.time(encoding),
                Axis.linear(output),
                series);
    }

    private static List<Series> limit(Limit aim, double margin, String label, double from, double to) {
        double[] ends = {from, to};
        double kept = aim.value() - aim.sign() * margin;
        Series limit =
                new Series(aim.text(), Mark.DASHED, Palette.ERROR, ends, new double[] {aim.value(), aim.value()});
        return margin > 0
                ? List.of(limit, new Series(label, Mark.DASHED, Palette.series(3), ends, new double[] {kept, kept}))
                : List.of(limit);
    }

    private static double[] changed(double[] design, int entry, double share) {
        double[] changed = design.clone();
        changed[entry] = share;
        return changed;
    }

    /** Over the values that training covered together with the other inputs. */
    private static Chart sweep(
            DesignSearch search, DesignSearch.Point best, int variable, Limit aim, int number, double margin) {
        Experiment experiment = best.run().experiment();
        FreeInput one = experiment.variables().get(variable);
        double[] design = best.run().design();
        int entry = experiment.first(variable);
        double chosen = design[entry];
        DoubleSummaryStatistics covered = DoubleStream.concat(
                        IntStream.rangeClosed(0, SCAN)
                                .mapToDouble(i -> (double) i / SCAN)
                                .filter(share -> search.covered().excess(changed(design, entry, share)) <= 1),
                        DoubleStream.of(chosen))
                .summaryStatistics();
        double width = covered.getMax() - covered.getMin();
        double[] shares = DoubleStream.concat(
                        IntStream.rangeClosed(0, SWEEP).mapToDouble(i -> covered.getMin() + width * i / SWEEP),
                        DoubleStream.of(chosen))
                .sorted()
                .toArray();
        double[] reached = Arrays.stream(shares)
                .map(share -> search.predict(changed(design, entry, share)).reached()[number])
                .toArray();
        List<Series> series = new ArrayList<>(List.of(
                new Series(
                        "",
                        Mark.LINE,
                        Palette.series(0),
                        Arrays.stream(shares).map(one::at).toArray(),
                        reached),
                new Series("chosen", Mark.DOTS, Palette.PREDICTION, new double[] {one.at(chosen)}, new double[] {
                    best.reached()[number]
                })));
        if (number > 0) {
            series.addAll(limit(aim, margin, "", one.at(covered.getMin()), one.at(covered.getMax())));
        }
        return new Chart(
                "If only " + one.name() + " changes",
                Axis.linear(one.name()),
                Axis.linear(aim.quantity().text()),
                series);
    }
}
