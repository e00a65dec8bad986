package org.ldnet.engine.prediction;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.ldnet.engine.testing.HeatedBar.column;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.apache.commons.math3.util.MathArrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.ldnet.engine.data.Column;
import org.ldnet.engine.data.MemoryTable;
import org.ldnet.engine.data.Schema;
import org.ldnet.engine.data.Table;
import org.ldnet.engine.data.Windows;
import org.ldnet.engine.model.Model;
import org.ldnet.engine.testing.Fields;
import org.ldnet.engine.testing.HeatedBar;
import org.ldnet.engine.testing.RandomModel;

class ReadingsTest {
    private static final String T = "Prediction (T)";
    private static final Model MODEL = HeatedBar.withErrors(HeatedBar.model(), 0.01, 0.02, 2);
    /** The true power is 3. */
    private static final Table WRONG_POWER = HeatedBar.inputs(2, 0, 1);

    /** Irregular readings of the true bar at two points, which fall between time steps. */
    private static MemoryTable readings(double from, double to) {
        MemoryTable.Builder rows = HeatedBar.rows();
        for (int i = 1; i < 30; i++) {
            double time = 0.13 * i + 0.04 * Math.sin(i);
            double x = i % 3 == 0 ? 0.8 : 0.1;
            if (time > from && time <= to) {
                rows.add("a").addAll(time, x, HeatedBar.temperature(3, 1, time, x));
            }
        }
        return rows.build();
    }

    private static MemoryTable rows(double from, double to) {
        MemoryTable.Builder rows = HeatedBar.rows();
        IntStream.rangeClosed(0, 125)
                .mapToDouble(i -> i * 0.032)
                .filter(time -> time > from && time <= to)
                .forEach(time -> rows.add("a").addAll(time, 0.5, HeatedBar.temperature(3, 1, time, 0.5)));
        return rows.build();
    }

