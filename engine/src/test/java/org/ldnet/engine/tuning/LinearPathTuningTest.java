package org.ldnet.engine.tuning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.ldnet.engine.settings.TrainingSettings.LINEAR_PATH;

import com.google.gson.Gson;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ldnet.engine.data.Sample;
import org.ldnet.engine.data.Samples;
import org.ldnet.engine.model.Model;
import org.ldnet.engine.settings.ModelKind;
import org.ldnet.engine.testing.Settings;
import org.ldnet.engine.testing.Systems;
import org.ldnet.engine.training.Learner;

/** Searches on a spring that rings. */
class LinearPathTuningTest {
    private static final Samples RUNS =
            Systems.of(IntStream.range(0, 6).mapToObj(LinearPathTuningTest::run).toList());

    private static final String QUICK = "members=2 threads=1 iterations=24 ";

    @TempDir
    private Path folder;

    private final List<String> activities = new ArrayList<>();

    private static Sample run(int seed) {
        return Systems.run("run" + seed, Systems.DUFFING, List.of(Systems.noise(new Random(seed), 80, 1)), 80);
    }

    @Test
    void everyTrialKeepsTheLinearPathThatTheDefaultsPreferAndSoDoesAResumedSearch() throws IOException {
        tune(QUICK, 2);
        assertThat(activities).contains("trying a linear path");
        activities.clear();
        TuningResult result = tune(QUICK, 3);
        assertThat(activities).doesNotContain("trying a linear path");
        assertThat(trialModels())
                .hasSize(3)
                .allMatch(model -> model.chosenSettings().value(LINEAR_PATH));
        assertThat(Files.readAllLines(folder.resolve("journal")))
                .filteredOn(line -> line.contains("\"start\""))
                .hasSize(3)
                .noneMatch(line -> line.contains("dt-ref"));
        Model usual =
                new Learner(Settings.of(QUICK)).withoutVerdict().train(RUNS).model();
        // Three trials need not beat the defaults on one run, but they must be of the same order.
        assertThat(Systems.relativeError(result.model(), run(9)))
                .isLessThan(0.005)
                .isLessThan(2 * Systems.relativeError(usual, run(9)));
    }

    @Test
    void aLinearPathThatTheUserAsksForNeedsNoTry() throws IOException {
        tune(QUICK + "linear-path=yes latent=2 iterations=3", 2);
        assertThat(activities).doesNotContain("trying a linear path");
        assertThat(trialModels())
                .hasSize(2)
                .allMatch(model -> model.chosenSettings().value(LINEAR_PATH));
    }

    @Test
    void theLinearModelIsTunedToo() throws IOException {
        TuningResult result = tune("method=linear threads=1 iterations=10", 3);
        assertThat(trialModels()).hasSize(3).allMatch(model -> model.kind() == ModelKind.LINEAR);
        assertThat(result.model().kind()).isEqualTo(ModelKind.LINEAR);
        assertThat(result.warnings()).noneMatch(warning -> warning.contains("ignored") || warning.contains("failed"));
        assertThat(Systems.relativeError(result.model(), run(9))).isLessThan(0.5);
    }

    private TuningResult tune(String settings, int trials) {
        TuningSettings tuning = TuningSettings.defaults()
                .with(TuningSettings.TRIALS, trials)
                .with(TuningSettings.FOLDS, 2)
                .with(TuningSettings.RUNGS, 1)
                .with(TuningSettings.JOURNAL, folder.resolve("journal").toString());
        return new Tuner(tuning, Settings.of(settings))
                .monitor(new TuningMonitor() {
                    @Override
                    public void progress(double fraction, String activity) {
                        activities.add(activity);
                    }

                    @Override
                    public boolean stopRequested() {
                        return false;
                    }
                })
                .tune(RUNS);
    }

    /** The first fold's, of each trial. */
    private List<Model> trialModels() throws IOException {
        return Files.readAllLines(folder.resolve("journal")).stream()
                .map(line -> JsonParser.parseString(line).getAsJsonObject().get("outcome"))
                .filter(Objects::nonNull)
                .map(outcome -> TrialRunner.model(
                        new Gson().fromJson(outcome, JobResult.class).models().get(0)))
                .toList();
    }
}
