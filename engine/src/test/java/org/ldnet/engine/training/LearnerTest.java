package org.ldnet.engine.training;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.data.Samples;
import org.ldnet.engine.model.Model;
import org.ldnet.engine.model.ModelFile;
import org.ldnet.engine.settings.TrainingSettings;
import org.ldnet.engine.testing.Fields;
import org.ldnet.engine.testing.Jobs;
import org.ldnet.engine.testing.Settings;

/** How a run starts, stops, repeats and resumes. */
public class LearnerTest {
    static final String SMALL = "latent=2 dynamics=4 reconstruction=6 dt=0.2 dt-ref=1 ";

    private final Samples samples = Fields.waves(12, 1);

    @ParameterizedTest
    @ValueSource(
            strings = {
                "alpha=0",
                "",
                "members=3",
                "members=3 optimizer=bfgs",
                "optimizer=paper",
                "optimizer=adam alpha=0",
                "dt-ref=auto points=9",
                "alpha=0 reconstruction=26,26 iterations=2",
                "alpha=0 reconstruction=26,26 iterations=2 optimizer=lm"
            })
    void oneSeedGivesOneModelOnAnyNumberOfThreads(String options) {
        Samples many = Fields.of(36, 1, 12, Fields.WAVE, false, 1);
        double[] alone = weights(train(many, "iterations=6 threads=1 " + options));
        assertThat(weights(train(many, "iterations=6 threads=2 " + options))).isEqualTo(alone);
        assertThat(weights(train(many, "iterations=6 threads=7 " + options))).isEqualTo(alone);
        assertThat(weights(train(many, "iterations=6 seed=2 " + options))).isNotEqualTo(alone);
    }

    @Test
    void selfScalingTakesBfgsFurtherThanThePapers() {
        String same = "alpha=0 iterations=300 leak=no dt-ref-spread=1 average-inputs=yes shared-range=yes optimizer=";
        assertThat(train(samples, same + "bfgs").trainingError())
                .isLessThan(train(samples, same + "paper").trainingError() / 2);
    }

    @Test
    void runsSideBySideDoNotDisturbEachOther() {
        List<String> jobs = IntStream.range(0, 4)
                .mapToObj(seed -> "iterations=12 members=" + (1 + seed % 2) + " seed=" + seed)
                .toList();
        List<CompletableFuture<TrainingResult>> running = jobs.stream()
                .map(job -> CompletableFuture.supplyAsync(() -> train(samples, job), work -> new Thread(work).start()))
                .toList();
        for (int i = 0; i < jobs.size(); i++) {
            assertThat(weights(running.get(i).join())).isEqualTo(weights(train(samples, jobs.get(i))));
        }
    }

    @ParameterizedTest
    @CsvSource({
        "alpha=0 iterations=3, ITERATION_LIMIT",
        "members=2 iterations=3, ITERATION_LIMIT",
        "alpha=1e-3, CONVERGED",
        "seconds=1e-9, TIME_LIMIT"
    })
    void saysWhyItStopped(String options, StopReason reason) {
        TrainingResult result = train(samples, options);
        assertThat(result.stopReason()).isEqualTo(reason);
        assertThat(result.warnings().toString().contains("learned nothing")).isEqualTo(reason == StopReason.TIME_LIMIT);
        assertThat(result.curve()).extracting(Progress::fraction).isSorted();
    }

    @ParameterizedTest
    @CsvSource({"alpha=0 iterations=100, 8", "members=3, 2"})
    void aStoppedRunGivesItsBestModelAndResumesFromItsCheckpoint(String options, int reports, @TempDir Path folder)
            throws IOException {
        Learner learner = learner(options).checkpoint(folder.resolve("job"));
        TrainingResult stopped = learner.monitor(Jobs.stopAfter(reports)).train(samples);
        assertThat(stopped.stopReason()).isEqualTo(StopReason.REQUESTED);
        assertThat(Fields.rmse(stopped.model(), samples, 0)).isLessThan(0.05);
        assertThat(files(folder))
                .singleElement()
                .satisfies(file -> assertThat(ModelFile.read(file).fingerprint())
                        .isEqualTo(stopped.model().fingerprint()));

        assertThat(learner.train(Fields.waves(12, 2)).warnings())
                .as("other data")
                .noneMatch(warning -> warning.contains("resumed"));
        TrainingResult resumed = learner.train(samples);
        assertThat(resumed.warnings()).anyMatch(warning -> warning.contains("resumed"));
        assertThat(resumed.trainingError()).isLessThan(1.1 * stopped.trainingError());
        assertThat(files(folder)).isEmpty();
    }

