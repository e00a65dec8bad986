package org.ldnet.engine.training;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ldnet.engine.data.split.Fold;
import org.ldnet.engine.data.split.Folding;
import org.ldnet.engine.fitting.MemberFit;
import org.ldnet.engine.fitting.OptimizerChoice;
import org.ldnet.engine.fitting.Plateau;
import org.ldnet.engine.fitting.SoapWarmUp;
import org.ldnet.engine.model.Architecture;
import org.ldnet.engine.model.Member;
import org.ldnet.engine.numerics.optimizer.Stepper.Outcome;
import org.ldnet.engine.settings.Optimizer;
import org.ldnet.engine.settings.TrainingSettings;

/**
 * Trains one member, as plentiful data or a given regularisation calls for. Short trials pick a time scale and a start,
 * a search lowers the regularisation while held-out data gains from it, and a last descent uses all the data. Step counts
 * are Levenberg-Marquardt's; {@link OptimizerChoice#steps} converts them.
 */
final class SingleTraining {
    private static final int FOLDS = 10;

    /** It starts ahead of networks on their own, so it must have at most this share of their squared error to be kept. */
    private static final double LINEAR_MARGIN = 0.5;

    /**
     * Small networks have poor local minima, and a few starts cost them little. Many starts do harm: the quickest of
     * many is often on its way to large weights that extrapolate badly.
     */
    private static final int SMALL_WEIGHTS = 800;

    private static final int SMALL_STARTS = 4;

    private static final int SMALL_TRIAL_STEPS = 30;
    private static final int TRIAL_STEPS = 12;
    /** Starts look alike under the first penalty, so a trial ends by lowering it at this rate per trial. */
    private static final double TRIAL_ALPHA_FALL = 0.03;

    private static final int STAGE_STEPS = 4;
    private static final double STAGE_GAIN = 0.04;
    /** A held-out squared error this many times the best is a sign of overfitting. */
    private static final double OVERFIT = 1.1;
    /** A penalty below this share of the loss no longer matters. */
    private static final double NEGLIGIBLE = 0.03;

    private static final String TRYING = "trying starts";
    private static final String SEARCHING = "choosing the regularisation";
    private static final int PATIENCE = 24;
    /** Shares of the user's budget at which the trials end, the search ends, and the steps are made finer. */
    private static final double TRIALS_END = 0.2;

    private static final double SEARCH_END = 0.6;
    private static final double FINE_START = 0.85;
    /** With no budget, a fall of the NRMSE by less than this is not worth the user's wait. */
    private static final double LEAST_GAIN = 3e-5;

    /** The share of the time left at which a warm-up ends, so that its last round is still evaluated. */
    private static final double WARM_UP_END = 0.92;
    /** A larger network is evaluated on more rows, so it waits one more round of the warm-up for every so many weights. */
    private static final int WEIGHTS_PER_ROUND = 800;
    /** A trial's warm-up is shorter by this factor. */
    private static final int TRIAL_WARM_UP = 4;

    private final TrainingPlan plan;
    private final TrainingRun run;
    private final BestMembers best;
    private final OptimizerChoice method;
    /**
     * The steps of the warm-up. There are none for a small network, a continued model or a method that the user named,
     * nor for scarce data, which generalises better from the slow path of the regularisation.
     */
    private final int warmUpSteps;

    /** The member is fitted to the first of these folds, or to all samples if there are none. */
    private Folding folding = Folding.NONE;

    /** Whether the time limit ended the last warm-up. */
    private boolean cutShort;

    private int steps;
    private double penaltyShare = 1;

    SingleTraining(TrainingPlan plan, TrainingRun run, BestMembers best) {
        this.plan = plan;
        this.run = run;
        this.best = best;
        Architecture form = plan.candidates().get(0);
        method = OptimizerChoice.of(form);
        boolean free = plan.earlier().isEmpty() && form.settings().value(TrainingSettings.OPTIMIZER) == Optimizer.AUTO;
        warmUpSteps = free && !isSmall() && Defaults.isPlentiful(plan.samples())
                ? SoapWarmUp.steps(form.weights(), run.iterations())
                : 0;
    }

    StopReason train() {
        folding = plan.validation().isEmpty() ? plan.folding(FOLDS) : Folding.NONE;
        Fold fold = plan.folds(folding).get(0);
        Member start = plan.earlier().isEmpty() ? null : plan.earlier().get(0);
        if (start == null) {
            start = chooseStart(fold);
            if (start != null && start.architecture().hasLinearPath()) {
                return new SingleTraining(plan.continuing(start), run, best).train();
            }
        }
        if (plan.choosesAlpha() && !plan.resumesOnAllSamples()) {
            try (MemberFit fit = resume(start, fold)) {
                search(fit);
            }
            start = best.isEmpty() ? start : best.members().get(0);
        } else {
            best.discardHeldOut();
        }
        folding = Folding.NONE;
        try (MemberFit fit = resume(start, plan.whole())) {
            return descend(fit);
        }
    }

