package org.ldnet.engine.prediction;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.ldnet.engine.testing.HeatedBar.column;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.ldnet.engine.data.Column;
import org.ldnet.engine.data.MemoryTable;
import org.ldnet.engine.data.Roles;
import org.ldnet.engine.data.SampleReader;
import org.ldnet.engine.data.Signal;
import org.ldnet.engine.data.Table;
import org.ldnet.engine.model.Model;
import org.ldnet.engine.model.ModelFile;
import org.ldnet.engine.model.domain.ForecastErrors;
import org.ldnet.engine.testing.Fields;
import org.ldnet.engine.testing.HeatedBar;
import org.ldnet.engine.testing.Settings;
import org.ldnet.engine.training.Learner;

/** What readings do to the rows after the last of them. */
class ForecastTest {
    private static final Roles ROLES =
            Roles.builder().time("t").inputs(List.of("u")).outputs(List.of("y")).build();

    /** The rows of whole times from one to before another. */
    private static MemoryTable record(int from, int to, IntToDoubleFunction input, IntToDoubleFunction output) {
        MemoryTable.Builder rows =
                MemoryTable.builder("record", Column.number("t"), Column.number("u"), Column.number("y"));
        IntStream.range(from, to).forEach(t -> rows.addAll(t, input.applyAsDouble(t), output.applyAsDouble(t)));
        return rows.build();
    }

    private static Model trained(Table table, String options) throws IOException {
        Model model = new Learner(Settings.of("threads=1 " + options))
                .train(SampleReader.read(table, null, ROLES))
                .model();
        return ModelFile.fromBytes(ModelFile.toBytes(model), "model");
    }

    private static double[] predicted(Predictor predictor, Table query) {
        return column(predictor.predict(query, null).values(), "Prediction (y)");
    }

    /** Readings from the second step on need the model to know that it has never seen a start. */
    @ParameterizedTest
    @ValueSource(ints = {0, 2})
    void aRecordThatIsJoinedWhileItRingsIsForecastFromItsFirstReadings(int first) throws IOException {
        Random random = new Random(1);
        double[] u = random.doubles(900, -1, 1).toArray();
        double[] y = new double[u.length];
        for (int t = 2; t < y.length; t++) {
            y[t] = 1.4 * y[t - 1] - 0.95 * y[t - 2] + u[t - 1] + u[t - 2];
        }
        IntToDoubleFunction read = t -> y[t] + 0.01 * random.nextGaussian();
        Predictor predictor = new Predictor(trained(record(0, 800, t -> u[t], read), "method=linear latent=2 dt=1"));
        MemoryTable query = record(800, 900, t -> u[t], t -> y[t]);

        double[] plain = MathArrays.ebeSubtract(predicted(predictor, query), column(query, "y"));
        double[] corrected = MathArrays.ebeSubtract(
                predicted(predictor.readings(record(800 + first, 820, t -> u[t], read)), query), column(query, "y"));

        assertThat(Fields.rms(Arrays.copyOfRange(plain, 20, 100))).isGreaterThan(0.5);
        assertThat(Fields.rms(Arrays.copyOfRange(corrected, 20, 100))).isLessThan(0.03);
    }

    /** One such reading could be a spike, and an offset would not fade. */
    @Test
    void aRunThatDoesNotStartAtRestIsForecastFromItsFirstReadings() {
        Model model = HeatedBar.withErrors(HeatedBar.model(), 0.01, 0.02, 2);
        MemoryTable.Builder rows = HeatedBar.rows();
        IntStream.range(0, 4).forEach(i -> rows.add("a").addAll(i / 10.0, 0.5, 3 - Math.exp(-i / 10.0) - 0.5));
        Table warm = rows.build();

        Table values = new Predictor(model)
                .readings(warm)
                .predict(HeatedBar.query(4), HeatedBar.inputs(3, 0, 1))
                .values();

        // Row 3 is at x = 0 and time 1.
        assertThat(column(values, "Prediction (T)")[3]).isCloseTo(3 - Math.exp(-1), within(0.01));
    }

