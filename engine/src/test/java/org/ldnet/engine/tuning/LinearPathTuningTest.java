package org.ldnet.engine.tuning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.ldnet.engine.settings.TrainingSettings.LINEAR_PATH;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ldnet.engine.data.Sample;
import org.ldnet.engine.data.Samples;
import org.ldnet.engine.model.Model;
import org.ldnet.engine.model.ModelForm;
import org.ldnet.engine.settings.ModelKind;
import org.ldnet.engine.testing.Settings;
import org.ldnet.engine.testing.Systems;

/** Searches on a spring that rings. */
class LinearPathTuningTest {
    private static final Samples RUNS =
            Systems.of(IntStream.range(0, 6).mapToObj(LinearPathTuningTest::run).toList());

    private static final String QUICK = "members=2 threads=1 iterations=24 ";

    @TempDir
    private Path folder;

    private static Sample run(int seed) {
        return Systems.run("run" + seed, Systems.DUFFING, List.of(Systems.noise(new Random(seed), 80, 1)), 80);
    }

    @Test
    void theStartIsSearchedAndNetworksAloneDoNotWin() throws IOException {
        TuningResult result = tune(QUICK, 2);
        assertThat(trialModels()).extracting(ModelForm::linearPaths).containsExactly(0);
        assertThat(ModelForm.linearPaths(result.model()))
                .isEqualTo(result.model().members());
        assertThat(Systems.relativeError(result.model(), run(9))).isLessThan(0.005);
    }

    @Test
    void aLinearPathThatTheUserAsksForIsInEveryTrial() throws IOException {
        tune(QUICK + "linear-path=yes latent=2 iterations=3", 2);
        assertThat(trialModels())
                .hasSize(1)
                .allMatch(model -> model.chosenSettings().value(LINEAR_PATH));
    }

    @Test
    void theLinearModelIsTunedToo() throws IOException {
        TuningResult result = tune("method=linear threads=1 iterations=10", 3);
        assertThat(trialModels()).hasSize(2).allMatch(model -> model.kind() == ModelKind.LINEAR);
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
        return new Tuner(tuning, Settings.of(settings)).tune(RUNS);
    }

    private List<Model> trialModels() throws IOException {
        return Toy.trialModels(folder.resolve("journal"));
    }
}
