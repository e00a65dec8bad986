package org.ldnet.knime.inknime;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.ldnet.engine.model.ModelFile;
import org.ldnet.knime.port.NormalizationPortObject;

class LearnerTest extends FlowTest {
    @Test
    void noiseGivesAWarningAndAVariableThatSayNothingLearned() throws Exception {
        Random random = new Random(1);
        Step noise = flow.source(Rows.of(
                "time,x,power,temperature", 300, r -> new Object[] {r / 3, r % 3, r / 3 % 7, random.nextGaussian()}));
        Step learner = flow.quickLearner(noise);
        assertThat(learner.variables().get("verdict").getStringValue()).isEmpty();
        learner.execute();
        assertThat(learner.message()).contains("Verdict: nothing learned");
        assertThat(learner.variables().get("verdict").getStringValue()).isEqualTo("nothing learned");
        assertThat(learner.variables().get("mean-rmse").getDoubleValue()).isBetween(0.7, 1.3);
    }

    @Test
    void learnsOnItsDefaults() throws Exception {
        Step rod = flow.source(Rows.rod());
        Step learner = flow.add(Flow.LEARNER).in(0, rod, 0);
        Step metrics =
                flow.add(Flow.METRICS).in(0, flow.predictor(learner, rod), 0).execute();

        assertThat(metrics.numbers(0, "NRMSE")[0]).isLessThan(0.02);
        assertThat(learner.out(0).getSummary()).startsWith("LDNet for temperature");
        assertThat(learner.table(1).size()).isGreaterThan(1);
        assertThat(flow.add(Flow.LEADERBOARD).in(0, learner, 0).execute().numbers(0, "RMSE")[0])
                .isEqualTo(learner.variables().get("held-out-rmse").getDoubleValue());
    }

    @Test
    void givesTheSameModelWithAndWithoutANormalizer() throws Exception {
        Step rod = flow.source(Rows.rod());
        Step normalizer = flow.add(Flow.NORMALIZER).in(0, rod, 0);
        byte[] plain = ModelFile.toBytes(flow.quickLearner(rod).execute().model());

        assertThat(ModelFile.toBytes(flow.quickLearner(normalizer).execute().model()))
                .isEqualTo(plain);
        assertThat(ModelFile.toBytes(flow.quickLearner(normalizer)
                        .in(3, normalizer, 2)
                        .execute()
                        .model()))
                .isEqualTo(plain);
    }

    @Test
    void usesTheScalesAtItsPort() throws Exception {
        Step normalizer =
                flow.add(Flow.NORMALIZER).in(0, flow.source(Rows.rod()), 0).set("normalization", "three-sigma");
        Step learner = flow.quickLearner(normalizer).in(3, normalizer, 2).execute();

        assertThat(learner.model().normalization())
                .isEqualTo(((NormalizationPortObject) normalizer.out(2)).normalization());
    }

    @Test
    void continuesAModelAndScoresAValidationTable() throws Exception {
        Step split = flow.add(Flow.SPLITTER).in(0, flow.source(Rows.rod()), 0);
        Step first = flow.quickLearner(split).set("training/linear-path", "no").set("training/iterations", "3");
        Step second = flow.add(Flow.LEARNER)
                .in(0, split, 0)
                .in(2, split, 1)
                .in(5, first, 0)
                .set("training/iterations", "20")
                .execute();

        assertThat(second.model().latentStates()).isEqualTo(2);
        assertThat(last(second.numbers(1, "Training NRMSE"))).isLessThan(last(first.numbers(1, "Training NRMSE")));
        assertThat(last(second.numbers(1, "Validation NRMSE"))).isBetween(0.0, 0.1);
    }

    private static double last(double[] values) {
        return values[values.length - 1];
    }

    @Test
    void takesMissingCellsAndWarnsOfGapsInInputs() throws Exception {
        Step gappy = flow.source(Rows.of("run,time,power,temperature", 60, r -> new Object[] {
            r / 20, r % 20, r == 25 ? null : 100.0 + r, r % 7 == 3 ? null : Rows.temperature(100 + r, r % 20, 0)
        }));

        assertThat(flow.quickLearner(gappy).execute().message()).contains("1 gap", "power");
    }

