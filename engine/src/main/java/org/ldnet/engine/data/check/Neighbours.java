package org.ldnet.engine.data.check;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.apache.commons.math3.stat.regression.MillerUpdatingRegression;
import org.apache.commons.math3.stat.regression.RegressionResults;
import org.jspecify.annotations.Nullable;

/** What the sensors around it say of a sensor's plateau. */
final class Neighbours {
    /** A neighbour moves if its standard deviation is this share of the column's range. */
    private static final double MOVES = 0.01;

    /** How many times its usual error a sensor must depart from what its neighbours predict. */
    private static final double DEPARTS = 4;

    private static final int LEAST_CELLS = 12;

    /** The points of a sensor, of the nearest other, and of the next one on the far side or else behind it. */
    private record Pair(List<Double> own, List<Double> nearest, List<Double> second, boolean encloses) {}

    /** A sensor as a linear function of its pair. */
    private record Fit(double[] coefficients, double error) {}

    private final Channel channel;
    private final Bulk bulk;
    private final Map<Series, List<Suspect>> plateaus;
    private final Map<List<Double>, Map<String, Series>> sensors = new HashMap<>();
    private final Map<List<Double>, Pair> pairs = new HashMap<>();
    private final Map<Pair, Optional<Fit>> fits = new HashMap<>();

    /** The bulk is that of the values outside the plateaus. */
    Neighbours(Channel channel, Bulk bulk, List<Suspect> plateaus) {
        this.channel = channel;
        this.bulk = bulk;
        this.plateaus = plateaus.stream().collect(Collectors.groupingBy(Suspect::series));
        for (Series series : plateaus.isEmpty() ? List.<Series>of() : channel.series) {
            if (!series.scattered) {
                sensors.computeIfAbsent(series.place(), key -> new LinkedHashMap<>())
                        .putIfAbsent(series.sample, series);
            }
        }
    }

    /** Whether the field around a plateau moves, and neither passes through its value nor is drawn towards it. */
    boolean contradict(Suspect run) {
        Pair pair = pair(run.series());
        Series nearest = pair == null ? null : sensor(pair.nearest(), run.series().sample);
        Series second = pair == null ? null : sensor(pair.second(), run.series().sample);
        if (pair == null || nearest == null || second == null || !moves(nearest, run) || !moves(second, run)) {
            return false;
        }
        if (!pair.encloses()) {
            // At an edge, this is a wall unless the field ignores it. A field that starts at its value does not.
            boolean startsThere = Math.abs(nearest.values[0] - run.value()) < MOVES * bulk.range();
            return !startsThere && !isDrawn(nearest, run, 0.95).orElse(true) && !hasFlatPeer(run, nearest);
        }
        double toNearest = Series.distance(run.series().point(0), nearest.point(0));
        double share = toNearest / (toNearest + Series.distance(run.series().point(0), second.point(0)));
        double between = departure(run, time -> (1 - share) * nearest.at(time) + share * second.at(time));
        return between > 0.4 * Math.min(departure(run, nearest::at), departure(run, second::at))
                && !(isDrawn(nearest, run, 0.8).orElse(false)
                        && isDrawn(second, run, 0.8).orElse(false))
                && !hasFlatPeer(run, nearest);
    }

    /** Whether a sensor follows its neighbours elsewhere, but not during this plateau. */
    boolean predictOtherwise(Suspect run) {
        Pair pair = pair(run.series());
        Series nearest = pair == null ? null : sensor(pair.nearest(), run.series().sample);
        Series second = pair == null ? null : sensor(pair.second(), run.series().sample);
        if (pair == null || nearest == null || second == null || !changes(nearest, run)) {
            return false;
        }
        return fits.computeIfAbsent(pair, this::fit)
                .filter(fit -> {
                    double[] c = fit.coefficients();
                    double departure = departure(run, time -> c[0] + c[1] * nearest.at(time) + c[2] * second.at(time));
                    return departure > Math.max(DEPARTS * fit.error(), 2 * MOVES * bulk.range());
                })
                .isPresent();
    }

    private Optional<Fit> fit(Pair pair) {
        MillerUpdatingRegression regression = new MillerUpdatingRegression(2, true, 1e-9);
        for (Series own : sensors.getOrDefault(pair.own(), Map.of()).values()) {
            Series nearest = sensor(pair.nearest(), own.sample);
            Series second = sensor(pair.second(), own.sample);
            List<Suspect> flat = plateaus.getOrDefault(own, List.of());
            Series live = own.without(cell -> flat.stream().anyMatch(run -> cell >= run.from() && cell < run.to()));
            for (int cell = 0; nearest != null && second != null && cell < live.size(); cell++) {
                double[] others = {nearest.at(live.times[cell]), second.at(live.times[cell])};
                if (!Double.isNaN(others[0] + others[1]) && live.step(cell) != 0) {
                    regression.addObservation(others, live.values[cell]);
                }
            }
        }
        if (regression.getN() < LEAST_CELLS) {
            return Optional.empty();
        }
        RegressionResults results = regression.regress();
        // A neighbour that adds nothing to the other has no coefficient.
        double[] coefficients = Arrays.stream(results.getParameterEstimates())
                .map(value -> Double.isNaN(value) ? 0 : value)
                .toArray();
        return Optional.of(new Fit(coefficients, Math.sqrt(results.getMeanSquareError())));
    }

