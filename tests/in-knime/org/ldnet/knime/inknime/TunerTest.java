package org.ldnet.knime.inknime;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.ldnet.engine.settings.TrainingSettings;
import org.ldnet.knime.port.HyperparametersPortObject;
import org.ldnet.knime.port.ModelPortObject;

class TunerTest extends FlowTest {
    /** A search that takes seconds, and whose first trial, with its one latent state and heavy penalty, is poor. */
    private Step tuner(Step table) throws Exception {
        return flow.add(Flow.TUNER)
                .in(0, table, 0)
                .set("training/alpha", "0.1")
                .set("training/latent", "1")
                .set("training/iterations", "10")
                .set("tuning/trials", "5")
                .set("tuning/folds", "2")
                .set("tuning/rungs", 2)
                .set("tuning/rung-iterations", "4")
                .set("tuning/latent-range", "2..3")
                .set("tuning/reconstruction-neurons-range", "4..6")
                .set("tuning/dynamics-neurons-range", "4..6")
                .set("tuning/alpha-dynamics-range", "1e-9..1e-6")
                .set("tuning/alpha-reconstruction-range", "1e-9..1e-6");
    }

    private static TrainingSettings settings(Step learner) {
        return ((ModelPortObject) learner.out(0)).model().settings();
    }

    @Test
    void feedsTheLearnerByPortAndByFlowVariableAlsoAfterAReload() throws Exception {
        Step rod = flow.source(Rows.rod());
        Step tuner = tuner(rod);
        assertThat(tuner.variables().get("best-latent").getStringValue()).isEqualTo("auto");
        tuner.execute();
        TrainingSettings best = ((HyperparametersPortObject) tuner.out(1)).settings();

        assertThat(best.value(TrainingSettings.LATENT)).isBetween(2, 3);
        assertThat(tuner.texts(2, "State")).hasSize(5).containsOnlyOnce("best");
        assertThat(tuner.variables().get("best-rmse").getDoubleValue())
                .isEqualTo(tuner.numbers(2, "RMSE")[tuner.texts(2, "State").indexOf("best")]);
        assertThat(tuner.out(1).getSummary()).contains("latent " + best.value(TrainingSettings.LATENT));
        assertThat(tuner.variables().get("held-out-rmse").getDoubleValue()).isPositive();
        ViewTest.check("tuner", tuner, 3);

        Step byVariable = flow.quickLearner(rod)
                .in(-1, tuner, -1)
                .bind("training/latent", "best-latent")
                .bind("training/dynamics", "best-dynamics")
                .execute();
        assertThat(settings(byVariable).get(TrainingSettings.DYNAMICS))
                .isPresent()
                .isEqualTo(best.get(TrainingSettings.DYNAMICS));

        flow.add(Flow.LEARNER).in(0, rod, 0).in(4, tuner, 1).set("training/iterations", "2");
        try (Flow reloaded = flow.reopen()) {
            assertThat(settings(reloaded.find(Flow.LEARNER).execute()))
                    .isEqualTo(best.with(TrainingSettings.ITERATIONS, 2));
        }
    }

    @Test
    void refusesBeforeAnyTraining() throws Exception {
        Step rod = flow.source(Rows.rod());
        assertThat(tuner(rod).set("tuning/latent-range", "5..2").refusal()).contains("is empty");
        assertThat(tuner(rod).set("tuning/folds", "7").attempt().message()).contains("7 folds", "6 samples");
    }

    @Test
    void stopsOnCancelAndResumes() throws Exception {
        Step tuner = tuner(flow.source(Rows.rod()).execute()).set("tuning/trials", "1000");
        tuner.cancelOnce(text -> text.matches(".*\\b([5-9]|\\d\\d+) trials.*, about \\d+ \\w+ left"));

        // A fresh search would now stop at two trials.
        assertThat(tuner.set("tuning/trials", "2").execute().table(2).size()).isGreaterThanOrEqualTo(5);
    }
}
