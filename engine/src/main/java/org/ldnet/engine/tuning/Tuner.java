package org.ldnet.engine.tuning;

import static org.ldnet.engine.settings.TrainingSettings.INTERVALS;
import static org.ldnet.engine.settings.TrainingSettings.ITERATIONS;
import static org.ldnet.engine.settings.TrainingSettings.MEMBERS;
import static org.ldnet.engine.settings.TrainingSettings.OPTIMIZER;
import static org.ldnet.engine.settings.TrainingSettings.SECONDS;
import static org.ldnet.engine.settings.TrainingSettings.SEED;
import static org.ldnet.engine.settings.TrainingSettings.THREADS;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.data.Normalization;
import org.ldnet.engine.data.Sample;
import org.ldnet.engine.data.Samples;
import org.ldnet.engine.data.Text;
import org.ldnet.engine.settings.ModelKind;
import org.ldnet.engine.settings.Optimizer;
import org.ldnet.engine.settings.TrainingSettings;
import org.ldnet.engine.training.Defaults;
import org.ldnet.engine.training.Learner;
import org.ldnet.engine.training.ModelFamilies;
import org.ldnet.engine.training.SampleCodec;

/** Searches for a clearly better model than the training settings give. Immutable: each option gives a new tuner. */
public final class Tuner {
    private static final int DEFAULT_FOLDS = 3;

    /** If the final model is an ensemble, trials are small ensembles too, since a single network favours too strong a penalty. */
    private static final int TRIAL_MEMBERS = 3;

    /** As a multiple of the usual first rung: enough steps for an ensemble's whole path of regularisation. */
    private static final int WHOLE_PATH = 5;

    private final TuningSettings tuning;
    private final TrainingSettings training;
    private final TuningMonitor monitor;
    private final List<Sample> validation;
    private final @Nullable Normalization normalization;
    private final @Nullable Path checkpoints;

