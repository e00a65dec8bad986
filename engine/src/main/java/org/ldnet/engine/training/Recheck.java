package org.ldnet.engine.training;

import static org.ldnet.engine.settings.TrainingSettings.ALPHA;
import static org.ldnet.engine.settings.TrainingSettings.INTERVALS;
import static org.ldnet.engine.settings.TrainingSettings.ITERATIONS;
import static org.ldnet.engine.settings.TrainingSettings.MEMBERS;
import static org.ldnet.engine.settings.TrainingSettings.SECONDS;
import static org.ldnet.engine.settings.TrainingSettings.SEED;
import static org.ldnet.engine.settings.TrainingSettings.THREADS;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.data.Sample;
import org.ldnet.engine.data.Samples;
import org.ldnet.engine.data.split.Fold;
import org.ldnet.engine.data.split.Folding;
import org.ldnet.engine.data.split.Splitter;
import org.ldnet.engine.selection.HeldOut;
import org.ldnet.engine.settings.TrainingSettings;

/**
 * A second, shorter training of a model's form on one fold, for a verdict where the first held nothing out that can be
 * used. It starts from no earlier model, which might have seen the fold's held-out side.
 */
final class Recheck {
    private static final int FOLDS = 5;
    private static final int MOST_MEMBERS = 6;
    /** The share of the time limit that it may take if the first training has used all of it. */
    private static final double EXTRA_TIME = 0.15;

    private final TrainingJob job;
    private final Trained first;

    /** A model that is not fitted to the fold's held-out side, and whether it fits the rest much worse than the first did. */
    record Result(HeldOut part, boolean underfitted) {}

    Recheck(TrainingJob job, Trained first) {
        this.job = job;
        this.first = first;
    }

    /** Empty if the data cannot be split, a stop is requested, or the training gives no model. */
    Optional<Result> run(int firstSteps) {
        Fold fold = fold(job.observedSamples().list());
        if (fold.heldOut().isEmpty() || job.monitor().stopRequested()) {
            return Optional.empty();
        }
        // The first training has removed its checkpoint, and a cancel from here on must not lose its work.
        Optional<Checkpoint> checkpoint = Optional.ofNullable(job.checkpoints())
                .filter(prefix -> !first.model().networks().isEmpty())
                .map(prefix -> new Checkpoint(prefix, job));
        checkpoint.ifPresent(file -> file.write(new Checkpoint.State(first.model(), Folding.NONE)));
        Optional<Result> result = train(fold, settings(firstSteps));
        if (job.monitor().stopRequested()) {
            return Optional.empty();
        }
        checkpoint.ifPresent(Checkpoint::delete);
        return result;
    }

    private Fold fold(List<Sample> samples) {
        if (!Splitter.splitsByTime(samples)) {
            return Splitter.forTraining(samples, FOLDS, job.settings().value(SEED))
                    .folds(samples, true)
                    .get(0);
        }
        Fold end = Splitter.lastShare(samples, 1.0 / FOLDS);
        return new Fold(
                end.training(),
                end.heldOut().stream().filter(sample -> sample.frames() > 0).toList());
    }

    private TrainingSettings settings(int firstSteps) {
        TrainingSettings given = job.settings();
        // The first training's last regularisation is too weak to start with.
        TrainingSettings form = first.model()
                .chosenSettings()
                .without(ALPHA)
                .without(SECONDS)
                .without(ITERATIONS)
                .without(THREADS);
        int members = Math.min(MOST_MEMBERS, first.model().members());
        // With half the members or fewer, each can have all its steps.
        int steps = 2 * members <= first.model().members() ? 2 * firstSteps : firstSteps;
        TrainingSettings settings = ModelFamilies.of(given)
                .shortened(given.overriddenBy(form), steps)
                .without(INTERVALS)
                .with(MEMBERS, members);
        return given.get(SECONDS)
                .map(limit -> settings.with(
                        SECONDS,
                        Math.max(EXTRA_TIME * limit, limit - first.summary().seconds())))
                .orElse(settings);
    }

    private Optional<Result> train(Fold fold, TrainingSettings settings) {
        Samples samples = job.samples();
        TrainingJob again = new TrainingJob(
                settings,
                samples.with(fold.training()),
                samples.with(List.of()),
                first.model().normalization(),
                null,
                null,
                monitor(),
                new HashSet<>());
        try {
            Trained second = ModelFamilies.of(settings).train(again);
            double ratio = second.summary().trainingError() / first.summary().trainingError();
            return Double.isNaN(ratio)
                    ? Optional.empty()
                    : Optional.of(new Result(new HeldOut(second.model(), fold), ratio > 2));
        } catch (BadInputException e) {
            job.warnings().add("The model could not be checked on held-out data. " + e.getMessage());
            return Optional.empty();
        }
    }

    private TrainingMonitor monitor() {
        Progress end = first.summary();
        return new TrainingMonitor() {
            @Override
            public void progress(Progress own) {
                job.monitor()
                        .progress(new Progress(
                                end.step(),
                                end.seconds() + own.seconds(),
                                Double.NaN,
                                Double.NaN,
                                1,
                                "checking on held-out data"));
            }

            @Override
            public boolean stopRequested() {
                return job.monitor().stopRequested();
            }
        };
    }
}
