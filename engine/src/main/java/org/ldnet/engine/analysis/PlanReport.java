package org.ldnet.engine.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import org.jspecify.annotations.Nullable;
import org.ldnet.engine.analysis.Plot.Measure;
import org.ldnet.engine.data.Digits;
import org.ldnet.engine.data.MemoryTable;
import org.ldnet.engine.data.Text;
import org.ldnet.engine.data.Times;
import org.ldnet.engine.model.Model;
import org.ldnet.engine.view.Figure;
import org.ldnet.engine.view.Listing;
import org.ldnet.engine.view.chart.Axis;
import org.ldnet.engine.view.chart.Chart.Mark;
import org.ldnet.engine.view.chart.Chart.Series;
import org.ldnet.engine.view.chart.Palette;
import org.ldnet.engine.view.chart.Units;

/** A plan as a table, in words and in charts. */
final class PlanReport {
    /** A pair's ranges are cut into this many parts each. */
    private static final int PARTS = 4;

    private static final double CORRELATED = 0.8;
    private static final int MOST_SIGNALS = 7;
    private static final int MOST_LINES = 4;
    private static final int MOST_PAIRS = 15;

    private final PlanRequest request;
    private final RunSpace space;
    private final @Nullable Model model;
    private final List<String> names;
    private final List<double[][]> runs;
    private final List<double[][]> earlier;
    private final double disagreement;
    /** The least covered first. */
    private final List<Pair> pairs = new ArrayList<>();

    /** Two inputs, over the earlier and the planned runs. */
    private record Pair(int first, int second, double coverage, double correlation) {}

    PlanReport(
            PlanRequest request,
            RunSpace space,
            @Nullable Model model,
            List<String> names,
            RunSelection selection,
            List<double[][]> earlier) {
        this.request = request;
        this.space = space;
        this.model = model;
        this.names = names;
        this.earlier = earlier;
        runs = selection.runs();
        disagreement = selection.disagreement();
        List<double[][]> all = Stream.concat(earlier.stream(), runs.stream()).toList();
        int[] varying = space.varying();
        double[][] shares = Arrays.stream(varying)
                .mapToObj(i -> Arrays.stream(rows(all, i)).map(input(i)::share).toArray())
                .toArray(double[][]::new);
        for (int a = 0; a < varying.length; a++) {
            for (int b = a + 1; b < varying.length; b++) {
                pairs.add(pair(varying[a], varying[b], shares[a], shares[b]));
            }
        }
        pairs.sort(Comparator.comparingDouble(Pair::coverage));
    }

    private PlannedInput input(int number) {
        return space.inputs().get(number);
    }

    private static double[] rows(List<double[][]> runs, int input) {
        return runs.stream().flatMapToDouble(run -> Arrays.stream(run[input])).toArray();
    }

    private Pair pair(int first, int second, double[] x, double[] y) {
        int across = parts(first);
        int down = parts(second);
        long met = IntStream.range(0, x.length)
                .filter(row -> Math.min(x[row], y[row]) >= 0 && Math.max(x[row], y[row]) <= 1)
                .map(row -> Math.min(across - 1, (int) (x[row] * across)) * down
                        + Math.min(down - 1, (int) (y[row] * down)))
                .distinct()
                .count();
        double correlation = x.length < 2 ? Double.NaN : new PearsonsCorrelation().correlation(x, y);
        return new Pair(first, second, (double) met / (across * down), Double.isNaN(correlation) ? 0 : correlation);
    }

    private int parts(int input) {
        int levels = input(input).levels().size();
        return levels == 0 ? PARTS : Math.min(PARTS, levels);
    }

