package org.ldnet.engine.settings;

/** How the latent states are stepped through time. */
public enum Integrator {
    EULER,
    RK4
}
