package org.ldnet.engine.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.ldnet.engine.testing.HeatedBar.column;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.function.BiPredicate;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.ldnet.engine.data.MemoryTable;
import org.ldnet.engine.data.Table;
import org.ldnet.engine.data.TestTables;
import org.ldnet.engine.data.Windows;
import org.ldnet.engine.model.Model;
import org.ldnet.engine.prediction.Predictor;
import org.ldnet.engine.testing.HeatedBar;

class MonitorTest {
    private static final double NOISE = 0.02;
    private static final Model MODEL = HeatedBar.withErrors(HeatedBar.model(), 0.002, 0.005, 1);
    private static final Table INPUTS = HeatedBar.inputs(2, 0, 1);
    private static final double[] FOUR = {0, 0.25, 0.5, 1};
    private static final DoubleBinaryOperator SOUND = (t, x) -> 0;

    /** A sensor is off from 2 to 3 and from 8 on, and the whole bar from 5 to 6. */
    private static final DoubleBinaryOperator EVENTFUL =
            (t, x) -> t >= 5 && t < 6 ? 0.3 * (1 + x) : x == 0.5 && ((t >= 2 && t < 3) || t >= 8) ? -0.5 : 0;

    /** Twenty in each unit of time up to 10, with noise and a fault that depends on time and place. */
    private static MemoryTable readings(DoubleBinaryOperator fault, double... points) {
        MemoryTable.Builder rows = HeatedBar.rows();
        Random random = new Random(1);
        for (int i = 0; i < 200; i++) {
            double t = i / 20.0;
            for (double x : points) {
                double truth = HeatedBar.temperature(2, 1, t, x);
                rows.add("a").addAll(t, x, truth + NOISE * random.nextGaussian() + fault.applyAsDouble(t, x));
            }
        }
        return rows.build();
    }

    private static MemoryTable only(MemoryTable all, BiPredicate<Double, Double> timeAndPlace) {
        MemoryTable.Builder rows = HeatedBar.rows();
        IntStream.range(0, all.rows())
                .filter(row -> timeAndPlace.test(all.number(row, 1), all.number(row, 2)))
                .forEach(row -> rows.add("a").addAll(all.number(row, 1), all.number(row, 2), all.number(row, 3)));
        return rows.build();
    }

    private static MemoryTable between(MemoryTable all, double from, double to) {
        return only(all, (t, x) -> t >= from && t < to);
    }

    /** Twenty rows in each unit of time. */
    private static MemoryTable inputs(int from, int to, DoubleUnaryOperator power) {
        MemoryTable.Builder rows = MemoryTable.builder(INPUTS.schema());
        IntStream.range(20 * from, 20 * to).forEach(i -> rows.addAll(i / 20.0, power.applyAsDouble(i / 20.0), 0, 1));
        return rows.build();
    }

    private static Answer run(Table readings, @Nullable Answer last) {
        return run(MODEL, readings, INPUTS, last);
    }

    private static Answer run(Model model, Table readings, Table inputs, @Nullable Answer last) {
        return new Monitor(null, last == null ? null : last.tables().get(2)).run(model, readings, inputs);
    }

    private static List<String> events(Answer answer, String... columns) {
        MemoryTable table = answer.tables().get(0);
        return IntStream.range(0, table.rows())
                .mapToObj(row -> Arrays.stream(columns)
                        .map(name -> table.text(row, table.schema().find(name)))
                        .collect(Collectors.joining(" ")))
                .toList();
    }

    private static double value(Answer answer, String name) {
        return column(answer.values(), name)[0];
    }

