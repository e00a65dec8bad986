package org.ldnet.engine.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.ldnet.engine.analysis.Plot.Measure;
import org.ldnet.engine.data.Encoding;
import org.ldnet.engine.data.Text;
import org.ldnet.engine.model.Model;
import org.ldnet.engine.view.chart.Chart.Mark;
import org.ldnet.engine.view.chart.Chart.Series;
import org.ldnet.engine.view.chart.Palette;
import org.ldnet.engine.view.chart.Units;

/** The readings beside the fit, in the sample that fits worst, and each unknown input with its bounds. */
final class CalibrationCharts {
    private static final int MOST_SENSORS = 5;
    private static final int MOST_SAMPLES = 40;

    private CalibrationCharts() {}

    static List<Plot> of(List<InputEstimate> estimates, Units units) {
        InputEstimate worst = Collections.max(estimates, Comparator.comparingDouble(CalibrationCharts::misfit));
        Experiment experiment = worst.experiment();
        String id = Text.brief(experiment.query().sample(0));
        String inSample = id.isEmpty() ? "" : " in sample " + id + (estimates.size() > 1 ? ", the worst fit" : "");
        List<Plot> plots = new ArrayList<>();
        outputs(worst).forEach(output -> plots.add(fit(worst, output, inSample, units)));
        for (int v = 0; v < experiment.variables().size(); v++) {
            plots.add(
                    1 + v,
                    experiment.variables().get(v).knots() > 1 ? signal(worst, v, inSample) : constants(estimates, v));
        }
        return plots;
    }

    /** Those that have readings. */
    private static IntStream outputs(InputEstimate estimate) {
        return IntStream.range(0, estimate.errors().length)
                .filter(output -> InputEstimate.errors(List.of(estimate), output).length > 0);
    }

    /** The largest RMSE of an output, as a share of its range. */
    private static double misfit(InputEstimate estimate) {
        Model model = estimate.experiment().model();
        return outputs(estimate)
                .mapToDouble(output -> InputEstimate.rmse(InputEstimate.errors(List.of(estimate), output))
                        / Math.max(Double.MIN_NORMAL, model.outputMax(output) - model.outputMin(output)))
                .max()
                .orElse(0);
    }

    private static Plot fit(InputEstimate estimate, int output, String inSample, Units units) {
        Query query = estimate.experiment().query();
        Encoding encoding = estimate.experiment().model().encoding();
        double[] read = query.outputs()[output];
        if (encoding.roles().isSteady()) {
            return steadyFit(estimate, output, inSample);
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
            String name = new Amounts(estimate.experiment(), units).point(rows[0], point.length);
            series.add(new Series(
                    name,
                    Mark.LINE,
                    Palette.series(i),
                    times,
                    Charts.map(rows, row -> read[row] - estimate.errors()[output][row])));
            series.add(new Series("", Mark.DOTS, Palette.series(i), times, Charts.map(rows, row -> read[row])));
        }
        return new Plot(
                "Readings (dots) and the calibrated model (lines)" + inSample,
                Measure.time(encoding),
                Measure.of(encoding.roles().outputs().get(output)),
                series);
    }

    private static Plot steadyFit(InputEstimate estimate, int output, String inSample) {
        Query query = estimate.experiment().query();
        String name = estimate.experiment().model().encoding().roles().outputs().get(output);
        double[] all = query.outputs()[output];
        int[] rows = Charts.thinned(Arrays.stream(query.allRows())
                .filter(row -> !Double.isNaN(all[row]))
                .toArray());
        double[] read = Charts.map(rows, row -> all[row]);
        double[] ends = {StatUtils.min(read), StatUtils.max(read)};
        return new Plot(
                "The calibrated model against the readings" + inSample,
                Measure.of(name + ", read", name),
                Measure.of(name + ", predicted", name),
                List.of(
                        new Series("", Mark.DASHED, Palette.TRUTH, ends, ends),
                        new Series(
                                "",
                                Mark.DOTS,
                                Palette.PREDICTION,
                                read,
                                Charts.map(rows, row -> all[row] - estimate.errors()[output][row]))));
    }

    private static Plot signal(InputEstimate estimate, int variable, String inSample) {
        Experiment experiment = estimate.experiment();
        String name = experiment.variables().get(variable).name();
        return new Plot(
                name + inSample,
                Measure.time(experiment.model().encoding()),
                Measure.of(name),
                List.of(
                        Charts.signal(
                                "estimate", Mark.LINE, Palette.PREDICTION, experiment, variable, estimate.design()),
                        Charts.signal("bounds", Mark.DASHED, Palette.TRUTH, experiment, variable, estimate.lower()),
                        Charts.signal("", Mark.DASHED, Palette.TRUTH, experiment, variable, estimate.upper())));
    }

    private static Plot constants(List<InputEstimate> all, int variable) {
        List<InputEstimate> estimates = all.subList(0, Math.min(MOST_SAMPLES, all.size()));
        Function<Function<InputEstimate, double[]>, double[]> each = design -> estimates.stream()
                .mapToDouble(one -> one.experiment().values(variable, design.apply(one))[0])
                .toArray();
        double[] places = IntStream.range(0, estimates.size()).asDoubleStream().toArray();
        String name = estimates.get(0).experiment().variables().get(variable).name();
        List<String> samples = estimates.stream()
                .map(one -> one.experiment().query().sample(0))
                .toList();
        return new Plot(
                name + (estimates.size() < all.size() ? " in the first " + estimates.size() + " samples" : ""),
                Measure.categories("sample", samples),
                Measure.of(name),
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