    Answer answer() {
        double coverage = pairs.stream().mapToDouble(Pair::coverage).average().orElse(Double.NaN);
        double correlation = pairs.stream()
                .mapToDouble(pair -> Math.abs(pair.correlation()))
                .max()
                .orElse(Double.NaN);
        String summary = "Planned %s%s.%s%s"
                .formatted(
                        Text.count(runs.size(), space.isSteady() ? "steady run" : "run"),
                        space.isSteady() ? "" : " of " + Text.count(space.times().length - 1, "step"),
                        Double.isNaN(disagreement)
                                ? ""
                                : " The model's members differ %s times as much on them as on random runs."
                                        .formatted(Digits.of(disagreement, 2)),
                        pairs.isEmpty()
                                ? ""
                                : " %s meet %s of the combinations of two inputs, and no correlation exceeds %s."
                                        .formatted(
                                                earlier.isEmpty() ? "They" : "With the earlier runs they",
                                                percent(coverage),
                                                Text.number(Math.ceil(100 * correlation - 1e-9) / 100 + 0.0)));
        return new Answer(
                List.of(table()),
                MemoryTable.builder(RunPlanner.values()).addAll(runs.size(), coverage, correlation, disagreement),
                null,
                summary,
                warnings(),
                () -> Figure.of(
                                units -> Charts.report("Planned runs", summary, plots(), units),
                                model == null
                                        ? request.schema().names()
                                        : Units.columns(model.encoding().roles()))
                        .listings(this::listings));
    }

    private static String percent(double share) {
        return Math.round(100 * share) + "%";
    }

    private MemoryTable table() {
        MemoryTable.Builder table = MemoryTable.builder(request.schema());
        double[] times = Charts.map(IntStream.range(0, space.times().length).toArray(), space::time);
        for (int r = 0; r < runs.size(); r++) {
            for (int row = 0; row < times.length; row++) {
                table.add(names.get(r));
                if (!space.isSteady()) {
                    table.add(times[row]);
                }
                for (int i = 0; i < space.inputs().size(); i++) {
                    double value = runs.get(r)[i][row];
                    if (input(i).categories().isEmpty()) {
                        table.add(value);
                    } else {
                        table.add(input(i).categories().get((int) value));
                    }
                }
            }
        }
        return table.build();
    }

