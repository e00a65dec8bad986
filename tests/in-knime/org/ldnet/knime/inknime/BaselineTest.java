package org.ldnet.knime.inknime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class BaselineTest extends FlowTest {
    private static final String PREDICTION = "Prediction (temperature)";

    @Test
    void itsModelGoesThroughThePredictorAndSurvivesAReload() throws Exception {
        Step rod = flow.source(Rows.rod());
        Step baseline = flow.add(Flow.BASELINE).in(0, rod, 0).execute();
        double[] predicted = flow.predictor(baseline, rod).execute().numbers(0, PREDICTION);
        assertThat(predicted).containsExactly(rod.numbers(0, "temperature"), within(0.5));
        assertThat(baseline.out(0).getSummary()).startsWith("POD for temperature");
        assertThat(baseline.table(2).size()).isZero();
        assertThat(baseline.variables().get("verdict").getStringValue()).isEqualTo("good");
        try (Flow reloaded = flow.reopen()) {
            Step again = reloaded.predictor(reloaded.find(Flow.BASELINE), reloaded.source(Rows.rod()));
            assertThat(again.execute().numbers(0, PREDICTION)).isEqualTo(predicted);
        }
    }

    @Test
    void withATestTableItComparesEveryMethod() throws Exception {
        Step split = flow.add(Flow.SPLITTER).in(0, flow.source(Rows.rod()), 0);
        Step baseline = flow.add(Flow.BASELINE)
                .in(0, split, 0)
                .in(5, split, 1)
                .set("training/method", "ae-lstm")
                .set("training/iterations", "2")
                .execute();
        assertThat(baseline.texts(2, "Method"))
                .containsExactly(
                        "LDNet", "POD", "AE/ODE", "AE/ODE end to end", "AE/LSTM", "AE/LSTM end to end", "Linear");
        assertThat(baseline.numbers(2, "Test RMSE")).doesNotContain(Double.NaN);
        assertThat(baseline.out(0).getSummary()).startsWith("AE/LSTM for");
        assertThat(baseline.variables().get("held-out-rmse").getDoubleValue()).isPositive();
        ViewTest.check("comparison", baseline, 3);
    }

    @Test
    void scatteredPointsAreRefusedWithAPointerToTheLdnet() throws Exception {
        Step table = flow.source(
                Rows.of("time,x,power,temperature", 60, r -> new Object[] {r / 3, r / 60.0, 1, Math.sin(r)}));
        assertThat(flow.add(Flow.BASELINE).in(0, table, 0).attempt().message())
                .contains("needs the same fixed points", "The LDNet does not");
    }

    @Test
    void theLinearModelTakesScatteredPointsGivesIntervalsAndStartsFromObservations() throws Exception {
        Step table = flow.source(Rows.of("run,time,x,power,temperature", 360, r -> {
            long run = r / 60;
            long time = r % 60 / 3;
            double x = r * 0.618 % 1;
            return new Object[] {"run" + run, time, x, run, run * (1 + x) * (1 - Math.exp(-0.2 * time))};
        }));
        Step baseline = flow.add(Flow.BASELINE)
                .in(0, table, 0)
                .set("training/method", "linear")
                .set("training/intervals", true)
                .set("training/initial-state", true)
                .set("training/members", "4")
                .set("training/latent", "2")
                .execute();
        assertThat(baseline.out(0).getSummary()).startsWith("Linear for temperature; 4 members");
        assertThat(flow.predictor(baseline, table).execute().numbers(0, PREDICTION))
                .containsExactly(table.numbers(0, "temperature"), within(0.5));
    }

    @Test
    void theTunerTunesABaselineForTheBaselineLearnerAlone() throws Exception {
        Step rod = flow.source(Rows.rod());
        Step tuner = flow.add(Flow.TUNER)
                .in(0, rod, 0)
                .set("model/method", "ae-ode")
                .set("training/iterations", "1")
                .set("tuning/trials", "2")
                .set("tuning/rungs", 1)
                .set("tuning/rung-iterations", "1")
                .execute();
        assertThat(flow.add(Flow.BASELINE)
                        .in(0, rod, 0)
                        .in(4, tuner, 1)
                        .execute()
                        .out(0)
                        .getSummary())
                .startsWith("AE/ODE for");
        assertThat(flow.quickLearner(rod).in(4, tuner, 1).attempt().message()).contains("Baseline Learner");
    }
}
