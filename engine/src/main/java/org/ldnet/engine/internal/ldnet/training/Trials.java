package org.ldnet.engine.internal.ldnet.training;

import java.util.List;
import org.ldnet.engine.internal.ldnet.Architecture;
import org.ldnet.engine.internal.ldnet.Member;
import org.ldnet.engine.internal.training.TrainingRun;
import org.ldnet.engine.internal.validation.split.Fold;
import org.ldnet.engine.internal.validation.split.Folding;

/** Trains a few members of each candidate briefly, on the same folds, and keeps the best so far as the run's result. */
final class Trials {
    /** The share of the user's time after which no trial starts. */
    private static final double END = 0.25;

    private static final int STAGES = 3;

    /** A candidate's members after its best stage, with their held-out and training NRMSE. */
    record Trial(Candidate candidate, List<Member> members, double error, double trainingError) {}

    private final TrainingPlan plan;
    private final TrainingRun run;
    private final BestMembers best;
    private final Folding folding;
    private final List<Fold> folds;
    private final int members;
    private final LinearStarts starts = new LinearStarts();
    private int count;
    private double kept = Double.POSITIVE_INFINITY;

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

    /** The least squared error of any members so far. */
    double kept() {
        return kept;
    }

    /** Chooses linear dynamics on the last folds, which for a record hold out its end. */
    LinearOrder linearOrder(Architecture form) {
        List<Fold> last = folds.subList(folds.size() - members, folds.size()).stream()
                .map(plan::scored)
                .toList();
        return LinearOrder.choose(
                plan.given(), last, fold -> starts.of(form, fold), run.workers(), () -> run.spent(0) > END / 2);
    }

    Trial run(Candidate candidate, String activity) {
        Trial result = new Trial(candidate, List.of(), Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);
        try (Ensemble ensemble = new Ensemble(plan, List.of(candidate), folds, members, starts, run.workers())) {
            while (ensemble.stage() < STAGES && ensemble.steps() < run.iterations()) {
                Ensemble.Errors errors = ensemble.advance(run, best, folding, END * count / (count + 3), activity);
                if (Math.sqrt(errors.score()) < result.error()) {
                    result = new Trial(
                            candidate, ensemble.members(), Math.sqrt(errors.score()), Math.sqrt(errors.training()));
                }
                if (errors.score() < kept) {
                    kept = errors.score();
                    best.keep(
                            result.members().subList(0, Math.min(members, plan.members())),
                            folding,
                            errors.training(),
                            errors.heldOut());
                }
            }
        }
        count++;
        return result;
    }
}