    /**
     * The training settings are the first trial, and hold for the others except where there is a range. Their time
     * limit is ignored, and their iteration limit is for the trainings on all samples.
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

    /** Scales for the final training. Each fold still fits its own, since these have seen its held-out samples. */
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
        int folds = folds(samples.list().size());
        Optional<List<String>> spark = SparkCommand.of(tuning);
        TrainingSettings given = training.without(SECONDS).without(THREADS);
        // These refuse bad settings and ranges before any journal or training.
        TrainingSettings planned = plan(given, samples);
        SearchSpace.check(tuning, given, samples);
        // Trials are scored by their predictions alone, so only the final training makes intervals.
        int members =
                Math.min(TRIAL_MEMBERS, plan(given.without(INTERVALS), samples).value(MEMBERS));
        FullTraining full = new FullTraining(
                samples, samples.with(validation), normalization, training.only(List.of(THREADS)), monitor);
        try (Journal journal = journal(fingerprint(full, folds, given))) {
            long start = System.nanoTime();
            FullTraining.Result defaults = trainDefaults(full, given);
            journal.spend(since(start));
            int used = usedFolds(folds, samples, journal.trials());
            Budget budget = budget(used, members, journal.trials(), since(start));
            if (journal.trials().isEmpty()) {
                journal.start(Map.of(), journal.elapsed());
            }
            TrainingSettings chosen = defaults == null
                    ? planned
                    : defaults.model()
                            .chosenSettings()
                            .with(MEMBERS, defaults.model().members());
            Forms forms = Forms.of(
                    tuning,
                    given,
                    chosen,
                    samples,
                    members > 1 || budget.finish() == Budget.Finish.REPEATED,
                    settings -> plan(settings, samples));
            Study study =
                    new Study(samples, full.validation(), folds, used, forms.map(form -> forTrials(form, members)));
            SearchSpace space = new SearchSpace(tuning, given, forms, samples, members > 1);
            try (JobRunner workers = workers(spark, study, budget)) {
                new Search(space, given.value(SEED), budget, journal, monitor).run(workers);
            }
            double left = Math.min(budget.finalSeconds(), budget.seconds() - since(start));
            TuningResult result = new Finals(
                            new Shortlist(given, defaults, forms, journal.trials(), study.folds(), budget), full)
                    .run(left);
            if (tuning.get(TuningSettings.JOURNAL).isEmpty() && !monitor.stopRequested()) {
                journal.discard();
            }
            return result;
        }
    }

    /** The model to beat. It may take the whole budget. Null if it diverges, since a trial may still do. */
    private FullTraining.@Nullable Result trainDefaults(FullTraining full, TrainingSettings given) {
        FullTraining.Result result;
        try {
            result = full.train(
                    given,
                    0,
                    seconds(),
                    done -> monitor.progress(
                            0, "training with the settings as given, %d%%".formatted(Math.round(100 * done))));
        } catch (BadInputException e) {
            // The first trial meets the same fault, and reports it.
            return null;
        }
        if (!result.hasLearned()) {
            throw monitor.stopRequested()
                    ? new CancellationException("The search was stopped before anything was learned.")
                    : new BadInputException("The time budget ran out before anything was learned. Allow more time.");
        }
        return result;
    }

    private TrainingSettings forTrials(TrainingSettings form, int members) {
        TrainingSettings small = form.without(INTERVALS).with(MEMBERS, members);
        return normalization == null ? small : small.with(TrainingSettings.NORMALIZATION, normalization.method());
    }

    private JobRunner workers(Optional<List<String>> spark, Study study, Budget budget) {
        if (spark.isPresent()) {
            return new SparkJobRunner(
                    spark.get(),
                    study.encode(),
                    tuning.get(TuningSettings.SPARK_SLOTS).orElse(null));
        }
        int threads = training.get(THREADS).orElse(Runtime.getRuntime().availableProcessors());
        if (Double.isFinite(budget.seconds())) {
            return new LocalJobRunner(threads, new TrialRunner(study, 1)::run);
        }
        int each = Math.max(1, threads / OrderedJobRunner.SLOTS);
        return new OrderedJobRunner(new LocalJobRunner(threads, new TrialRunner(study, each)::run));
    }

    private Journal journal(String search) {
        // The file's name has the search's hash, so a journal that another search left is not picked up.
        return tuning.get(TuningSettings.JOURNAL)
                .or(() -> Optional.ofNullable(checkpoints)
                        .map(prefix -> prefix + "." + search.substring(0, 12) + ".journal"))
                .map(file -> Journal.open(Path.of(file), search))
                .orElseGet(Journal::inMemory);
    }

    private int folds(int samples) {
        if (!validation.isEmpty()) {
            return 1;
        }
        int folds = tuning.get(TuningSettings.FOLDS).orElse(Math.max(2, Math.min(DEFAULT_FOLDS, samples)));
        if (folds > samples) {
            throw new BadInputException("%s cannot be made from %s, since each holds out whole samples. %s"
                    .formatted(
                            Text.count(folds, "fold"),
                            Text.count(samples, "sample"),
                            samples < 2
                                    ? "Choose a sample column, cut the record into windows, or give a validation table."
                                    : "Choose at most " + samples + " folds."));
        }
        return folds;
    }

    /** One fold of many samples can tell trials apart, in a third of the time. A resumed search goes on as it began. */
    private int usedFolds(int folds, Samples samples, List<Trial> resumed) {
        boolean one = tuning.get(TuningSettings.FOLDS).isEmpty() && Defaults.isPlentiful(samples.list());
        return resumed.stream()
                .filter(Trial::hasScore)
                .findFirst()
                .map(trial -> trial.models().size())
                .orElse(one ? 1 : folds);
    }

    private double seconds() {
        return tuning.get(TuningSettings.SECONDS)
                .orElse(
                        tuning.get(TuningSettings.TRIALS).isPresent()
                                ? Double.POSITIVE_INFINITY
                                : Budget.DEFAULT_SECONDS);
    }

    private Budget budget(int folds, int members, List<Trial> resumed, double defaultsSeconds) {
        return new Budget(
                seconds(),
                tuning.get(TuningSettings.TRIALS).orElse(TuningOptions.Trials.MAX),
                members > 1 && needsWholePath(resumed)
                        ? new Halving(WHOLE_PATH * usualFirstRung(), halving().factor(), 1)
                        : halving(),
                usualFirstRung(),
                folds,
                members,
                members > 1 ? Budget.Finish.ONCE : singleFinish(),
                defaultsSeconds);
    }

    /** A mean can be chosen only where the user allows several members, and each training holds out samples. */
    private Budget.Finish singleFinish() {
        boolean mayCombine = training.value(TrainingSettings.METHOD) == ModelKind.LDNET
                && training.get(MEMBERS).isEmpty()
                && !training.value(INTERVALS)
                && !training.fixesAlpha()
                && !SearchSpace.hasAlphaRange(tuning);
        if (mayCombine) {
            return Budget.Finish.REPEATED;
        }
        boolean longer = Double.isFinite(seconds())
                && training.get(ITERATIONS).isEmpty()
                && ModelFamilies.of(training).isIterative();
        return longer ? Budget.Finish.LONGER : Budget.Finish.ONCE;
    }

    /**
     * An ensemble that chooses its regularisation shows its worth only at the end of its path, so it has one rung. The
     * user's rungs hold all the same, and so do those of a journal whose trials were given their regularisation.
     */
    private boolean needsWholePath(List<Trial> resumed) {
        return !training.fixesAlpha()
                && !SearchSpace.hasAlphaRange(tuning)
                && tuning.get(TuningSettings.RUNG_ITERATIONS).isEmpty()
                && halving().rungs() == TuningOptions.Rungs.DEFAULT
                && resumed.stream()
                        .noneMatch(trial -> trial.proposed.containsKey(Hyperparameter.ALPHA_RECONSTRUCTION.key()));
    }

    private int usualFirstRung() {
        Optimizer optimizer = training.value(OPTIMIZER);
        return optimizer == Optimizer.AUTO || optimizer == Optimizer.LM ? 10 : 100;
    }

    private Halving halving() {
        return new Halving(
                tuning.get(TuningSettings.RUNG_ITERATIONS).orElse(usualFirstRung()),
                tuning.get(TuningSettings.HALVING_FACTOR).orElseThrow(),
                ModelFamilies.of(training).isIterative()
                        ? tuning.get(TuningSettings.RUNGS).orElseThrow()
                        : 1);
    }

    /** The user's own choices count, not the defaults that they come to, so a later release can resume the journal. */
    private String fingerprint(FullTraining data, int folds, TrainingSettings given) {
        Map<String, String> choices = new TreeMap<>(
                given.without(ITERATIONS).with(SEED, given.value(SEED)).toMap());
        for (Hyperparameter hyperparameter : Hyperparameter.values()) {
            hyperparameter
                    .rangeIn(tuning)
                    .ifPresent(range ->
                            choices.put(hyperparameter.range().orElseThrow().key(), range));
        }
        Halving halving = halving();
        return SampleCodec.sha256(
                List.of(choices.toString(), halving.first() + " " + halving.factor() + " " + halving.rungs()),
                data.samples(),
                data.validation(),
                folds);
    }

    private TrainingSettings plan(TrainingSettings settings, Samples samples) {
        Learner learner = new Learner(settings).validation(samples.with(validation));
        return (normalization == null ? learner : learner.normalization(normalization)).planned(samples);
    }

    private static double since(long start) {
        return (System.nanoTime() - start) / 1e9;
    }
}
