package org.ldnet.engine.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ldnet.engine.analysis.Plot.Measure;
import org.ldnet.engine.data.Text;
import org.ldnet.engine.view.chart.Chart.Mark;
import org.ldnet.engine.view.chart.Chart.Series;
import org.ldnet.engine.view.chart.Palette;

/** The limits that bind, each in the sample that decides it; then the goal, each input, and the limits that have room. */
final class DesignCharts {
    private static final int SWEEP = 8;
    private static final int SCAN = 64;
    private static final int MOST_INPUTS = 8;
    private static final int MOST_SAMPLES = 12;
    private static final String MARGIN_COLOUR = Palette.series(3);

    private final DesignOutcome outcome;
    private final Experiment experiment;
    private final Query query;

    /** What one sample reaches of a quantity, without and with the margin. */
    private record Reached(String sample, double predicted, double withMargin) {}

    DesignCharts(DesignOutcome outcome) {
        this.outcome = outcome;
        experiment = outcome.experiment();
        query = experiment.query();
    }

    List<Plot> plots() {
        int[] limits = outcome.limits().filter(outcome::isOfOutput).toArray();
        int[] first = IntStream.concat(
                        Arrays.stream(limits).filter(outcome::isTight),
                        IntStream.of(0).filter(outcome::isOfOutput))
                .toArray();
        int[] loose = Arrays.stream(limits).filter(q -> !outcome.isTight(q)).toArray();
        List<Plot> plots = new ArrayList<>();
        Arrays.stream(first).forEach(q -> plots.addAll(ofAim(q)));
        for (int v = 0; v < Math.min(MOST_INPUTS, experiment.variables().size()); v++) {
            plots.addAll(ofInput(v, first.length > 0 ? first : loose));
        }
        Arrays.stream(loose).forEach(q -> plots.addAll(ofAim(q)));
        return plots;
    }

    private List<Plot> ofAim(int aim) {
        List<Reached> samples = worstFirst(aim);
        List<Plot> plots = new ArrayList<>();
        if (!experiment.model().domain().steady()) {
            plots.add(overTime(aim, samples.get(0).sample()));
        }
        if (samples.size() > 1) {
            plots.add(bySample(aim, samples));
        }
        return plots;
    }

    private List<Plot> ofInput(int variable, int[] aims) {
        FreeInput one = experiment.variables().get(variable);
        if (one.knots() > 1) {
            double[] design = outcome.best().run().design();
            return List.of(new Plot(
                    "The best " + one.name(),
                    Measure.time(experiment.model().encoding()),
                    Measure.of(one.name()),
                    List.of(Charts.signal("", Mark.LINE, Palette.PREDICTION, experiment, variable, design))));
        }
        // Of inputs that moved together, training did not show what one does alone.
        return CoveredDesigns.entangled(experiment.model(), List.of(one)).isEmpty()
                ? sweeps(variable, aims)
                : List.of();
    }

    private Quantity quantity(int aim) {
        return outcome.aims().get(aim).quantity();
    }

    private Measure measure(int aim) {
        return Measure.of(quantity(aim).text(), quantity(aim).column(experiment));
    }

    /** The sample that holds an extreme comes first; for a mean, the one that is worst for the aim. */
    private List<Reached> worstFirst(int aim) {
        Quantity quantity = quantity(aim);
        int[] rows = outcome.search().rows(aim);
        Map<String, IntStream.Builder> places = new LinkedHashMap<>();
        for (int i = 0; i < rows.length; i++) {
            places.computeIfAbsent(query.sample(rows[i]), key -> IntStream.builder())
                    .add(i);
        }
        int sign = quantity.extreme() == 0 ? outcome.aims().get(aim).sign() : quantity.extreme();
        return places.entrySet().stream()
                .map(sample -> {
                    int[] own = sample.getValue().build().toArray();
                    return new Reached(
                            sample.getKey(),
                            quantity.of(Query.gather(outcome.predicted().fields()[aim], own)),
                            quantity.of(Query.gather(outcome.best().fields()[aim], own)));
                })
                .sorted(Comparator.comparingDouble(sample -> -sign * sample.withMargin()))
                .toList();
    }

