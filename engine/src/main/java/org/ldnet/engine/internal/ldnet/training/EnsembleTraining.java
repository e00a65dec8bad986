package org.ldnet.engine.internal.ldnet.training;

import java.util.List;
import org.ldnet.engine.internal.ldnet.Architecture;
import org.ldnet.engine.internal.ldnet.Member;
import org.ldnet.engine.internal.numerics.kernel.Workers;
import org.ldnet.engine.internal.training.TrainingRun;
import org.ldnet.engine.internal.validation.split.Fold;
import org.ldnet.engine.internal.validation.split.Folding;
import org.ldnet.engine.settings.TrainingSettings;
import org.ldnet.engine.training.StopReason;

/**
 * Trains several members on folds of scarce data. All follow one falling path of regularisation, and are kept at the
 * stages where the held-out error is least. Step counts are Levenberg-Marquardt's; {@link OptimizerChoice#steps} converts them.
 */
final class EnsembleTraining {
    private static final int FOLDS = 16;
    private static final int FIRST_STEPS = 10;
    private static final int STAGE_STEPS = 7;
    private static final int TRIAL_MEMBERS = 6;
    private static final int TRIAL_STAGES = 4;
    /** A trial is noisy, so another time scale must cut the squared error to this share to displace a likelier one. */
    private static final double TRIAL_MARGIN = 0.8;
    /** The share of the user's time after which no trial starts. */
    private static final double TRIALS_END = 0.2;

    private final TrainingPlan plan;
    private final TrainingRun run;
    private final BestMembers best;
    private final OptimizerChoice method;
    private double kept = Double.POSITIVE_INFINITY;

    EnsembleTraining(TrainingPlan plan, TrainingRun run, BestMembers best) {
        this.plan = plan;
        this.run = run;
        this.best = best;
        method = OptimizerChoice.of(plan.candidates().get(0));
    }

    StopReason train() {
        // Intervals are calibrated on the spread of the members that share a fold.
        int most = plan.given().value(TrainingSettings.INTERVALS) ? Math.max(2, plan.members() / 2) : plan.members();
        Folding folding = plan.folding(Math.min(FOLDS, most));
        List<Fold> folds = plan.folds(folding);
        Architecture form =
                plan.candidates().size() > 1 ? trials() : plan.candidates().get(0);
        // With the clock running, a trial's few members stay the result until the full set does about as well.
        kept = run.hasTimeLimit() ? 2 * kept : Double.POSITIVE_INFINITY;
        try (Ensemble ensemble = new Ensemble(plan, form, folds, plan.members(), run.workers())) {
            RegularizationPath stages = new RegularizationPath();
            boolean diverged = false;
            for (int stage = 0, steps = 0; !stages.isOver() && steps < run.iterations(); stage++) {
                int count = Math.min(stageSteps(stage), run.iterations() - steps);
                steps += count;
                Ensemble.Errors errors =
                        advance(ensemble, folding, stage, count, 0.25 + 0.75 * (stage + 1) / (stage + 3), "training");
                stages.add(ensemble.members(), errors);
                diverged = !Double.isFinite(errors.score());
                if (!stages.isEmpty() && stages.best().score() <= kept) {
                    keep(stages.members(folds.size()), stages.best(), folding);
                }
            }
            if (best.isEmpty()) {
                throw plan.diverged();
            }
            if (diverged) {
                return StopReason.DIVERGED;
            }
            return stages.isOver() ? StopReason.CONVERGED : StopReason.ITERATION_LIMIT;
        }
    }

    private Architecture trials() {
        Folding folding = plan.folding(TRIAL_MEMBERS);
        List<Fold> folds = plan.folds(folding);
        List<Architecture> forms = plan.candidates();
        Architecture bestForm = forms.get(0);
        double toBeat = Double.POSITIVE_INFINITY;
        for (int trial = 0; trial < forms.size() && run.spent(0) < TRIALS_END; trial++) {
            double lowest = Double.POSITIVE_INFINITY;
            try (Ensemble ensemble = new Ensemble(
                    plan, forms.get(trial), folds, Math.min(TRIAL_MEMBERS, plan.members()), run.workers())) {
                for (int stage = 0, steps = 0; stage < TRIAL_STAGES && steps < run.iterations(); stage++) {
                    int count = Math.min(stageSteps(stage), run.iterations() - steps);
                    steps += count;
                    Ensemble.Errors errors =
                            advance(ensemble, folding, stage, count, 0.25 * trial / forms.size(), "trying time scales");
                    if (errors.score() < kept) {
                        keep(ensemble.members(), errors, folding);
                    }
                    lowest = errors.score() < lowest ? errors.score() : lowest;
                }
            }
            if (lowest < toBeat) {
                toBeat = trial == 0 ? TRIAL_MARGIN * lowest : lowest;
                bestForm = forms.get(trial);
            }
        }
        return bestForm;
    }

    private int stageSteps(int stage) {
        return method.steps(stage == 0 ? FIRST_STEPS : STAGE_STEPS);
    }

    private Ensemble.Errors advance(
            Ensemble ensemble, Folding folding, int stage, int steps, double done, String activity) {
        if (stage > 0 && plan.choosesAlpha()) {
            ensemble.lowerAlpha();
        }
        try {
            Ensemble.Errors errors = ensemble.advance(steps);
            run.report(steps * ensemble.size(), errors.training(), errors.heldOut(), done, activity);
            return errors;
        } catch (Workers.Stopped e) {
            if (best.isEmpty() && !ensemble.started().isEmpty()) {
                best.keep(ensemble.started(), folding, Double.NaN, Double.NaN);
            }
            throw e;
        }
    }

    private void keep(List<Member> members, Ensemble.Errors errors, Folding folding) {
        kept = errors.score();
        best.keep(members, folding, errors.training(), errors.heldOut());
    }
}
