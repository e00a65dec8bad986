package org.ldnet.engine.prediction.filter;

import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.util.MathArrays;
import org.jspecify.annotations.Nullable;
import org.ldnet.engine.prediction.filter.Diagnosis.Fault;
import org.ldnet.engine.prediction.filter.Diagnosis.Rejection;

/** What one filter has learned of its sensors, and which readings it has left out. */
final class Sensors {
    static final int NO_OFFSET = -1;

    private static final int MOST_SENSORS = 256;
    /** A sensor is called frozen once the model has left it this many times further behind than is usual. */
    private static final double CLEARLY_FROZEN = 4;

    /**
     * The value that a sensor has given last, perhaps many times.
     *
     * @param alone the model's own value when the sensor first gave it
     * @param repeats how often it has come since the model left it behind
     * @param resolution the least step by which the sensor has left such a value; zero if it never has
     */
    record Held(double alone, int repeats, double resolution) {}

    /**
     * @param rejected whether the last reading was left out as faulty
     * @param offset the number of its offset among the filter's states
     */
    record Sensor(Measurement last, SensorNoise noise, Held held, boolean rejected, int offset) {
        Sensor withOffset(int number) {
            return new Sensor(last, noise, held, rejected, number);
        }
    }

    /** Copies of a filter share their earlier rejections. */
    private static final class Log {
        private final Rejection latest;
        private final @Nullable Log earlier;

        Log(Rejection latest, @Nullable Log earlier) {
            this.latest = latest;
            this.earlier = earlier;
        }
    }

    private final NoiseLevels levels;
    private final TreeMap<Measurement, Sensor> known = new TreeMap<>(Measurement.BY_SENSOR);
    /** For each output, the levels of noise of the sensors read last, which a new one probably shares. */
    private final double[][] typical;

    private @Nullable Log log;

    Sensors(NoiseLevels levels) {
        this.levels = levels;
        typical = new double[levels.errors.size()][];
        Arrays.setAll(typical, output -> SensorNoise.prior());
    }

    Sensors copy() {
        Sensors copy = new Sensors(levels);
        copy.known.putAll(known);
        System.arraycopy(typical, 0, copy.typical, 0, typical.length);
        copy.log = log;
        return copy;
    }

    Collection<Sensor> all() {
        return List.copyOf(known.values());
    }

    void put(Sensor sensor) {
        known.put(sensor.last(), sensor);
    }

    /** Whether there is no record of a reading's sensor. */
    boolean isNew(Measurement reading) {
        return !known.containsKey(reading);
    }

    int offset(Measurement reading) {
        Sensor sensor = known.get(reading);
        return sensor == null ? NO_OFFSET : sensor.offset();
    }

    /** The variance of the noise of a reading's sensor, as far as it is known. */
    double variance(Measurement reading) {
        return levels.noises(reading)[noise(reading).level()];
    }

    private double gap(Measurement reading) {
        Sensor sensor = known.get(reading);
        return sensor == null ? 0 : reading.time() - sensor.last().time();
    }

    private SensorNoise noise(Measurement reading) {
        Sensor sensor = known.get(reading);
        return sensor == null ? SensorNoise.of(mean(typical[reading.output()], SensorNoise.prior())) : sensor.noise();
    }

    private static double[] mean(double[] one, double[] other) {
        return MathArrays.scale(0.5, MathArrays.ebeAdd(one, other));
    }

    /** Whether a reading repeats a value that was left out, or that the model has left behind. */
    boolean isStale(Measurement reading, double alone) {
        Sensor sensor = known.get(reading);
        return sensor != null
                && sensor.last().value() == reading.value()
                && (sensor.rejected() || sensor.held().repeats() > 0 || hasMoved(sensor, reading, alone, 1));
    }

    /** Whether the model has moved without a sensor, in multiples of what noise, rounding and its own error explain. */
    private boolean hasMoved(Sensor sensor, Measurement reading, double alone, double multiple) {
        double explained = Math.sqrt(variance(reading) + levels.fresh(reading.output(), gap(reading)))
                + sensor.held().resolution();
        double leeway = Math.sqrt(levels.leeway(reading.output(), gap(reading)));
        return Math.abs(alone - sensor.held().alone()) > multiple * explained + leeway;
    }

