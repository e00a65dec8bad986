package org.ldnet.engine.data.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Named.named;
import static org.ldnet.engine.data.check.Rig.PLAIN;
import static org.ldnet.engine.data.check.Rig.noise;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.ldnet.engine.data.SampleReader;

/** What looks like a fault but is real gets no warning. */
class RealBehaviourTest {
    private static final DoubleUnaryOperator WAVE = t -> Math.sin(t / 9);
    private static final DoubleUnaryOperator HAMMER = t -> (t == 80 ? 500 : 0) + 0.01 * noise(t, 0);
    private static final DoubleUnaryOperator RAIN = t -> t == 131 ? 90 : noise(t, 3) > 1 ? Math.exp(noise(t, 4)) : 0;
    private static final DoubleUnaryOperator SWITCH = t -> t % 70 < 30 ? 0 : 999;

    static Stream<Named<Rig>> rigs() {
        return Stream.of(
                named("noise", PLAIN),
                named(
                        "a hot wall",
                        new Rig(6, WAVE, (t, x) -> 100 - (80 + 5 * Math.sin(t / 9)) * (1 - Math.exp(-x / 0.6)))),
                named(
                        "a hot wall far from the sensors",
                        new Rig(4, WAVE, (t, x) -> x == 0 ? 100 : 20 + t / 100 * Math.exp(-x) + 0.01 * noise(t, x))),
                named("a wall at zero", new Rig(4, WAVE, (t, x) -> x * (3 + Math.sin(t / 9)))),
                named("two walls", new Rig(3, WAVE, (t, x) -> x == 1 ? 50 + 9 * Math.sin(t / 9) : 20 + x)),
                named(
                        "a wall that steps",
                        new Rig(
                                5,
                                t -> t < 90 ? 20 : 80,
                                (t, x) -> t < 90
                                        ? 20 + x * Math.sin(t / 30)
                                        : 80 - 60 * (1 - Math.exp(-x)) * Math.exp((90 - t) / 40))),
                named("a standing wave's node", new Rig(5, WAVE, (t, x) -> (x - 2) * Math.sin(t / 3))),
                named("a cooling pipe", new Rig(7, WAVE, (t, x) -> 5 + Math.abs(x - 3) * (4 + Math.sin(t / 9)))),
                named("a front", new Rig(9, WAVE, (t, x) -> t < 30 * x ? 20 : 90 - 70 * Math.exp((30 * x - t) / 4))),
                named(
                        "a travelling pulse",
                        new Rig(9, WAVE, (t, x) -> 5 + 0.01 * noise(t, x) + (t == 60 + x ? 0.5 : 0))),
                named(
                        "a full tank",
                        new Rig(1, WAVE, (t, x) -> Math.min(10, 8 + 4 * Math.sin(t / 25) + 0.2 * noise(t, x)))),
                named(
                        "one of three tanks overflows",
                        new Rig(3, WAVE, (t, x) -> Math.min(x == 1 ? 5 : 99, 4 + x / 3 + 3 * Math.sin(t / 40)))),
                named(
                        "melting",
                        new Rig(4, WAVE, (t, x) -> Math.min(0, t / 10 - 3 - x) + Math.max(0, t / 10 - 8 - 2 * x))),
                named("a coarse sensor", new Rig(4, WAVE, (t, x) -> Math.rint(20 + (0.3 + 3 * x) * Math.sin(t / 30)))),
                named(
                        "a level that holds once the pump stops",
                        new Rig(1, t -> t < 90 ? Math.cos(t / 9) : 0, (t, x) -> Math.sin(Math.min(t, 90) / 9))),
                named("a step", new Rig(1, WAVE, (t, x) -> (t < 100 ? 1 : 9) + 0.01 * noise(t, x))),
                named(
                        "a hammer blow",
                        new Rig(
                                2,
                                HAMMER,
                                (t, x) -> 0.01 * noise(t, x)
                                        + (t > 80 ? Math.exp((80 - t) / 20) * Math.sin(t - 80) : 0))),
                named("a blow that passes straight through", new Rig(1, HAMMER, (t, x) -> 3 + HAMMER.applyAsDouble(t))),
                named(
                        "a peak with a tail",
                        new Rig(
                                1,
                                WAVE,
                                (t, x) -> 1 + 0.1 * noise(t, x) + (t >= 60 ? 100 * Math.pow(0.15, t - 60) : 0))),
                named("a fast start", new Rig(1, WAVE, (t, x) -> 1 + 100 * Math.pow(0.05, t) + 0.01 * noise(t, x))),
                named("rain as an input", new Rig(5, RAIN, PLAIN.field())),
                named("rain as an output", new Rig(1, WAVE, (t, x) -> RAIN.applyAsDouble(t))),
                named(
                        "a switch and its flow",
                        new Rig(1, SWITCH, (t, x) -> SWITCH.applyAsDouble(t) * (1 + 0.01 * noise(t, x)) / 10)),
                named("a ramp that ends", new Rig(1, t -> t < 60 ? t : t < 150 ? 59.5 : t - 90, PLAIN.field())));
    }

    @ParameterizedTest
    @MethodSource("rigs")
    void staysWithoutAWarning(Rig rig) {
        assertThat(rig.read().warnings()).isEmpty();
    }

    static List<Named<DoubleUnaryOperator>> clocks() {
        return List.of(
                named("times that double", t -> t < 20 ? Math.pow(2, t) : Double.NaN),
                named("a start, then a late window", t -> t == 0 ? 0 : 5000 + t),
                named("a last snapshot at the steady state", t -> t == 199 ? 50_000 : t));
    }

    @ParameterizedTest
    @MethodSource("clocks")
    void anUnevenClockLosesNoRow(DoubleUnaryOperator clock) {
        Rig constant = new Rig(5, t -> 1, PLAIN.field());

        assertThat(SampleReader.read(constant.table(clock), null, Rig.ROLES).warnings())
                .isEmpty();
    }
}
