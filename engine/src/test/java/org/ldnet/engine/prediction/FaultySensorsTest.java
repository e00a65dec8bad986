package org.ldnet.engine.prediction;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.ldnet.engine.testing.HeatedBar.column;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.ldnet.engine.analysis.Backtest;
import org.ldnet.engine.data.MemoryTable;
import org.ldnet.engine.data.Table;
import org.ldnet.engine.data.TestTables;
import org.ldnet.engine.model.Model;
import org.ldnet.engine.testing.HeatedBar;

/** Three sensors on a bar whose model is exact, but is taken to err by 0.02. */
class FaultySensorsTest {
    private static final String T = "Prediction (T)";
    private static final int LAST = 40;
    private static final double USUAL_ERROR = 0.02;
    private static final Model MODEL = HeatedBar.withErrors(HeatedBar.model(), 0.005, USUAL_ERROR, 2);
    private static final Table RIGHT = inputs(3);
    private static final Table WRONG = inputs(2);

    private interface Fault {
        double read(int frame, int sensor, double truth);
    }

    /** With a row at each time, so that a state's checkpoint can move. */
    private static Table inputs(double power) {
        MemoryTable.Builder rows =
                MemoryTable.builder(HeatedBar.inputs(power, 0, 1).schema());
        IntStream.rangeClosed(0, LAST).forEach(frame -> rows.addAll(frame / 10.0, power, 0, 1));
        return rows.build();
    }

    private static double truth(int frame, int sensor) {
        return HeatedBar.temperature(3, 1, frame / 10.0, sensor / 2.0);
    }

    private static MemoryTable rows(int first, int last, Fault fault) {
        MemoryTable.Builder rows = HeatedBar.rows();
        for (int frame = first; frame <= last; frame++) {
            for (int sensor = 0; sensor < 3; sensor++) {
                rows.add("a").addAll(frame / 10.0, sensor / 2.0, fault.read(frame, sensor, truth(frame, sensor)));
            }
        }
        return rows.build();
    }

    private static MemoryTable truths(int first, int last) {
        return rows(first, last, (frame, sensor, truth) -> truth);
    }

    private record Result(double error, String warnings) {}

    private static Result predict(Fault fault, Table inputs) {
        Prediction prediction =
                new Predictor(MODEL).readings(rows(0, LAST, fault)).predict(truths(0, LAST), inputs);
        double error = MathArrays.distance(column(prediction.values(), T), column(truths(0, LAST), "T"));
        return new Result(
                error / Math.sqrt(3 * (LAST + 1)),
                String.join(
                        "\n",
                        prediction.warnings().stream()
                                .filter(warning -> warning.contains("reading"))
                                .toList()));
    }

    @Test
    void cleanSensorsGetNoWarning() {
        Result result = predict((frame, sensor, truth) -> truth, RIGHT);
        assertThat(result.error()).isLessThan(1e-4);
        assertThat(result.warnings()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 20, LAST})
    void aSpikeIsLeftOutAndNamed(int at) {
        Result result = predict((frame, sensor, truth) -> frame == at && sensor == 1 ? 7 : truth, RIGHT);
        assertThat(result.error()).isLessThan(1e-3);
        assertThat(result.warnings()).contains("Left out 1 reading that", "T at x = 0.5 in sample 'a', first 7 at");
    }

    @Test
    void aDropoutOfAllSensorsIsNotFollowed() {
        Result result = predict((frame, sensor, truth) -> frame >= 20 && frame < 24 ? 0 : truth, RIGHT);
        assertThat(result.error()).isLessThan(1e-3);
        assertThat(result.warnings()).contains("3 readings that jumped", "9 readings of frozen sensors");
    }

    @Test
    void aFrozenSensorIsLeftOutAndNamed() {
        Result result = predict((frame, sensor, truth) -> sensor == 2 ? truth(Math.min(frame, 10), 2) : truth, RIGHT);
        assertThat(result.error()).isLessThan(1e-3);
        assertThat(result.warnings()).contains("frozen sensors: T at x = 1 in").doesNotContain("x = 0");
    }

