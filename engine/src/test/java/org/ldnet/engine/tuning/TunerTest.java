package org.ldnet.engine.tuning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.data.MemoryTable;
import org.ldnet.engine.data.Normalization;
import org.ldnet.engine.data.Samples;
import org.ldnet.engine.model.Model;
import org.ldnet.engine.model.ModelFile;
import org.ldnet.engine.settings.TrainingSettings;
import org.ldnet.engine.testing.Fields;
import org.ldnet.engine.testing.Settings;
import org.ldnet.engine.training.Learner;

class TunerTest {
    private static final Samples SAMPLES = Toy.samples(6, 1);

    /** The toy is linear, so the defaults would take a linear path. */
    private static final TrainingSettings NETWORKS_ALONE = Toy.TRAINING.with(TrainingSettings.LINEAR_PATH, false);

    @Test
    void theBestHyperparametersServeALearnerToo() {
        TrainingSettings tooStiff = NETWORKS_ALONE.with(TrainingSettings.ALPHA, 10.0);
        TuningSettings tuning = Toy.TUNING
                .with(TuningSettings.ALPHA_DYNAMICS_RANGE, "1e-6..1e-4")
                .with(TuningSettings.ALPHA_RECONSTRUCTION_RANGE, "1e-5")
                .with(TuningSettings.RUNG_ITERATIONS, 4)
                .with(TuningSettings.RECONSTRUCTION_LAYERS_RANGE, "2");
        TuningResult result = new Tuner(tuning, tooStiff).tune(SAMPLES);
        TrainingSettings best = result.hyperparameters();
        assertThat(result.trials()).isEqualTo(4);
        assertThat(column(result, "alpha-dynamics").get(0)).isEqualTo("10");
        assertThat(column(result, "latent")).containsOnly("1");
        assertThat(column(result, TuningResult.STATE).indexOf("best") + 1).isEqualTo(result.bestTrial());
        assertThat(result.score(result.bestTrial())).isLessThan(result.score(1) / 2);
        assertThat(result.score(result.bestTrial()))
                .isEqualTo(result.verdict().overall().heldOut());
        assertThat(best.value(TrainingSettings.ALPHA_DYNAMICS)).isBetween(1e-6, 1e-4);
        assertThat(best.value(TrainingSettings.RECONSTRUCTION)).containsExactly(4, 4);
        assertThat(result.model().normalization()).isEqualTo(Normalization.fit(SAMPLES, Normalization.Method.MIN_MAX));
        double stiff = Fields.rmse(new Learner(tooStiff).train(SAMPLES).model(), SAMPLES, 0);
        assertThat(Fields.rmse(result.model(), SAMPLES, 0)).isLessThan(stiff / 2);
        assertThat(Fields.rmse(new Learner(best).train(SAMPLES).model(), SAMPLES, 0))
                .isLessThan(stiff / 2);
    }

    @Test
    void aDivergingTrialIsRecordedAndTheSearchGoesOn() {
        TuningSettings tuning = Toy.TUNING.with(TuningSettings.DT_REF_RANGE, "1e-40..1e-30");
        TrainingSettings leaky = Toy.TRAINING.with(TrainingSettings.LEAK, true).with(TrainingSettings.THREADS, 2);
        TuningResult result = new Tuner(tuning, leaky).tune(SAMPLES);
        assertThat(column(result, TuningResult.STATE)).containsExactly("best", "failed", "failed", "failed");
        assertThat(column(result, TuningResult.MESSAGE).get(1)).contains("diverged");
        assertThat(result.score(2)).isNaN();
        assertThat(result.warnings()).anyMatch(warning -> warning.startsWith("3 of 4 trials failed"));
    }

