package org.ldnet.engine.analysis.monitor;

import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ldnet.engine.model.Model;
import org.ldnet.engine.model.QuantityErrors;
import org.ldnet.engine.model.domain.Domain;
import org.ldnet.engine.model.domain.ErrorModel;
import org.ldnet.engine.prediction.PredictedReading;

/**
 * Judges one output of one sample, time by time. A sensor is at fault if it leaves the model and its neighbours. The
 * system is if a group of neighbours leaves the model even without the worst of them.
 */
final class Detector {
    /** The least share of the variance of the model's errors that neighbours do not have in common. */
    private static final double LEAST_LOCAL = 0.05;

    /** A fault of the system may move a sensor this many times further from its neighbours than it moves them. */
    private static final double UNEVEN = 2;

    /** In standard deviations: neighbours that are this far off are not with the model. */
    private static final double STIRRED = 2.5;

    /** Beyond this many sensors, those that were not just read are forgotten. */
    private static final int MOST_SENSORS = 2 * WatchedPoints.MOST_POINTS;

    private final int output;
    private final Domain.Column column;
    private final int axes;
    private final ErrorModel errors;
    private final Thresholds thresholds;
    private final Allowance allowance;
    private final Witnesses witnesses;
    private final Map<List<Double>, Gauge> sensors = new LinkedHashMap<>();

    /** Takes the readings at points that were never read before, as those of a moving probe are. */
    private final Gauge roving;

    private final Map<Gauge, Alarm> faulty = new LinkedHashMap<>();
    private final List<Event> closed = new ArrayList<>();
    private @Nullable Alarm system;

    /** @param interval the mean time between false alarms of all outputs together */
    Detector(Model model, int output, double interval) {
        this.output = output;
        column = model.domain().outputs().get(output);
        axes = model.domain().space().size();
        errors = QuantityErrors.orAssumed(model, output);
        thresholds = new Thresholds(errors, interval * model.domain().outputs().size(), model.timeStep());
        allowance = new Allowance(errors, model.timeStep());
        witnesses = new Witnesses(model.domain().space());
        roving = gauge(Collections.nCopies(axes, 0.0));
    }

    private Gauge gauge(List<Double> point) {
        return new Gauge(point, errors, thresholds.step());
    }

    /** The open ones, and those that have ended since it was made or read. */
    Stream<Event> events() {
        return Stream.concat(closed.stream(), alarms().map(Alarm::event));
    }

    private Stream<Alarm> alarms() {
        return Stream.concat(faulty.values().stream(), Stream.ofNullable(system));
    }

    /** Takes the readings of one time, which is later than the last. False if inputs outside training keep them from being judged. */
    boolean judge(List<PredictedReading> frame) {
        double now = frame.get(0).time();
        if (!allowance.admits(now, frame.get(0).doubted(), largest(frame))) {
            return false;
        }
        // Chosen before the new readings are in, whose noise would otherwise keep an event open.
        Map<Alarm, Gauge> leads = new LinkedHashMap<>();
        Map<Alarm, Double> sides = new HashMap<>();
        alarms().forEach(alarm -> {
            Gauge lead = alarm.event().system() ? furthest(alarm, now) : alarm.gauge;
            leads.put(alarm, lead);
            sides.put(alarm, Math.signum(lead.level(alarm.scale).mean()));
        });
        List<Gauge> read = add(frame);
        chooseWitnesses(now);
        leads.forEach((alarm, lead) -> {
            if (lead.time == now) {
                follow(alarm, lead, Objects.requireNonNull(sides.get(alarm)));
            }
        });
        chooseWitnesses(now);
        read.stream().filter(sensor -> isSound(sensor, now)).toList().forEach(this::testSensor);
        chooseWitnesses(now);
        for (Gauge sensor : read) {
            if (system == null && isSound(sensor, now)) {
                testSystem(sensor, witnesses.of(sensor));
            }
        }
        if (system == null && roving.time == now && roving.isLive(now)) {
            testSystem(roving, List.of());
        }
        if (sensors.size() > MOST_SENSORS) {
            Set<Gauge> alarmed = alarms().map(alarm -> alarm.gauge).collect(Collectors.toSet());
            sensors.values().removeIf(sensor -> sensor.time < now && !alarmed.contains(sensor));
        }
        return true;
    }

