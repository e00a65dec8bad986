package org.ldnet.engine.tuning;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashSet;
import java.util.List;
import java.util.OptionalInt;
import org.junit.jupiter.api.Test;
import org.ldnet.engine.data.Samples;
import org.ldnet.engine.fitting.PathFit;
import org.ldnet.engine.fitting.start.LinearStarts;
import org.ldnet.engine.numerics.kernel.Workers;
import org.ldnet.engine.selection.Fit;
import org.ldnet.engine.selection.Job;
import org.ldnet.engine.selection.JobResult;
import org.ldnet.engine.settings.TrainingSettings;
import org.ldnet.engine.training.Course;
import org.ldnet.engine.training.Trainer;
import org.ldnet.engine.training.TrainingJob;

/** Jobs as a Spark executor gets them. */
class TrialRunnerTest {
    private static final Samples SAMPLES = Toy.samples(6, 1);

    private static Course course(Samples validation) {
        return new Course(
                new TrainingJob(Toy.TRAINING, SAMPLES, validation, null, null, new HashSet<>()), OptionalInt.of(3));
    }

    private static Job job(Course course) {
        return new Job(
                1,
                0,
                0,
                course.first(),
                7,
                null,
                2,
                new PathFit.Allowance(100, Double.POSITIVE_INFINITY, true, false, true));
    }

    private static JobResult remote(Course course, Job job) {
        String answer = TrialRunner.decode(TrialRunner.encode(course, 3))
                .run(course.gson().toJson(job), () -> false);
        return course.gson().fromJson(answer, JobResult.class);
    }

    @Test
    void aJobGivesTheSameModelAfterItsTripToSpark() {
        Course course = course(SAMPLES.with(List.of()));
        JobResult remote = remote(course, job(course));
        try (Trainer trainer = new Trainer(course, course.scoredRows(), new LinearStarts());
                Workers workers = new Workers(1, () -> false)) {
            JobResult local = trainer.run(job(course), workers);

            assertThat(remote.fit().model().fingerprint())
                    .isEqualTo(local.fit().model().fingerprint());
            assertThat(remote.predictions().heldOut())
                    .isEqualTo(local.predictions().heldOut());
        }
    }

    @Test
    void heldOutSamplesDoNotChangeTheModel() {
        Course near = course(Toy.samples(2, 1.1));
        Course far = course(Toy.samples(2, -50));

        assertThat(remote(far, job(far)).fit().model().fingerprint())
                .isEqualTo(remote(near, job(near)).fit().model().fingerprint());
    }

    @Test
    void aMemberGoesOnFromItsWeights() {
        Course course = course(SAMPLES.with(List.of()));
        Fit before = remote(course, job(course)).fit();
        Fit after = remote(course, job(course).after(before)).fit();

        assertThat(after.position())
                .isEqualTo(new PathFit.Position(3, before.position().steps() + 4));
        assertThat(after.trainingError()).isLessThan(before.trainingError());
        assertThat(after.model().chosenSettings().value(TrainingSettings.ALPHA))
                .isLessThan(before.model().chosenSettings().value(TrainingSettings.ALPHA));
    }
}
