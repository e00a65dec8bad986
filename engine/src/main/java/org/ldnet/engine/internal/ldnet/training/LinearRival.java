package org.ldnet.engine.internal.ldnet.training;

import static org.ldnet.engine.settings.TrainingSettings.INITIAL_STATE;
import static org.ldnet.engine.settings.TrainingSettings.METHOD;
import static org.ldnet.engine.settings.TrainingSettings.POINTS;
import static org.ldnet.engine.settings.TrainingSettings.ROBUST;
import static org.ldnet.engine.settings.TrainingSettings.SECONDS;
import static org.ldnet.engine.settings.TrainingSettings.SEED;
import static org.ldnet.engine.settings.TrainingSettings.SHARED_RANGE;
import static org.ldnet.engine.settings.TrainingSettings.THREADS;
import static org.ldnet.engine.settings.TrainingSettings.TIME_INPUT;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.ldnet.engine.data.Normalization;
import org.ldnet.engine.data.Sample;
import org.ldnet.engine.internal.ldnet.Architecture;
import org.ldnet.engine.internal.numerics.kernel.Workers;
import org.ldnet.engine.internal.training.TrainingJob;
import org.ldnet.engine.internal.training.TrainingRun;
import org.ldnet.engine.internal.validation.split.Fold;
import org.ldnet.engine.model.Model;
import org.ldnet.engine.settings.ModelKind;
import org.ldnet.engine.settings.TrainingSettings;

/** The linear model that a verdict compares with: one number of states for a job, and a quick fit for each fold. */
public final class LinearRival implements AutoCloseable {
    private static final int FOLDS = 4;
    private static final int TRIED_FOLDS = 2;
    private static final int STEPS = 4;

    /** The share of the user's time limit, which is already spent, after which no more states are tried. */
    private static final double EXTRA_TIME = 0.05;

    private final TrainingJob job;
    private final Normalization scales;
    private final TrainingPlan plan;
    private final TrainingRun run;
    private final double seconds;
    private @Nullable Candidate candidate;

    /** For the samples and the scales of a model that a job has trained. */
    public LinearRival(TrainingJob trainedBy, Model trained) {
        TrainingSettings settings = trainedBy
                .settings()
                .only(List.of(SEED, THREADS, POINTS, SHARED_RANGE, ROBUST, TIME_INPUT))
                .with(METHOD, ModelKind.LINEAR)
                .with(INITIAL_STATE, trained.startsFromObservations())
                .overriddenBy(trained.chosenSettings().only(List.of(TrainingSettings.FOURIER_FEATURES)));
        job = new TrainingJob(
                settings,
                trainedBy.samples(),
                trainedBy.samples().with(List.of()),
                null,
                null,
                null,
                trainedBy.monitor(),
                new HashSet<>());
        scales = trained.normalization();
        plan = new Planner(job).plan(scales, Optional.empty(), null);
        run = new TrainingRun(settings, job.monitor());
        seconds = EXTRA_TIME * trainedBy.settings().get(SECONDS).orElse(Double.POSITIVE_INFINITY);
    }

    /** A model of a fold's training side; empty after a stop request. */
    public Optional<Model> fit(Fold fold) {
        List<Sample> training = job.settings().value(INITIAL_STATE)
                ? job.samples().with(fold.training()).fromFirstObservations().list()
                : fold.training();
        try (MemberFit fit =
                candidate().start(plan, new Fold(training, List.of()), new LinearStarts(), 0, run.workers())) {
            for (int step = 0; step < STEPS; step++) {
                fit.step();
            }
            return Optional.of(new Model(job.samples().encoding(), scales, job.settings(), List.of(fit.member())));
        } catch (Workers.Stopped e) {
            return Optional.empty();
        }
    }

    private Candidate candidate() {
        if (plan.domain().steady()) {
            return Candidate.of(plan.withLinearPath(1));
        }
        if (candidate == null) {
            List<Fold> folds = plan.folds(plan.folding(FOLDS));
            LinearStarts starts = new LinearStarts();
            Architecture smallest = plan.withLinearPath(1);
            LinearOrder order = LinearOrder.choose(
                    job.settings(),
                    folds.subList(Math.max(0, folds.size() - TRIED_FOLDS), folds.size()),
                    fold -> starts.of(smallest, fold),
                    run.workers(),
                    () -> run.elapsed() > Math.max(1, seconds));
            candidate = new Candidate(plan.withLinearPath(order.states()), order.recipe());
        }
        return candidate;
    }

    @Override
    public void close() {
        run.close();
    }
}
