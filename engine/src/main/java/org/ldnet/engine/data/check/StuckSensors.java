package org.ldnet.engine.data.check;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Finds sensors that repeat one value when they should have moved. Walls, saturation, rest, a change of phase and coarse
 * rounding repeat values too, and stay.
 */
final class StuckSensors {
    private static final int SHORTEST = 4;

    /** A series with this share of its cells in one plateau never worked. */
    private static final double WHOLE = 0.9;

    /** The chance below which rounding does not explain a plateau. */
    private static final double CHANCE = 1e-5;

    /** A sensor with more plateaus than this stops and starts by nature. */
    private static final int MOST_PLATEAUS = 5;

    /** More points with plateaus than this are a region of a mesh, not sensors. */
    private static final int MOST_SENSORS = 500;

    /** Without neighbours, a frozen value must last for this many cells and this share of the series. */
    private static final int LONG = 20;

    private static final double LONG_SHARE = 0.05;

    private final Channel channel;
    private final Bulk bulk;
    private final List<Channel> inputs;
    private final Corroboration corroboration;
    private final List<Suspect> plateaus = new ArrayList<>();
    private final Map<Double, List<Suspect>> levels = new HashMap<>();

    private StuckSensors(Channel channel, Bulk bulk, List<Channel> inputs, Corroboration corroboration) {
        this.channel = channel;
        this.bulk = bulk;
        this.inputs = inputs;
        this.corroboration = corroboration;
    }

    /** The inputs are those that may explain a plateau of this channel. */
    static List<Suspect> find(Channel channel, Bulk bulk, List<Channel> inputs, Corroboration corroboration) {
        if (channel.held || !bulk.varied()) {
            return List.of();
        }
        StuckSensors check = new StuckSensors(channel, bulk, inputs, corroboration);
        channel.series.stream().filter(series -> !series.scattered).forEach(check::collect);
        return check.judge();
    }

    private void collect(Series series) {
        List<Suspect> own = new ArrayList<>();
        int runs = 0;
        int repeated = 0;
        int from = 0;
        for (int to = 1; to <= series.size(); to++) {
            if (to == series.size() || series.values[to] != series.values[from]) {
                runs++;
                repeated += to - from > 1 ? 1 : 0;
                if (to - from >= SHORTEST) {
                    own.add(new Suspect(series, from, to));
                }
                from = to;
            }
        }
        double repeatChance = Math.max(0.02, (repeated - 1.0) / runs);
        own.removeIf(run -> !isWhole(run) && Math.pow(repeatChance, run.length() - 1) > CHANCE);
        own.sort(Comparator.comparingInt(Suspect::length).reversed());
        own.stream()
                .limit(MOST_PLATEAUS)
                .filter(run -> !jumpsIn(run))
                .forEach(run -> levels.computeIfAbsent(run.value(), key -> new ArrayList<>())
                        .add(run));
        if (own.size() > MOST_PLATEAUS) {
            int usual = own.get(MOST_PLATEAUS).length();
            own.removeIf(run -> run.length() < 5L * usual);
        }
        plateaus.addAll(own);
    }

    private List<Suspect> judge() {
        Map<List<Double>, List<Suspect>> bySensor = plateaus.stream()
                .collect(Collectors.groupingBy(run -> run.series().place(), LinkedHashMap::new, Collectors.toList()));
        if (bySensor.isEmpty() || bySensor.size() > MOST_SENSORS) {
            return List.of();
        }
        Neighbours neighbours = new Neighbours(channel, Bulk.of(channel.without(plateaus), value -> true), plateaus);
        List<Suspect> stuck = new ArrayList<>();
        for (List<Suspect> own : bySensor.values()) {
            own.stream()
                    .filter(run -> !isWhole(run) && isStuck(run, neighbours))
                    // The value at which a sensor freezes was its last true reading.
                    .map(run ->
                            run.from() == 0 || jumpsIn(run) ? run : new Suspect(run.series(), run.from() + 1, run.to()))
                    .forEach(stuck::add);
            List<Suspect> flat =
                    own.stream().filter(run -> isWhole(run) && !channel.input).toList();
            // The samples vote, since a calm one proves nothing and a wall may look odd in one.
            boolean dead = 2 * flat.stream().filter(neighbours::contradict).count() > flat.size();
            flat.stream()
                    .filter(run -> dead || (!isRest(run) && neighbours.predictOtherwise(run)))
                    .forEach(run ->
                            stuck.add(new Suspect(run.series(), 0, run.series().size())));
        }
        return stuck;
    }

