package org.ldnet.engine.training;

import java.util.ArrayList;
import java.util.List;
import org.ldnet.engine.network.Architecture;
import org.ldnet.engine.network.Member;
import org.ldnet.engine.optimizer.Stepper.Outcome;
import org.ldnet.engine.settings.Optimizer;
import org.ldnet.engine.settings.TrainingSettings;

/** Trains one member, as plentiful data or a given regularisation calls for. */
final class SingleTraining {
    private static final int FOLDS = 10;
    private static final int TRIAL_STEPS = 10;
    private static final double FIRST_ALPHA = 1e-4;
    private static final double PENALTY_SHARE = 0.3;

    private final Plan plan;
    private final Run run;
    private final List<Fit> open = new ArrayList<>();
    private int steps;

    SingleTraining(Plan plan, Run run) {
        this.plan = plan;
        this.run = run;
    }

    StopReason train() {
        try {
            Member start = plan.earlier().isEmpty() ? trials() : plan.earlier().get(0);
            return descend(start);
        } finally {
            open.forEach(Fit::close);
        }
    }

    private Member trials() {
        boolean choosing = plan.candidates().size() > 1;
        Fold fold = choosing && plan.validation().isEmpty() ? plan.folds(FOLDS).get(0) : plan.whole();
        double lowest = Double.POSITIVE_INFINITY;
        for (Architecture candidate : plan.candidates()) {
            Fit fit = new Fit(candidate, null, fold, 0, plan.firstAlpha(FIRST_ALPHA), run.workers());
            open.add(fit);
            boolean finite = fit.warmUp();
            for (int i = 0; finite && choosing && i < TRIAL_STEPS; i++) {
                finite = step(fit) != Outcome.DIVERGED;
            }
            fit.close();
            double training = fit.trainingError();
            double heldOut = fit.heldOutError();
            double score = Double.isNaN(heldOut) ? training : heldOut;
            if (finite && score < lowest) {
                lowest = score;
                run.keep(List.of(fit.member()), training, heldOut);
                run.report(choosing ? TRIAL_STEPS : 0, training, heldOut, 0, "warming up");
            }
        }
        if (lowest == Double.POSITIVE_INFINITY) {
            throw plan.diverged();
        }
        return run.best().get(0);
    }

    private Outcome step(Fit fit) {
        Outcome outcome = fit.step();
        if (plan.choosesAlpha() && fit.penalty() > PENALTY_SHARE * fit.checkLoss()) {
            fit.setAlpha(fit.alpha() * Math.max(0.5, PENALTY_SHARE * fit.checkLoss() / fit.penalty()));
        }
        return outcome;
    }

    private StopReason descend(Member start) {
        double alpha = plan.choosesAlpha()
                ? start.architecture().settings().value(TrainingSettings.ALPHA)
                : plan.firstAlpha(0);
        Fit fit = new Fit(start.architecture(), start.weights(), plan.whole(), 1, alpha, run.workers());
        open.add(fit);
        Optimizer optimizer = plan.given().value(TrainingSettings.OPTIMIZER);
        int patience = optimizer == Optimizer.AUTO || optimizer == Optimizer.LM ? 30 : 300;
        Plateau plateau = run.hasBudget() ? new Plateau(4 * patience, 1e-4, 0) : new Plateau(patience, 0.03, 1e-4);
        double lowest = Double.POSITIVE_INFINITY;
        while (steps < run.iterations()) {
            Outcome outcome = step(fit);
            if (outcome == Outcome.DIVERGED && steps == 0) {
                throw plan.diverged();
            }
            steps++;
            double heldOut = fit.heldOutError();
            double training = fit.trainingError();
            double score = Double.isNaN(heldOut) ? fit.checkLoss() + fit.penalty() : heldOut;
            if (score < lowest) {
                lowest = score;
                run.keep(List.of(fit.member()), training, heldOut);
            }
            run.report(
                    1,
                    training,
                    heldOut,
                    run.hasBudget() ? run.spent(steps) : steps / (steps + 5.0 * patience),
                    "training");
            if (plateau.reached(Math.sqrt(score)) || outcome != Outcome.MOVED) {
                return StopReason.CONVERGED;
            }
        }
        return StopReason.ITERATION_LIMIT;
    }
}