    @Test
    void aTrialHasAMemberForEachFoldAndTheModelHasTheMembersAskedFor(@TempDir Path folder) throws IOException {
        Path file = folder.resolve("journal");
        TuningSettings tuning = Toy.TUNING.with(TuningSettings.TRIALS, 2).with(TuningSettings.JOURNAL, file.toString());
        TrainingSettings five = Toy.TRAINING.with(TrainingSettings.MEMBERS, 5).with(TrainingSettings.DT_REF, 1.0);
        assertThat(new Tuner(tuning, five).tune(SAMPLES).model().members()).isEqualTo(5);
        assertThat(Toy.results(file))
                .singleElement()
                .matches(result -> result.entry().kept().get(0).size() == 2);
    }

    @Test
    void withoutAClearlyBetterTrialTheModelIsTheLearnersOwn() {
        TuningSettings tooStiff = Toy.TUNING
                .with(TuningSettings.ALPHA_DYNAMICS_RANGE, "5..10")
                .with(TuningSettings.ALPHA_RECONSTRUCTION_RANGE, "5..10");
        for (int members : new int[] {1, 4}) {
            TrainingSettings given = Toy.TRAINING.with(TrainingSettings.MEMBERS, members);
            TuningResult result = new Tuner(tooStiff.withText("folds", "auto"), given).tune(SAMPLES);
            assertThat(ModelFile.toBytes(result.model()))
                    .as("%s members: %s", members, result.choice())
                    .isEqualTo(
                            ModelFile.toBytes(new Learner(given).train(SAMPLES).model()));
            assertThat(result.hyperparameters()).isEqualTo(given.without(TrainingSettings.THREADS));
            assertThat(column(result, TuningResult.MESSAGE).get(0))
                    .isEqualTo(result.choice())
                    .contains("as given");
        }
    }

    @Test
    void furtherDrawsReplaceTheModelWhereTheyAreClearlyBetter() {
        Fields.Shape ripples = (s, x) -> new double[] {Math.sin(5 * s + 4 * x[0] * x[1])};
        Samples many = Fields.of(200, 2, 1, ripples, false, 1);
        Samples unseen = Fields.of(20, 2, 4, ripples, false, 2);
        List<Double> ratios = new ArrayList<>();
        // Only with some seeds do all of the Learner's own starts end in a poor minimum.
        for (int seed = 1; seed <= 6; seed++) {
            TrainingSettings settings = Settings.of(
                    "latent=1 dynamics=4 reconstruction=10 dt=0.2 dt-ref=1 optimizer=adam iterations=300 seed=" + seed);
            TuningResult result = new Tuner(TuningSettings.fromMap(Map.of("trials", "1")), settings).tune(many);
            Model usual = new Learner(settings).withoutVerdict().train(many).model();
            double ratio = Fields.rmse(result.model(), unseen, 0) / Fields.rmse(usual, unseen, 0);
            assertThat(result.hyperparameters().get(TrainingSettings.SEED))
                    .isEqualTo(settings.get(TrainingSettings.SEED));
            if (result.choice().contains("trial 1.")) {
                assertThat(result.choice()).contains("held-out RMSE");
                assertThat(result.score(1)).isEqualTo(result.verdict().overall().heldOut());
                ratios.add(ratio);
            } else {
                assertThat(ratio)
                        .as("the Learner's model, with or without a verdict")
                        .isOne();
            }
        }
        assertThat(ratios).isNotEmpty();
        assertThat(ratios.stream().mapToDouble(Math::log).average().orElseThrow())
                .isLessThan(Math.log(0.9));
    }

