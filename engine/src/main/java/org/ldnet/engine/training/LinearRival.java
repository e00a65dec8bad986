package org.ldnet.engine.training;

import static org.ldnet.engine.settings.TrainingSettings.INITIAL_STATE;
import static org.ldnet.engine.settings.TrainingSettings.LATENT;
import static org.ldnet.engine.settings.TrainingSettings.METHOD;
import static org.ldnet.engine.settings.TrainingSettings.POINTS;
import static org.ldnet.engine.settings.TrainingSettings.ROBUST;
import static org.ldnet.engine.settings.TrainingSettings.SECONDS;
import static org.ldnet.engine.settings.TrainingSettings.SEED;
import static org.ldnet.engine.settings.TrainingSettings.SHARED_RANGE;
import static org.ldnet.engine.settings.TrainingSettings.THREADS;
import static org.ldnet.engine.settings.TrainingSettings.TIME_INPUT;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import org.ldnet.engine.data.Normalization;
import org.ldnet.engine.data.Sample;
import org.ldnet.engine.data.split.Fold;
import org.ldnet.engine.fitting.MemberFit;
import org.ldnet.engine.model.Architecture;
import org.ldnet.engine.model.Member;
import org.ldnet.engine.model.Model;
import org.ldnet.engine.numerics.kernel.Workers;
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

    /** For the samples and the scales of a model that a job has trained. */
    public LinearRival(TrainingJob trainedBy, Trained result) {
        Model trained = result.model();
        TrainingSettings settings = trainedBy
                .settings()
                .only(List.of(SEED, THREADS, POINTS, SHARED_RANGE, ROBUST, TIME_INPUT))
                .with(METHOD, ModelKind.LINEAR)
                .with(INITIAL_STATE, trained.startsFromObservations())
                .overriddenBy(trained.chosenSettings().only(List.of(TrainingSettings.FOURIER_FEATURES)));
        if (result.linearStates().isPresent()) {
            settings = settings.with(LATENT, result.linearStates().getAsInt());
        }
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

    /** A model of each fold's training side, of which there is at least one; none after a stop request. */
    public List<Model> fit(List<Fold> folds) {
        try {
            Candidate start = candidate();
            Member[] members = new Member[folds.size()];
            members[0] = fit(start, folds.get(0), new LinearStarts(), run.workers());
            LinearStarts later = new LinearStarts(members[0]);
            int others = members.length - 1;
            run.workers()
                    .run(
                            others,
                            (i, worker) -> members[i + 1] = fit(
                                    start,
                                    folds.get(i + 1),
                                    later,
                                    run.workers().shareAmong(others)));
            return Arrays.stream(members)
                    .map(member -> new Model(job.samples().encoding(), scales, job.settings(), List.of(member)))
                    .toList();
        } catch (Workers.Stopped e) {
            return List.of();
        }
    }

    private Member fit(Candidate start, Fold fold, LinearStarts starts, Workers workers) {
        List<Sample> training = job.settings().value(INITIAL_STATE)
                ? job.samples().with(fold.training()).fromFirstObservations().list()
                : fold.training();
        try (MemberFit fit = start.start(plan, new Fold(training, List.of()), starts, 0, workers)) {
            for (int step = 0; step < STEPS; step++) {
                fit.step();
            }
            return fit.member();
        }
    }

    private Candidate candidate() {
        if (plan.domain().steady()) {
            return Candidate.of(plan.withLinearPath(1));
        }
        List<Fold> folds = plan.folds(plan.folding(FOLDS));
        LinearStarts starts = new LinearStarts();
        Architecture smallest = plan.withLinearPath(1);
        LinearOrder order = LinearOrder.choose(
                job.settings(),
                folds.subList(Math.max(0, folds.size() - TRIED_FOLDS), folds.size()),
                fold -> starts.of(smallest, fold),
                run.workers(),
                () -> run.elapsed() > Math.max(1, seconds));
        return new Candidate(plan.withLinearPath(order.states()), order.recipe());
    }

    @Override
    public void close() {
        run.close();
    }
}
