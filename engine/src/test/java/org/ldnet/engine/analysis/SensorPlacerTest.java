package org.ldnet.engine.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.ldnet.engine.testing.HeatedBar.column;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.data.Column;
import org.ldnet.engine.data.MemoryTable;
import org.ldnet.engine.data.Table;
import org.ldnet.engine.data.Windows;
import org.ldnet.engine.model.Model;
import org.ldnet.engine.prediction.Predictor;
import org.ldnet.engine.prediction.Regions;
import org.ldnet.engine.testing.HeatedBar;
import org.ldnet.engine.testing.HeatedPlate;
import org.ldnet.engine.testing.RandomModel;

class SensorPlacerTest {
    private static final String ERROR = "Expected RMSE";
    private static final Model BAR = HeatedBar.withErrors(HeatedBar.model(), 0.001, 0.01, 5);
    private static final Table BAR_INPUTS = HeatedBar.inputs(2, 0, 1);
    private static final HeatedPlate PLATE = new HeatedPlate(14);

    private static SensorPlacer placer(
            int sensors, String unknown, @Nullable String of, @Nullable Table candidates, @Nullable Table existing) {
        List<String> names = unknown.isEmpty() ? List.of() : List.of(unknown);
        return new SensorPlacer(sensors, names, false, List.of("T"), of, Regions.NONE, 0.05, candidates, existing);
    }

    private static Answer onBar(SensorPlacer placer) {
        return placer.run(BAR, HeatedBar.query(20), BAR_INPUTS);
    }

    private static MemoryTable points(double... x) {
        return MemoryTable.builder("points", Column.number("x")).addAll(x).build();
    }

    private static void refuses(ThrowingCallable call, String... words) {
        assertThatThrownBy(call).isInstanceOf(BadInputException.class).hasMessageContainingAll(words);
    }

    @Test
    void thePredictorMeetsTheExpectedErrorOnNewRuns() {
        Model model = HeatedPlate.model();
        Answer answer = placer(3, "P", "T", null, null).run(model, PLATE.table(0, 6), HeatedPlate.inputs(6));
        MemoryTable sensors = answer.tables().get(0);

        MemoryTable truth = PLATE.table(12, 15);
        MemoryTable.Builder readings = MemoryTable.builder(truth.schema());
        MemoryTable.Builder guessed = MemoryTable.builder(HeatedPlate.inputs(1).schema());
        Random random = new Random(1);
        for (int run = 12; run < 15; run++) {
            for (int frame = 0; frame < HeatedPlate.TIMES; frame++) {
                double time = frame * HeatedPlate.STEP;
                guessed.add("r" + run).addAll(time, 2, HeatedPlate.cooling(run, time));
                for (int s = 0; s < 3; s++) {
                    double x = sensors.number(s, 0);
                    double y = sensors.number(s, 1);
                    double value = HeatedPlate.fields(HeatedPlate.solve(run)[frame], x, y)[0];
                    readings.add("r" + run).addAll(time, x, y, value + 0.05 * random.nextGaussian(), Double.NaN);
                }
            }
        }
        double[] predicted = column(
                new Predictor(model)
                        .readings(readings.build())
                        .readingNoise(0.05)
                        .predict(truth, guessed.build())
                        .values(),
                "Prediction (T)");
        double[] real = column(truth, "T");
        double error = Math.sqrt(IntStream.range(0, real.length)
                .mapToDouble(row -> Math.pow(predicted[row] - real[row], 2))
                .average()
                .orElseThrow());

        assertThat(column(sensors, ERROR)[2]).isBetween(error / 2, 2 * error);
        assertThat(error).isLessThan(column(answer.values(), "rmse-without-sensors")[0] / 5);
        assertThat(column(sensors, ERROR + " (T)")).isEqualTo(column(sensors, ERROR));
        assertThat(Arrays.stream(column(sensors, ERROR)).boxed().toList())
                .isSortedAccordingTo(Comparator.reverseOrder());
    }

    @Test
    void aSensorForTheHotSpotSitsOnItAndAMeshNeedsNoPoints() {
        Table inputs = HeatedPlate.inputs(6);
        Answer answer = placer(1, "P", "max(T)", null, null)
                .run(HeatedPlate.model(), Tables.timesOf(HeatedPlate.model(), inputs), inputs);

        MemoryTable sensors = answer.tables().get(0);
        assertThat(Math.hypot(sensors.number(0, 0) - 0.45, sensors.number(0, 1)))
                .isLessThan(0.25);
        assertThat(column(answer.values(), "expected-rmse")).isEqualTo(column(sensors, ERROR + " of max(T)"));
        assertThat(answer.figure().html()).contains("max(T) by number of sensors", "Where they sit in x and y");
    }

    @Test
    void withoutSensorsTheErrorIsWhatTheUnknownInputCauses() {
        MemoryTable.Builder inputs = MemoryTable.builder(
                "inputs",
                Column.text("run"),
                Column.number("t"),
                Column.number("P"),
                Column.number("Q"),
                Column.number("h"));
        MemoryTable.Builder runs = HeatedBar.rows();
        for (int power : new int[] {1, 3}) {
            inputs.add("r" + power).addAll(0, power, 0, 1).add("r" + power).addAll(9, power, 0, 1);
            IntStream.rangeClosed(1, 4).forEach(time -> runs.add("r" + power).addAll(time, 0, Double.NaN));
        }
        double exact = Math.sqrt(IntStream.rangeClosed(1, 4)
                .mapToDouble(time -> Math.pow(HeatedBar.temperature(1, 1, time, 0), 2) / 4)
                .sum());

        MemoryTable errors = new SensorPlacer(1)
                .run(BAR, runs.build(), inputs.build())
                .tables()
                .get(1);

        assertThat(IntStream.range(0, 6).mapToObj(row -> errors.text(row, 1)))
                .containsExactly("P", "P", "Q", "Q", "h", "h");
        assertThat(column(errors, ERROR)[0]).isCloseTo(exact, within(0.02));
        // An input that the runs hold still is drawn from the range of training.
        assertThat(column(errors, ERROR)[2]).isBetween(0.5, 1.5);
    }

