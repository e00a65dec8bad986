package org.ldnet.engine.tuning;

import static org.ldnet.engine.settings.TrainingSettings.DIRECT_INPUTS;
import static org.ldnet.engine.settings.TrainingSettings.DT;
import static org.ldnet.engine.settings.TrainingSettings.DT_REF;
import static org.ldnet.engine.settings.TrainingSettings.DT_REF_SPREAD;
import static org.ldnet.engine.settings.TrainingSettings.DYNAMICS;
import static org.ldnet.engine.settings.TrainingSettings.FOURIER_FEATURES;
import static org.ldnet.engine.settings.TrainingSettings.GRADED_PENALTY;
import static org.ldnet.engine.settings.TrainingSettings.LATENT;
import static org.ldnet.engine.settings.TrainingSettings.LEAK;
import static org.ldnet.engine.settings.TrainingSettings.LINEAR_PATH;
import static org.ldnet.engine.settings.TrainingSettings.MEMBERS;
import static org.ldnet.engine.settings.TrainingSettings.METHOD;
import static org.ldnet.engine.settings.TrainingSettings.RECONSTRUCTION;

import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.ldnet.engine.data.Samples;
import org.ldnet.engine.settings.ModelKind;
import org.ldnet.engine.settings.Setting;
import org.ldnet.engine.settings.TrainingSettings;
import org.ldnet.engine.training.Defaults;
import org.ldnet.engine.training.Learner;

/**
 * The settings that trials vary. The form of the model is filled in, since a fold has fewer samples and would get other
 * defaults. The regularisation is left open.
 *
 * @param usual the user's settings with the form that their training chose
 * @param other the same with a linear path if that has none, and the reverse; equal to it if the start is not searched
 */
record Forms(TrainingSettings usual, TrainingSettings other) {
    /** Shorter samples show no dynamics for a linear path to find. */
    private static final int LEAST_FRAMES = 6;

    private static final List<Setting<?>> SHAPE =
            List.of(LATENT, DYNAMICS, RECONSTRUCTION, DIRECT_INPUTS, FOURIER_FEATURES, GRADED_PENALTY);

    /** A linear path finds its own time scales. */
    private static final List<Setting<?>> TIME_SCALES = List.of(DT_REF, DT_REF_SPREAD, LEAK);

    /**
     * @param chosen the complete settings of the defaults' first member, with their number of members
     * @param shareStep whether all trials get the defaults' time step, so that their members can join in one model
     * @param planner fills in settings as a training on all samples would
     */
    static Forms of(
            TuningSettings tuning,
            TrainingSettings given,
            TrainingSettings chosen,
            Samples samples,
            boolean shareStep,
            UnaryOperator<TrainingSettings> planner) {
        if (given.value(METHOD) != ModelKind.LDNET) {
            TrainingSettings form = withForm(given, chosen);
            return new Forms(form, form);
        }
        boolean scaleRange = tuning.get(TuningSettings.DT_REF_RANGE).isPresent();
        TrainingSettings shared = given.overriddenBy(chosen.only(
                shareStep && !scaleRange
                        ? List.of(MEMBERS, LATENT, FOURIER_FEATURES, DT)
                        : List.of(MEMBERS, LATENT, FOURIER_FEATURES)));
        boolean linear = given.get(LINEAR_PATH).orElse(hasLinearPath(chosen) && !scaleRange);
        TrainingSettings start = shared.with(LINEAR_PATH, linear);
        TrainingSettings usual = withForm(start, linear == hasLinearPath(chosen) ? chosen : planner.apply(start));
        boolean open = given.get(LINEAR_PATH).isEmpty()
                && !scaleRange
                && Defaults.againstLinearPath(given).isEmpty()
                && (linear || suitsLinearPath(samples));
        TrainingSettings opposite = shared.with(LINEAR_PATH, !linear);
        return new Forms(usual, open ? withForm(opposite, planner.apply(opposite)) : usual);
    }

    static boolean hasLinearPath(TrainingSettings settings) {
        return settings.get(LINEAR_PATH).orElse(false);
    }

    boolean searchesStart() {
        return !usual.equals(other);
    }

    /** The form without a linear path, if there is one. */
    TrainingSettings networksAlone() {
        return hasLinearPath(usual) ? other : usual;
    }

    boolean changesStart(Map<String, Double> values) {
        return hasLinearPath(settings(values)) != hasLinearPath(usual);
    }

    Forms map(UnaryOperator<TrainingSettings> change) {
        return new Forms(change.apply(usual), change.apply(other));
    }

    /** The settings of a trial with these values. Older journals name no start: there a time scale means no linear path. */
    TrainingSettings settings(Map<String, Double> values) {
        Double start = values.get(Hyperparameter.LINEAR_PATH.key());
        boolean linear =
                start == null ? hasLinearPath(usual) && !values.containsKey(Hyperparameter.DT_REF.key()) : start == 1;
        TrainingSettings settings = linear == hasLinearPath(usual) ? usual : other;
        for (Hyperparameter hyperparameter : Hyperparameter.values()) {
            Double value = values.get(hyperparameter.key());
            settings = value == null ? settings : hyperparameter.write(settings, value);
        }
        return settings;
    }

    private static TrainingSettings withForm(TrainingSettings settings, TrainingSettings complete) {
        List<Setting<?>> used = Learner.settingsOf(settings.value(METHOD));
        return settings.overriddenBy(complete.only(
                Stream.concat(SHAPE.stream(), hasLinearPath(settings) ? Stream.of() : TIME_SCALES.stream())
                        .filter(used::contains)
                        .toList()));
    }

    private static boolean suitsLinearPath(Samples samples) {
        return samples.encoding().roles().isSteady()
                ? !samples.encoding().inputNames().isEmpty()
                : samples.list().stream().anyMatch(sample -> sample.frames() >= LEAST_FRAMES);
    }
}
