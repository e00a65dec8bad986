package org.ldnet.engine.data.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Named.named;

import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.ldnet.engine.data.Column;
import org.ldnet.engine.data.Encoding;
import org.ldnet.engine.data.MemoryTable;
import org.ldnet.engine.data.Roles;
import org.ldnet.engine.data.SampleReader;
import org.ldnet.engine.data.Samples;
import org.ldnet.engine.data.Scenarios;

/** The same values of an input stay where the output answers them, and go where it does not. */
class InputCheckTest {
    private static final int TIMES = 600;
    private static final Roles ROLES = Roles.builder()
            .time("t")
            .inputs(List.of("u", "v"))
            .outputs(List.of("y"))
            .build();

    /** A system of second order that feels {@code u} through a curve and after a delay, and {@code v} at once. */
    private record Plant(double first, double second, int delay, DoubleUnaryOperator curve) {
        MemoryTable log(DoubleUnaryOperator real, DoubleUnaryOperator logged, int seed) {
            MemoryTable.Builder table = MemoryTable.builder(
                    "log.csv", Column.number("t"), Column.number("u"), Column.number("v"), Column.number("y"));
            double y = 0;
            double before = 0;
            for (int t = -200; t < TIMES; t++) {
                double v = 3 * Math.sin(t / 7.0 + seed);
                if (t >= 0) {
                    table.addAll(t, logged.applyAsDouble(t), v, y + 0.05 * Rig.noise(t, seed));
                }
                double force = curve.applyAsDouble(real.applyAsDouble(t - delay)) + v;
                double next = first * y + second * before + (1 - first - second) * force;
                before = y;
                y = next;
            }
            return table.build();
        }
    }

    static Stream<Named<Plant>> plants() {
        return Stream.of(
                named("fast", new Plant(0.5, 0, 0, u -> u)),
                named("slow", new Plant(0.97, 0, 0, u -> u)),
                named("delayed", new Plant(0.85, 0, 6, u -> u)),
                named("long delayed", new Plant(0.85, 0, 30, u -> u)),
                named("ringing", new Plant(1.7, -0.9, 0, u -> u)),
                named("saturating", new Plant(0.8, 0, 2, u -> 8 * Math.sqrt(u))),
                named("falling", new Plant(0.8, 0, 0, u -> -u)));
    }

    /** Noisy, and between 5 and 30. */
    private static DoubleUnaryOperator usual(int seed) {
        return t -> 17.5 + 8 * Math.sin(t / 15 + seed) + 3 * Math.sin(t / 4.3) + 0.4 * Rig.noise(t, -1 - seed);
    }

    private static DoubleUnaryOperator with(DoubleUnaryOperator input, int from, int to, double value) {
        return t -> t >= from && t <= to ? value : input.applyAsDouble(t);
    }

    private static Samples read(MemoryTable table) {
        return SampleReader.read(table, null, ROLES);
    }

    private static void assertOnlyTheOutputDecides(Plant plant, int length, double value, String fault) {
        for (int seed = 0; seed < 5; seed++) {
            int from = 100 + 53 * seed;
            DoubleUnaryOperator usual = usual(seed);
            DoubleUnaryOperator logged =
                    with(usual, from, from + length - 1, Double.isNaN(value) ? usual.applyAsDouble(from) : value);

            assertThat(Rig.findings(read(plant.log(logged, logged, seed))))
                    .as("real, seed %d", seed)
                    .isEmpty();
            assertThat(Rig.findings(read(plant.log(usual, logged, seed))))
                    .as("faulty, seed %d", seed)
                    .singleElement()
                    .asString()
                    .startsWith(fault + "|u|");
        }
    }

    @ParameterizedTest
    @MethodSource("plants")
    void aValveAt99(Plant plant) {
        assertOnlyTheOutputDecides(plant, 16, 99, "placeholder");
    }