    @Test
    void aStoppedSearchResumesFromItsCheckpointWhichThenGoes(@TempDir Path folder) throws IOException {
        Tuner tuner = new Tuner(
                        Toy.TUNING
                                .with(TuningSettings.TRIALS, 12)
                                .withText("folds", "auto")
                                .withText("latent-range", "1..4")
                                .withText("dynamics-neurons-range", "2..6"),
                        Toy.TRAINING)
                .checkpoint(folder.resolve("model"));
        TuningResult stopped = tuner.monitor(new TuningMonitor() {
                    private volatile boolean scored;

                    @Override
                    public void progress(double fraction, String activity) {
                        scored |= activity.startsWith("10 trials");
                    }

                    @Override
                    public boolean stopRequested() {
                        return scored;
                    }
                })
                .tune(SAMPLES);
        assertThat(folder).isDirectoryContaining("glob:**/model.*.journal");
        assertThat(stopped.warnings()).anyMatch(warning -> warning.contains("stopped"));
        assertThat(stopped.model().fingerprint())
                .isEqualTo(new Learner(Toy.TRAINING).train(SAMPLES).model().fingerprint());
        assertThat(Toy.results(folder.toFile().listFiles()[0].toPath())).hasSize(9);
        TuningResult resumed = tuner.tune(SAMPLES);
        assertThat(resumed.score(12)).isPositive();
        // Had the trial been run again, it would have taken another time.
        assertThat(column(resumed, TuningResult.TRAINING_SECONDS).get(1))
                .isEqualTo(column(stopped, TuningResult.TRAINING_SECONDS).get(1));
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void proposedTrialsKeepTheKindOfModelThatTheDefaultsHave(@TempDir Path folder) throws IOException {
        Path file = folder.resolve("journal");
        new Tuner(
                        Toy.TUNING.with(TuningSettings.TRIALS, 2).with(TuningSettings.JOURNAL, file.toString()),
                        NETWORKS_ALONE)
                .tune(SAMPLES);
        TrainingSettings proposed =
                Toy.results(file).get(0).entry().candidate().spec().settings();
        TrainingSettings usual = new Learner(NETWORKS_ALONE).planned(SAMPLES);
        assertThat(proposed.toMap().keySet()).noneMatch(key -> key.startsWith("alpha"));
        for (String key : List.of("leak", "dt-ref-spread", "graded-penalty")) {
            assertThat(proposed.toMap().get(key))
                    .isNotNull()
                    .isEqualTo(usual.toMap().get(key));
        }
    }

    @Test
    void aBudgetInWhichNothingCanBeLearnedGivesNoModel() {
        Tuner tuner = new Tuner(Toy.TUNING.with(TuningSettings.SECONDS, 1e-9), Toy.TRAINING);
        assertThatThrownBy(() -> tuner.tune(SAMPLES))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("Allow more time");
    }

    @Test
    void aStopBeforeAnythingIsLearnedGivesNoModel() {
        assertThatThrownBy(() -> new Tuner(Toy.TUNING, Toy.TRAINING)
                        .monitor(stopAtOnce())
                        .tune(SAMPLES))
                .isInstanceOf(CancellationException.class);
    }

    @Test
    void oneSampleCanBeTunedOnItsLaterPartOrOnAValidationTable() {
        Tuner tuner = new Tuner(Toy.TUNING.with(TuningSettings.TRIALS, 2).withText("folds", "auto"), Toy.TRAINING);
        assertThat(tuner.tune(Toy.samples(1, 1)).verdict().basis()).contains("end of the record");
        assertThat(tuner.validation(Toy.samples(1, 1.1)).tune(Toy.samples(1, 1)).score(2))
                .isBetween(0.01, 1.0);
    }

    @Test
    void aTrialLimitGivesOneResultOnAnyNumberOfThreads() {
        // Enough trials for the later proposals to depend on the earlier scores.
        TuningSettings tuning = Toy.TUNING.with(TuningSettings.TRIALS, 22);
        List<TuningResult> results = Stream.of(1, 16)
                .map(threads -> new Tuner(tuning, NETWORKS_ALONE.with(TrainingSettings.THREADS, threads)).tune(SAMPLES))
                .toList();
        TuningResult first = results.get(0);
        assertThat(first.trials()).isEqualTo(22);
        assertThat(results).allSatisfy(result -> {
            assertThat(result.model().fingerprint()).isEqualTo(first.model().fingerprint());
            assertThat(result.hyperparameters()).isEqualTo(first.hyperparameters());
            for (String name : List.of(TuningResult.STATE, TuningResult.SCORE, TuningResult.ITERATIONS, "dt-ref")) {
                assertThat(column(result, name)).isEqualTo(column(first, name));
            }
        });
    }

    @Test
    void theTrialsOfAJournalOfFormat1AreListedAndSeedTheSearch(@TempDir Path folder) throws IOException {
        Path file = copy("journal-1.jsonl", folder);
        List<String> before = Files.readAllLines(file);
        TuningSettings tuning = Toy.TUNING.with(TuningSettings.JOURNAL, file.toString());
        TuningResult result = new Tuner(tuning, Toy.TRAINING).tune(SAMPLES);

        assertThat(Files.readAllLines(file).subList(1, before.size())).isEqualTo(before.subList(1, before.size()));
        assertThat(result.score(2)).isEqualTo(6.03751762155588);
        assertThat(column(result, TuningResult.MESSAGE).get(1)).contains("earlier release");
        // The fourth trial is the better of the two that the journal has beside the first.
        assertThat(column(result, "dt-ref").subList(1, 4)).containsExactly("0.434", "0.46", "0.46");
        assertThat(new Tuner(tuning, Toy.TRAINING).tune(SAMPLES).score(4)).isEqualTo(result.score(4));
        assertThatThrownBy(() -> new Tuner(tuning, Toy.TRAINING).tune(Toy.samples(6, 2)))
                .hasMessageContaining("other data");
    }

    @Test
    void aJournalOfFormat2GoesOnWithItsTrialsInTheRace(@TempDir Path folder) throws IOException {
        Path file = copy("journal-2.jsonl", folder);
        List<Trial.Result> before = Toy.results(file);
        TuningSettings tuning = Toy.TUNING.with(TuningSettings.TRIALS, 5).with(TuningSettings.JOURNAL, file.toString());
        TuningResult result = new Tuner(tuning, Toy.TRAINING).tune(SAMPLES);

        assertThat(before).hasSize(3);
        assertThat(Toy.results(file)).hasSize(4);
        assertThat(Stream.of(2, 3, 4).map(result::score))
                .containsExactlyInAnyOrderElementsOf(
                        before.stream().map(Trial.Result::rmse).toList());
    }

    private static Path copy(String fixture, Path folder) throws IOException {
        try (InputStream in = TunerTest.class.getResourceAsStream(fixture)) {
            return Files.write(folder.resolve(fixture), in.readAllBytes());
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "latent-range | 8..2 | is empty",
                "alpha-dynamics-range | 0..1 | cannot start at 0",
                "dt-ref-range | 1.. | cannot be read",
                "dt-ref-range | 1...5 | cannot be read",
                "dynamics-layers-range | 0..2 | from 1 to 16",
                "latent-range | 1.5..3 | a whole number",
                "direct-inputs-range | yes..no | is empty",
                "folds | 7 | 7 folds cannot be made from 6 samples",
                "folds | 1 | from 2 to",
                "spark | --help | not the address of a Spark master",
                "spark | local[1] | There is no spark-submit"
            })
    void badSettingsAreRefusedBeforeAnyTraining(String key, String text, String message, @TempDir Path folder) {
        Path journal = folder.resolve("journal");
        TuningSettings tuning = Toy.TUNING
                .with(TuningSettings.JOURNAL, journal.toString())
                .with(TuningSettings.SPARK_HOME, folder.toString());
        assertThatThrownBy(() -> new Tuner(tuning.withText(key, text), Toy.TRAINING).tune(SAMPLES))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);
        assertThat(journal).doesNotExist();
    }

    private static TuningMonitor stopAtOnce() {
        return new TuningMonitor() {
            @Override
            public boolean stopRequested() {
                return true;
            }
        };
    }

    private static List<String> column(TuningResult result, String name) {
        MemoryTable table = MemoryTable.copyOf(result.trialsTable());
        return IntStream.range(0, table.rows())
                .mapToObj(row -> table.text(row, table.schema().find(name)))
                .toList();
    }
}
