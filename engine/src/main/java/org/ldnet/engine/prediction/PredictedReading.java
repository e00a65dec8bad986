package org.ldnet.engine.prediction;

import java.nio.DoubleBuffer;
import java.util.stream.DoubleStream;
import org.ldnet.engine.data.Roles;
import org.ldnet.engine.prediction.filter.Measurement;

/**
 * A reading beside what the model alone predicts for it.
 *
 * @param spread the members' variance about that prediction; negative while there is no prediction
 * @param doubted the last time, up to the reading's, at which the inputs lay outside training or the start was unknown
 */
public record PredictedReading(Measurement reading, double expected, double spread, double doubted) {
    /** Before all times. It is finite, so that any store keeps it. */
    public static final double NEVER = -1e30;

    public static PredictedReading waiting(Measurement reading) {
        return new PredictedReading(reading, 0, -1, NEVER);
    }

    public boolean isPredicted() {
        return spread >= 0;
    }

    public double time() {
        return reading.time();
    }

    public void write(DoubleStream.Builder out) {
        reading.write(out);
        out.add(expected).add(spread).add(doubted);
    }

    public static PredictedReading read(DoubleBuffer in, Roles roles) {
        Measurement reading = Measurement.read(
                in, roles.pointColumns().size(), roles.outputs().size());
        return new PredictedReading(reading, in.get(), in.get(), in.get());
    }
}
