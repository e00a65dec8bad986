package org.ldnet.engine.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.ldnet.engine.testing.HeatedBar.column;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.ldnet.engine.data.MemoryTable;
import org.ldnet.engine.data.Table;
import org.ldnet.engine.data.Windows;
import org.ldnet.engine.model.Model;
import org.ldnet.engine.prediction.Predictor;
import org.ldnet.engine.testing.HeatedBar;

class BacktestTest {
    private static final Table INPUTS = HeatedBar.inputs(2, 0, 1);

    /** A bar that is 0.2 warmer than its model. */
    private static MemoryTable readings(double until) {
        MemoryTable.Builder rows = HeatedBar.rows();
        for (int i = 0; i <= 10 * until; i++) {
            rows.add("a").addAll(i / 10.0, 0, HeatedBar.temperature(2, 1, i / 10.0, 0) + 0.2);
        }
        return rows.build();
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void eachForecastIsThePredictorsWithTheReadingsUpToItsOrigin(boolean windows) {
        Model model = HeatedBar.withErrors(
                HeatedBar.model(windows ? Windows.ofLength(1.25, 3) : Windows.NONE), 0.02, 0.2, 500);
        Answer answer = new Backtest("1", "0.5", "1", 0).run(model, readings(4), INPUTS);

        double[] truth = column(readings(4), "T");
        double forecast = 0;
        double held = 0;
        for (int origin = 1; origin <= 3; origin++) {
            Table predicted = new Predictor(model)
                    .readings(readings(origin))
                    .predict(readings(4), INPUTS)
                    .values();
            forecast += Math.pow(column(predicted, "Prediction (T)")[10 * origin + 5] - truth[10 * origin + 5], 2) / 3;
            held += Math.pow(truth[10 * origin] - truth[10 * origin + 5], 2) / 3;
        }
        MemoryTable byLead = answer.tables().get(0);
        assertThat(column(byLead, "Lead time")).containsExactly(0.1, 0.2, 0.3, 0.4, 0.5);
        assertThat(column(byLead, "Count")).containsOnly(3);
        assertThat(column(byLead, "RMSE")[4])
                .isCloseTo(Math.sqrt(forecast), within(1e-9))
                .isLessThan(0.05);
        assertThat(column(byLead, "RMSE of last reading")[4]).isCloseTo(Math.sqrt(held), within(1e-12));
        assertThat(column(byLead, "RMSE without readings")[0]).isCloseTo(0.2, within(1e-4));
        assertThat(answer.figure().html()).contains("by lead time");
    }

    @Test
    void noisyReadingsDoNoHarmThoughTheirNoiseIsNotGiven() {
        Model model = HeatedBar.withErrors(HeatedBar.model(), 0.002, 0.02, 5);
        MemoryTable.Builder rows = HeatedBar.rows();
        Random random = new Random(1);
        for (int i = 0; i <= 40; i++) {
            rows.add("a").addAll(i / 10.0, 0, HeatedBar.temperature(2, 1, i / 10.0, 0) + 0.03 * random.nextGaussian());
        }
        MemoryTable noisy = rows.build();

        MemoryTable errors = new Backtest("0.1", "0.5", null, 0)
                .run(model, noisy, INPUTS)
                .tables()
                .get(1);
        assertThat(column(errors, "RMSE")[0]).isLessThan(1.1 * column(errors, "RMSE without readings")[0]);
    }

    /** The error changes its sign after the origin, which no earlier reading can show. */
    @Test
    void warnsWhereReadingsDoHarm() {
        Model model = HeatedBar.withErrors(HeatedBar.model(), 0.002, 0.2, 500);
        MemoryTable.Builder rows = HeatedBar.rows();
        for (int i = 0; i <= 20; i++) {
            rows.add("a").addAll(i / 10.0, 0, HeatedBar.temperature(2, 1, i / 10.0, 0) + (i <= 10 ? 0.1 : -0.1));
        }

        assertThat(new Backtest("1", "1", "1", 0)
                        .run(model, rows.build(), INPUTS)
                        .warnings())
                .anyMatch(warning -> warning.contains("better without the readings"));
    }

    @Test
    void refusesLengthsThatDoNotFitAndOriginsWithoutReadings() {
        Model model = HeatedBar.model();
        assertThatThrownBy(() -> new Backtest("1h", "1", null, 0).run(model, readings(4), INPUTS))
                .hasMessageContaining("has a unit");
        assertThatThrownBy(() -> new Backtest("1", "0", null, 0).run(model, readings(4), INPUTS))
                .hasMessageContaining("above zero");
        assertThatThrownBy(() -> new Backtest("1", "1", "9", 0).run(model, readings(4), INPUTS))
                .hasMessageContaining("No forecast can be scored");
    }
}
