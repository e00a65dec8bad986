package org.ldnet.engine.analysis;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ldnet.engine.analysis.Plot.Measure;
import org.ldnet.engine.data.Digits;
import org.ldnet.engine.data.Roles;
import org.ldnet.engine.data.Text;
import org.ldnet.engine.model.domain.Domain;
import org.ldnet.engine.view.Figure;
import org.ldnet.engine.view.Listing;
import org.ldnet.engine.view.chart.Axis;
import org.ldnet.engine.view.chart.Chart.Mark;
import org.ldnet.engine.view.chart.Chart.Series;
import org.ldnet.engine.view.chart.Palette;
import org.ldnet.engine.view.chart.Units;

/**
 * Tells and draws where sensors go, and what each is worth.
 *
 * @param existing how many of the first sensors were there already
 * @param unknowns the names of each case's unknown inputs; empty for none
 */
record SensorPage(
        TypicalRuns runs,
        SensorGoal goal,
        List<OutputErrors> outputs,
        List<Site> sensors,
        int existing,
        List<String> unknowns,
        ErrorCurves curves) {
    /** So many sensors, and cases, get a colour of their own. */
    private static final int MOST_COLORS = 6;

    private Roles roles() {
        return runs.model().encoding().roles();
    }

    /** Those of the curves for which the sensors were placed. */
    List<Integer> columns() {
        return goal.quantity() == null ? goal.fields() : List.of(outputs.size());
    }

    private String subject(int column) {
        Quantity quantity = goal.quantity();
        return quantity == null ? output(column) : quantity.text();
    }

    /** The one whose unit a column has. */
    private String output(int column) {
        return roles().outputs().get(column < outputs.size() ? column : goal.output());
    }

    private String error(int column, int count, Units units) {
        return units.amount(Digits.brief(curves.expected(column, count)), output(column));
    }

    String summary(Units units) {
        String unknown = unknowns.size() > 1
                ? "each input is unknown in turn"
                : unknowns.get(0).isEmpty() ? "all inputs are known" : "nothing is known of " + unknowns.get(0);
        String noise = sensors.stream()
                .map(Site::output)
                .distinct()
                .sorted()
                .map(output -> noise(outputs.get(output), units))
                .collect(Collectors.joining(", "));
        int before = existing < sensors.size() ? existing : 0;
        String errors = columns().stream()
                .map(column -> "of %s from %s to %s"
                        .formatted(subject(column), error(column, before, units), error(column, sensors.size(), units)))
                .collect(Collectors.joining(", and "));
        return "Reading %s takes the expected RMSE %s. This assumes that %s, and a noise of %s."
                .formatted(
                        Text.count(sensors.size() - before, before > 0 ? "more sensor" : "sensor"),
                        errors,
                        unknown,
                        noise);
    }

    private String noise(OutputErrors errors, Units units) {
        String name = errors.column().name();
        return (errors.column().log()
                        ? Digits.brief(100 * errors.noise()) + "%"
                        : units.amount(Digits.brief(errors.noise()), name))
                + (outputs.size() > 1 ? " in " + name : "");
    }

    Figure figure() {
        List<Plot> plots = new ArrayList<>(List.of(errors(columns().get(0))));
        int axes = roles().space().size();
        if (axes == 1) {
            plots.add(line());
        }
        for (int up = 1; up < axes; up++) {
            plots.add(map(up));
        }
        columns().stream().skip(1).map(this::errors).forEach(plots::add);
        String title = "Sensors for " + columns().stream().map(this::subject).collect(Collectors.joining(", "));
        return Charts.figure(roles(), units -> Charts.report(title, summary(units), plots, units))
                .listings(units -> List.of(listing(units)));
    }

    private Plot errors(int column) {
        int[] counts = IntStream.rangeClosed(0, sensors.size()).toArray();
        double[] x = Charts.map(counts, count -> count);
        double[] y = Charts.map(counts, count -> curves.expected(column, count));
        List<Series> series = new ArrayList<>();
        series.add(new Series(unknowns.size() > 1 ? "mean" : "", Mark.LINE, Palette.TRUTH, x, y));
        series.add(new Series("", Mark.DOTS, Palette.TRUTH, x, y));
        List<Integer> worst = IntStream.range(0, unknowns.size())
                .boxed()
                .sorted(Comparator.comparingDouble(c -> -curves.byCase()[c][column][sensors.size()]))
                .limit(unknowns.size() > 1 ? MOST_COLORS : 0)
                .toList();
        for (int c : worst) {
            series.add(new Series(
                    unknowns.get(c) + " unknown",
                    Mark.DASHED,
                    Palette.series(worst.indexOf(c)),
                    x,
                    curves.byCase()[c][column]));
        }
        return new Plot(
                "Expected error of " + subject(column) + " by number of sensors",
                Measure.categories(
                        "Sensors",
                        IntStream.of(counts).mapToObj(String::valueOf).toList()),
                new Measure(Axis.fitting("RMSE", y), output(column)),
                series);
    }

    /** Along the only coordinate, in their order. */
    private Plot line() {
        int[] all = IntStream.range(0, sensors.size()).toArray();
        return new Plot(
                "Where they sit",
                Measure.categories(
                        "Sensor",
                        IntStream.of(all).mapToObj(n -> String.valueOf(n + 1)).toList()),
                coordinate(0),
                List.of(new Series(
                        "",
                        Mark.DOTS,
                        Palette.series(0),
                        Charts.map(all, n -> n),
                        Charts.map(all, n -> sensors.get(n).point()[0]))));
    }

    private Measure coordinate(int axis) {
        String name = roles().space().get(axis);
        return new Measure(Axis.coordinate(name), name);
    }

    /** Among the field's points, seen in the plane of the first coordinate and another. */
    private Plot map(int up) {
        List<Series> series = new ArrayList<>();
        series.add(dots("", Palette.MUTED, SensorGoal.sample(runs.points(), Charts.MOST_POINTS), up));
        List<double[]> points = sensors.stream().map(Site::point).toList();
        int named = Math.min(points.size(), existing + MOST_COLORS);
        if (existing > 0) {
            series.add(dots("existing", Palette.TRUTH, points.subList(0, existing), up));
        }
        for (int n = existing; n < named; n++) {
            series.add(dots(String.valueOf(n + 1), Palette.series(n - existing), points.subList(n, n + 1), up));
        }
        if (named < points.size()) {
            series.add(dots("later", Palette.ERROR, points.subList(named, points.size()), up));
        }
        List<String> space = roles().space();
        return new Plot(
                "Where they sit in " + space.get(0) + " and " + space.get(up),
                new Measure(Axis.linear(space.get(0)), space.get(0)),
                coordinate(up),
                series);
    }

    private static Series dots(String name, String color, List<double[]> points, int up) {
        double[][] coordinates = Site.coordinates(points);
        return new Series(name, Mark.DOTS, color, coordinates[0], coordinates[up]);
    }

    private Listing listing(Units units) {
        List<String> space = roles().space();
        List<List<String>> rows = new ArrayList<>();
        for (int n = 0; n < sensors.size(); n++) {
            Site site = sensors.get(n);
            List<String> row = new ArrayList<>(List.of(
                    (n + 1) + (n < existing ? " (existing)" : ""),
                    roles().outputs().get(site.output())));
            for (int axis = 0; axis < space.size(); axis++) {
                Domain.Column column = runs.model().domain().axes().get(axis);
                row.add(Digits.inRange(site.point()[axis], column.max() - column.min()));
            }
            for (int column : columns()) {
                row.add(error(column, n + 1, units));
            }
            rows.add(row);
        }
        return new Listing(
                "The sensors, best first",
                Stream.of(
                                Stream.of("Sensor", "Output"),
                                space.stream().map(units::title),
                                columns().stream().map(column -> "RMSE of " + subject(column)))
                        .flatMap(heads -> heads)
                        .toList(),
                2,
                rows);
    }
}
