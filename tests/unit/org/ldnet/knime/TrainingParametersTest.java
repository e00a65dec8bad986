package org.ldnet.knime;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.ldnet.engine.settings.ModelKind;
import org.ldnet.engine.settings.Setting;
import org.ldnet.engine.settings.TrainingSettings;
import org.ldnet.engine.training.Learner;
import org.ldnet.engine.tuning.TuningSettings;
import org.ldnet.knime.parameters.TrainingParameters;

/** Holds the dialogs that train to the engine's list of settings. */
class TrainingParametersTest {
    private static final Map<String, Plugin.Option> OPTIONS =
            options("learner.LearnerParameters", "seconds|training/.*");

    /** The options whose paths fit a pattern, by their own keys. */
    private static Map<String, Plugin.Option> options(String parameters, String paths) {
        return Plugin.options(Plugin.load("org.ldnet.knime." + parameters)).stream()
                .filter(option -> option.path().matches(paths))
                .collect(Collectors.toMap(option -> option.path().replaceFirst(".*/", ""), option -> option));
    }

    @Test
    void theDialogOffersEverySettingWithItsWordsAndDefault() {
        Map<String, Plugin.Option> all = new HashMap<>(OPTIONS);
        all.putAll(options("tuner.TunerParameters", "model/.*"));
        assertThat(OPTIONS).hasSize(all.size() - 2).doesNotContainKeys("method", "end-to-end");
        assertThat(all.keySet())
                .containsExactlyInAnyOrderElementsOf(
                        TrainingSettings.ALL.stream().map(Setting::key).toList());
        for (Setting<?> setting : TrainingSettings.ALL) {
            Plugin.Option option = all.get(setting.key());
            assertThat(option.widget().title()).isEqualTo(setting.label());
            assertThat(option.widget().description()).isEqualTo(setting.help());
            assertThat(TrainingSettings.defaults()
                            .withText(setting.key(), option.text())
                            .get(setting))
                    .as(setting.key())
                    .isEqualTo(setting.defaultValue());
        }
        assertThat(new TrainingParameters().settings()).isEqualTo(TrainingSettings.defaults());
    }

    @Test
    void theTunersDialogOffersEveryTuningSettingAndAllOfTrainingButItsTimeLimit() {
        Map<String, Plugin.Option> tuning = options("tuner.TunerParameters", "tuning/.*");
        assertThat(tuning.keySet())
                .containsExactlyInAnyOrderElementsOf(
                        TuningSettings.ALL.stream().map(Setting::key).toList());
        for (Setting<?> setting : TuningSettings.ALL) {
            Plugin.Option option = tuning.get(setting.key());
            assertThat(option.widget().description()).isEqualTo(setting.help());
            assertThat(setting.parse(option.text())).as(setting.key()).isEqualTo(setting.defaultValue());
        }
        assertThat(options("tuner.TunerParameters", "training/.*").keySet())
                .containsExactlyInAnyOrderElementsOf(OPTIONS.keySet().stream()
                        .filter(key -> !key.equals("seconds"))
                        .toList());
    }

    @Test
    void theBaselineLearnerOffersWhatSomeBaselineUses() {
        assertThat(options("baseline.BaselineParameters", "training/.*").keySet())
                .hasSameElementsAs(Stream.of(ModelKind.POD, ModelKind.AE_ODE, ModelKind.AE_LSTM, ModelKind.LINEAR)
                        .flatMap(kind -> Learner.settingsOf(kind).stream())
                        .map(Setting::key)
                        .toList());
    }

    @Test
    void everyNumberButTheRegularisationsHasANumberWidget() {
        for (Setting<?> setting : TrainingSettings.ALL) {
            if (Number.class.isAssignableFrom(setting.type()) && !setting.key().startsWith("alpha")) {
                assertThat(OPTIONS.get(setting.key()).value())
                        .as(setting.key())
                        .isInstanceOfAny(Number.class, Optional.class);
            }
        }
    }

    @Test
    void valuesOfEveryTypeReachTheEngine() throws IllegalAccessException {
        TrainingParameters parameters = new TrainingParameters();
        Map<String, Object> values = Map.of(
                "latent",
                Optional.of(3),
                "seed",
                7L,
                "leak",
                "no",
                "cubic-output",
                true,
                "curl-weight",
                0.5,
                "optimizer",
                "paper");
        for (Map.Entry<String, Object> entry : values.entrySet()) {
            OPTIONS.get(entry.getKey()).field().set(parameters, entry.getValue());
        }

        assertThat(parameters.settings().toMap())
                .isEqualTo(Map.of(
                        "latent",
                        "3",
                        "seed",
                        "7",
                        "leak",
                        "no",
                        "cubic-output",
                        "yes",
                        "curl-weight",
                        "0.5",
                        "optimizer",
                        "paper"));
    }
}
