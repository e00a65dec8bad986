package org.ldnet.engine.training;

import static org.ldnet.engine.settings.TrainingSettings.METHOD;

import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ldnet.engine.data.Api;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.data.Normalization;
import org.ldnet.engine.data.Samples;
import org.ldnet.engine.model.Model;
import org.ldnet.engine.numerics.linalg.Backend;
import org.ldnet.engine.selection.Portfolio;
import org.ldnet.engine.selection.Specs;
import org.ldnet.engine.selection.TableSpecs;
import org.ldnet.engine.settings.ModelKind;
import org.ldnet.engine.settings.Setting;
import org.ldnet.engine.settings.TrainingOptions;
import org.ldnet.engine.settings.TrainingSettings;
import org.ldnet.engine.training.baseline.BaselineFamily;

/** Trains an LDNet or a baseline. Immutable: each option gives a new learner, and any number of runs may go on at once. */
@Api
public final class Learner {
    private final TrainingSettings settings;
    private final TrainingMonitor monitor;
    private final @Nullable Samples validation;
    private final @Nullable Normalization normalization;
    private final @Nullable Model earlier;
    private final @Nullable Path checkpoints;
    private final boolean judged;
    private final List<Portfolio.Row> rows;

    public Learner(TrainingSettings settings) {
        this(settings, TrainingMonitor.NONE, null, null, null, null, true, List.of());
    }

    private Learner(
            TrainingSettings settings,
            TrainingMonitor monitor,
            @Nullable Samples validation,
            @Nullable Normalization normalization,
            @Nullable Model earlier,
            @Nullable Path checkpoints,
            boolean judged,
            List<Portfolio.Row> rows) {
        this.settings = settings;
        this.monitor = monitor;
        this.validation = validation;
        this.normalization = normalization;
        this.earlier = earlier;
        this.checkpoints = checkpoints;
        this.judged = judged;
        this.rows = rows;
    }

    public Learner monitor(TrainingMonitor value) {
        return new Learner(settings, value, validation, normalization, earlier, checkpoints, judged, rows);
    }

    /** Samples, read with the training samples' encoding, on which choices are made and the best model is picked. */
    public Learner validation(Samples value) {
        return new Learner(settings, monitor, value, normalization, earlier, checkpoints, judged, rows);
    }

    /** Scales to use in place of those that the training samples would give. */
    public Learner normalization(Normalization value) {
        return new Learner(settings, monitor, validation, value, earlier, checkpoints, judged, rows);
    }

    /** Starts from a model's weights, with no warm-up, and keeps its form and scales. Read samples with its encoding. */
    public Learner continuing(Model value) {
        return new Learner(settings, monitor, validation, normalization, value, checkpoints, judged, rows);
    }

    /**
     * Keeps an LDNet's race and its best model so far in a file whose name starts with this path, until the run ends by itself. After a
     * stop request or a kill, the same data and settings resume from it. Give each job that may run at once its own path.
     */
    public Learner checkpoint(Path prefix) {
        return new Learner(settings, monitor, validation, normalization, earlier, prefix, judged, rows);
    }

    /** Saves the time that the {@link TrainingResult#verdict} takes, for a caller that scores the model itself. */
    public Learner withoutVerdict() {
        return new Learner(settings, monitor, validation, normalization, earlier, checkpoints, false, rows);
    }

    /** For the engine's own use: races one more row after the portfolio's. */
    public Learner racing(Portfolio.Row row) {
        List<Portfolio.Row> more = Stream.concat(rows.stream(), Stream.of(row)).toList();
        return new Learner(settings, monitor, validation, normalization, earlier, checkpoints, judged, more);
    }

    /** Starts loading the native libraries in the background, for a caller that has tables to read first. */
    public static void prepare() {
        Thread loader = new Thread(Backend::best, "ldnet-natives");
        loader.setDaemon(true);
        loader.start();
    }

    /**
     * Trains until the settings' limits, a stop request, or no more improvement, and gives the best model.
     *
     * @throws BadInputException if the settings do not suit the samples, or training diverges
     */
    public TrainingResult train(Samples samples) {
        try (Contest contest = new Contest(
                new Course(Interpretation.of(job(samples), monitor::stopRequested), OptionalInt.empty()),
                monitor,
                checkpoints)) {
            return contest.finish(contest.race(rows, judged), judged);
        }
    }

    /** The settings that a method reads. Others are ignored, with a warning. */
    public static List<Setting<?>> settingsOf(ModelKind kind) {
        return BaselineFamily.of(kind)
                .map(BaselineFamily::settings)
                .orElseGet(() -> kind == ModelKind.POD
                        ? TableSpecs.POD
                        : kind == ModelKind.LINEAR
                                ? Specs.LINEAR
                                : TrainingSettings.ALL.stream()
                                        .filter(setting -> !setting.equals(TrainingSettings.END_TO_END))
                                        .toList());
    }

    /**
     * The settings that {@link #train} would try first on these samples, with the form of the model filled in. It trains
     * nothing, and refuses what training would refuse at its start.
     */
    public TrainingSettings planned(Samples samples) {
        return new Course(job(samples), OptionalInt.empty()).first().spec().settings();
    }

    private TrainingJob job(Samples samples) {
        return new TrainingJob(
                withMethod(),
                samples,
                validation == null ? samples.with(List.of()) : validation,
                normalization,
                earlier,
                new LinkedHashSet<>(samples.warnings()));
    }

    /** A continued model keeps its method. */
    private TrainingSettings withMethod() {
        ModelKind asked = settings.value(METHOD);
        if (earlier == null || asked == earlier.kind()) {
            return settings;
        }
        if (asked != TrainingOptions.MethodChoice.DEFAULT) {
            throw new BadInputException("The model to continue is %s, not %s. Choose its method, or train without it."
                    .formatted(ModelKind.label(earlier.chosenSettings()), ModelKind.label(settings)));
        }
        return settings.with(METHOD, earlier.kind());
    }
}