    /** Leaves out a stale reading. A coarse sensor gives those too, so only a clear case is named. */
    void skip(Measurement reading, double alone) {
        Sensor sensor = known.get(reading);
        if (sensor == null) {
            return;
        }
        Held held = sensor.held();
        boolean frozen = sensor.rejected() || (held.repeats() > 1 && hasMoved(sensor, reading, alone, CLEARLY_FROZEN));
        if (frozen) {
            reject(reading, Fault.FROZEN);
        }
        Held longer = new Held(held.alone(), held.repeats() + 1, held.resolution());
        put(new Sensor(reading, sensor.noise(), longer, frozen, sensor.offset()));
    }

    /** What a reading is, given its innovation and the variance of the field at its sensor. Changes nothing. */
    SensorNoise.Update judge(Measurement reading, double innovation, double variance, boolean mayShift) {
        double granted = variance + levels.leeway(reading.output(), gap(reading));
        return noise(reading).after(innovation, granted, levels.noises(reading), isNew(reading), mayShift);
    }

    /** Records a reading that was judged, and whether it was left out as faulty. */
    void record(Measurement reading, double alone, SensorNoise.Update update, boolean faulty, int offset) {
        Sensor earlier = known.get(reading);
        boolean again = earlier != null && earlier.rejected();
        if (earlier != null && !again && earlier.held().repeats() == 0 && update.afterOutlier() && wasFarOff(earlier)) {
            // It passed for strong noise, and so had next to no weight.
            reject(earlier.last(), Fault.SPIKE);
        }
        if (faulty) {
            reject(reading, again ? Fault.AT_ODDS : Fault.SPIKE);
        }
        typical[reading.output()] =
                mean(typical[reading.output()], update.noise().levels());
        Held held = earlier == null ? new Held(alone, 0, 0) : held(earlier, reading, alone, faulty);
        put(new Sensor(reading, update.noise(), held, faulty, offset));
    }

    private boolean wasFarOff(Sensor sensor) {
        return Math.abs(sensor.noise().innovation())
                > Assimilation.SURPRISE * Math.sqrt(levels.total(sensor.last().output()));
    }

    private Held held(Sensor earlier, Measurement reading, double alone, boolean faulty) {
        int output = reading.output();
        double step = Math.abs(levels.read(output, reading.value())
                - levels.read(output, earlier.last().value()));
        Held held = earlier.held();
        boolean coarse = !faulty
                && !earlier.rejected()
                && (held.resolution() == 0 ? held.repeats() > 0 : step < held.resolution());
        return step == 0 ? held : new Held(alone, 0, coarse ? step : held.resolution());
    }

    private void reject(Measurement reading, Fault fault) {
        log = new Log(new Rejection(reading, fault), log);
    }

    /** Forgets the sensors that were read longest ago, as those of a moving probe, but none that was read at a time. */
    void trim(double time) {
        if (known.size() > MOST_SENSORS) {
            known.values().stream()
                    .filter(sensor -> sensor.offset() == NO_OFFSET)
                    .map(Sensor::last)
                    .filter(last -> last.time() < time)
                    .sorted(Measurement.ORDER)
                    .limit(known.size() - MOST_SENSORS)
                    .toList()
                    .forEach(known::remove);
        }
    }

    List<Rejection> rejections() {
        List<Rejection> all = new ArrayList<>();
        for (Log entry = log; entry != null; entry = entry.earlier) {
            all.add(entry.latest);
        }
        all.sort(Comparator.comparing(Rejection::reading, Measurement.ORDER));
        return all;
    }

    void write(DoubleStream.Builder out) {
        Arrays.stream(typical).flatMapToDouble(Arrays::stream).forEach(out);
        out.add(known.size());
        for (Sensor sensor : known.values()) {
            sensor.last().write(out);
            sensor.noise().write(out);
            Held held = sensor.held();
            out.add(held.alone()).add(held.repeats()).add(held.resolution());
            out.add(sensor.rejected() ? 1 : 0).add(sensor.offset());
        }
    }

    /** Reads {@link #write} for a filter with a number of offsets. */
    void read(DoubleBuffer in, int offsets) {
        Arrays.stream(typical).forEach(in::get);
        for (int left = (int) in.get(); left > 0; left--) {
            Sensor sensor = new Sensor(
                    Measurement.read(in, levels.axes(), typical.length),
                    SensorNoise.read(in),
                    new Held(in.get(), (int) in.get(), in.get()),
                    in.get() != 0,
                    (int) in.get());
            Objects.checkIndex(sensor.offset() + 1, offsets + 1);
            put(sensor);
        }
    }
}
