package org.ldnet.engine.training;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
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

    @Test
    void anotherTimeLimitKeepsTheFolds() {
        Trained stopped = Jobs.train(samples, SMALL, folder.resolve("job"), Jobs.stopAfter(1));
        Trained resumed =
                Jobs.train(samples, SMALL + "seconds=7 iterations=1", folder.resolve("job"), TrainingMonitor.NONE);
        assertThat(heldOutIds(resumed)).hasSize(8).isEqualTo(heldOutIds(stopped));
    }

    @Test
    void aStopAmongTheTrialsKeepsTheirFolds() {
        String options = SMALL + "dt-ref=auto dt=0.02 members=8 linear-path=no  ";
        Trained stopped = Jobs.train(samples, options, folder.resolve("job"), Jobs.stopAfter(1));
        Trained resumed = Jobs.train(samples, options + "iterations=1", folder.resolve("job"), TrainingMonitor.NONE);
        // A field's trials have members on two of their four folds.
        assertThat(heldOutIds(resumed)).hasSize(4);
        assertThat(heldOutIds(stopped)).isEqualTo(heldOutIds(resumed).subList(0, 2));
    }

    @Test
    void aMemberThatHasSeenAllSamplesIsNotScoredOnSomeOfThem() {
        String options = SMALL + "members=1 iterations=20";
        List<Progress> whole = LearnerTest.train(samples, options).curve();
        long searching = whole.stream()
                .filter(point -> !point.activity().equals("training"))
                .count();
        Jobs.train(samples, options, folder.resolve("job"), Jobs.stopAfter((int) searching + 2));
        Trained resumed = Jobs.train(samples, options, folder.resolve("job"), TrainingMonitor.NONE);
        assertThat(resumed.curve()).isNotEmpty().allMatch(point -> Double.isNaN(point.validationError()));
    }

    @ParameterizedTest
    @ValueSource(strings = {"members=2", "members=1", "method=linear"})
    void aModelWithALinearPathResumes(String options) {
        Samples runs =
                Systems.of(IntStream.range(0, 4).mapToObj(ResumeTest::spring).toList());
        Learner learner = new Learner(Settings.of("threads=1 latent=2 iterations=10 " + options))
                .withoutVerdict()
                .checkpoint(folder.resolve("job"));
        Model stopped = learner.monitor(Jobs.stopAfter(options.equals("method=linear") ? 1 : 2))
                .train(runs)
                .model();
        TrainingResult resumed = learner.train(runs);
        assertThat(ModelForm.linearPaths(stopped)).isPositive();
        assertThat(resumed.warnings()).singleElement().asString().contains("resumed");
        assertThat(resumed.curve()).noneMatch(point -> point.activity().contains("trying"));
        assertThat(ModelForm.linearPaths(resumed.model()))
                .isEqualTo(resumed.model().members());
        assertThat(Systems.relativeError(resumed.model(), spring(9))).isLessThan(0.01);
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void aStopBeforeALinearPathWasTriedLeavesAModelButDoesNotSettleItsForm() {
        Samples runs =
                Systems.of(IntStream.range(0, 4).mapToObj(ResumeTest::spring).toList());
        Learner learner = new Learner(Settings.of("threads=1 latent=2 iterations=10 members=2"))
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

    /** Each fixture is what a stopped run of this job left, under the name that it had. */
    @ParameterizedTest
    @CsvSource({
        "version-1.a8d18a9081e8d3ad.checkpoint, false",
        "version-1-continued.bf98e7a8c77bf1c3.checkpoint, true",
        "version-2.730b46aa06bc6bbfc56a7bf8.checkpoint, false"
    })
    void aStoredCheckpointResumes(String name, boolean continued) throws IOException {
        Learner learner = new Learner(Settings.of(SMALL + "members=3 iterations=1"))
                .checkpoint(folder.resolve(name.split("\\.")[0]));
        if (continued) {
            learner = learner.continuing(ModelFile.read(
                    copy("version-1.a8d18a9081e8d3ad.checkpoint", Files.createDirectory(folder.resolve("earlier")))));
        }
        Path file = copy(name, folder);
        assertThat(learner.train(Toy.samples(6, 1)).warnings()).anyMatch(warning -> warning.contains("resumed"));
        assertThat(file).doesNotExist();
    }

    private static Path copy(String fixture, Path to) throws IOException {
        try (InputStream in = ResumeTest.class.getResourceAsStream(fixture)) {
            return Files.write(to.resolve(fixture), in.readAllBytes());
        }
    }

    private static List<List<String>> heldOutIds(Trained trained) {
        return trained.heldOut().stream()
                .map(part -> part.fold().heldOut().stream().map(Sample::id).toList())
                .toList();
    }
}
