package org.ldnet.engine.training;

import static org.ldnet.engine.settings.TrainingSettings.METHOD;

import org.ldnet.engine.numerics.linalg.Backend;
import org.ldnet.engine.settings.ModelKind;
import org.ldnet.engine.settings.TrainingSettings;
import org.ldnet.engine.training.baseline.AutoEncoderFamily;
import org.ldnet.engine.training.baseline.PodFamily;

/** The family of each kind of model. A new kind is registered here. */
public final class ModelFamilies {
    private ModelFamilies() {}

    public static ModelFamily of(ModelKind kind) {
        return switch (kind) {
            case LDNET -> new LdnetFamily();
            case LINEAR -> new LinearFamily();
            case POD -> new PodFamily();
            case AE_ODE -> AutoEncoderFamily.ODE;
            case AE_LSTM -> AutoEncoderFamily.LSTM;
        };
    }

    public static ModelFamily of(TrainingSettings settings) {
        return of(settings.value(METHOD));
    }

    /** Trains with the job's family, and adds the warnings that all families share. */
    public static Trained train(TrainingJob job) {
        Backend.nativeFailure()
                .ifPresent(cause -> job.warnings()
                        .add("The native linear algebra is not in use (" + cause
                                + "), so training runs in plain Java, more slowly."));
        Trained trained = of(job.settings()).train(job);
        if (trained.stopReason() == StopReason.DIVERGED) {
            job.warnings()
                    .add("Training diverged, so the model is the best one from before that. A shorter time step (dt)"
                            + " or more regularisation (alpha) may let it go further.");
        }
        return trained;
    }
}
