package org.ldnet.engine.training;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ldnet.engine.kernel.Workers;
import org.ldnet.engine.network.Member;
import org.ldnet.engine.optimizer.Stepper.Outcome;

/** Trains a member per fold along one falling path of regularisation, and keeps them where the held-out error is least. */
final class EnsembleTraining {
    private static final int FOLDS = 16;
    private static final int STAGE_STEPS = 10;
    private static final double FIRST_ALPHA = 0.1;

    private final Plan plan;
    private final Run run;

    EnsembleTraining(Plan plan, Run run) {
        this.plan = plan;
        this.run = run;
    }

    StopReason train() {
        List<Fold> folds = plan.folds(Math.min(FOLDS, plan.members()));
        Workers each = run.workers().shareAmong(plan.members());
        List<Fit> fits = new ArrayList<>();
        double alpha = plan.firstAlpha(FIRST_ALPHA);
        for (int m = 0; m < plan.members(); m++) {
            Member earlier = m < plan.earlier().size() ? plan.earlier().get(m) : null;
            fits.add(new Fit(
                    plan.candidates().get(0),
                    earlier == null ? null : earlier.weights(),
                    folds.get(m % folds.size()),
                    m,
                    alpha,
                    each));
        }
        try {
            double lowest = Double.POSITIVE_INFINITY;
            int failures = 0;
            for (int steps = 0; steps < run.iterations(); steps += STAGE_STEPS) {
                boolean first = steps == 0;
                int count = Math.min(STAGE_STEPS, run.iterations() - steps);
                double[] training = new double[fits.size()];
                double[] heldOut = new double[fits.size()];
                run.workers().run(fits.size(), (m, worker) -> {
                    Fit fit = fits.get(m);
                    if (first && m >= plan.earlier().size() && !fit.warmUp()) {
                        throw plan.diverged();
                    }
                    int taken = 0;
                    while (taken < count && fit.step() == Outcome.MOVED) {
                        taken++;
                    }
                    fit.rest();
                    training[m] = fit.trainingError();
                    heldOut[m] = fit.heldOutError();
                });
                double pooled = Arrays.stream(heldOut).average().orElseThrow();
                double fitted = Arrays.stream(training).average().orElseThrow();
                double score = Double.isNaN(pooled) ? fitted : pooled;
                run.report(count * fits.size(), fitted, pooled, steps / (steps + 30.0), "training");
                if (score < lowest) {
                    lowest = score;
                    failures = 0;
                    run.keep(fits.stream().map(Fit::member).toList(), fitted, pooled);
                } else if (++failures == 2) {
                    return StopReason.CONVERGED;
                }
                if (plan.choosesAlpha()) {
                    fits.forEach(fit -> fit.setAlpha(fit.alpha() / Math.sqrt(10)));
                }
            }
            return StopReason.ITERATION_LIMIT;
        } finally {
            fits.forEach(Fit::close);
        }
    }
}
