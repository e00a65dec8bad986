package org.ldnet.engine.training;

import static org.ldnet.engine.settings.TrainingSettings.LATENT;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ldnet.engine.data.split.Fold;
import org.ldnet.engine.data.split.Folding;
import org.ldnet.engine.data.split.Splitter;
import org.ldnet.engine.fitting.start.LinearStart;
import org.ldnet.engine.model.Architecture;
import org.ldnet.engine.settings.TrainingSettings;

/** Trains a few members of each candidate briefly, on the same folds, and keeps the best so far as the run's result. */
final class Trials {
    /** The share of the user's time after which no trial starts. */
    static final double END = 0.25;

    /** Their share of the progress bar. */
    static final double SHARE = 0.4;

    private static final int USUAL_TRIALS = 3;
    private static final int STAGES = 4;

    /** A linear path starts ahead and has longer stages. It may gain late, so its trial never ends early. */
    private static final int LINEAR_PATH_STAGES = 3;

    /** A trial ends early when a stage leaves more than this share of both its errors. */
    private static final double LEVEL = 0.88;

    /** A candidate's held-out and training NRMSE after its best stage. */
    record Trial(Candidate candidate, double error, double trainingError) {
        boolean hasLinearPath() {
            return candidate.form().hasLinearPath();
        }
    }

    private record Key(TrainingSettings form, LinearStart.@Nullable Recipe recipe) {}

    private final TrainingPlan plan;
    private final TrainingRun run;
    private final BestMembers best;
    private final Folding folding;
    private final List<Fold> folds;
    private final int members;
    private final LinearStarts starts = new LinearStarts();
    private final Map<Key, Trial> results = new LinkedHashMap<>();
    private StageErrors kept = StageErrors.NONE;

    /** The trials' members are those of the first folds. */
    Trials(TrainingPlan plan, TrainingRun run, BestMembers best, Folding folding, int members) {
        this.plan = plan;
        this.run = run;
        this.best = best;
        this.folding = folding;
        folds = plan.folds(folding);
        this.members = Math.min(members, folds.size());
    }

    boolean hasTime() {
        return run.spent(0) < END;
    }

    /** The errors of the best members so far. */
    StageErrors kept() {
        return kept;
    }

    /** Chooses linear dynamics on the trials' folds, or for a record on the last ones, which hold out its end. */
    LinearOrder linearOrder(Architecture form) {
        int first = Splitter.splitsByTime(plan.samples()) ? folds.size() - members : 0;
        List<Fold> scored =
                folds.subList(first, first + members).stream().map(plan::scored).toList();
        double from = run.spent(0);
        LinearOrder order = LinearOrder.choose(
                plan.given(),
                scored,
                fold -> starts.of(form, fold),
                run.workers(),
                () -> run.spent(0) > from + END / 2);
        if (plan.given().get(LATENT).isEmpty()) {
            run.noteLinearStates(order.states());
        }
        return order;
    }

    /** In the order in which they ran. */
    Stream<Trial> results() {
        return results.values().stream();
    }

    /** A candidate that has had its trial is not trained again. */
    Trial run(Candidate candidate, String activity) {
        int count = results.size();
        return results.computeIfAbsent(
                new Key(candidate.form().settings(), candidate.recipe()),
                key -> train(
                        candidate, candidate.form().hasLinearPath() ? LINEAR_PATH_STAGES : STAGES, count, activity));
    }

    /** A single stage that counts as no trial. It leaves a model for an early stop. */
    void sketch(Candidate candidate, String activity) {
        train(candidate, 1, 0, activity);
    }

    private Trial train(Candidate candidate, int stages, int count, String activity) {
        Trial result = new Trial(candidate, Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);
        try (Ensemble ensemble = new Ensemble(plan, List.of(candidate), folds, members, starts, run.workers())) {
            boolean gains = true;
            while (gains && ensemble.stage() < stages && ensemble.steps() < run.iterations()) {
                int stage = ensemble.stage();
                StageErrors errors = ensemble.advance(
                        run,
                        best,
                        folding,
                        share -> SHARE * Math.min(1, (count + (stage + share) / stages) / USUAL_TRIALS),
                        activity);
                Trial now = new Trial(candidate, Math.sqrt(errors.score()), Math.sqrt(errors.training()));
                gains = now.hasLinearPath()
                        || now.error() < LEVEL * result.error()
                        || now.trainingError() < LEVEL * result.trainingError();
                result = now.error() < result.error() ? now : result;
                if (errors.score() < kept.score()) {
                    kept = errors;
                    best.keep(
                            ensemble.members().subList(0, Math.min(members, plan.members())),
                            folding,
                            errors.training(),
                            errors.heldOut());
                }
            }
        }

        return result;
    }
}
