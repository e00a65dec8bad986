package org.ldnet.engine.training;

import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.ldnet.engine.internal.baseline.Reduced;
import org.ldnet.engine.internal.baseline.ReducedForm;
import org.ldnet.engine.internal.numerics.kernel.Workers;
import org.ldnet.engine.model.Model;
import org.ldnet.engine.settings.ModelKind;
import org.ldnet.engine.settings.TrainingSettings;

/** Trains a baseline, and holds its best result so far. */
abstract class BaselineTraining {
    final BaselinePlan plan;
    final Run run;
    private @Nullable Reduced best;

    BaselineTraining(BaselinePlan plan, Run run) {
        this.plan = plan;
        this.run = run;
    }

    /** Trains until the run's limits, and gives the best model; one that has learned nothing if they come too soon. */
    static TrainingResult train(BaselinePlan plan, TrainingMonitor monitor, Set<String> warnings) {
        try (Run run = new Run(plan.given, monitor, members -> {})) {
            BaselineTraining training =
                    plan.kind() == ModelKind.POD ? new PodTraining(plan, run) : new AutoEncoderTraining(plan, run);
            StopReason reason;
            try {
                reason = training.fit();
            } catch (Workers.Stopped e) {
                reason = run.interruption();
            }
            Reduced result = training.best;
            if (result == null) {
                warnings.add(Learner.NOTHING_LEARNED);
                result = plan.earlier == null ? training.untrained() : plan.earlier;
            }
            Model model = Experiences.add(plan.model(result), plan.samples, List.of());
            return new TrainingResult(model, reason, run.summary(), run.curve(), List.copyOf(warnings));
        }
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

    /** The errors are squared. */
    final void keep(Reduced reduced, double training, double heldOut) {
        best = reduced;
        run.keep(List.of(), training, heldOut);
    }
}
