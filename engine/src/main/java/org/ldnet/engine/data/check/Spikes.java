package org.ldnet.engine.data.check;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Finds values that jump away from their neighbours in time and straight back, far more than anything else in the
 * column does. It judges by shape alone; {@link Corroboration} and {@link InputCheck} then clear those that other
 * columns bear out.
 */
final class Spikes {
    private static final int WIDEST = 3;
    private static final int SHORTEST_SERIES = 4;
    private static final int PULSES = 4;

    /** How many times the steps around it a spike is high. */
    static final double ISOLATION = 5;

    /** How many times the column's ordinary peaks a spike is high. */
    private static final double RARITY = 3;

    /** Peaks below this share of the column's range do no harm. */
    private static final double NEGLIGIBLE = 0.03;

    /** More spikes than this share of the cells are the nature of the signal. */
    private static final double MOST = 0.01;

    // How many ranges outside the column's bulk a value must lie, where its shape says less.
    private static final double BURST = 3;
    static final double LONE = 10;
    private static final double FROM_REST = 100;

    private final Channel channel;
    private final Bulk bulk;

    /** Whether pulses from rest are this column's nature. They may always be an input's. */
    private final boolean intermittent;

    private final List<Suspect> remote = new ArrayList<>();
    private final List<Suspect> within = new ArrayList<>();
    private final List<Suspect> lone = new ArrayList<>();
    private final DoubleStream.Builder ordinary = DoubleStream.builder();

    private Spikes(Channel channel, Bulk bulk) {
        this.channel = channel;
        this.bulk = bulk;
        intermittent = channel.input
                || channel.series.stream()
                                .flatMap(series -> IntStream.range(1, series.size() - 1)
                                        .filter(cell -> series.values[cell - 1] == series.values[cell + 1]
                                                && series.step(cell) != 0)
                                        .mapToObj(cell -> new Suspect(series, cell, cell + 1)))
                                .filter(this::leavesRest)
                                .limit(PULSES)
                                .count()
                        == PULSES;
    }

    static List<Suspect> find(Channel channel, Bulk bulk) {
        if (!(bulk.range() > 0 && Double.isFinite(bulk.range()))) {
            return List.of();
        }
        Spikes spikes = new Spikes(channel, bulk);
        channel.series.forEach(spikes::scan);
        return Stream.of(spikes.withoutStartingStates(), spikes.rare(), spikes.unrepeated())
                .flatMap(List::stream)
                .toList();
    }

    private void scan(Series series) {
        boolean ordered = !series.scattered && series.size() >= SHORTEST_SERIES;
        int from = 0;
        while (from < series.size()) {
            int to = from + 1;
            if (bulk.remoteness(series.values[from]) > 0) {
                while (ordered && to < series.size() && bulk.remoteness(series.values[to]) > 0) {
                    to++;
                }
                judgeRemote(new Suspect(series, from, to), ordered);
            } else if (ordered) {
                judgeWithin(series, from);
            }
            from = to;
        }
    }

    private void judgeRemote(Suspect run, boolean ordered) {
        DoubleSummaryStatistics cells = Arrays.stream(run.series().values, run.from(), run.to())
                .map(bulk::remoteness)
                .summaryStatistics();
        double remoteness = cells.getMin();
        if (!ordered) {
            // A positive quantity that spans decades is judged by its logarithm.
            boolean decades = bulk.min() > 0 && run.value() > 0 && run.value() / bulk.max() < bulk.max() / bulk.min();
            if (!channel.input && bulk.varied() && remoteness > LONE && !(decades && run.value() > bulk.max())) {
                lone.add(run);
            }
            return;
        }
        double needed = startsFromRest(run) || !bulk.varied() ? FROM_REST : run.length() > 1 ? BURST : 0;
        // A burst is flat on top, while a real peak falls away.
        boolean flat = cells.getMax() < 2 * remoteness;
        if (flat && run.length() <= WIDEST && run.length() < run.series().size() - 1 && remoteness > needed) {
            if (remoteness > BURST && isIsolated(run)) {
                remote.add(run);
                return;
            }
            if (isIsolated(run) && !run.series().bordersGap(run.from(), run.to())) {
                within.add(run);
                return;
            }
        }
        ordinary.add(Math.abs(run.series().excursion(run.from())));
    }