    private Plot overTime(int aim, String sample) {
        Quantity quantity = quantity(aim);
        DesignRun run = outcome.best().run();
        int[] rows = Arrays.stream(quantity.rowsInRegion(query))
                .filter(row -> query.sample(row).equals(sample))
                .toArray();
        int[] starts = query.frameStarts(rows);
        int deciding = Arrays.binarySearch(rows, outcome.decidingRow(aim));
        int[] frames = IntStream.concat(
                        Arrays.stream(Charts.thinned(
                                IntStream.range(0, starts.length - 1).toArray())),
                        IntStream.range(0, starts.length - 1)
                                .filter(f -> starts[f] <= deciding && deciding < starts[f + 1]))
                .sorted()
                .distinct()
                .toArray();
        double[] times = Charts.map(frames, f -> query.time(rows[starts[f]]));
        String name = rows.length < starts.length
                ? "predicted"
                : quantity.extreme() == 0 ? "mean" : quantity.extreme() > 0 ? "highest" : "lowest";
        double[] predicted = ofFrames(quantity, run.values(rows)[quantity.index()], starts, frames);
        List<Series> series =
                new ArrayList<>(List.of(new Series(name, Mark.LINE, Palette.PREDICTION, times, predicted)));
        double from = times[0];
        double to = times[times.length - 1];
        if (deciding < 0) {
            // The limit is on one number, which the curve may well cross.
            series.addAll(pooled(aim, from, to));
        } else {
            if (outcome.margin(aim) > 0) {
                double[] kept = ofFrames(quantity, outcome.search().side(aim).of(run, rows), starts, frames);
                series.add(new Series(outcome.withMargin(aim), Mark.LINE, MARGIN_COLOUR, times, kept));
            }
            series.add(dot(
                    "",
                    Palette.TRUTH,
                    query.time(rows[deciding]),
                    outcome.best().reached()[aim]));
        }
        series.addAll(limit(aim, from, to));
        String inSample = (deciding < 0 ? "; the worst sample is " : ", in sample ") + Text.brief(sample);
        return new Plot(
                title(aim) + (query.hasSeveralSamples() ? inSample : ""),
                Measure.time(experiment.model().encoding()),
                Measure.of(quantity.column(experiment)),
                series);
    }

    private static double[] ofFrames(Quantity quantity, double[] values, int[] starts, int[] frames) {
        return Charts.map(frames, f -> quantity.of(Arrays.copyOfRange(values, starts[f], starts[f + 1])));
    }

    private Plot bySample(int aim, List<Reached> all) {
        List<Reached> shown = all.subList(0, Math.min(MOST_SAMPLES, all.size()));
        double[] places = IntStream.range(0, shown.size()).asDoubleStream().toArray();
        List<Series> series = new ArrayList<>(List.of(new Series(
                "predicted",
                Mark.DOTS,
                Palette.PREDICTION,
                places,
                shown.stream().mapToDouble(Reached::predicted).toArray())));
        if (quantity(aim).extreme() == 0) {
            series.addAll(pooled(aim, 0, places.length - 1));
        } else if (outcome.margin(aim) > 0) {
            double[] kept = shown.stream().mapToDouble(Reached::withMargin).toArray();
            series.add(new Series(outcome.withMargin(aim), Mark.DOTS, MARGIN_COLOUR, places, kept));
        }
        series.addAll(limit(aim, 0, places.length - 1));
        return new Plot(
                quantity(aim).text() + " by sample"
                        + (shown.size() < all.size() ? ", the worst %s of %s".formatted(shown.size(), all.size()) : ""),
                Measure.categories("sample", shown.stream().map(Reached::sample).toList()),
                measure(aim),
                series);
    }

