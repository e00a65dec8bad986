package org.ldnet.engine.tuning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.ldnet.engine.data.Normalization;
import org.ldnet.engine.data.Sample;
import org.ldnet.engine.data.Samples;
import org.ldnet.engine.model.Model;

class TrialRunnerTest {
    private static final Samples SAMPLES = Toy.samples(6, 1);
    private static final Study STUDY = Toy.study(SAMPLES, 3);
    private static final Job JOB = job(1e-6);

    @Test
    void eachFoldIsNormalisedOnItsTrainingSideAlone() {
        List<Normalization> used = run(STUDY, JOB).models().stream()
                .map(model -> TrialRunner.model(model).normalization())
                .toList();
        assertThat(used)
                .isEqualTo(STUDY.folds().stream()
                        .map(fold ->
                                Normalization.fit(STUDY.samples().with(fold.training()), Normalization.Method.MIN_MAX))
                        .toList())
                .anyMatch(scales -> !scales.equals(Normalization.fit(SAMPLES, Normalization.Method.MIN_MAX)));
    }

    @Test
    void heldOutSamplesChangeTheScoreAndNotTheModel() {
        JobResult near = run(new Study(SAMPLES, Toy.samples(2, 1.1), 1, 1, Toy.FORMS), JOB);
        JobResult far = run(new Study(SAMPLES, Toy.samples(2, -50), 1, 1, Toy.FORMS), JOB);
        assertThat(far.models()).isEqualTo(near.models());
        assertThat(far.score()).isGreaterThan(10 * near.score());
    }

    @Test
    void theScoreIsTheHeldOutRmseWithoutThePenalty() {
        JobResult outcome = run(STUDY, job(0.1));
        double squares = 0;
        for (int fold = 0; fold < 3; fold++) {
            Model model = TrialRunner.model(outcome.models().get(fold));
            for (Sample sample : STUDY.folds().get(fold).heldOut()) {
                double[] predicted = model.predict(sample)[0];
                for (int row = 0; row < predicted.length; row++) {
                    squares += Math.pow(predicted[row] - sample.outputs()[0][row], 2);
                }
            }
        }
        assertThat(outcome.score()).isCloseTo(Math.sqrt(squares / SAMPLES.rows()), withinPercentage(1e-9));
    }

    @Test
    void theScoreIsInTheUsersUnit() {
        assertThat(run(Toy.study(Toy.samples(6, 1024), 3), JOB).score())
                .isCloseTo(1024 * run(STUDY, JOB).score(), withinPercentage(1e-3));
    }

    @Test
    void aPromotedTrialResumesFromItsWeights() {
        Study seen = new Study(SAMPLES, SAMPLES, 1, 1, Toy.FORMS);
        JobResult trained = run(seen, new Job(2, 0, JOB.values(), 40, 0, List.of()));
        JobResult resumed = run(seen, new Job(2, 1, JOB.values(), 1, 0, trained.models()));
        JobResult fresh = run(seen, new Job(2, 0, JOB.values(), 1, 0, List.of()));
        assertThat(resumed.score()).isLessThan(fresh.score() / 2).isCloseTo(trained.score(), withinPercentage(30));
    }

    @Test
    void aStudyGivesTheSameModelsAfterItsTripToSpark() {
        Study decoded = Study.decode(STUDY.encode());
        assertThat(run(decoded, JOB).models())
                .hasSize(3)
                .isEqualTo(run(STUDY, JOB).models());
    }

    private static Job job(double alpha) {
        Map<String, Double> values = Map.of("dt-ref", 1.0, "alpha-dynamics", alpha, "alpha-reconstruction", alpha);
        return new Job(2, 0, values, 3, 0, List.of());
    }

    private static JobResult run(Study study, Job job) {
        return new TrialRunner(study, 1).run(job, () -> false);
    }
}