    @Test
    void tellsSensorsFromTheSystemAndRaisesAMendedFaultAgain() {
        Answer answer = run(readings(EVENTFUL, FOUR), null);

        assertThat(answer.tables().get(0).schema().names())
                .containsExactly("run", "From", "To", "Kind", "Output", "x", "Size");
        assertThat(events(answer, "Kind", "x", "From", "To"))
                .containsExactly("sensor 0.5 2 2.95", "system 1 5 5.95", "sensor 0.5 8 9.95");
        assertThat(column(answer.tables().get(0), "Size"))
                .containsExactly(new double[] {-0.5, 0.6, -0.5}, within(0.03));
        assertThat(column(answer.tables().get(1), "From")).containsExactly(8);
        assertThat(Stream.of("events", "sensor-events", "system-events", "open-sensor-events", "readings")
                        .map(name -> value(answer, name)))
                .containsExactly(3.0, 2.0, 1.0, 1.0, 800.0);
        assertThat(answer.summary()).contains("3 new events", "once in 500", "Sensor: T at x = 0.5", "from 8 on");
        assertThat(answer.figure().html()).contains("New and open events");
    }

    @Test
    void findsADriftThatStaysWithinTheNoise() {
        Answer answer = run(readings((t, x) -> x == 0 ? 2.5 * NOISE * t / 10 : 0, FOUR), null);

        assertThat(events(answer, "Kind", "x")).containsExactly("sensor 0");
    }

    @Test
    void spikesPlaceholdersAndNoiseAreNoEvents() {
        Answer answer = run(readings((t, x) -> t == 4 || (t == 6 && x == 0) ? 3 : t == 7 ? -9999 : 0, FOUR), null);

        assertThat(events(answer, "Kind")).isEmpty();
        assertThat(answer.warnings()).anyMatch(warning -> warning.contains("Left out 4 readings"));
    }

    @Test
    void twoSensorsAreToldApartButOneIsTheSystemUnlessItFreezes() {
        DoubleBinaryOperator step = (t, x) -> t >= 5 && x == 0 ? 0.3 : 0;
        assertThat(events(run(readings(step, 0, 1), null), "Kind", "x")).containsExactly("sensor 0");
        assertThat(events(run(readings((t, x) -> t >= 5 ? 0.3 : 0, 0, 1), null), "Kind"))
                .containsExactly("system");
        assertThat(events(run(readings(step, 0), null), "Kind")).containsExactly("system");

        MemoryTable.Builder frozen = HeatedBar.rows();
        IntStream.range(0, 200)
                .forEach(i ->
                        frozen.add("a").addAll(i / 20.0, 0, HeatedBar.temperature(2, 1, Math.min(i / 20.0, 2), 0)));
        assertThat(events(run(frozen.build(), null), "Kind")).containsExactly("sensor");
    }

    @Test
    void twoSensorsMayFailAtOnce() {
        MemoryTable readings = readings((t, x) -> t >= 5 && x <= 0.1 ? 0.5 : 0, 0, 0.1, 0.3, 0.5, 0.7, 1);

        assertThat(events(run(readings, null), "Kind", "x")).containsExactly("sensor 0", "sensor 0.1");
    }

    @Test
    void sensorsNeedNotBeReadTogether() {
        MemoryTable inTurn = only(
                readings((t, x) -> t >= 7 ? 0.4 : x == 0.5 && t >= 3 && t < 5 ? -0.5 : 0, FOUR),
                (t, x) -> x == FOUR[(int) Math.round(20 * t) % 4]);

        assertThat(events(run(inTurn, null), "Kind", "From")).containsExactly("sensor 3.1", "system 7.1");
    }

    @Test
    void aMovingProbeShowsTheSystemsFault() {
        MemoryTable.Builder rows = HeatedBar.rows();
        Random random = new Random(1);
        for (int i = 0; i < 200; i++) {
            double x = random.nextDouble();
            rows.add("a").addAll(i / 20.0, x, HeatedBar.temperature(2, 1, i / 20.0, x) + (i >= 100 ? 0.3 : 0));
        }

        assertThat(events(run(rows.build(), null), "Kind", "From")).containsExactly("system 5");
    }