    /** On configuring, such a column cannot be told from one of numbers with an NA. */
    @Test
    void refusesWordsAsCoordinatesOnExecution() throws Exception {
        Step learner = flow.quickLearner(flow.source(Rows.rod()))
                .set("columns/sample", "")
                .setList("columns/space", "run")
                .attempt();

        assertThat(learner.node().getNodeContainerState().isExecuted()).isFalse();
        assertThat(learner.message()).contains("'run'", "holds text");
    }

    @Test
    void refusesAtConfigureTime() throws Exception {
        Step rod = flow.source(Rows.rod());
        assertThat(flow.quickLearner(rod).setList("columns/outputs", "pressure").refusal())
                .contains("no column 'pressure'", "temperature");
        assertThat(flow.quickLearner(rod).set("training/latent", "0").refusal()).contains("Latent states", "from 1 to");
        assertThat(flow.quickLearner(rod).set("windows/window", "month").refusal())
                .contains("dates");
        assertThat(flow.quickLearner(rod)
                        .in(2, flow.source(Rows.of("time", 1, r -> new Object[] {1})), 0)
                        .refusal())
                .contains("The validation table has no column");
        Step normalizer = flow.add(Flow.NORMALIZER).in(0, rod, 0).setList("columns/inputs");
        assertThat(flow.quickLearner(rod).in(3, normalizer, 2).refusal())
                .contains("The normalisation was fitted on", "inputs [power]");
    }

    @Test
    void saysWhyItCannotLearnFromAnEmptyTable() throws Exception {
        assertThat(flow.quickLearner(flow.source(Rows.rod().first(0))).attempt().message())
                .contains("has no rows");
    }

    @Test
    void showsItsErrorStopsOnCancelAndResumes() throws Exception {
        Step data = flow.add(Flow.EXAMPLE_DATA).set("samples", 8).execute();
        Step learner = flow.add(Flow.LEARNER)
                .in(0, data, 0)
                .in(1, data, 1)
                .set("training/alpha", "1e-10")
                .set("training/linear-path", "no")
                .set("seconds", "600")
                .set("training/iterations", "1000000");

        learner.cancelOnce(
                text -> text.matches(".*Step (\\d{3,}|[3-9]\\d), training NRMSE \\d.*, about \\d+ \\w+ left"));

        learner.set("training/iterations", "1").execute();
        assertThat(learner.message()).contains("resumed");
        Step fresh = flow.add(Flow.LEARNER)
                .in(0, data, 0)
                .in(1, data, 1)
                .set("training/alpha", "1e-10")
                .set("training/linear-path", "no")
                .set("training/iterations", "1")
                .execute();
        assertThat(fresh.message()).doesNotContain("resumed");
        assertThat(learner.variables().get("held-out-rmse").getDoubleValue())
                .isLessThan(fresh.variables().get("held-out-rmse").getDoubleValue() / 2);
    }

    @Test
    void severalTrainAtOnceWithoutDisturbingEachOther() throws Exception {
        Step rod = flow.source(Rows.rod());
        byte[] alone = ModelFile.toBytes(flow.quickLearner(rod).execute().model());
        List<Step> together = List.of(flow.quickLearner(rod), flow.quickLearner(rod), flow.quickLearner(rod));
        flow.executeAll();

        assertThat(together)
                .allSatisfy(learner ->
                        assertThat(ModelFile.toBytes(learner.model())).isEqualTo(alone));
    }

    @Test
    void aModelSurvivesKnimesModelWriterAndReader() throws Exception {
        Step rod = flow.source(Rows.rod());
        Step learner = flow.quickLearner(rod);
        String file = flow.folder.resolve("rod.model").toString();
        flow.add(Flow.MODEL_WRITER).in(0, learner, 0).file("LOCAL", "", file).execute();
        Step reader = flow.add(Flow.MODEL_READER).file("LOCAL", "", file);
        Step read = flow.predictor(reader, rod);
        Step direct = flow.predictor(learner, rod);
        flow.executeAll();

        assertThat(read.numbers(0, "Prediction (temperature)"))
                .isEqualTo(direct.numbers(0, "Prediction (temperature)"));
    }
}
