package org.ldnet.engine.analysis;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ldnet.engine.data.Roles;
import org.ldnet.engine.view.Figure;
import org.ldnet.engine.view.chart.Chart.Mark;
import org.ldnet.engine.view.chart.Chart.Series;
import org.ldnet.engine.view.chart.Report;
import org.ldnet.engine.view.chart.Units;

/** What the analyses' figures share. */
final class Charts {
    /** The most points of a line. */
    static final int MOST_POINTS = 2000;

    private static final int MOST_CHARTS = 13;

    private Charts() {}

    static Figure figure(Roles roles, Function<Units, Report> report) {
        return Figure.of(report, Units.columns(roles));
    }

    static Report report(String title, String summary, List<Plot> plots, Units units) {
        return new Report(
                title,
                summary,
                plots.stream().limit(MOST_CHARTS).map(plot -> plot.with(units)).toList());
    }

    /** A vertical stroke at each place. */
    static Series strokes(String name, String color, double[] places, double[] lower, double[] upper) {
        return new Series(
                name,
                Mark.LINE,
                color,
                Arrays.stream(places).flatMap(x -> DoubleStream.of(x, x, x)).toArray(),
                IntStream.range(0, places.length)
                        .mapToObj(i -> DoubleStream.of(lower[i], upper[i], Double.NaN))
                        .flatMapToDouble(stroke -> stroke)
                        .toArray());
    }

    /** A variable's values at its knots, as a line or as steps. */
    static Series signal(String name, Mark mark, String color, Experiment experiment, int variable, double[] design) {
        double[] times = Columns.knotTimes(experiment, variable);
        double[] values = experiment.values(variable, design);
        if (!experiment.isHeld(variable)) {
            return new Series(name, mark, color, times, values);
        }
        double length = times[1] - times[0];
        return new Series(
                name,
                mark,
                color,
                Arrays.stream(times)
                        .flatMap(time -> DoubleStream.of(time, time + length))
                        .toArray(),
                Arrays.stream(values)
                        .flatMap(value -> DoubleStream.of(value, value))
                        .toArray());
    }

    /** Evenly spaced entries, few enough to draw. */
    static int[] thinned(int[] all) {
        int stride = (all.length + MOST_POINTS - 1) / MOST_POINTS;
        return IntStream.range(0, all.length)
                .filter(i -> i % stride == 0)
                .map(i -> all[i])
                .toArray();
    }

    static double[] map(int[] rows, IntToDoubleFunction value) {
        return Arrays.stream(rows).mapToDouble(value).toArray();
    }
}
