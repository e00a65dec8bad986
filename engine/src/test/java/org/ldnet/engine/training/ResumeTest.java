package org.ldnet.engine.training;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.ldnet.engine.data.Sample;
import org.ldnet.engine.data.Samples;
import org.ldnet.engine.model.Model;
import org.ldnet.engine.model.ModelFile;
import org.ldnet.engine.model.ModelForm;
import org.ldnet.engine.testing.Fields;
import org.ldnet.engine.testing.Jobs;
import org.ldnet.engine.testing.Settings;
import org.ldnet.engine.testing.Systems;
import org.ldnet.engine.tuning.Toy;

/** A resumed training is scored only on samples that its members have not seen. */
class ResumeTest {
    private static final String SMALL = LearnerTest.SMALL + "threads=1 ";

    private final Samples samples = Fields.waves(12, 1);

    @TempDir
    private Path folder;

    private Learner learner(String options) {
        return new Learner(Settings.of(options)).checkpoint(folder.resolve("job"));
    }

    @Test
    void otherLimitsKeepTheFoldsAndTheWorkSoFar() {
        TrainingResult stopped = learner(SMALL).monitor(Jobs.stopAfter(4)).train(samples);
        TrainingResult resumed = learner(SMALL + "seconds=7 iterations=1").train(samples);

        assertThat(heldOutIds(resumed)).hasSize(4).isEqualTo(heldOutIds(stopped));
        assertThat(resumed.verdict().overall().heldOut())
                .isLessThanOrEqualTo(stopped.verdict().overall().heldOut());
    }

    @ParameterizedTest
    @ValueSource(strings = {"members=1", "members=4 alpha=1e-5", "optimizer=paper"})
    void aCancelOnAllSamplesResumesThereAndKeepsItsHeldOutErrors(String options) {
        Learner learner = learner(SMALL + "iterations=200 " + options);
        AtomicBoolean onAllSamples = new AtomicBoolean();
        TrainingResult stopped = learner.monitor(new TrainingMonitor() {
                    private int step;

                    @Override
                    public void progress(Progress progress) {
                        onAllSamples.compareAndSet(
                                false, progress.activity().contains("all samples") && progress.step() > step);
                        step = progress.step();
                    }

                    @Override
                    public boolean stopRequested() {
                        return onAllSamples.get();
                    }
                })
                .train(samples);
        TrainingResult resumed = learner.train(samples);

        assertThat(stopped.stopReason()).isEqualTo(StopReason.REQUESTED);
        assertThat(resumed.curve()).allMatch(point -> Double.isNaN(point.validationError()));
        assertThat(resumed.verdict().overall()).isEqualTo(stopped.verdict().overall());
        assertThat(resumed.trainingError()).isLessThan(1.2 * stopped.trainingError());
    }

    @ParameterizedTest
    @ValueSource(strings = {"members=2", "members=1", "method=linear"})
    void aModelWithALinearPathResumes(String options) {
        Samples runs =
                Systems.of(IntStream.range(0, 4).mapToObj(ResumeTest::spring).toList());
        Learner learner = new Learner(Settings.of("threads=1 latent=2 iterations=10 " + options))
                .withoutVerdict()
                .checkpoint(folder.resolve("job"));
        Model stopped = learner.monitor(Jobs.stopAfter(options.equals("method=linear") ? 1 : 3))
                .train(runs)
                .model();
        TrainingResult resumed = learner.train(runs);
        assertThat(ModelForm.linearPaths(stopped)).isPositive();
        assertThat(resumed.warnings()).singleElement().asString().contains("resumed");
        assertThat(ModelForm.linearPaths(resumed.model()))
                .isEqualTo(resumed.model().members());
        assertThat(Systems.relativeError(resumed.model(), spring(9))).isLessThan(0.01);
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void aStopBeforeALinearPathWasTriedLeavesAModelButDoesNotSettleItsForm() {
        Samples runs =
                Systems.of(IntStream.range(0, 4).mapToObj(ResumeTest::spring).toList());
        Learner learner = new Learner(Settings.of("threads=1 latent=2 iterations=10 members=2 find-modes=no"))
                .withoutVerdict()
                .checkpoint(folder.resolve("job"));
        TrainingResult stopped = learner.monitor(Jobs.stopAfter(1)).train(runs);
        assertThat(stopped.trainingError()).isFinite();
        assertThat(ModelForm.linearPaths(stopped.model())).isZero();
        assertThat(ModelForm.linearPaths(learner.train(runs).model())).isEqualTo(2);
    }

    private static Sample spring(int seed) {
        return Systems.run("run" + seed, Systems.SPRING, List.of(Systems.noise(new Random(seed), 80, 1)), 80);
    }

    @Test
    void aChangedValidationTableDoesNotResume() {
        Learner learner = new Learner(Settings.of(SMALL + "alpha=0 iterations=9")).checkpoint(folder.resolve("job"));
        learner.validation(Fields.waves(3, 2)).monitor(Jobs.stopAfter(3)).train(samples);
        assertThat(learner.validation(Fields.waves(3, 3)).train(samples).warnings())
                .noneMatch(warning -> warning.contains("resumed"));
        assertThat(learner.validation(Fields.waves(3, 2)).train(samples).warnings())
                .anyMatch(warning -> warning.contains("resumed"));
    }

    /** Each fixture is what a stopped run left, under the name that it had. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "version-1.a8d18a9081e8d3ad.checkpoint",
                "version-1-continued.bf98e7a8c77bf1c3.checkpoint",
                "version-2.730b46aa06bc6bbfc56a7bf8.checkpoint"
            })
    void anEarlierCheckpointIsLeftAloneAndOpensAsAModelToContinue(String name) throws IOException {
        Path file = copy(name, folder);
        Learner learner = new Learner(Settings.of(SMALL + "members=3 iterations=1"))
                .checkpoint(folder.resolve(name.split("\\.")[0]));
        learner.train(Toy.samples(6, 1));
        Model stored = ModelFile.read(file);

        assertThat(stored.members()).isEqualTo(3);
        assertThat(Fields.rmse(
                        learner.continuing(stored).train(Toy.samples(6, 1)).model(), Toy.samples(6, 1), 0))
                .isLessThan(1.1 * Fields.rmse(stored, Toy.samples(6, 1), 0));
    }

    @Test
    void aCheckpointOfFormat3Resumes() throws IOException {
        Path file = copy("version-3.a803237bfc675a43861d9439.checkpoint", folder);
        TrainingResult resumed = new Learner(Settings.of(SMALL + "members=3 iterations=1"))
                .checkpoint(folder.resolve("version-3"))
                .train(Toy.samples(6, 1));

        assertThat(resumed.warnings()).anyMatch(warning -> warning.contains("resumed"));
        assertThat(resumed.verdict().leaderboard()).anyMatch(row -> row.steps() > 10);
        assertThat(file).doesNotExist();
    }

    private static Path copy(String fixture, Path to) throws IOException {
        try (InputStream in = ResumeTest.class.getResourceAsStream(fixture)) {
            return Files.write(to.resolve(fixture), in.readAllBytes());
        }
    }

    private static List<List<String>> heldOutIds(TrainingResult trained) {
        return trained.heldOut().stream()
                .map(part -> part.fold().heldOut().stream().map(Sample::id).toList())
                .toList();
    }
}
