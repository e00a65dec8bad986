package org.ldnet.engine.tuning;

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
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.data.Normalization;
import org.ldnet.engine.data.Sample;
import org.ldnet.engine.data.Samples;
import org.ldnet.engine.data.Text;
import org.ldnet.engine.internal.family.ModelFamilies;
import org.ldnet.engine.model.Model;
import org.ldnet.engine.settings.ModelKind;
import org.ldnet.engine.settings.Optimizer;
import org.ldnet.engine.settings.Setting;
import org.ldnet.engine.settings.TrainingSettings;
import org.ldnet.engine.training.Learner;
import org.ldnet.engine.training.Progress;
import org.ldnet.engine.training.TrainingMonitor;
import org.ldnet.engine.training.TrainingResult;

/** Searches for hyperparameters and trains the best. Immutable: each option gives a new tuner. */
public final class Tuner {
    private static final int DEFAULT_FOLDS = 3;

    /** If the final model is an ensemble, trials are small ensembles too, since a single network favours too strong a penalty. */
    private static final int TRIAL_MEMBERS = 3;

    /** The learner drops these defaults once it is given a penalty or a time scale, as every proposed trial does. */
    private static final List<Setting<?>> KIND =
            List.of(MEMBERS, TrainingSettings.LEAK, TrainingSettings.DT_REF_SPREAD, TrainingSettings.GRADED_PENALTY);

    /** These defaults depend on the samples, and the first trial must have those of the whole, not of a fold. */
    private static final List<Setting<?>> SHAPE = List.of(
            TrainingSettings.LATENT,
            TrainingSettings.DYNAMICS,
            TrainingSettings.RECONSTRUCTION,
            TrainingSettings.DIRECT_INPUTS);

    private final TuningSettings tuning;
    private final TrainingSettings training;
    private final TuningMonitor monitor;
    private final List<Sample> validation;
    private final @Nullable Normalization normalization;
    private final @Nullable Path checkpoints;

    /**
     * The training settings are the first trial, and hold for the others except where there is a range. Their time
     * limit is ignored, and their iteration limit is for the final training.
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
     * @throws java.util.concurrent.CancellationException after a stop request that came before any score
     */
    public TuningResult tune(Samples samples) {
        int folds = folds(samples.list().size());
        Optional<List<String>> spark = SparkCommand.of(tuning);
        TrainingSettings given = training.without(SECONDS).without(THREADS);
        int threads = training.get(THREADS).orElse(Runtime.getRuntime().availableProcessors());
        // Trials are scored by their predictions alone, so only the final training makes intervals.
        TrainingSettings plain = given.without(TrainingSettings.INTERVALS);
        TrainingSettings planned = learner(plain, samples).planned(samples);
        TrainingSettings plannedFinal = learner(given, samples).planned(samples);
        int members = planned.value(MEMBERS);
        Budget budget = budget(folds, Math.min(members, TRIAL_MEMBERS));
        // This refuses a bad range before any journal or training.
        SearchSpace space = new SearchSpace(tuning, given, samples, members > 1);
        Study data = new Study(samples, samples.with(validation), folds, plain);
        try (Journal journal = journal(fingerprint(data, given, budget.halving()))) {
            TrainingSettings base = copy(KIND, plannedFinal, given);
            TrainingSettings shared = copy(SHAPE, planned, copy(KIND, planned, plain));
            if (LinearPathChoice.decide(
                    tuning,
                    plain.with(THREADS, threads),
                    members,
                    budget,
                    journal,
                    settings -> probe(settings, samples))) {
                base = withLinearPath(given, plannedFinal);
                shared = withLinearPath(plain, planned);
                space = new SearchSpace(tuning, base, samples, members > 1);
            }
            shared = shared.with(MEMBERS, budget.members());
            if (normalization != null) {
                shared = shared.with(TrainingSettings.NORMALIZATION, normalization.method());
            }
            Study study = new Study(samples, data.validation(), folds, shared);
            Search search = new Search(space, given.value(SEED), budget, journal, monitor);
            try (JobRunner workers = spark.isPresent()
                    ? new SparkJobRunner(
                            spark.get(),
                            study.encode(),
                            tuning.get(TuningSettings.SPARK_SLOTS).orElse(null))
                    : new LocalJobRunner(threads, new TrialRunner(study)::run)) {
                search.run(workers);
            }
            TuningResult result = new Refit(
                            given, base, threads, budget, monitor, settings -> train(settings, samples), study)
                    .run(journal.trials());
            if (tuning.get(TuningSettings.JOURNAL).isEmpty() && !monitor.stopRequested()) {
                journal.discard();
            }
            return result;
        }
    }