    @ParameterizedTest
    @MethodSource("plants")
    void aDose(Plant plant) {
        assertOnlyTheOutputDecides(plant, 1, 400, "spike");
    }

    @ParameterizedTest
    @MethodSource("plants")
    void aHeldSetPoint(Plant plant) {
        assertOnlyTheOutputDecides(plant, 150, Double.NaN, "stuck sensor");
    }

    @Test
    void aDoseAtTheEndIsAsRealAsTheOthersButAGlitchAmongThemIsNot() {
        DoubleUnaryOperator real = with(with(usual(0), 100, 100, 400), 596, 596, 420);

        assertThat(Rig.findings(read(new Plant(0.85, 0, 6, u -> u).log(real, with(real, 300, 300, 5000), 0))))
                .containsExactly("spike|u|null|300|300|5000");
    }

    @Test
    void aCodeThatIsLoggedWhileThePlantTripsGoes() {
        MemoryTable log =
                new Plant(0.8, 0, 0, u -> u).log(with(usual(0), 200, 230, -80), with(usual(0), 200, 230, -9999), 0);

        assertThat(Rig.findings(read(log))).containsExactly("placeholder|u|null|200|230|-9999");
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 30})
    void aRunAt999InASweep(int times) {
        assertThat(sweep(times, 999).list()).hasSize(12);
        assertThat(sweep(times, 320).list()).hasSize(11);
    }

    /** The last run says 999, and ran with this value. A single time makes the runs steady. */
    private static Samples sweep(int times, double real) {
        MemoryTable.Builder table = MemoryTable.builder(
                "runs.csv", Column.number("run"), Column.number("t"), Column.number("u"), Column.number("y"));
        for (int run = 0; run < 12; run++) {
            double u = run < 11 ? 100 + 50 * run : real;
            for (int t = 0; t < times; t++) {
                table.addAll(run, t, run < 11 ? u : 999, 20 + u / 20 * (1 - Math.exp(-(t + 1) / 8.0)));
            }
        }
        Roles.Builder roles = Roles.builder().sample("run").inputs(List.of("u")).outputs(List.of("y"));
        return SampleReader.read(table.build(), null, (times > 1 ? roles.time("t") : roles.steady(true)).build());
    }

    @Test
    void aQueryKeepsAllButWhatIsAbsurd() {
        Encoding encoding = Encoding.of(ROLES);

        assertThat(keeps(encoding, 30, 16, 99)).as("a new setting").isTrue();
        assertThat(keeps(encoding, 30, 150, 20.3)).as("a held value").isTrue();
        assertThat(keeps(encoding, 400, 1, 400)).as("a dose as in training").isTrue();
        assertThat(keeps(encoding, 400, 1, 2000)).as("a larger dose").isTrue();
        assertThat(keeps(encoding, 30, 1, 2150)).as("a lost decimal point").isFalse();
        assertThat(IntStream.of(-9999, -999, 9999)).noneMatch(code -> keeps(encoding, 400, 5, code));
    }

    @Test
    void aQueryLosesTheCodeThatTrainingExposed() {
        MemoryTable log = new Plant(0.8, 0, 0, u -> u).log(usual(0), with(usual(0), 200, 215, 99), 0);
        Encoding stored = Encoding.fromText(read(log).encoding().toText());

        assertThat(keeps(stored, 30, 16, 99)).isFalse();
    }

    /** Whether a value stays in a query, for a model whose input went up to a greatest value. */
    private static boolean keeps(Encoding encoding, double greatest, int length, double value) {
        DoubleUnaryOperator input = with(usual(1), 200, 199 + length, value);
        Scenarios query = Scenarios.read(
                new Plant(0, 0, 0, u -> 0).log(input, input, 1),
                null,
                encoding,
                Map.of(),
                new double[][] {{5, greatest}, {-3, 3}},
                false);
        return query.list().get(0).inputs(0, TIMES).get(0).at(199 + length) == value;
    }
}