    private static double error(Predictor predictor) {
        Table all = rows(-1, 4);
        return Fields.rms(MathArrays.ebeSubtract(
                column(predictor.predict(all, WRONG_POWER).values(), T), column(all, "T")));
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void readingsMakeUpForAWrongInputAwayFromTheSensors(boolean measured) {
        Predictor predictor = new Predictor(measured ? MODEL : HeatedBar.model());

        assertThat(error(predictor.readings(readings(0, 4)))).isLessThan(error(predictor) / 8);
    }

    /** On random networks with every option, from readings that the model knows nothing of. */
    @Property(tries = 40, seed = "1", shrinking = ShrinkingMode.OFF)
    void noLaterReadingChangesAnEarlierRow(@ForAll long seed) {
        Random random = new Random(seed);
        RandomModel made = RandomModel.of(
                random,
                RandomModel.samples(random, 3, 1, 1, 2, 5, 4),
                "integrator=" + (random.nextBoolean() ? "rk4" : "euler") + " direct-inputs=" + random.nextBoolean()
                        + " initial-state=" + random.nextBoolean() + " time-input=" + random.nextBoolean());
        Schema schema = new Schema(
                "rows",
                Stream.concat(
                                Stream.of(Column.text("run")),
                                Stream.of("t", "x", "u0", "v0", "v1").map(Column::number))
                        .toList());
        MemoryTable.Builder all = MemoryTable.builder(schema);
        MemoryTable.Builder early = MemoryTable.builder(schema);
        for (int i = 0; i < 30; i++) {
            double[] row = {i * 0.07, random.nextDouble(), Math.sin(i), random.nextDouble(), random.nextDouble()};
            all.add("a").addAll(row);
            if (i < 17) {
                early.add("a").addAll(row);
            }
        }
        MemoryTable query = all.build();
        Predictor predictor = new Predictor(made.model());

        double[] full = column(predictor.readings(query).predict(query, null).values(), "Prediction (v1)");
        double[] cut =
                column(predictor.readings(early.build()).predict(query, null).values(), "Prediction (v1)");

        assertThat(Arrays.copyOf(full, 17)).containsExactly(Arrays.copyOf(cut, 17));
        assertThat(full[17]).isNotEqualTo(cut[17]);
    }

    @Test
    void oneReadingGivesTheClosedFormOfADecayingDisturbance() {
        Model model = HeatedBar.withErrors(HeatedBar.model(), 0.003, 0.004, 2);
        Table one = HeatedBar.rows().add("a").addAll(0, 0.5, -0.5 + 0.005).build();
        Predictor predictor = new Predictor(model).extras(new Extras(true, 0.9, false));

        Table plain = predictor.predict(HeatedBar.query(4), WRONG_POWER).values();
        Table corrected =
                predictor.readings(one).predict(HeatedBar.query(4), WRONG_POWER).values();

        double[] shift = MathArrays.ebeSubtract(column(corrected, T), column(plain, T));
        // The gain is 16/25. Row 1 is at the sensor, row 0 half a unit away, and row 7 at the sensor two time units
        // later.
        assertThat(shift[1]).isCloseTo(0.0032, within(1e-7));
        assertThat(shift[0]).isCloseTo(0.0032 * Math.exp(-0.5 / 4), within(1e-7));
        assertThat(shift[7]).isCloseTo(0.0032 * Math.exp(-1), within(1e-7));
        double[] narrowing = MathArrays.ebeDivide(width(corrected), width(plain));
        assertThat(narrowing[1]).isCloseTo(Math.sqrt(1 - 0.64 * 0.64), within(1e-4));
        assertThat(narrowing[7]).isGreaterThan(narrowing[1]).isLessThanOrEqualTo(1 + 1e-12);
        assertThat(column(corrected, "Gradient (d T / d x)")[0]).isCloseTo(-1 + shift[0] / 4, within(1e-6));
    }

    private static double[] width(Table table) {
        return MathArrays.ebeSubtract(column(table, "Upper (T)"), column(table, "Lower (T)"));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void nightlyRunsWithOnlyTheNewRowsEqualOneRun(boolean windows) {
        Model model =
                HeatedBar.withErrors(HeatedBar.model(windows ? Windows.ofLength(0.9, 2) : Windows.NONE), 0.01, 0.02, 2);
        Predictor predictor = new Predictor(model).extras(new Extras(false, 0.9, false));
        Table whole = predictor
                .readings(readings(0, 3))
                .predict(rows(-1, 4), WRONG_POWER)
                .values();

        Prediction first = predictor.readings(readings(0, 1.35)).predict(rows(-1, 1.35), WRONG_POWER);
        // This one is given the last readings again.
        Prediction second = predictor
                .startingFrom(first.finalState())
                .readings(readings(1, 3))
                .predict(rows(1.35, 3), WRONG_POWER);
        Prediction third = predictor.startingFrom(second.finalState()).predict(rows(3, 4), WRONG_POWER);

        for (String name : List.of(T, "Upper (T)")) {
            double[] joined = MathArrays.concatenate(
                    column(first.values(), name), column(second.values(), name), column(third.values(), name));
            assertThat(joined).containsExactly(column(whole, name), within(1e-9));
        }
    }

    @Test
    void theOrderOfRowsDoesNotMatter() {
        MemoryTable forward = rows(-1, 4);
        MemoryTable.Builder backward = HeatedBar.rows();
        for (int row = forward.rows() - 1; row >= 0; row--) {
            backward.add("a").addAll(forward.number(row, 1), 0.5, Double.NaN);
        }
        Predictor predictor = new Predictor(MODEL).readings(readings(0, 4));

        double[] one = column(predictor.predict(forward, WRONG_POWER).values(), T);
        double[] other = column(predictor.predict(backward.build(), WRONG_POWER).values(), T);

        assertThat(IntStream.range(0, one.length)
                        .mapToDouble(i -> other[one.length - 1 - i])
                        .toArray())
                .containsExactly(one);
    }

    @Test
    void readingsThatCannotBeUsedAreNamedAndChangeNothing() {
        Table readings = HeatedBar.rows()
                .add("a")
                .addAll(1, 0, -9999)
                .add("a")
                .addAll(-1, 0, 0)
                .add("b")
                .addAll(1, 0, 1)
                .build();
        Prediction prediction = new Predictor(MODEL).readings(readings).predict(rows(-1, 4), WRONG_POWER);

        assertThat(column(prediction.values(), T))
                .containsExactly(column(
                        new Predictor(MODEL).predict(rows(-1, 4), WRONG_POWER).values(), T));
        assertThat(String.join("\n", prediction.warnings()))
                .contains(
                        "first: -9999 in sample 'a' at time 1",
                        "before the sample's start",
                        "not predicted",
                        "corrects nothing");
    }
}