    /** The plant takes only 4 of the power of 8 that it is asked for, and so stays cooler than the model for long. */
    @Test
    void inputsOutsideTrainingAndWhatTheyLeaveBehindAreNoEvent() {
        Table actual = inputs(0, 10, t -> t >= 2 && t < 3 ? 4 : 2);
        MemoryTable clean = readings(SOUND, FOUR);
        double[] truth = column(new Predictor(MODEL).predict(clean, actual).values(), "Prediction (T)");
        MemoryTable readings = readings(
                (t, x) -> truth[4 * (int) Math.round(20 * t)] - HeatedBar.temperature(2, 1, t, 0) + (t >= 9 ? 0.3 : 0),
                FOUR);

        Answer answer = run(MODEL, readings, inputs(0, 10, t -> t >= 2 && t < 3 ? 8 : 2), null);

        assertThat(events(answer, "Kind", "From")).containsExactly("system 9");
        assertThat(value(answer, "unjudged")).isEqualTo(4 * 23);
    }

    /** The errors are drawn as the model describes them. */
    @Test
    void falseAlarmsComeNoMoreOftenThanAsked() {
        Model model = HeatedBar.withErrors(HeatedBar.model(), 0.02, 0.01, 1);
        MemoryTable.Builder rows = HeatedBar.rows();
        Random random = new Random(2);
        double lasting = 0;
        for (int i = 0; i < 6000; i++) {
            lasting = Math.exp(-0.05) * lasting + 0.01 * Math.sqrt(-Math.expm1(-0.1)) * random.nextGaussian();
            for (double x : FOUR) {
                double truth = HeatedBar.temperature(2, 1, i / 20.0, x) + lasting;
                rows.add("a").addAll(i / 20.0, x, truth + 0.1 * random.nextGaussian());
            }
        }

        assertThat(value(new Monitor("3", null).run(model, rows.build(), INPUTS), "events"))
                .isBetween(1.0, 100.0);
        assertThat(value(new Monitor("100", null).run(model, rows.build(), INPUTS), "events"))
                .isLessThanOrEqualTo(3);
    }