    private List<Double> point(PredictedReading comparison) {
        return Arrays.stream(comparison.reading().point(), 0, axes).boxed().toList();
    }

    private double residual(PredictedReading comparison) {
        return column.learned(comparison.reading().value())
                - column.learned(comparison.expected())
                - errors.dailyCycle(comparison.time());
    }

    /** The largest residual that noise does not explain, or their mean. */
    private double largest(List<PredictedReading> frame) {
        double largest = 0;
        double sum = 0;
        int count = 0;
        for (PredictedReading comparison : frame) {
            Gauge sensor = sensors.get(point(comparison));
            if (!faulty.containsKey(sensor)) {
                double noise = sensor == null ? 0 : Math.sqrt(sensor.noise());
                largest = Math.max(largest, Math.abs(residual(comparison)) - 2 * noise);
                sum += residual(comparison);
                count++;
            }
        }
        return Math.max(largest, Math.abs(sum) / Math.max(1, count));
    }

    private List<Gauge> add(List<PredictedReading> frame) {
        List<Gauge> read = new ArrayList<>();
        List<PredictedReading> first = new ArrayList<>();
        for (PredictedReading comparison : frame) {
            Gauge sensor = sensors.computeIfAbsent(point(comparison), this::gauge);
            if (sensor.isNew()) {
                first.add(comparison);
            }
            add(sensor, comparison);
            read.add(sensor);
        }
        if (!first.isEmpty()) {
            first.sort(Comparator.comparingDouble(this::residual));
            PredictedReading median = first.get(first.size() / 2);
            roving.point = point(median);
            add(roving, median);
        }
        return read;
    }

    private void add(Gauge gauge, PredictedReading comparison) {
        double unit = column.log() ? comparison.expected() : 1;
        gauge.add(comparison, residual(comparison), comparison.spread() / (unit * unit), allowance.size());
    }

    private boolean isSound(Gauge sensor, double now) {
        return sensor.isLive(now) && !faulty.containsKey(sensor);
    }

    private void chooseWitnesses(double now) {
        witnesses.choose(
                sensors.values().stream().filter(sensor -> isSound(sensor, now)).toList());
    }

    /** The sensor that shows the system's fault best. */
    private Gauge furthest(Alarm alarm, double now) {
        return Stream.concat(sensors.values().stream(), Stream.of(roving))
                .filter(sensor -> isSound(sensor, now))
                .max(Comparator.comparingDouble(
                        sensor -> sensor.level(alarm.scale).score()))
                .orElse(alarm.gauge);
    }

    private void follow(Alarm alarm, Gauge lead, double side) {
        boolean own = !alarm.event().system();
        List<Gauge> others = own && system == null ? witnesses.of(lead) : List.of();
        double shared = others.isEmpty() ? 0 : correlation(lead, others) * median(levels(others, 0), Level::mean);
        alarm.follow(lead.time, side * (lead.residual - shared), lead.noise());
        if (own || !faulty.containsKey(alarm.gauge)) {
            alarm.measure();
        }
        if (alarm.event().open()) {
            return;
        }
        closed.add(alarm.event());
        if (own) {
            faulty.remove(lead);
            lead.forget();
        } else {
            system = null;
            roving.forget();
            sensors.values().stream().filter(one -> !faulty.containsKey(one)).forEach(Gauge::forget);
        }
    }