    private void judgeWithin(Series series, int cell) {
        double height = Math.abs(series.excursion(cell));
        if (height <= NEGLIGIBLE * bulk.range()) {
            return;
        }
        Suspect peak = new Suspect(series, cell, cell + 1);
        // An input may do as it likes within its range. The cheap test comes first, since noise has many peaks.
        boolean spike = !channel.input
                && height > Math.min(Math.abs(series.step(cell - 1)), Math.abs(series.step(cell + 2))) * ISOLATION
                && height > RARITY * NEGLIGIBLE * bulk.range()
                && !leavesRest(peak)
                // Amid repeated values, the one that differs may be the only true reading.
                && (height > bulk.range() / 2 || series.roughness(cell, cell + 1) > 0)
                && isIsolated(peak)
                && !series.bordersGap(cell, cell + 1);
        if (spike) {
            within.add(peak);
        } else {
            ordinary.add(height);
        }
    }

    private boolean startsFromRest(Suspect run) {
        return intermittent && leavesRest(run);
    }

    /** As rain and pulses do: from the column's lowest value, from zero, or from an input's steady level. */
    private boolean leavesRest(Suspect run) {
        double[] values = run.series().values;
        double before = values[run.from() > 0 ? run.from() - 1 : Math.min(run.to(), values.length - 1)];
        double after = run.to() < values.length ? values[run.to()] : before;
        boolean rises = run.value() > before;
        if (channel.input) {
            return before == after || (rises && (before == 0 || after == 0));
        }
        return before == after && (before == 0 || (rises && before == bulk.min()));
    }

    /** Whether the series is calm around the cells, comes back to where it was, and shows no flank or tail. */
    private static boolean isIsolated(Suspect run) {
        Series series = run.series();
        double height = height(run);
        double roughness = series.roughness(run.from(), run.to());
        boolean inner = run.from() > 0 && run.to() < series.size();
        double shift = inner ? Math.abs(series.values[run.to()] - series.values[run.from() - 1]) : 0;
        double sign = Math.signum(run.from() > 0 ? series.step(run.from()) : -series.step(run.to()));
        double flank = Math.max(sign * series.step(run.from() - 1), -sign * series.step(run.to() + 1));
        return height > ISOLATION * roughness && shift < height / 3 && flank <= Math.max(4 * roughness, 0.02 * height);
    }

    /** The smaller of the jumps into and out of the cells. */
    private static double height(Suspect run) {
        Series series = run.series();
        double in = Math.abs(series.step(run.from()));
        double out = Math.abs(series.step(run.to()));
        return run.from() == 0 ? out : run.to() == series.size() ? in : Math.min(in, out);
    }

    /** The isolated peaks in or near the bulk that are few, and much higher than the ordinary ones. */
    private List<Suspect> rare() {
        double[] heights = ordinary.build().sorted().toArray();
        // Spikes close together hide each other's isolation, so a large table may have a few among its ordinary peaks.
        int highest = heights.length - 1 - Math.min(within.size() / 4, (int) (channel.cells() / 2000));
        double floor = highest >= 0 ? heights[highest] : 0;
        boolean shared = startsAreShared();
        List<Suspect> falling = within.stream()
                .filter(run -> run.from() > 0 || !shared)
                .sorted(Comparator.comparingDouble(Spikes::height).reversed())
                .toList();
        int most = (int) Math.max(3, MOST * (double) channel.cells());
        double least = RARITY * Math.max(floor, falling.size() > most ? height(falling.get(most)) : 0);
        return falling.stream().filter(run -> height(run) > least).toList();
    }

    private List<Suspect> withoutStartingStates() {
        boolean shared = startsAreShared();
        return remote.stream().filter(run -> run.from() > 0 || !shared).toList();
    }

    /** Whether many samples or sensors jump away from their first value, which is then a real starting state. */
    private boolean startsAreShared() {
        long starts = Stream.concat(remote.stream(), within.stream())
                .filter(run -> run.from() == 0)
                .count();
        return starts > 1 && 2 * starts >= channel.samples();
    }

    /** The remote cells without neighbours in time that share neither their frame nor their point with another. */
    private List<Suspect> unrepeated() {
        Function<Suspect, List<?>> frame = cell -> List.of(cell.series().sample, cell.start());
        Function<Suspect, List<?>> point =
                cell -> Arrays.stream(cell.series().point(cell.from())).boxed().toList();
        Map<List<?>, Long> frames = lone.stream().collect(Collectors.groupingBy(frame, Collectors.counting()));
        Map<List<?>, Long> points = lone.stream().collect(Collectors.groupingBy(point, Collectors.counting()));
        return lone.stream()
                .filter(cell -> frames.getOrDefault(frame.apply(cell), 0L) == 1
                        && points.getOrDefault(point.apply(cell), 0L) == 1)
                .toList();
    }
}