    private List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        if (model != null && Double.isNaN(disagreement)) {
            warnings.add("The model has no members that differ, so the runs only cover the ranges evenly."
                    + (earlier.isEmpty()
                            ? " Give the inputs of the runs made so far, to fill the gaps between them."
                            : ""));
        }
        if (model != null && model.encoding().roles().sample() == null && runs.size() > 1) {
            warnings.add(
                    "The model has no sample column, so the runs are named in '%s'. Choose that as the sample when you train or predict."
                            .formatted(request.sample().name()));
        }
        if (model != null
                && model.domain().coverage().motions().isEmpty()
                && !space.isSteady()
                && !model.domain().coverage().constantInputs()) {
            warnings.add(
                    "This model's file does not say how its inputs moved, so each is planned as a signal of any rate."
                            + " Add @1 to a constant, or train again.");
        }
        if (request.inventsDates()) {
            warnings.add(
                    "The runs start on %s. Give a start for another date.".formatted(Times.format(space.origin())));
        }
        pairs.stream()
                .filter(pair -> Math.abs(pair.correlation()) > CORRELATED && (model == null || !earlier.isEmpty()))
                .limit(1)
                .forEach(pair -> warnings.add(
                        "Inputs '%s' and '%s' move together in these runs. Plan more runs to tell their effects apart."
                                .formatted(
                                        input(pair.first()).name(),
                                        input(pair.second()).name())));
        return warnings;
    }

    private List<Plot> plots() {
        List<Plot> plots = new ArrayList<>();
        Arrays.stream(space.varying())
                .filter(i -> input(i).isSignal())
                .limit(MOST_SIGNALS)
                .forEach(i -> plots.add(signals(i)));
        for (Pair pair : pairs.subList(0, Math.min(MOST_PAIRS, pairs.size()))) {
            List<Series> series = new ArrayList<>();
            if (!earlier.isEmpty()) {
                series.add(dots("earlier runs", Palette.MUTED, earlier, pair));
            }
            series.add(dots("planned runs", Palette.PREDICTION, runs, pair));
            plots.add(new Plot(
                    input(pair.second()).name() + " against "
                            + input(pair.first()).name(),
                    measure(pair.first()),
                    measure(pair.second()),
                    series));
        }
        if (plots.isEmpty()) {
            int only = space.varying()[0];
            plots.add(new Plot(
                    input(only).name() + " in each run",
                    Measure.of("Run", ""),
                    measure(only),
                    List.of(new Series(
                            "",
                            Mark.DOTS,
                            Palette.PREDICTION,
                            IntStream.rangeClosed(1, runs.size())
                                    .asDoubleStream()
                                    .toArray(),
                            runs.stream().mapToDouble(run -> run[only][0]).toArray()))));
        }
        return plots;
    }

    private Measure measure(int number) {
        PlannedInput input = input(number);
        return input.categories().isEmpty()
                ? Measure.of(input.name())
                : Measure.categories(input.name(), input.categories());
    }

    private Plot signals(int number) {
        int[] rows = Charts.thinned(IntStream.range(0, space.times().length).toArray());
        // A step has a point on each side.
        int sides = input(number).held() ? 2 : 1;
        int[] points = IntStream.range(0, sides * (rows.length - 1) + 1).toArray();
        double[] times = Charts.map(points, p -> space.time(rows[(p + sides - 1) / sides]));
        List<Series> lines = IntStream.range(0, Math.min(MOST_LINES, runs.size()))
                .mapToObj(r -> new Series(
                        names.get(r),
                        Mark.LINE,
                        Palette.series(r),
                        times,
                        Charts.map(points, p -> runs.get(r)[number][rows[p / sides]])))
                .toList();
        return new Plot(
                input(number).name()
                        + (runs.size() > MOST_LINES ? " in the first " + MOST_LINES + " runs" : " in each run"),
                new Measure(Axis.of(request.time()), request.time().name()),
                measure(number),
                lines);
    }

    private Series dots(String name, String color, List<double[][]> some, Pair pair) {
        int stride = input(pair.first()).isSignal() || input(pair.second()).isSignal() ? 1 : space.times().length;
        double[] x = rows(some, pair.first());
        double[] y = rows(some, pair.second());
        int[] shown = Charts.thinned(
                IntStream.range(0, x.length / stride).map(i -> i * stride).toArray());
        return new Series(name, Mark.DOTS, color, Charts.map(shown, row -> x[row]), Charts.map(shown, row -> y[row]));
    }

    private List<Listing> listings(Units units) {
        Listing inputs = new Listing(
                "Inputs",
                List.of("Input", "Kind", "Values"),
                3,
                space.inputs().stream()
                        .map(input -> List.of(input.name(), kind(input), values(input, units)))
                        .toList());
        Listing covered = new Listing(
                "Pairs, on a grid of %1$s by %1$s".formatted(PARTS),
                List.of("Pair", "Combinations met", "Correlation"),
                1,
                pairs.stream()
                        .limit(MOST_PAIRS)
                        .map(pair -> List.of(
                                input(pair.first()).name() + ", "
                                        + input(pair.second()).name(),
                                percent(pair.coverage()),
                                Text.number(Math.round(100 * pair.correlation()) / 100.0)))
                        .toList());
        return pairs.isEmpty() ? List.of(inputs) : List.of(inputs, covered);
    }

    private String kind(PlannedInput input) {
        if (!input.isSignal()) {
            return input.varies() ? "constant in a run" : "fixed";
        }
        double most = input.rate() * space.times()[1];
        return (input.held() ? "step signal" : "signal")
                + (most < input.high() - input.low() ? ", up to " + Digits.brief(most) + " in a step" : "");
    }

    private static String values(PlannedInput input, Units units) {
        if (input.levels().isEmpty()) {
            return units.amount(Amounts.range(input.low(), input.high()), input.name());
        }
        return String.join(
                ", ",
                input.levels().stream()
                        .map(level -> input.categories().isEmpty()
                                ? units.amount(Text.number(level), input.name())
                                : input.categories().get(level.intValue()))
                        .toList());
    }
}