    private void testSensor(Gauge sensor) {
        List<Gauge> others = witnesses.of(sensor).stream()
                .filter(other -> other.time > sensor.previousTime)
                .toList();
        if (others.isEmpty()) {
            return;
        }
        double correlation = correlation(sensor, others);
        for (int scale = 0; scale < Gauge.SCALES && !faulty.containsKey(sensor); scale++) {
            Level own = sensor.level(scale);
            if (own.score() < 1) {
                continue;
            }
            List<Level> levels = new ArrayList<>();
            for (Gauge other : others) {
                levels.add(other.testimony(scale));
            }
            Level pooled = Level.pooled(levels);
            Level contrast = new Level(
                    own.mean() - correlation * median(levels, Level::mean),
                    own.white() + correlation * correlation * pooled.white() * (levels.size() > 2 ? 1.4 : 1),
                    own.freedom(),
                    own.lasting() * Math.max(LEAST_LOCAL, 1 - correlation * correlation));
            double bound = bound(contrast, scale, sensor);
            if (Math.abs(contrast.mean()) > bound) {
                double explained = system == null && median(levels, Level::score) < STIRRED
                        ? median(levels, level -> Math.abs(level.mean()))
                        : UNEVEN
                                * levels.stream()
                                        .mapToDouble(level -> Math.abs(level.mean()))
                                        .max()
                                        .orElseThrow();
                if (Math.abs(contrast.mean()) > Math.hypot(bound, explained)) {
                    faulty.put(sensor, raise(false, sensor, scale, bound));
                }
            }
        }
    }

    private void testSystem(Gauge sensor, List<Gauge> others) {
        for (int scale = 0; scale < Gauge.SCALES; scale++) {
            Level own = sensor.level(scale);
            if (own.score() < 1) {
                continue;
            }
            List<Level> levels = levels(others, scale);
            if (levels.stream().anyMatch(level -> level.score() > own.score())) {
                continue;
            }
            Level rest = levels.isEmpty() ? own : Level.pooled(levels);
            double bound = bound(rest, scale, sensor);
            boolean off = Math.abs(rest.mean()) > bound;
            // A fault may also move one place far more than the others, or some places up and others down.
            if (!off && !levels.isEmpty() && median(levels, Level::score) > STIRRED) {
                bound = bound(own, scale, sensor);
                off = Math.abs(own.mean()) > bound;
            }
            if (off && levels.isEmpty() && sensor.isFrozen(scale)) {
                faulty.put(sensor, raise(false, sensor, scale, bound));
                return;
            }
            if (off) {
                system = raise(true, sensor, scale, bound);
                return;
            }
        }
    }

    private double bound(Level level, int scale, Gauge sensor) {
        return thresholds.bound(
                level, scale, sensor.gap, Math.max(1, witnesses.all().size()));
    }

    private Alarm raise(boolean ofSystem, Gauge sensor, int scale, double bound) {
        Event event = new Event(ofSystem, output, sensor.point, sensor.onset(scale), sensor.time, 0, true);
        Alarm alarm = new Alarm(event, sensor, scale, bound, column);
        alarm.measure();
        return alarm;
    }

    /** Of the model's errors at a sensor and at its usual neighbour. */
    private double correlation(Gauge sensor, List<Gauge> others) {
        return Math.exp(-median(others, other -> witnesses.distance(sensor, other)) / errors.reach());
    }

    private static List<Level> levels(List<Gauge> gauges, int scale) {
        return gauges.stream().map(gauge -> gauge.level(scale)).toList();
    }

    private static <T> double median(List<T> items, ToDoubleFunction<T> number) {
        double[] sorted = new double[items.size()];
        Arrays.setAll(sorted, i -> number.applyAsDouble(items.get(i)));
        Arrays.sort(sorted);
        return (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
    }

    void write(DoubleStream.Builder out) {
        allowance.write(out);
        List<Gauge> all =
                Stream.concat(Stream.of(roving), sensors.values().stream()).toList();
        out.add(sensors.size());
        all.forEach(gauge -> gauge.write(out));
        out.add((double) alarms().count());
        alarms().forEach(alarm -> alarm.write(out.add(all.indexOf(alarm.gauge))));
    }

    /** Takes over what {@link #write} gave. */
    void read(DoubleBuffer in) {
        allowance.read(in);
        int count = (int) in.get();
        List<Gauge> all = new ArrayList<>(List.of(roving.read(in)));
        for (int i = 0; i < count; i++) {
            Gauge sensor = gauge(roving.point).read(in);
            sensors.put(sensor.point, sensor);
            all.add(sensor);
        }
        for (int left = (int) in.get(); left > 0; left--) {
            Gauge gauge = all.get((int) in.get());
            Alarm alarm = Alarm.read(in, gauge, column);
            if (alarm.event().system()) {
                system = alarm;
            } else {
                faulty.put(gauge, alarm);
            }
        }
    }
}
