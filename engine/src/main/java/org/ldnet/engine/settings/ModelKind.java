package org.ldnet.engine.settings;

import org.ldnet.engine.data.Api;

/** The method that makes a model; see {@link TrainingOptions.MethodChoice#HELP}. */
@Api
public enum ModelKind {
    LDNET("LDNet"),
    POD("POD"),
    AE_ODE("AE/ODE"),
    AE_LSTM("AE/LSTM"),
    LINEAR("Linear");

    private final String label;

    ModelKind(String label) {
        this.label = label;
    }

    /** The name of the method that some settings choose, as tables and messages give it. */
    public static String label(TrainingSettings settings) {
        ModelKind kind = settings.value(TrainingSettings.METHOD);
        return kind.label + (kind.hasAutoEncoder() && settings.value(TrainingSettings.END_TO_END) ? " end to end" : "");
    }

    public boolean hasAutoEncoder() {
        return this == AE_ODE || this == AE_LSTM;
    }
}
