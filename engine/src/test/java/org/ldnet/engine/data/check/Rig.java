package org.ldnet.engine.data.check;

import java.util.List;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.ldnet.engine.data.Column;
import org.ldnet.engine.data.MemoryTable;
import org.ldnet.engine.data.Roles;
import org.ldnet.engine.data.SampleReader;
import org.ldnet.engine.data.Samples;

/** One run of a made-up rig: sensors at x = 0, 1, ... that are read at t = 0, 1, ..., 199. */
record Rig(int sensors, DoubleUnaryOperator input, DoubleBinaryOperator field) {
    static final int TIMES = 200;
    static final Roles ROLES = Roles.builder()
            .time("t")
            .space(List.of("x"))
            .inputs(List.of("u"))
            .outputs(List.of("z"))
            .build();

    /** Five noisy sensors that follow a slow wave. */
    static final Rig PLAIN = new Rig(
            5,
            t -> Math.sin(t / 9) + 0.1 * noise(t, -1),
            (t, x) -> 20 + 0.3 * x + 3 * Math.sin((t - x) / 9) + 0.05 * noise(t, x));

    static double noise(double t, double x) {
        Random random = new Random((long) (t * 7919 + x * 104_729));
        random.nextLong();
        return random.nextGaussian();
    }

    /** With this value at one sensor from one time to another. */
    Rig output(int sensor, int from, int to, double value) {
        return new Rig(
                sensors, input, (t, x) -> x == sensor && t >= from && t <= to ? value : field.applyAsDouble(t, x));
    }

    Rig input(int from, int to, double value) {
        return new Rig(sensors, t -> t >= from && t <= to ? value : input.applyAsDouble(t), field);
    }

    MemoryTable table() {
        return table(t -> t);
    }

    /** The clock gives the time that is written; NaN leaves the rows out. */
    MemoryTable table(DoubleUnaryOperator clock) {
        MemoryTable.Builder table = MemoryTable.builder(
                "rig.csv", Column.number("t"), Column.number("x"), Column.number("u"), Column.number("z"));
        for (int t = 0; t < TIMES; t++) {
            for (int x = 0; x < sensors && !Double.isNaN(clock.applyAsDouble(t)); x++) {
                table.addAll(clock.applyAsDouble(t), x, input.applyAsDouble(t), field.applyAsDouble(t, x));
            }
        }
        return table.build();
    }

    Samples read() {
        return SampleReader.read(table(), null, ROLES);
    }

    /** Each finding's kind, column, sensor, first and last time, and value. */
    static List<String> findings(Samples samples) {
        MemoryTable table = MemoryTable.copyOf(samples.findings());
        return IntStream.range(0, table.rows())
                .mapToObj(row -> String.join(
                        "|",
                        IntStream.of(0, 1, 2, 4, 5, 6)
                                .mapToObj(column -> table.text(row, column))
                                .toList()))
                .toList();
    }
}
