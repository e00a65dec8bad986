package org.ldnet.engine.training.baseline;

import org.jspecify.annotations.Nullable;
import org.ldnet.engine.model.baseline.Reduced;
import org.ldnet.engine.model.baseline.ReducedForm;
import org.ldnet.engine.settings.TrainingSettings;
import org.ldnet.engine.training.StopReason;
import org.ldnet.engine.training.Trained;
import org.ldnet.engine.training.TrainingRun;

/** Trains a baseline, and holds its best result so far. */
abstract class BaselineTraining {
    final BaselinePlan plan;
    final TrainingRun run;
    private @Nullable Reduced best;
    private int iterations;

    BaselineTraining(BaselinePlan plan, TrainingRun run) {
        this.plan = plan;
        this.run = run;
    }

    /** Trains until the run's limits, and gives the best model; one that has learned nothing if they come too soon. */
    final Trained train() {
        StopReason reason = run.follow(this::fit);
        Reduced result = best;
        if (result == null) {
            result = plan.earlier == null ? untrained() : plan.earlier;
        }
        return run.result(plan.model(result), reason, iterations);
    }

    abstract StopReason fit();

    private Reduced untrained() {
        ReducedForm form = new ReducedForm(
                plan.chosen.with(
                        TrainingSettings.LATENT,
                        plan.chosen.get(TrainingSettings.LATENT).orElse(1)),
                plan.domain,
                plan.mesh);
        return new Reduced(form, new double[form.weights()]);
    }

    /** Notes how many iterations a stage has completed. */
    final void reached(int count) {
        iterations = Math.max(iterations, count);
    }

    /** The errors are squared. */
    final void keep(Reduced reduced, double training, double heldOut) {
        best = reduced;
        run.keep(Math.sqrt(training), Math.sqrt(heldOut));
    }

    /** The errors are squared. */
    final void report(int steps, double training, double heldOut, double done, String activity) {
        run.report(steps, Math.sqrt(training), Math.sqrt(heldOut), done, activity);
    }
}
