package org.ldnet.engine.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.ldnet.engine.data.Digits;
import org.ldnet.engine.data.Encoding;
import org.ldnet.engine.data.Text;
import org.ldnet.engine.view.Figure;
import org.ldnet.engine.view.chart.Axis;
import org.ldnet.engine.view.chart.Chart;
import org.ldnet.engine.view.chart.Chart.Mark;
import org.ldnet.engine.view.chart.Chart.Series;
import org.ldnet.engine.view.chart.Palette;

/** The first sample's readings beside the fit, and each unknown input with its bounds. */
final class CalibrationCharts {
    private static final int MOST_SENSORS = 5;
    private static final int MOST_SAMPLES = 40;

    private CalibrationCharts() {}

    static Figure of(List<InputEstimate> estimates, String summary) {
        List<Chart> charts = new ArrayList<>(List.of(fit(estimates.get(0))));
        Experiment experiment = estimates.get(0).experiment();
        for (int v = 0; v < experiment.variables().size(); v++) {
            charts.add(
                    experiment.variables().get(v).knots() > 1
                            ? signal(estimates.get(0), v)
                            : constants(estimates.stream().limit(MOST_SAMPLES).toList(), v));
        }
        return Charts.figure("Calibration", summary, charts);
    }

    private static Chart fit(InputEstimate estimate) {
        Query query = estimate.experiment().query();
        Encoding encoding = estimate.experiment().model().encoding();
        int output = IntStream.range(0, query.outputs().length)
                .filter(o -> !Double.isNaN(query.outputs()[o][0]))
                .findFirst()
                .orElseThrow();
        double[] read = query.outputs()[output];
        if (encoding.roles().isSteady()) {
            return steadyFit(estimate, output);
        }
        Map<double[], IntStream.Builder> byPoint = new TreeMap<>(Arrays::compare);
        Arrays.stream(query.allRows())
                .filter(row -> !Double.isNaN(read[row]))
                .forEach(row -> byPoint.computeIfAbsent(query.point(row), key -> IntStream.builder())
                        .add(row));
        List<double[]> points = List.copyOf(byPoint.keySet());
        int shown = Math.min(MOST_SENSORS, points.size());
        List<Series> series = new ArrayList<>();
        for (int i = 0; i < shown; i++) {
            double[] point = points.get(i * points.size() / shown);
            int[] rows = Charts.thinned(
                    Objects.requireNonNull(byPoint.get(point)).build().toArray());
            double[] times = Charts.map(rows, query::time);
            String name = IntStream.range(0, point.length)
                    .mapToObj(axis -> encoding.roles().pointColumns().get(axis) + " = " + Digits.brief(point[axis]))
                    .collect(Collectors.joining(", "));
            series.add(new Series(
                    name,
                    Mark.LINE,
                    Palette.series(i),
                    times,
                    Charts.map(rows, row -> read[row] - estimate.errors()[output][row])));
            series.add(new Series("", Mark.DOTS, Palette.series(i), times, Charts.map(rows, row -> read[row])));
        }
        return new Chart(
                "Readings (dots) and the calibrated model (lines)" + inSample(estimate),
                Charts.time(encoding),
                Axis.linear(encoding.roles().outputs().get(output)),
                series);
    }

    private static Chart steadyFit(InputEstimate estimate, int output) {
        Query query = estimate.experiment().query();
        String name = estimate.experiment().model().encoding().roles().outputs().get(output);
        double[] all = query.outputs()[output];
        int[] rows = Charts.thinned(Arrays.stream(query.allRows())
                .filter(row -> !Double.isNaN(all[row]))
                .toArray());
        double[] read = Charts.map(rows, row -> all[row]);
        double[] ends = {StatUtils.min(read), StatUtils.max(read)};
        return new Chart(
                "The calibrated model against the readings" + inSample(estimate),
                Axis.linear(name + ", read"),
                Axis.linear(name + ", predicted"),
                List.of(
                        new Series("", Mark.DASHED, Palette.TRUTH, ends, ends),
                        new Series(
                                "",
                                Mark.DOTS,
                                Palette.PREDICTION,
                                read,
                                Charts.map(rows, row -> all[row] - estimate.errors()[output][row]))));
    }

    private static String inSample(InputEstimate estimate) {
        String id = estimate.experiment().query().sample(0);
        return id.isEmpty() ? "" : " in sample " + Text.brief(id);
    }

    private static Chart signal(InputEstimate estimate, int variable) {
        Experiment experiment = estimate.experiment();
        String name = experiment.variables().get(variable).name();
        return new Chart(
                name + inSample(estimate),
                Charts.time(experiment.model().encoding()),
                Axis.linear(name),
                List.of(
                        Charts.signal(
                                "estimate", Mark.LINE, Palette.PREDICTION, experiment, variable, estimate.design()),
                        Charts.signal("bounds", Mark.DASHED, Palette.TRUTH, experiment, variable, estimate.lower()),
                        Charts.signal("", Mark.DASHED, Palette.TRUTH, experiment, variable, estimate.upper())));
    }

    private static Chart constants(List<InputEstimate> estimates, int variable) {
        Function<Function<InputEstimate, double[]>, double[]> each = design -> estimates.stream()
                .mapToDouble(one -> one.experiment().values(variable, design.apply(one))[0])
                .toArray();
        double[] places = IntStream.range(0, estimates.size()).asDoubleStream().toArray();
        String name = estimates.get(0).experiment().variables().get(variable).name();
        List<String> samples = estimates.stream()
                .map(one -> one.experiment().query().sample(0))
                .toList();
        return new Chart(
                name,
                new Axis("sample", Axis.Kind.CATEGORY, samples),
                Axis.linear(name),
                List.of(
                        Charts.strokes(
                                "bounds",
                                Palette.TRUTH,
                                places,
                                each.apply(InputEstimate::lower),
                                each.apply(InputEstimate::upper)),
                        new Series(
                                "estimate", Mark.DOTS, Palette.PREDICTION, places, each.apply(InputEstimate::design))));
    }
}