    /** The pair that served this point before, if this sample has it too. */
    private @Nullable Pair pair(Series sensor) {
        Pair known = pairs.get(sensor.place());
        if (known != null
                && sensor(known.nearest(), sensor.sample) != null
                && sensor(known.second(), sensor.sample) != null) {
            return known;
        }
        // A point that was seldom read says little.
        List<Series> others = channel.neighbours(sensor).stream()
                .filter(other -> 4L * other.size() >= sensor.size())
                .toList();
        if (others.isEmpty()) {
            return null;
        }
        Series nearest = others.get(0);
        double reach = 4 * Series.distance(sensor.point(0), nearest.point(0));
        Optional<Series> opposite = others.stream()
                .takeWhile(other -> Series.distance(sensor.point(0), other.point(0)) <= reach)
                .filter(other -> cosine(sensor, nearest, other) < -0.7)
                .findFirst();
        Series second = opposite.or(() -> behind(nearest, sensor)).orElse(others.get(Math.min(1, others.size() - 1)));
        Pair pair = new Pair(sensor.place(), nearest.place(), second.place(), opposite.isPresent());
        pairs.put(sensor.place(), pair);
        return pair;
    }

    /** Whether a neighbour is clearly closer to a plateau's value than the sensor behind it; empty if none is. */
    private Optional<Boolean> isDrawn(Series neighbour, Suspect run, double ratio) {
        double[] point = run.series().point(0);
        return behind(neighbour, run.series()).map(further -> {
            double linear = Series.distance(point, neighbour.point(0)) / Series.distance(point, further.point(0));
            double near = departure(run, neighbour::at);
            double far = departure(run, further::at);
            return near < Math.max(ratio, (1 + linear) / 2) * far || far - near > deviation(neighbour, run) / 2;
        });
    }

    /** The nearest sensor on a neighbour's far side. */
    private Optional<Series> behind(Series neighbour, Series sensor) {
        return channel.of(sensor.sample).stream()
                .filter(other -> !other.scattered && cosine(neighbour, sensor, other) < -0.7)
                .min(Comparator.comparingDouble(other -> Series.distance(neighbour.point(0), other.point(0))));
    }

    /** Whether a plateau is part of a wall or an obstacle: several points, or one close by, hold its value throughout. */
    private boolean hasFlatPeer(Suspect run, Series nearest) {
        double[] point = run.series().point(0);
        double reach = 1.5 * Series.distance(point, nearest.point(0));
        List<Series> peers = channel.of(run.series().sample).stream()
                .filter(other -> other != run.series()
                        && plateaus.getOrDefault(other, List.of()).stream()
                                .anyMatch(flat -> flat.value() == run.value() && flat.length() == other.size()))
                .toList();
        return peers.size() > 2 || peers.stream().anyMatch(other -> Series.distance(point, other.point(0)) <= reach);
    }

    private @Nullable Series sensor(List<Double> place, String sample) {
        return sensors.getOrDefault(place, Map.of()).get(sample);
    }

    private boolean moves(Series neighbour, Suspect run) {
        return deviation(neighbour, run) > MOVES * bulk.range() && changes(neighbour, run);
    }

    private static double deviation(Series neighbour, Suspect run) {
        SummaryStatistics values = new SummaryStatistics();
        during(neighbour, run).forEach(cell -> values.addValue(neighbour.values[cell]));
        return values.getStandardDeviation();
    }

    /** Whether a neighbour takes several values during a plateau, so that rounding does not explain it. */
    private static boolean changes(Series neighbour, Suspect run) {
        int enough = Math.min(run.length(), 8);
        return during(neighbour, run)
                        .mapToDouble(cell -> neighbour.values[cell])
                        .distinct()
                        .limit(enough)
                        .count()
                == enough;
    }

    private static IntStream during(Series neighbour, Suspect run) {
        return IntStream.range(neighbour.cellFrom(run.start()), neighbour.cellFrom(Math.nextUp(run.end())));
    }

    /** The root mean square distance of a function of time from a plateau; NaN if it has no value there. */
    private static double departure(Suspect run, DoubleUnaryOperator function) {
        return Math.sqrt(Arrays.stream(run.series().times, run.from(), run.to())
                .map(time -> function.applyAsDouble(time) - run.value())
                .filter(gap -> !Double.isNaN(gap))
                .map(gap -> gap * gap)
                .average()
                .orElse(Double.NaN));
    }

    /** Of the angle at a corner between two other sensors; NaN if one lies at the corner. */
    private static double cosine(Series corner, Series one, Series other) {
        double a = Series.distance(corner.point(0), one.point(0));
        double b = Series.distance(corner.point(0), other.point(0));
        double c = Series.distance(one.point(0), other.point(0));
        return a * b == 0 ? Double.NaN : (a * a + b * b - c * c) / (2 * a * b);
    }
}