    private MemberFit resume(@Nullable Member member, Fold fold) {
        if (member == null) {
            return new MemberFit(plan.candidates().get(0), null, fold, 0, plan.firstAlpha(), run.workers());
        }
        double alpha = plan.choosesAlpha()
                ? member.architecture().settings().value(TrainingSettings.ALPHA)
                : plan.firstAlpha();
        return new MemberFit(member.architecture(), member.weights(), fold, -1 - steps, alpha, run.workers());
    }

    /** The best member of the trials with and without a linear path; null if there is nothing to choose among. */
    private @Nullable Member chooseStart(Fold fold) {
        Trials linear = new Trials(plan, run, best, folding, 1);
        LinearPathSearch search = new LinearPathSearch(plan, linear);
        if (search.isDue() && !plan.defaults().needsLinearPath()) {
            best.setProvisional(true);
            new Trials(plan, run, best, folding, 1)
                    .sketch(Candidate.of(plan.candidates().get(0)), TRYING);
        }
        boolean tried = search.run().isPresent();
        best.setProvisional(false);
        if (!tried && starts() == 1) {
            return null;
        }
        if (!plan.defaults().needsLinearPath()) {
            trials(fold, linear.kept().mean() / LINEAR_MARGIN);
        }
        if (best.isEmpty()) {
            throw plan.diverged();
        }
        return best.members().get(0);
    }

    private boolean isSmall() {
        return plan.candidates().get(0).weights() <= SMALL_WEIGHTS;
    }

    private int starts() {
        boolean worthIt =
                method == OptimizerChoice.LEVENBERG_MARQUARDT && run.iterations() >= SMALL_STARTS * SMALL_TRIAL_STEPS;
        return Math.max(plan.candidates().size(), isSmall() && worthIt ? SMALL_STARTS : 1);
    }

    /** Tries random starts, and keeps the best if its score is below the one to beat. */
    private void trials(Fold fold, double toBeat) {
        List<Architecture> forms = plan.candidates();
        int starts = starts();
        double from = run.spent(0);
        int length = warmUpSteps > 0
                ? 0
                : Math.min(run.iterations(), method.steps(isSmall() ? SMALL_TRIAL_STEPS : TRIAL_STEPS));
        double lowest = toBeat;
        for (int trial = 0; trial < starts && (best.isEmpty() || run.spent(0) < from + TRIALS_END); trial++) {
            try (MemberFit fit = new MemberFit(
                    forms.get(trial % forms.size()), null, fold, trial, plan.firstAlpha(), run.workers())) {
                lowest = warmUp(fit, warmUpSteps / TRIAL_WARM_UP, TRIALS_END / starts, lowest, TRYING);
                for (int i = 0; i < length && fit.step() != Outcome.DIVERGED; i++) {
                    followLoss(fit);
                    if (plan.choosesAlpha() && i >= length / 3) {
                        fit.setAlpha(fit.alpha() * Math.pow(TRIAL_ALPHA_FALL, 1.0 / length));
                    }
                    lowest = evaluate(fit, lowest, TRIALS_END * trial / starts, TRYING);
                }
            }
        }
    }

    private double warmUp(MemberFit fit, double lowest) {
        return warmUp(fit, warmUpSteps, WARM_UP_END * (1 - run.spent(0)), lowest, "warming up");
    }

    /** Takes at most this many steps and this share of the user's time, and returns the lowest score. */
    private double warmUp(MemberFit fit, int length, double share, double lowestBefore, String activity) {
        if (length == 0) {
            return lowestBefore;
        }
        double from = run.spent(0);
        SoapWarmUp warmUp = fit.warmUp(length, () -> (run.spent(0) - from) / share);
        double lowest = lowestBefore;
        // Only a falling regularisation needs the loss after each round.
        int pause = plan.choosesAlpha() ? 1 : 1 + plan.candidates().get(0).weights() / WEIGHTS_PER_ROUND;
        int quarter = 0;
        for (int round = 1; fit.advance(warmUp); round++) {
            if (round == 1 || round % pause == 0 || (int) (4 * warmUp.done()) > quarter) {
                quarter = (int) (4 * warmUp.done());
                pace(fit);
                followLoss(fit);
                lowest = evaluate(fit, lowest, done(), activity);
            }
        }
        cutShort = warmUp.done() >= 1 && !warmUp.isComplete();
        return lowest;
    }