    @Test
    void aCoarseSensorIsNotCalledFrozen() {
        Result result = predict((frame, sensor, truth) -> Math.round(10 * truth) / 10.0, RIGHT);
        assertThat(result.error()).isLessThan(USUAL_ERROR);
        assertThat(result.warnings()).doesNotContain("frozen");
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 15})
    void anOffsetIsEstimatedAndTakenOff(int from) {
        Result result = predict((frame, sensor, truth) -> truth + (sensor == 0 && frame >= from ? 0.5 : 0), RIGHT);
        assertThat(result.error()).isLessThan(2e-3);
        assertThat(result.warnings()).containsPattern("1 sensor: T at x = 0 in sample 'a' reads 0.(5|49)\\d* too high");
    }

    /** The model's usual errors would change with time, and these do not. */
    @Test
    void steadyOffsetsOfTheModelsUsualErrorAreNotFollowed() {
        Result result = predict((frame, sensor, truth) -> truth + (1.5 + 0.5 * sensor) * USUAL_ERROR, RIGHT);
        assertThat(result.error()).isLessThan(USUAL_ERROR);
    }

    @Test
    void anOffsetThatIsHiddenInNoiseIsNotFollowed() {
        double sum = 0;
        for (int seed = 0; seed < 10; seed++) {
            Random random = new Random(seed);
            sum += predict((frame, sensor, truth) -> truth + 2 * USUAL_ERROR * (1 + random.nextGaussian()), RIGHT)
                    .error();
        }
        assertThat(sum / 10).isLessThan(USUAL_ERROR);
    }

    @Test
    void aSensorThatIsMendedIsTrustedAgain() {
        Result result =
                predict((frame, sensor, truth) -> truth + (sensor == 0 && frame >= 10 && frame < 20 ? 1 : 0), RIGHT);
        assertThat(result.error()).isLessThan(2e-3);
        assertThat(result.warnings()).doesNotContain("offset");
    }

    @Test
    void aSensorThatRunsAwayFromTheOthersIsNamed() {
        Result result = predict(
                (frame, sensor, truth) -> truth + (sensor == 1 && frame >= 39 ? 0.3 * Math.pow(30, frame - 39) : 0),
                RIGHT);
        assertThat(result.error()).isLessThan(1e-3);
        assertThat(result.warnings()).contains("at odds with the model and the other readings: T at x = 0.5");
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.05, 0.5})
    void noiseIsNotFollowed(double noise) {
        Random random = new Random(1);
        Result result = predict((frame, sensor, truth) -> truth + noise * random.nextGaussian(), RIGHT);
        assertThat(result.error()).isLessThan(USUAL_ERROR);
        assertThat(result.warnings()).doesNotContain("were followed");
        assertThat(result.warnings().contains("3 sensors with strong noise")).isEqualTo(noise > 5 * USUAL_ERROR);
    }

    /** Without readings the error is 0.8. */
    @Test
    void aWrongInputIsFollowedPastAFaultySensor() {
        Result result = predict(
                (frame, sensor, truth) -> sensor == 1 && frame == 25 ? 0 : truth + (sensor == 2 ? 1 : 0), WRONG);
        assertThat(result.error()).isLessThan(0.05);
        assertThat(result.warnings()).contains("were followed", "first 0 at time 2.5", "x = 1 in sample 'a' reads");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void whatIsLearnedOfSensorsIsCarriedFromNightToNight(boolean wrong) {
        double[] noise = new Random(2).doubles(LAST + 1, -0.2, 0.2).toArray();
        Fault fault = (frame, sensor, truth) -> switch (sensor) {
            case 0 -> truth + noise[frame];
            case 1 -> truth + (frame >= 11 ? 1 : 0);
            default -> frame == 6 ? 9 : truth(Math.min(frame, 22), sensor);
        };
        Table inputs = wrong ? WRONG : RIGHT;
        Predictor predictor = new Predictor(MODEL);
        double[] whole = column(
                predictor
                        .readings(rows(0, LAST, fault))
                        .predict(truths(0, LAST), inputs)
                        .values(),
                T);

        // So many nights that the state's checkpoint passes each fault.
        for (int last = 1; last <= LAST; last++) {
            int first = last == 1 ? 0 : last;
            Prediction night = predictor.readings(rows(first, last, fault)).predict(truths(first, last), inputs);
            assertThat(column(night.values(), T))
                    .containsExactly(Arrays.copyOfRange(whole, 3 * first, 3 * last + 3), within(1e-9));
            predictor = predictor.startingFrom(night.finalState());
            // The first entry's time is the checkpoint's.
            assertThat(column(night.finalState(), "t")[0]).isGreaterThan(last / 10.0 - 2);
        }
    }

    /** The state is of thirty nights, in which the middle sensor read 1 too high and the power was given wrongly. */
    @Test
    void aStoredStateStillKnowsItsSensorsAndTheWrongInput() throws IOException {
        Table state;
        try (InputStream in = FaultySensorsTest.class.getResourceAsStream("state-sensors.csv")) {
            String text = new String(in.readAllBytes(), StandardCharsets.UTF_8);
            state = TestTables.of("state", text.lines().toArray(String[]::new));
        }
        Prediction next = new Predictor(MODEL).startingFrom(state).predict(truths(31, 31), WRONG);

        assertThat(column(next.values(), T)).containsExactly(column(truths(31, 31), "T"), within(USUAL_ERROR));
        assertThat(next.warnings()).anyMatch(warning -> warning.contains("x = 0.5 in sample 'a' reads 1"));
    }

    @Test
    void aBacktestNamesFaultsToo() {
        MemoryTable readings = rows(0, LAST, (frame, sensor, truth) -> frame == 20 && sensor == 1 ? 7 : truth);
        assertThat(new Backtest("0.5", "0.5", null, 0)
                        .run(MODEL, readings, RIGHT)
                        .warnings())
                .anyMatch(warning -> warning.contains("first 7 at time 2"));
    }
}
