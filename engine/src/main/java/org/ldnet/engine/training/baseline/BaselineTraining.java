package org.ldnet.engine.training.baseline;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ldnet.engine.model.baseline.Reduced;
import org.ldnet.engine.model.baseline.ReducedForm;
import org.ldnet.engine.selection.HeldOut;
import org.ldnet.engine.selection.ModelMeasurements;
import org.ldnet.engine.settings.TrainingSettings;
import org.ldnet.engine.training.StopReason;
import org.ldnet.engine.training.Trained;
import org.ldnet.engine.training.TrainingRun;

/** Trains a baseline, and holds its best result so far. */
abstract class BaselineTraining {
    final BaselinePlan plan;
    final TrainingRun run;
    private @Nullable Reduced best;
    private List<HeldOut> standIns = List.of();

    BaselineTraining(BaselinePlan plan, TrainingRun run) {
        this.plan = plan;
        this.run = run;
    }

    /** Trains until the run's limits, and gives the best model; one that has learned nothing if they come too soon. */
    final Trained train() {
        StopReason reason = run.follow(this::fit);
        Reduced result = best;
        if (result == null) {
            plan.warnings.add(Trained.NO_RESULT);
            result = plan.earlier == null ? untrained() : plan.earlier;
        }
        return run.result(ModelMeasurements.measure(plan.model(result), plan.samples, List.of()), reason, standIns);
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

    /** The errors are squared. The parts stand for the model on data that they were not fitted to. */
    final void keep(Reduced reduced, double training, double heldOut, List<HeldOut> parts) {
        best = reduced;
        standIns = parts;
        run.keep(training, heldOut);
    }
}
