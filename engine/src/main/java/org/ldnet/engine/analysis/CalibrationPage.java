package org.ldnet.engine.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ldnet.engine.data.Digits;
import org.ldnet.engine.data.Roles;
import org.ldnet.engine.data.Text;
import org.ldnet.engine.view.Figure;
import org.ldnet.engine.view.Listing;
import org.ldnet.engine.view.chart.Units;

/** A calibration in words, tables and charts. */
record CalibrationPage(List<InputEstimate> estimates, double level) {
    private static final int MOST_ROWS = 500;

    /** Bounds get the digits of a range this many times their width, so that narrow ones still differ. */
    private static final double BOUNDS_RANGE = 100;

    private Experiment experiment() {
        return estimates.get(0).experiment();
    }

    private String names() {
        return String.join(", ", FreeInput.names(experiment().variables()));
    }

    Figure figure() {
        Roles roles = experiment().model().encoding().roles();
        return Charts.figure(
                        roles,
                        units -> Charts.report(
                                "Calibration of " + names(),
                                summary(units),
                                CalibrationCharts.of(estimates, units),
                                units))
                .listings(units -> List.of(estimates(units), fit(units)));
    }

    String summary(Units units) {
        Experiment experiment = experiment();
        String bounds = Amounts.percent(level) + " bounds";
        String found = estimates.size() > 1 || FreeInput.anyKnots(experiment.variables())
                ? "Estimated %s for %s, with %s.".formatted(names(), Text.count(estimates.size(), "sample"), bounds)
                : IntStream.range(0, experiment.size())
                        .mapToObj(v -> {
                            List<String> cells = cells(estimates.get(0), v, 0, units);
                            return "%s = %s (%s to %s)"
                                    .formatted(
                                            experiment.variables().get(v).name(),
                                            cells.get(0),
                                            cells.get(1),
                                            cells.get(2));
                        })
                        .collect(Collectors.joining(", ", "", ", with " + bounds + "."));
        return found
                + CoveredDesigns.entangled(experiment.model(), experiment.variables()).stream()
                        .map(group -> " " + CoveredDesigns.cannotBeToldApart(experiment.model(), group))
                        .collect(Collectors.joining());
    }

    /** One estimate, its lower bound and its upper. */
    private static List<String> cells(InputEstimate estimate, int variable, int knot, Units units) {
        FreeInput one = estimate.experiment().variables().get(variable);
        double[] values = Stream.of(estimate.design(), estimate.lower(), estimate.upper())
                .mapToDouble(design -> estimate.experiment().values(variable, design)[knot])
                .toArray();
        double width = Math.min(one.high() - one.low(), BOUNDS_RANGE * (values[2] - values[1]));
        DoubleFunction<String> spelled = value -> units.amount(Digits.inRange(value, width), one.name());
        return List.of(spelled.apply(values[0]), spelled.apply(values[1]), spelled.apply(values[2]));
    }

    private Listing estimates(Units units) {
        boolean several = estimates.size() > 1;
        List<List<String>> rows = new ArrayList<>();
        for (int s = 0; s < estimates.size() && rows.size() < MOST_ROWS; s++) {
            InputEstimate estimate = estimates.get(s);
            Experiment own = estimate.experiment();
            for (int v = 0; v < own.variables().size(); v++) {
                double[] times = Columns.knotTimes(own, v);
                for (int knot = 0; knot < times.length; knot++) {
                    List<String> row = new ArrayList<>();
                    if (several) {
                        row.add(own.query().sample(0) + (estimate.doubts().isEmpty() ? "" : " (see warnings)"));
                    }
                    row.add(own.variables().get(v).name()
                            + (times.length > 1 ? " at " + new Amounts(own, units).time(times[knot]) : ""));
                    row.addAll(cells(estimate, v, knot, units));
                    rows.add(row);
                }
            }
        }
        int listed = rows.size() / experiment().size();
        List<String> heads = List.of("Sample", "Input", "Estimate", "Lower", "Upper");
        return new Listing(
                "Estimates with %s bounds".formatted(Amounts.percent(level))
                        + (listed < estimates.size()
                                ? ", of the first %s of %s".formatted(listed, Text.count(estimates.size(), "sample"))
                                : ""),
                heads.subList(several ? 0 : 1, heads.size()),
                several ? 2 : 1,
                rows);
    }

    private Listing fit(Units units) {
        List<String> outputs = experiment().model().encoding().roles().outputs();
        List<List<String>> rows = new ArrayList<>();
        for (int output = 0; output < outputs.size(); output++) {
            double[] errors = InputEstimate.errors(estimates, output);
            if (errors.length > 0) {
                rows.add(List.of(
                        outputs.get(output),
                        Integer.toString(errors.length),
                        units.amount(Digits.brief(InputEstimate.rmse(errors)), outputs.get(output))));
            }
        }
        return new Listing("The error that remains", List.of("Output", "Readings", "RMSE"), 1, rows);
    }
}