    private Journal journal(String search) {
        // The file's name has the search's hash, so a journal that another search left is not picked up.
        return tuning.get(TuningSettings.JOURNAL)
                .or(() -> Optional.ofNullable(checkpoints)
                        .map(prefix -> prefix + "." + search.substring(0, 12) + ".journal"))
                .map(file -> Journal.open(Path.of(file), search))
                .orElseGet(Journal::inMemory);
    }

    private static TrainingSettings copy(List<Setting<?>> settings, TrainingSettings from, TrainingSettings to) {
        TrainingSettings copied = to;
        for (Setting<?> setting : settings) {
            copied = copied.withText(setting.key(), from.toMap().getOrDefault(setting.key(), ""));
        }
        return copied;
    }

    /** What trials with a linear path keep. The learner still chooses whatever of the form a trial does not propose. */
    private static TrainingSettings withLinearPath(TrainingSettings given, TrainingSettings planned) {
        TrainingSettings kept = given.with(MEMBERS, given.get(MEMBERS).orElse(planned.value(MEMBERS)));
        return given.value(TrainingSettings.METHOD) == ModelKind.LINEAR
                ? kept
                : copy(List.of(TrainingSettings.GRADED_PENALTY), planned, kept)
                        .with(TrainingSettings.LINEAR_PATH, true);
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

    private Budget budget(int folds, int members) {
        Optional<Integer> trials = tuning.get(TuningSettings.TRIALS);
        Optimizer optimizer = training.value(OPTIMIZER);
        int usualFirstRung = optimizer == Optimizer.AUTO || optimizer == Optimizer.LM ? 10 : 100;
        return new Budget(
                tuning.get(TuningSettings.SECONDS)
                        .orElse(trials.isPresent() ? Double.POSITIVE_INFINITY : Budget.DEFAULT_SECONDS),
                trials.orElse(TuningOptions.Trials.MAX),
                new Halving(
                        tuning.get(TuningSettings.RUNG_ITERATIONS).orElse(usualFirstRung),
                        tuning.get(TuningSettings.HALVING_FACTOR).orElseThrow(),
                        ModelFamilies.of(training).isIterative()
                                ? tuning.get(TuningSettings.RUNGS).orElseThrow()
                                : 1),
                usualFirstRung,
                folds,
                members);
    }

    /** The user's own choices count, not the defaults that they come to, so a later release can resume the journal. */
    private String fingerprint(Study study, TrainingSettings given, Halving halving) {
        Map<String, String> choices = new TreeMap<>(
                given.without(ITERATIONS).with(SEED, given.value(SEED)).toMap());
        for (Hyperparameter hyperparameter : Hyperparameter.values()) {
            tuning.get(hyperparameter.range())
                    .ifPresent(range -> choices.put(hyperparameter.range().key(), range));
        }
        return study.fingerprint(choices.toString(), halving.first() + " " + halving.factor() + " " + halving.rungs());
    }

    private Learner learner(TrainingSettings settings, Samples samples) {
        Learner learner = new Learner(settings).validation(samples.with(validation));
        return normalization == null ? learner : learner.normalization(normalization);
    }

    private Model probe(TrainingSettings settings, Samples samples) {
        return learner(settings, samples)
                .withoutVerdict()
                .monitor(reporting(done -> monitor.progress(0, "trying a linear path")))
                .train(samples)
                .model();
    }

    private TrainingResult train(TrainingSettings settings, Samples samples) {
        return learner(settings, samples)
                .monitor(
                        reporting(done -> monitor.progress(1 - Budget.REFIT_SHARE * (1 - done), "training the winner")))
                .train(samples);
    }

    private TrainingMonitor reporting(DoubleConsumer fraction) {
        return new TrainingMonitor() {
            @Override
            public void progress(Progress progress) {
                fraction.accept(progress.fraction());
            }

            @Override
            public boolean stopRequested() {
                return monitor.stopRequested();
            }
        };
    }
}