    /** Models err most just after an input jumps. Here that is six deviations, for one reading. */
    @Test
    void aBurstOfTheModelsOwnErrorIsNotTakenForAWrongInput() {
        Model model = HeatedBar.withErrors(HeatedBar.model(), 0.002, 0.02, 0.5);
        MemoryTable.Builder readings = HeatedBar.rows();
        for (int i = 0; i <= 20; i++) {
            readings.add("a").addAll(i / 10.0, 0, HeatedBar.temperature(3, 1, i / 10.0, 0) + (i == 20 ? 0.12 : 0));
        }

        Table values = new Predictor(model)
                .readings(readings.build())
                .predict(HeatedBar.query(4), HeatedBar.inputs(3, 0, 1))
                .values();

        // Row 12 is at the sensor, two time units later.
        assertThat(column(values, "Prediction (T)")[12]).isCloseTo(HeatedBar.temperature(3, 1, 4, 0), within(0.02));
    }

    @Test
    void aReadingCorrectsALogarithmicOutputByAFactor() throws IOException {
        IntToDoubleFunction u = t -> Math.sin(t / 8.0);
        IntToDoubleFunction y = t -> Math.exp(6 * u.applyAsDouble(t) + 0.3 * Math.sin(t / 37.0));
        // The output peaks at time 13, and is 150,000 times smaller at 38.
        MemoryTable query = record(0, 40, u, y);
        double[] atReading = new double[3];
        for (int seed = 1; seed <= atReading.length; seed++) {
            Model model = trained(
                    record(0, 300, u, y),
                    "members=2 latent=1 linear-path=no log-scale=yes alpha=1e-6 iterations=15 seed=" + seed);
            double[] plain = predicted(new Predictor(model), query);
            Table low = record(13, 14, u, t -> 0.7 * plain[t]);
            Model.Diagnostics known = model.diagnostics();
            Model older = model.with(new Model.Diagnostics(known.latentRanges(), known.calibrations(), known.errors()));

            double[] factors = MathArrays.ebeDivide(predicted(new Predictor(model).readings(low), query), plain);

            atReading[seed - 1] = factors[13];
            assertThat(factors[38]).isBetween(0.5, 1.5);
            assertThat(StatUtils.min(predicted(new Predictor(older).readings(low), query)))
                    .isPositive();
        }
        // The filter is linearised, so one model may overshoot.
        assertThat(StatUtils.percentile(atReading, 50)).isCloseTo(0.7, within(0.1));
    }

    @Test
    void theFilterDampsInputsAsTrainingAssumes() {
        Model plain = HeatedBar.withErrors(HeatedBar.model(), 0.01, 0.02, 2);
        Model.Diagnostics known = plain.diagnostics();
        Model model = plain.with(new Model.Diagnostics(
                known.latentRanges(), known.calibrations(), known.errors(), new ForecastErrors(0.5, known.errors())));
        Table rising = MemoryTable.builder(
                        "inputs", Column.number("t"), Column.number("P"), Column.number("Q"), Column.number("h"))
                .addAll(0, 0, 0, 1)
                .addAll(4, 4, 0, 1)
                .build();
        Signal damped =
                ForecastErrors.damped(new Signal(new double[] {0, 4}, new double[] {0, 4}, false), 0.5, 0.05, 4);
        double expected = plain.simulate(List.of(damped, Signal.constant(0), Signal.constant(1)), 4)
                .latentStates(4)[0];
        Table exact = HeatedBar.rows().add("a").addAll(0, 0.5, -0.5).build();

        Table values = new Predictor(model)
                .readings(exact)
                .predict(HeatedBar.query(1), rising)
                .values();

        // Without damping it would reach 3.02.
        assertThat(column(values, "Prediction (T)")[3])
                .isCloseTo(expected, within(0.01))
                .isLessThan(2.2);
    }
}