    /**
     * Lowers the regularisation whenever the training loss stalls, until several stages in a row end clearly worse on
     * held-out data than the best, or bring nothing although the penalty no longer matters.
     */
    private void search(MemberFit fit) {
        double lowest = Double.POSITIVE_INFINITY;
        double atStageStart = lowest;
        double shareAtBest = 1;
        if (!best.isEmpty() || !plan.earlier().isEmpty()) {
            lowest = evaluate(fit, lowest, 0, SEARCHING);
        }
        lowest = warmUp(fit, lowest);
        Plateau stage = new Plateau(method.steps(STAGE_STEPS), STAGE_GAIN, run.hasBudget() ? 0 : LEAST_GAIN);
        // Held-out error often has a hump before its real fall, and small networks can afford to look past it.
        int mostFailures = isSmall() ? 5 : 2;
        for (int failures = 0; failures < mostFailures && (steps == 0 || run.spent(steps) < SEARCH_END); ) {
            Outcome outcome = step(fit);
            pace(fit);
            double loss = followLoss(fit);
            double before = lowest;
            lowest = evaluate(fit, lowest, done(), SEARCHING);
            shareAtBest = lowest < before ? Math.min(1, fit.penalty() / loss) : shareAtBest;
            if (stage.reached(Math.sqrt(loss)) || outcome != Outcome.MOVED) {
                boolean matters = fit.penalty() > NEGLIGIBLE * loss && lowest > LEAST_GAIN * LEAST_GAIN;
                boolean failed = fit.heldOutError() > OVERFIT * lowest
                        || (!matters && !stage.isGain(Math.sqrt(atStageStart), Math.sqrt(lowest)));
                failures = failed ? failures + 1 : 0;
                atStageStart = lowest;
                stage.restart();
                fit.setAlpha(fit.alpha() * (matters ? TrainingPlan.ALPHA_FACTOR : 1));
            }
        }
        penaltyShare = shareAtBest;
    }

    /** Lowering the regularisation slowly ends in smoother minima. Large networks lower it fast until they overfit. */
    private void pace(MemberFit fit) {
        penaltyShare = !isSmall() && fit.heldOutError() < OVERFIT * fit.trainingError() ? NEGLIGIBLE : 1;
    }

    private Outcome step(MemberFit fit) {
        Outcome outcome = fit.step();
        if (outcome == Outcome.DIVERGED && best.isEmpty()) {
            throw plan.diverged();
        }
        steps++;
        return outcome;
    }

    private StopReason descend(MemberFit fit) {
        Plateau plateau = run.hasBudget()
                ? new Plateau(method.steps(2 * PATIENCE), 1e-3, 0)
                : new Plateau(method.steps(PATIENCE), 0.03, LEAST_GAIN);
        double lowest = plan.validation().isEmpty() || best.isEmpty() ? Double.POSITIVE_INFINITY : fit.heldOutError();
        lowest = plan.choosesAlpha() ? lowest : warmUp(fit, lowest);
        if (cutShort && !plan.choosesAlpha()) {
            // The time that is left would not suffice for a step.
            return StopReason.TIME_LIMIT;
        }
        boolean fine = false;
        while (steps < run.iterations()) {
            Outcome outcome = step(fit);
            followLoss(fit);
            lowest = evaluate(fit, lowest, done(), "training");
            boolean level = plateau.reached(Math.sqrt(lowest));
            if (!fine && (level || run.spent(steps) > FINE_START)) {
                fine = true;
                plateau.extend();
                level &= !fit.refine();
            }
            if (level || outcome != Outcome.MOVED) {
                return outcome == Outcome.DIVERGED ? StopReason.DIVERGED : StopReason.CONVERGED;
            }
        }
        return StopReason.ITERATION_LIMIT;
    }

    /**
     * Keeps a chosen regularisation's penalty from exceeding the loss or, after the search, the share of it that proved
     * best. On noisy data that stops at the corner of the L-curve; on clean data the two fall together. Returns the loss.
     */
    private double followLoss(MemberFit fit) {
        double loss = fit.checkLoss();
        if (plan.choosesAlpha() && fit.penalty() > penaltyShare * loss) {
            fit.setAlpha(fit.alpha() * Math.max(0.5, penaltyShare * loss / fit.penalty()));
        }
        return loss;
    }

    /** Reports a step, keeps the member if its score is the lowest so far, and returns the lowest. */
    private double evaluate(MemberFit fit, double lowest, double done, String activity) {
        double heldOut = fit.heldOutError();
        double training = fit.trainingError();
        double score = Double.isNaN(heldOut) ? fit.checkLoss() + fit.penalty() : heldOut;
        run.report(1, training, heldOut, done, activity);
        if (score < lowest) {
            best.keep(List.of(fit.member()), folding, training, heldOut);
            return score;
        }
        return lowest;
    }

    private double done() {
        return run.hasBudget()
                ? run.spent(steps)
                : (steps + method.steps(PATIENCE)) / (steps + 5.0 * method.steps(PATIENCE));
    }
}
