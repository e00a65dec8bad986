package org.ldnet.engine.internal.family;

import static org.ldnet.engine.settings.TrainingSettings.METHOD;

import org.ldnet.engine.internal.baseline.training.AutoEncoderFamily;
import org.ldnet.engine.internal.baseline.training.PodFamily;
import org.ldnet.engine.internal.ldnet.training.LdnetFamily;
import org.ldnet.engine.internal.ldnet.training.LinearFamily;
import org.ldnet.engine.settings.ModelKind;
import org.ldnet.engine.settings.TrainingSettings;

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
}
