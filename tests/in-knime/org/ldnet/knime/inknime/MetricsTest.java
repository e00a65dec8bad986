package org.ldnet.knime.inknime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class MetricsTest extends FlowTest {
    /** The errors are 1 and -1 in sample a, and 2 and 0 in sample b. */
    private static final Rows TABLE = Rows.of(
            "sample,time,y,Prediction (y)",
            List.of(
                    new Object[] {"a", 0, 0.0, 1.0},
                    new Object[] {"a", 1, 4.0, 3.0},
                    new Object[] {"b", 0, 6.0, 8.0},
                    new Object[] {"b", 1, 10.0, 10.0},
                    new Object[] {"b", 2, null, 5.0}));

    @Test
    void givesTheMetricsAsRowsAndAsFlowVariables() throws Exception {
        Step metrics = flow.add(Flow.METRICS)
                .in(0, flow.source(TABLE), 0)
                .set("by", "sample")
                .set("prefix", "test ");
        assertThat(metrics.variables()).containsKeys("test rmse", "test r2 (y)");
        metrics.execute();

        Map<String, Double> expected = Map.of(
                "rmse",
                Math.sqrt(1.5),
                "nrmse",
                Math.sqrt(1.5) / 10,
                "mae",
                1.0,
                "max_error",
                2.0,
                "bias",
                0.5,
                "r2",
                1 - 6.0 / 52,
                "pearson_dissimilarity",
                1 - 50 / Math.sqrt(52 * 53));
        expected.forEach((key, value) -> {
            assertThat(metrics.variables().get("test " + key).getDoubleValue())
                    .as(key)
                    .isCloseTo(value, within(1e-12));
            assertThat(metrics.variables().get("test " + key + " (y)").getDoubleValue())
                    .as(key)
                    .isCloseTo(value, within(1e-12));
        });
        assertThat(metrics.numbers(0, "Count")).containsExactly(4);
        assertThat(metrics.texts(1, "sample")).containsExactly("a", "b");
        assertThat(metrics.numbers(1, "Bias")).containsExactly(0, 1);
    }

    @Test
    void takesTheRangeFromAModel() throws Exception {
        Step learner = flow.quickLearner(flow.source(Rows.rod()));
        Step predictor = flow.predictor(learner, flow.source(Rows.rod().first(105)));
        Step own = flow.add(Flow.METRICS).in(0, predictor, 0).execute();
        Step trained =
                flow.add(Flow.METRICS).in(0, predictor, 0).in(1, learner, 0).execute();

        // The first run is heated half as much as the last.
        assertThat(own.numbers(0, "NRMSE")[0] / trained.numbers(0, "NRMSE")[0]).isCloseTo(2, within(1e-4));
    }

    @Test
    void refusesAtConfigureTime() throws Exception {
        Step table = flow.source(TABLE);
        Step rod = flow.source(Rows.rod());
        assertThat(flow.add(Flow.METRICS).in(0, rod, 0).refusal())
                .contains("Choose at least one column with true values");
        assertThat(flow.add(Flow.METRICS).in(0, table, 0).set("by", "point").refusal())
                .contains("coordinate");
        assertThat(flow.add(Flow.METRICS)
                        .in(0, table, 0)
                        .in(1, flow.quickLearner(rod), 0)
                        .refusal())
                .contains("The model predicts temperature");
    }
}
