package org.ldnet.knime.inknime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Runs the example workflows that put a model to work, against the formula behind their data. */
class AnalysisTest {
    @BeforeAll
    static void updateOnRequest() throws Exception {
        if (Boolean.getBoolean("ldnet.update")) {
            AnalysisExamples.writeAll();
        }
    }

    private static Step run(Flow flow, String factory) throws Exception {
        flow.executeAll();
        return flow.find(factory);
    }

    @Test
    void forecastsFromReadings() throws Exception {
        try (Flow flow = Flow.load(Examples.unpack(AnalysisExamples.FORECAST))) {
            Step metrics = run(flow, Flow.METRICS);
            // The model alone is 7 degrees too low at the peak, with an RMSE of 4.
            assertThat(metrics.numbers(0, "RMSE")[0]).isLessThan(1);
            assertThat(metrics.numbers(0, "Peak error")[0]).isBetween(-2.0, 2.0);
        }
    }

    @Test
    void backtests() throws Exception {
        try (Flow flow = Flow.load(Examples.unpack(AnalysisExamples.BACKTEST))) {
            Step backtest = run(flow, Flow.BACKTEST);
            assertThat(backtest.numbers(0, "Lead time")).containsExactly(1, 2, 3, 4, 5);
            assertThat(backtest.numbers(1, "RMSE")[0]).isLessThan(backtest.numbers(1, "RMSE of last reading")[0] / 3);
            ViewTest.check("backtest", backtest, 2);
        }
    }

    @Test
    void calibrates() throws Exception {
        try (Flow flow = Flow.load(Examples.unpack(AnalysisExamples.CALIBRATE))) {
            Step calibrator = run(flow, Flow.CALIBRATOR);
            assertThat(calibrator.numbers(0, "Estimate")[0]).isCloseTo(40, withinPercentage(2));
            assertThat(calibrator.numbers(0, "Estimate")[1]).isCloseTo(AnalysisExamples.COOLING, withinPercentage(2));
            assertThat(Arrays.stream(flow.find(Flow.PREDICTOR).numbers(0, "Prediction (temperature)"))
                            .max()
                            .orElseThrow())
                    .isCloseTo(AnalysisExamples.temperature(40, AnalysisExamples.COOLING, 20, 0), withinPercentage(2));
            ViewTest.check("calibrator", calibrator, 2);
            assertThat(calibrator.set("unknown", "speed").refusal()).contains("no input 'speed'", "power, cooling");
        }
    }

    @Test
    void optimises() throws Exception {
        try (Flow flow = Flow.load(Examples.unpack(AnalysisExamples.OPTIMIZE))) {
            Step optimizer = run(flow, Flow.OPTIMIZER);
            double exact = 60 / (AnalysisExamples.temperature(1, AnalysisExamples.COOLING, 20, 0) - 20);
            double safe = optimizer.numbers(0, "Value")[0];
            assertThat(safe).isBetween(0.97 * exact, exact);
            ViewTest.check("optimizer", optimizer, 2);
            assertThat(optimizer.set("margin", "0").execute().numbers(0, "Value")[0])
                    .isGreaterThan(safe)
                    .isCloseTo(exact, withinPercentage(1));
            assertThat(optimizer.set("vary", "power=60..10").refusal()).contains("is empty");
        }
    }

    @Test
    void ranksTheInputs() throws Exception {
        try (Flow flow = Flow.load(Examples.unpack(AnalysisExamples.RANK))) {
            Step sensitivity = run(flow, Flow.SENSITIVITY);
            assertThat(sensitivity.numbers(0, "Total")[0]).isBetween(0.83, 0.89);
            assertThat(sensitivity.table(2).size()).isEqualTo(21 * 5);
            ViewTest.check("sensitivity", sensitivity, 3);
            ViewTest.check("sensitivity-map", sensitivity.set("show-map", true).execute(), 3);
            assertThat(sensitivity.page()).contains("\"subject\":\"Sobol index\"");
            assertThat(sensitivity.set("of", "peak").refusal()).contains("is not a quantity");
        }
    }
}