    private boolean isStuck(Suspect run, Neighbours neighbours) {
        boolean dropsOut = jumpsIn(run);
        if (dropsOut
                ? channel.input || inputs.stream().anyMatch(input -> corroboration.followsEvent(run, input))
                : isLimit(run) || isLevel(run)) {
            return false;
        }
        if (!channel.input && neighbours.predictOtherwise(run)) {
            return true;
        }
        return dropsOut ? dropsOutAlone(run) : freezesAlone(run);
    }

    /** The lowest or highest value of the column, or of a sensor that then leaves it smoothly: saturation or rest. */
    private boolean isLimit(Suspect run) {
        boolean leavesSmoothly = run.to() < run.series().size() && !jumpsOut(run);
        return run.value() <= bulk.min() || run.value() >= bulk.max() || (leavesSmoothly && isOwnExtreme(run));
    }

    /** Whether the field settles at this very value elsewhere too. */
    private boolean isLevel(Suspect run) {
        return levels.getOrDefault(run.value(), List.of()).stream()
                .anyMatch(other -> !other.equals(run) && 20L * other.length() > run.length());
    }

    /** Whether other sensors stay at this value too. */
    private boolean isRest(Suspect run) {
        return levels.getOrDefault(run.value(), List.of()).stream()
                .anyMatch(other ->
                        !Arrays.equals(other.series().point(0), run.series().point(0)));
    }

    /** A noisy output falls to a value well outside all its others, and stays there without noise. */
    private boolean dropsOutAlone(Suspect run) {
        Series series = run.series();
        DoubleSummaryStatistics others = Arrays.stream(series.values)
                .filter(value -> value != run.value())
                .summaryStatistics();
        double gap = Math.max(others.getMin() - run.value(), run.value() - others.getMax());
        return gap > (others.getMax() - others.getMin()) / 2
                && (run.to() == series.size() || jumpsOut(run))
                && isErratic(series, run.from() - LONG, run.from());
    }

    /** A lively series stops dead for long. It then stays so, or is noisy again, or jumps to catch up. */
    private boolean freezesAlone(Suspect run) {
        Series series = run.series();
        if (run.length() < Math.max(LONG, LONG_SHARE * series.size()) || run.value() == 0) {
            return false;
        }
        boolean noisy = isErratic(series, run.from() - LONG, run.from());
        boolean ends = run.to() == series.size();
        if (channel.input) {
            return noisy && (ends || isErratic(series, run.to(), run.to() + LONG));
        }
        // Controllers and changes of phase hold round values, and a limit is the series' own extreme.
        boolean arbitrary = run.value() != Math.rint(run.value()) && !isOwnExtreme(run);
        return noisy || (arbitrary && (ends || jumpsOut(run)) && inputsKeepMoving(run));
    }

    /** Whether some input swings widely during a plateau, and none that varies in the sample stands still in it. */
    private boolean inputsKeepMoving(Suspect run) {
        DoubleSummaryStatistics shares = inputs.stream()
                .flatMap(input -> input.of(run.series().sample).stream())
                .filter(input -> input.size() > 1)
                .mapToDouble(input -> input.range(input.cellFrom(run.start()) + 1, input.cellFrom(run.end()))
                        / input.range(0, input.size()))
                .summaryStatistics();
        return shares.getMin() > 0 && shares.getMax() > 0.5;
    }

    private static boolean isOwnExtreme(Suspect run) {
        DoubleSummaryStatistics own = Arrays.stream(run.series().values).summaryStatistics();
        return run.value() == own.getMin() || run.value() == own.getMax();
    }

    /** Whether nearly all these cells differ from the one before, and the series often turns. */
    private static boolean isErratic(Series series, int from, int to) {
        long changes =
                IntStream.range(from, to).filter(cell -> series.step(cell) != 0).count();
        long turns = IntStream.range(from, to)
                .filter(cell -> series.excursion(cell) != 0)
                .count();
        return changes >= 0.8 * (to - from) && turns >= 0.15 * (to - from);
    }

    private static boolean isWhole(Suspect run) {
        return run.length() >= WHOLE * run.series().size();
    }

    private static boolean jumpsIn(Suspect run) {
        return !isWhole(run) && jumps(run.series(), run.from(), run.from() - 5);
    }

    private static boolean jumpsOut(Suspect run) {
        return jumps(run.series(), run.to(), run.to() + 1);
    }

    /** Whether the step into a cell is far larger than five others. */
    private static boolean jumps(Series series, int cell, int firstOther) {
        double usual = IntStream.range(firstOther, firstOther + 5)
                .mapToDouble(other -> Math.abs(series.step(other)))
                .max()
                .orElse(0);
        return Math.abs(series.step(cell)) > 3 * usual;
    }
}