    /** There are more nights than the state remembers, so its checkpoint moves. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void nightsGiveTheEventsOfOneRunEachOnce(boolean windows) {
        Model model =
                windows ? HeatedBar.withErrors(HeatedBar.model(Windows.parse("5", null)), 0.002, 0.005, 1) : MODEL;
        MemoryTable all = readings(EVENTFUL, FOUR);
        List<String> nightly = new ArrayList<>();
        Table inputs = inputs(0, 10, t -> 2);
        Answer last = null;
        for (int night = 0; night < 40; night++) {
            MemoryTable own = between(all, (night - night % 2) / 4.0, (night + 1) / 4.0);
            last = run(model, own, inputs, last);
            nightly.addAll(events(last, "Kind", "x", "From"));
            last = run(model, own, inputs, last);
            assertThat(Monitor.isRepeat(last)).isTrue();
        }

        Answer whole = run(model, all, inputs, null);
        assertThat(Objects.requireNonNull(last).tables().get(2).rows())
                .isLessThan(whole.tables().get(2).rows() * 2 / 3);
        assertThat(nightly).hasSize(3).isEqualTo(events(whole, "Kind", "x", "From"));
        assertThat(column(last.tables().get(1), "Size"))
                .containsExactly(column(whole.tables().get(1), "Size"), within(1e-9));
    }

    @Test
    void lateReadingsAndLateInputsAreStillJudged() {
        MemoryTable all = readings(EVENTFUL, FOUR);
        Answer first = run(MODEL, only(all, (t, x) -> t < 4 && x != 0.5), inputs(0, 4, t -> 2), null);
        Answer second = run(MODEL, between(all, 0, 7), inputs(4, 4, t -> 2), first);
        Answer third = run(MODEL, between(all, 7, 10), inputs(4, 10, t -> 2), second);

        assertThat(events(first, "From")).isEmpty();
        assertThat(second.warnings()).anyMatch(warning -> warning.contains("without inputs"));
        assertThat(events(third, "From")).containsExactly("2", "5", "8");
    }

    @Test
    void aNightWithoutReadingsCarriesItsInputs() {
        DoubleUnaryOperator power = t -> t >= 4.5 && t < 5.5 ? 4 : 2;
        MemoryTable clean = readings(SOUND, 0);
        double[] truth =
                column(new Predictor(MODEL).predict(clean, inputs(0, 10, power)).values(), "Prediction (T)");
        MemoryTable all = readings((t, x) -> truth[(int) Math.round(20 * t)] - HeatedBar.temperature(2, 1, t, 0), FOUR);

        Answer first = run(MODEL, between(all, 0, 4), inputs(0, 4, power), null);
        Answer empty = run(MODEL, between(all, 4, 4), inputs(4, 6, power), first);
        Answer third = run(MODEL, between(all, 6, 10), inputs(6, 10, power), empty);

        assertThat(Monitor.isRepeat(empty)).isFalse();
        assertThat(events(third, "Kind")).isEmpty();
        assertThat(value(third, "readings")).isEqualTo(320);
    }

    @Test
    void aMistypedTimeDoesNotBlindLaterRuns() {
        MemoryTable all = readings(EVENTFUL, FOUR);
        Answer stray = run(HeatedBar.rows().add("a").addAll(400, 0, 2).build(), run(between(all, 0, 4), null));

        assertThat(events(run(between(all, 4, 10), stray), "From")).containsExactly("5", "8");
    }

    @Test
    void aCrowdedTimeIsThinnedWhateverTheOrderOfRows() {
        double[] points = IntStream.range(0, 700).mapToDouble(i -> i / 700.0).toArray();
        MemoryTable all = between(readings((t, x) -> t >= 0.5 ? 0.3 : 0, points), 0, 0.7);
        MemoryTable.Builder reversed = HeatedBar.rows();
        for (int row = all.rows() - 1; row >= 0; row--) {
            reversed.add("a").addAll(all.number(row, 1), all.number(row, 2), all.number(row, 3));
        }
        Answer answer = run(all, null);

        assertThat(value(answer, "readings")).isEqualTo(14 * 600);
        assertThat(events(answer, "Kind")).containsExactly("system");
        assertThat(answer.summary()).isEqualTo(run(reversed.build(), null).summary());
    }

    /** The file holds the state after twenty nights up to time 9.5, with an open event. It is never written again. */
    @Test
    void opensTheFirstVersionOfItsState() throws IOException {
        Table state;
        try (InputStream in = Objects.requireNonNull(getClass().getResourceAsStream("monitor-state-1.csv"))) {
            String text = new String(in.readAllBytes(), StandardCharsets.UTF_8);
            state = TestTables.of("state", text.lines().toArray(String[]::new));
        }
        Answer answer =
                new Monitor(null, state).run(MODEL, between(readings(EVENTFUL, FOUR), 9.5, 10), inputs(9, 10, t -> 2));

        assertThat(events(answer, "From")).isEmpty();
        assertThat(column(answer.tables().get(1), "From")).containsExactly(8);
        assertThat(column(answer.tables().get(1), "To")).containsExactly(9.95);
    }

    @Test
    void refusesWhatItCannotMonitor() {
        MemoryTable readings = readings(SOUND, 0);
        Answer answer = run(readings, null);

        assertThatThrownBy(() -> run(HeatedBar.query(4), null)).hasMessageContaining("has no readings");
        assertThatThrownBy(() -> run(HeatedBar.rows().add("a").addAll(-1, 0, 1).build(), null))
                .hasMessageContaining("same clock");
        assertThatThrownBy(() -> new Monitor("0", null).run(MODEL, readings, INPUTS))
                .hasMessageContaining("above zero");
        assertThatThrownBy(() -> run(MODEL.withTimeStep(0.1), readings, INPUTS, answer))
                .hasMessageContaining("another model");
    }
}
