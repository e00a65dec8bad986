package org.ldnet.engine.training;

import static org.ldnet.engine.settings.TrainingSettings.FOURIER_FEATURES;
import static org.ldnet.engine.settings.TrainingSettings.METHOD;
import static org.ldnet.engine.settings.TrainingSettings.OPTIMIZER;
import static org.ldnet.engine.settings.TrainingSettings.RECONSTRUCTION;

import java.util.List;
import java.util.Optional;
import org.ldnet.engine.data.split.Fold;
import org.ldnet.engine.fitting.MemberFit;
import org.ldnet.engine.model.Architecture;
import org.ldnet.engine.numerics.optimizer.Stepper.Outcome;
import org.ldnet.engine.selection.SingleFrames;
import org.ldnet.engine.settings.ModelKind;
import org.ldnet.engine.settings.Optimizer;
import org.ldnet.engine.settings.TrainingSettings;

/**
 * Decides whether a model gets Fourier features. A few {@link SingleFrames} show quickly whether the field has detail that
 * they resolve, also between its points. Only then is the model itself tried with and without them.
 */
final class FeatureTrial {
    /** A small network that misses the snapshots by less than this share of their deviation needs no help. */
    private static final double SMOOTH = 0.1;

    /** The share of the held-out error that the features may leave, in the snapshots and in the model. */
    private static final double SNAPSHOT_GAIN = 0.6;

    private static final double MODEL_GAIN = 0.8;
    private static final int STEPS = 24;
    private static final int FOLDS = 4;
    private static final double FIRST_ALPHA = 1e-2;
    private static final double LAST_ALPHA = 1e-4;

    /** The share of the user's time after which the trial gives up. */
    private static final double END = 0.15;

    private final TrainingPlan plan;
    private final TrainingRun run;

    FeatureTrial(TrainingPlan plan, TrainingRun run) {
        this.plan = plan;
        this.run = run;
    }

    /** The octaves of each coordinate; empty if the model is to stay as it is planned. */
    Optional<List<Integer>> choose() {
        return isOpen()
                ? SingleFrames.of(plan.samples(), plan.domain())
                        .filter(this::gains)
                        .map(SingleFrames::octaves)
                : Optional.empty();
    }

    private boolean isOpen() {
        TrainingSettings given = plan.given();
        return plan.earlier().isEmpty()
                && given.get(FOURIER_FEATURES).isEmpty()
                && given.get(RECONSTRUCTION).isEmpty()
                && given.value(METHOD) == ModelKind.LDNET
                && given.value(OPTIMIZER) == Optimizer.AUTO;
    }

    private boolean gains(SingleFrames snapshots) {
        Architecture small = snapshots.form(plan.given());
        double plain = error(small, snapshots.folds());
        if (!(plain > SMOOTH * snapshots.deviation()
                && error(withFeatures(small, snapshots), snapshots.folds()) < SNAPSHOT_GAIN * plain)) {
            return false;
        }
        Fold fold =
                plan.validation().isEmpty() ? plan.folds(plan.folding(FOLDS)).get(0) : plan.whole();
        Architecture form = plan.candidates().get(0);
        return fold.heldOut().isEmpty()
                || error(withFeatures(form, snapshots), List.of(fold)) < MODEL_GAIN * error(form, List.of(fold));
    }

    private static Architecture withFeatures(Architecture form, SingleFrames snapshots) {
        return form.with(form.settings().with(FOURIER_FEATURES, snapshots.octaves()));
    }

    /** The least held-out NRMSE of a short training, over the folds together; NaN once the time is up. */
    private double error(Architecture form, List<Fold> folds) {
        double sum = 0;
        for (Fold fold : folds) {
            double least = Double.POSITIVE_INFINITY;
            try (MemberFit fit = new MemberFit(form, null, fold, 0, FIRST_ALPHA, run.workers())) {
                for (int step = 0; step < STEPS && fit.step() != Outcome.DIVERGED; step++) {
                    if (run.spent(0) > END) {
                        return Double.NaN;
                    }
                    least = step % 4 == 3 ? Math.min(least, fit.heldOutError()) : least;
                    fit.setAlpha(fit.alpha() * Math.pow(LAST_ALPHA / FIRST_ALPHA, 1.0 / STEPS));
                }
            }
            sum += least;
        }
        return Math.sqrt(sum / folds.size());
    }
}