    @Test
    void aDamagedOrUnwritableCheckpointOnlyWarns(@TempDir Path folder) throws IOException {
        Learner learner = learner("alpha=0 iterations=9").withoutVerdict();
        learner.checkpoint(folder.resolve("job")).monitor(Jobs.stopAfter(1)).train(samples);
        Path file = Files.writeString(files(folder).get(0), "half");
        assertThat(learner.checkpoint(file.resolve("job"))
                        .monitor(Jobs.stopAfter(1))
                        .train(samples)
                        .warnings())
                .singleElement()
                .asString()
                .contains("No checkpoint");
        assertThat(learner.checkpoint(folder.resolve("job")).train(samples).warnings())
                .singleElement()
                .asString()
                .contains("afresh");
    }

    @Test
    void aContinuedModelKeepsItsFormAndImproves() {
        TrainingResult first = train(samples, "iterations=3 members=1 cubic-output=yes");
        TrainingResult second = learner("alpha=0 iterations=20 latent=5")
                .withoutVerdict()
                .continuing(first.model())
                .train(samples);
        assertThat(second.model().latentStates()).isEqualTo(2);
        assertThat(second.model().chosenSettings().value(TrainingSettings.CUBIC_OUTPUT))
                .isTrue();
        assertThat(second.warnings()).singleElement().asString().contains("(latent) is ignored");
        assertThat(second.steps()).isEqualTo(20);
        assertThat(second.trainingError()).isLessThan(first.trainingError() / 2);
        assertThatThrownBy(() -> learner("").continuing(first.model()).train(Fields.of(4, 2, 3, Fields.WAVE, false, 1)))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("same coordinates");
    }

    @Test
    void validationSamplesPickTheModel() {
        // Their field lacks the training field's ripple, so the best fit to the latter is not the best for them.
        Fields.Shape rippled = (s, x) -> new double[] {Fields.WAVE.at(s, x)[0] + 0.1 * Math.sin(9 * x[0] + 6 * s)};
        TrainingResult result = learner("reconstruction=8 dt=0.1 optimizer=adam alpha=0 iterations=1000")
                .withoutVerdict()
                .validation(Fields.waves(5, 2))
                .train(Fields.of(12, 1, 6, rippled, false, 1));
        List<Progress> stages = result.curve();
        Progress bestFit = Collections.min(stages, Comparator.comparingDouble(Progress::trainingError));
        assertThat(result.validationError())
                .isCloseTo(
                        stages.stream()
                                .mapToDouble(Progress::validationError)
                                .min()
                                .orElseThrow(),
                        withinPercentage(3))
                .isLessThan(0.7 * bestFit.validationError());
    }

    @ParameterizedTest
    @ValueSource(strings = {"alpha=0", "members=2", "optimizer=paper", "optimizer=adam members=1"})
    void aDivergingRunNamesTheCauseAndTheFix(String options) {
        assertThatThrownBy(() -> train(samples, "leak=yes dt=0.01 dt-ref=1e-6 " + options))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("diverged", "[a]", "dt-ref", "Make the time scale");
    }

    @ParameterizedTest
    @CsvSource({
        "dt=1e-9, limit of 1000000 steps",
        "'reconstruction=200,200 members=256', the limit is 7000000",
        "'reconstruction=72,72 members=256 optimizer=bfgs', The optimiser would need",
        "dt=3e-6 latent=128 members=256, steps would take",
        "direction-weight=1, two or more",
        "curl-weight=1, one output per coordinate",
        "latent=0, from 1 to 128",
        "'dynamics=4,,4', separated by commas",
        "alpha=NaN, at least 0",
        "optimizer=sgd, one of auto",
        "speed=1, no training setting"
    })
    void unsuitableSettingsAreRefused(String options, String message) {
        assertThatThrownBy(() -> train(samples, options))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);
    }

    private static List<Path> files(Path folder) throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.toList();
        }
    }

    private static double[] weights(TrainingResult result) {
        Model model = result.model();
        return model.networks().get(model.members() - 1).weights();
    }

    private static Learner learner(String options) {
        return new Learner(Settings.of(SMALL + options));
    }

    /** Without a verdict, which takes a second training and a linear model. */
    public static TrainingResult train(Samples samples, String options) {
        return learner(options).withoutVerdict().train(samples);
    }
}
