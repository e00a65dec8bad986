package org.ldnet.engine.training;

import static org.ldnet.engine.settings.TrainingSettings.NORMALIZATION;

import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.data.Normalization;
import org.ldnet.engine.data.Samples;
import org.ldnet.engine.model.Model;
import org.ldnet.engine.settings.ModelKind;
import org.ldnet.engine.settings.Setting;
import org.ldnet.engine.settings.TrainingSettings;

/**
 * All that one training is given.
 *
 * @param validation the user's validation samples; it may have none
 * @param normalization scales to use in place of the samples' own
 * @param earlier a model to continue
 * @param warnings collects what the user should know
 * @param found those of the settings that the data chose, and not the user
 */
public record TrainingJob(
        TrainingSettings settings,
        Samples samples,
        Samples validation,
        @Nullable Normalization normalization,
        @Nullable Model earlier,
        Set<String> warnings,
        List<Setting<?>> found) {
    /** With the user's settings alone. */
    public TrainingJob(
            TrainingSettings settings,
            Samples samples,
            Samples validation,
            @Nullable Normalization normalization,
            @Nullable Model earlier,
            Set<String> warnings) {
        this(settings, samples, validation, normalization, earlier, warnings, List.of());
    }

    /** The same job with other settings. */
    public TrainingJob with(TrainingSettings other) {
        return new TrainingJob(other, samples, validation, normalization, earlier, warnings, found);
    }

    /** The same job on other samples. */
    TrainingJob with(Samples other) {
        return new TrainingJob(settings, other, validation, normalization, earlier, warnings, found);
    }

    /** Warns of each setting that the user has changed although it is not among those that the method reads. */
    public void warnOfIgnored(List<Setting<?>> used) {
        settings.changed().stream()
                .filter(setting -> !used.contains(setting))
                .forEach(setting -> warnings.add(setting.ignoredBy(ModelKind.label(settings))));
    }

    /** The scales of the model to continue, else the given ones, else the samples' own. */
    public Normalization scales() {
        Normalization scales = earlier != null ? earlier.normalization() : normalization;
        if (scales == null) {
            return Normalization.fit(samples, settings.value(NORMALIZATION));
        }
        if (!scales.fits(samples.encoding())) {
            throw new BadInputException("The " + (earlier != null ? "model to continue" : "normalisation")
                    + " was made for the columns " + scales.scales().keySet()
                    + ". Choose the same coordinates, inputs and outputs, in that order, or train without it.");
        }
        return scales;
    }

    /** The training samples that have observations; at least one. */
    public Samples observedSamples() {
        Samples observed = observed(samples);
        if (observed.list().isEmpty()) {
            throw new BadInputException("There is no observed output to learn from. Check the output columns.");
        }
        return observed;
    }

    /** The validation samples that have observations. */
    public Samples observedValidation() {
        return observed(validation);
    }

    private static Samples observed(Samples all) {
        return all.with(
                all.list().stream().filter(sample -> sample.frames() > 0).toList());
    }
}