    @Test
    void withKnownInputsSensorsCorrectTheModelsOwnError() {
        Answer answer = onBar(new SensorPlacer(2, List.of(), true, List.of(), null, Regions.NONE, 0.0, null, null));

        double[] errors = column(answer.tables().get(1), ERROR);
        assertThat(errors[0]).isCloseTo(0.01, within(0.003));
        assertThat(errors[2]).isLessThan(0.8 * errors[0]);
    }

    @Test
    void existingSensorsComeFirstAndNewOnesKeepToTheCandidates() {
        MemoryTable sensors = onBar(placer(2, "P", null, points(0.9, 0.1, 0.1, 0.3), points(0.3)))
                .tables()
                .get(0);

        assertThat(column(sensors, "x")).startsWith(0.3).containsExactlyInAnyOrder(0.3, 0.1, 0.9);
        assertThat(IntStream.range(0, 3).mapToObj(row -> sensors.text(row, 3))).containsExactly("yes", "no", "no");
    }

    @Test
    void theOrderOfCandidatesLeavesNoTrace() {
        MemoryTable one = onBar(placer(2, "P", null, points(0.2, 0.5, 0.8), null))
                .tables()
                .get(0);
        MemoryTable other = onBar(placer(2, "P", null, points(0.8, 0.2, 0.5), null))
                .tables()
                .get(0);

        assertThat(column(one, "x")).isEqualTo(column(other, "x"));
        assertThat(column(one, ERROR)).isEqualTo(column(other, ERROR));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aLongRecordIsTriedInStretchesAndMayLackTheUnknownInput(boolean windows) {
        Model model = HeatedBar.withErrors(
                HeatedBar.model(windows ? Windows.ofLength(1.25, 3) : Windows.NONE), 0.001, 0.01, 5);
        Table inputs = MemoryTable.builder("inputs", Column.number("t"), Column.number("Q"), Column.number("h"))
                .addAll(0, 0, 1, 9, 0, 1)
                .build();

        Answer answer = placer(2, "P", null, null, null).run(model, HeatedBar.query(300), inputs);

        double[] errors = column(answer.tables().get(1), ERROR);
        assertThat(errors[2]).isLessThan(errors[0] / 5);
    }

    @Test
    void aLogarithmicOutputIsReadWithARelativeNoise() {
        Random random = new Random(3);
        Model model = RandomModel.of(random, RandomModel.samples(random, 3, 1, 1, 1, 5, 4), "direct-inputs=yes")
                .logarithmic()
                .model();
        MemoryTable.Builder runs = MemoryTable.builder(
                "runs", Column.text("run"), Column.number("t"), Column.number("x"), Column.number("u0"));
        IntStream.range(0, 90).forEach(row -> runs.add("a").addAll(0.1 * Math.floorDiv(row, 3), row % 3, 1));

        Answer answer = new SensorPlacer(2).run(model, runs.build(), null);

        double[] errors = column(answer.tables().get(1), ERROR);
        assertThat(errors[2]).isPositive().isLessThan(errors[0]);
        assertThat(answer.summary()).endsWith("%.");
    }

    @Test
    void itWarnsOfASensorBeyondTrainingAndOfAnUnmeasuredModel() {
        Answer answer = placer(1, "P", null, points(500), null).run(HeatedBar.model(), HeatedBar.query(4), BAR_INPUTS);

        assertThat(String.join("\n", answer.warnings())).contains("A sensor lies at x = 500", "no record of its own");
    }

    @Test
    void impossibleQuestionsAreRefusedWithTheFix() {
        Table named = MemoryTable.builder("points", Column.number("x"), Column.text("Output"))
                .add(0)
                .add("S")
                .build();
        Table other = MemoryTable.builder("points", Column.number("depth")).build();
        Model steady = RandomModel.withFeatures().get(4).model();

        refuses(() -> onBar(new SensorPlacer(4)), "4 sensors", "room for 3", "Ask for fewer");
        refuses(() -> onBar(placer(1, "", null, points(0.5), points(0.5))), "room for 0");
        refuses(() -> new SensorPlacer(0), "Give 1 to 200");
        refuses(() -> onBar(placer(0, "", null, null, points())), "no existing sensors");
        refuses(() -> onBar(placer(1, "flow", null, null, null)), "no input 'flow'", "P, Q, h");
        refuses(() -> onBar(placer(1, "P@3", null, null, null)), "Leave out the @");
        refuses(() -> onBar(placer(1, "", "max(S)", null, null)), "no output 'S'");
        refuses(() -> onBar(placer(1, "", null, named, null)), "points", "no output 'S'");
        refuses(() -> onBar(placer(1, "", null, other, null)), "'x'");
        refuses(() -> onBar(placer(1, "", null, points(Double.NaN), null)), "a number for each of x");
        refuses(() -> new SensorPlacer(1).run(steady, HeatedBar.query(1), null), "steady");
    }
}
