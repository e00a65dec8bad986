package org.ldnet.engine.analysis.monitor;

import java.nio.DoubleBuffer;
import java.util.Objects;
import java.util.stream.DoubleStream;
import org.ldnet.engine.model.domain.Domain;
import org.ldnet.engine.prediction.PredictedReading;

/** An open event. A CUSUM of the evidence that the readings are back with the model ends it. */
final class Alarm {
    /** The log-likelihood ratio that ends an event, and the most that one reading adds to it. */
    private static final double MENDED = 10;

    private static final double MOST_EVIDENCE = 2;

    final Gauge gauge;
    final int scale;

    /** The departure that raised it. The readings are back once they are nearer to the model than to that. */
    private final double bound;

    private final Domain.Column column;
    private Event event;
    private double evidence;

    /** How large the departure has surely been. */
    private double surely;

    Alarm(Event event, Gauge gauge, int scale, double bound, Domain.Column column) {
        this.event = event;
        this.gauge = gauge;
        this.scale = scale;
        this.bound = bound;
        this.column = column;
        surely = PredictedReading.NEVER;
    }

    Event event() {
        return event;
    }

    /** Takes a residual, which is positive on the side of the departure, with the variance of its noise. */
    void follow(double time, double residual, double noise) {
        evidence = Math.max(0, evidence + Math.min(MOST_EVIDENCE, (bound / 2 - residual) * bound / noise));
        update(evidence == 0 ? time : event.to(), event.size());
    }

    /** Takes the size from the mean that is largest for all its noise. */
    void measure() {
        for (int k = 0; k < Gauge.SCALES; k++) {
            Level level = gauge.level(k);
            double least = Math.abs(level.mean()) - 2 * Math.sqrt(level.white());
            if (least > surely) {
                surely = least;
                update(event.to(), column.log() ? gauge.expected * Math.expm1(level.mean()) : level.mean());
            }
        }
    }

    private void update(double to, double size) {
        event = new Event(event.system(), event.output(), event.point(), event.from(), to, size, evidence < MENDED);
    }

    void write(DoubleStream.Builder out) {
        event.write(out);
        out.add(scale).add(bound).add(evidence).add(surely);
    }

    static Alarm read(DoubleBuffer in, Gauge gauge, Domain.Column column) {
        Event event = Event.read(in, gauge.point.size());
        Alarm alarm = new Alarm(event, gauge, Objects.checkIndex((int) in.get(), Gauge.SCALES), in.get(), column);
        alarm.evidence = in.get();
        alarm.surely = in.get();
        return alarm;
    }
}
