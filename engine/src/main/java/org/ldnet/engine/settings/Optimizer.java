package org.ldnet.engine.settings;

/** How the weights are fitted; see {@link TrainingOptions.OptimizerChoice#HELP}. */
public enum Optimizer {
    AUTO,
    PAPER,
    LM,
    BFGS,
    ADAM
}
