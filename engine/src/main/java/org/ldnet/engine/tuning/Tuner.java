package org.ldnet.engine.tuning;

import static org.ldnet.engine.settings.TrainingSettings.METHOD;
import static org.ldnet.engine.settings.TrainingSettings.OPTIMIZER;
import static org.ldnet.engine.settings.TrainingSettings.SECONDS;
import static org.ldnet.engine.settings.TrainingSettings.SEED;

import com.google.gson.Gson;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;
import org.ldnet.engine.data.Api;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.data.Normalization;
import org.ldnet.engine.data.Sample;
import org.ldnet.engine.data.Samples;
import org.ldnet.engine.data.Text;
import org.ldnet.engine.selection.Specs;
import org.ldnet.engine.selection.ValidationPlan;
import org.ldnet.engine.settings.ModelKind;
import org.ldnet.engine.settings.Optimizer;
import org.ldnet.engine.settings.TrainingSettings;
import org.ldnet.engine.training.Course;
import org.ldnet.engine.training.Interpretation;
import org.ldnet.engine.training.SampleCodec;
import org.ldnet.engine.training.TrainingJob;

/** Searches for a clearly better model than the training settings give. Immutable: each option gives a new tuner. */
@Api
public final class Tuner {
    private static final double DEFAULT_SECONDS = 300;

    private final TuningSettings tuning;
    private final TrainingSettings training;
    private final TuningMonitor monitor;
    private final List<Sample> validation;
    private final @Nullable Normalization normalization;
    private final @Nullable Path checkpoints;

    /**
     * The training settings are the first trial, and hold for the others except where there is a range. Their time
     * limit is ignored.
     */
    public Tuner(TuningSettings tuning, TrainingSettings training) {
        this(tuning, training, TuningMonitor.NONE, List.of(), null, null);
    }

    private Tuner(
            TuningSettings tuning,
            TrainingSettings training,
            TuningMonitor monitor,
            List<Sample> validation,
            @Nullable Normalization normalization,
            @Nullable Path checkpoints) {
        this.tuning = tuning;
        this.training = training;
        this.monitor = monitor;
        this.validation = validation;
        this.normalization = normalization;
        this.checkpoints = checkpoints;
    }

    public Tuner monitor(TuningMonitor value) {
        return new Tuner(tuning, training, value, validation, normalization, checkpoints);
    }

    /** Samples, read with the training samples' encoding, that score the trials in place of folds. */
    public Tuner validation(Samples value) {
        return new Tuner(tuning, training, monitor, value.list(), normalization, checkpoints);
    }

    /** Scales to use in place of those that the training samples would give. */
    public Tuner normalization(Normalization value) {
        return new Tuner(tuning, training, monitor, validation, value, checkpoints);
    }

    /**
     * If the settings name no journal, keeps one in a file whose name starts with this path, until the search ends by
     * itself. After a stop request or a kill, the same data and settings resume from it.
     */
    public Tuner checkpoint(Path prefix) {
        return new Tuner(tuning, training, monitor, validation, normalization, prefix);
    }

    /**
     * Searches until the budget is spent or a stop is requested.
     *
     * @throws BadInputException before any training, if the settings do not suit the samples; or if Spark is lost
     * @throws CancellationException after a stop request that came before anything was learned
     */
    public TuningResult tune(Samples samples) {
        Optional<List<String>> spark = SparkCommand.of(tuning);
        TrainingSettings given = training.without(SECONDS);
        // These refuse bad settings and ranges before any journal or training.
        Course course = new Course(
                Interpretation.of(
                        new TrainingJob(
                                given,
                                samples,
                                samples.with(validation),
                                normalization,
                                null,
                                new LinkedHashSet<>(samples.warnings())),
                        monitor::stopRequested),
                tuning.get(TuningSettings.FOLDS).map(OptionalInt::of).orElse(OptionalInt.empty()));
        checkFolds(course.plan());
        SearchSpace.check(tuning, given, samples);
        try (Journal journal = journal(fingerprint(samples), course.gson())) {
            TuningResult result = new TuningRun(tuning, course, journal, monitor, seconds()).run(spark);
            if (tuning.get(TuningSettings.JOURNAL).isEmpty() && !monitor.stopRequested()) {
                journal.discard();
            }
            return result;
        }
    }

    private void checkFolds(ValidationPlan plan) {
        int made = plan.folds().size();
        if (plan.kind() == ValidationPlan.Kind.NOTHING) {
            throw new BadInputException(
                    "The data is too little to hold any out, so trials cannot be compared. Give more, or a validation table.");
        }
        int asked = tuning.get(TuningSettings.FOLDS).orElse(made);
        if (validation.isEmpty() && asked > made) {
            throw new BadInputException(
                    "%s cannot be made from %s. Samples with the same inputs share a fold. Choose at most %s."
                            .formatted(
                                    Text.count(asked, "fold"),
                                    Text.count(plan.samples().size(), "sample"),
                                    Text.count(made, "fold")));
        }
    }

    private Journal journal(String search, Gson gson) {
        // The file's name has the search's hash, so a journal that another search left is not picked up.
        return tuning.get(TuningSettings.JOURNAL)
                .or(() -> Optional.ofNullable(checkpoints)
                        .map(prefix -> prefix + "." + search.substring(0, 12) + ".journal"))
                .map(file -> Journal.open(Path.of(file), search, gson))
                .orElseGet(Journal::inMemory);
    }

    private double seconds() {
        return tuning.get(TuningSettings.SECONDS)
                .orElse(tuning.get(TuningSettings.TRIALS).isPresent() ? Double.POSITIVE_INFINITY : DEFAULT_SECONDS);
    }

    /**
     * A hash of the data and of the user's own choices. Stored journals have it, so it must not change: the numbers in it
     * only stand for what the user left open.
     */
    private String fingerprint(Samples samples) {
        Map<String, String> choices = new TreeMap<>(
                training.except(Specs.LIMITS).with(SEED, training.value(SEED)).toMap());
        for (Hyperparameter hyperparameter : Hyperparameter.values()) {
            hyperparameter
                    .rangeIn(tuning)
                    .ifPresent(range ->
                            choices.put(hyperparameter.range().orElseThrow().key(), range));
        }
        Optimizer optimizer = training.value(OPTIMIZER);
        String rungs = "%s %s %s"
                .formatted(
                        tuning.get(TuningSettings.RUNG_ITERATIONS)
                                .orElse(optimizer == Optimizer.AUTO || optimizer == Optimizer.LM ? 10 : 100),
                        tuning.get(TuningSettings.HALVING_FACTOR).orElseThrow(),
                        training.value(METHOD) == ModelKind.POD
                                ? 1
                                : tuning.get(TuningSettings.RUNGS).orElseThrow());
        int folds = validation.isEmpty()
                ? tuning.get(TuningSettings.FOLDS)
                        .orElse(Math.max(2, Math.min(3, samples.list().size())))
                : 1;
        return SampleCodec.sha256(List.of(choices.toString(), rungs), samples, samples.with(validation), folds);
    }
}