    private String title(int aim) {
        if (aim == 0) {
            return "The goal, " + quantity(0).text();
        }
        return outcome.aims().get(aim).text()
                + (!outcome.isMet(aim) ? " is missed" : outcome.isTight(aim) ? " binds" : " has room");
    }

    /** The levels of a mean over all samples, without and with the margin. */
    private List<Series> pooled(int aim, double from, double to) {
        String name = query.hasSeveralSamples() ? "all samples" : quantity(aim).text();
        Series predicted =
                level(name, Mark.LINE, Palette.series(0), outcome.predicted().reached()[aim], from, to);
        return outcome.margin(aim) > 0
                ? List.of(
                        predicted,
                        level(
                                outcome.withMargin(aim),
                                Mark.LINE,
                                MARGIN_COLOUR,
                                outcome.best().reached()[aim],
                                from,
                                to))
                : List.of(predicted);
    }

    private List<Series> limit(int aim, double from, double to) {
        return aim == 0
                ? List.of()
                : List.of(level(
                        "limit",
                        Mark.DASHED,
                        Palette.ERROR,
                        outcome.aims().get(aim).value(),
                        from,
                        to));
    }

    private static Series level(String name, Mark mark, String colour, double value, double from, double to) {
        return new Series(name, mark, colour, new double[] {from, to}, new double[] {value, value});
    }

    private static Series dot(String name, String colour, double x, double y) {
        return new Series(name, Mark.DOTS, colour, new double[] {x}, new double[] {y});
    }

    private double[] changed(int entry, double share) {
        double[] changed = outcome.best().run().design().clone();
        changed[entry] = share;
        return changed;
    }

    /** A chart for each aim, over the values of an input that training covered together with the others. */
    private List<Plot> sweeps(int variable, int[] aims) {
        DesignSearch search = outcome.search();
        FreeInput one = experiment.variables().get(variable);
        int entry = experiment.first(variable);
        double chosen = outcome.best().run().design()[entry];
        DoubleSummaryStatistics covered = DoubleStream.concat(
                        IntStream.rangeClosed(0, SCAN)
                                .mapToDouble(i -> (double) i / SCAN)
                                .filter(share -> search.covered().excess(changed(entry, share)) <= 1),
                        DoubleStream.of(chosen))
                .summaryStatistics();
        double width = covered.getMax() - covered.getMin();
        double[] shares = DoubleStream.concat(
                        IntStream.rangeClosed(0, SWEEP).mapToDouble(i -> covered.getMin() + width * i / SWEEP),
                        DoubleStream.of(chosen))
                .sorted()
                .toArray();
        double[] values = Arrays.stream(shares).map(one::at).toArray();
        List<double[]> predicted = Arrays.stream(shares)
                .mapToObj(share -> search.predict(changed(entry, share)).reached())
                .toList();
        List<double[]> kept = Arrays.stream(shares)
                .mapToObj(share -> search.evaluate(changed(entry, share)).reached())
                .toList();
        List<Plot> plots = new ArrayList<>();
        for (int aim : aims) {
            List<Series> series = new ArrayList<>(
                    List.of(new Series("", Mark.LINE, Palette.PREDICTION, values, column(predicted, aim))));
            if (outcome.margin(aim) > 0) {
                series.add(new Series(outcome.withMargin(aim), Mark.LINE, MARGIN_COLOUR, values, column(kept, aim)));
            }
            series.add(
                    dot("chosen", Palette.TRUTH, one.at(chosen), outcome.best().reached()[aim]));
            series.addAll(limit(aim, values[0], values[values.length - 1]));
            plots.add(new Plot("If only " + one.name() + " changes", Measure.of(one.name()), measure(aim), series));
        }
        return plots;
    }

    private static double[] column(List<double[]> rows, int column) {
        return rows.stream().mapToDouble(row -> row[column]).toArray();
    }
}
