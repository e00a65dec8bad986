package org.ldnet.engine.fitting.direct;

/** Where the dynamics of a {@link FixedFit} come from. The names are stored. */
public enum FixedDynamics {
    /** A long ARX fit, reduced by balanced truncation. */
    ARX,
    /** First-order lags of the inputs. */
    LAGS,
    /** Those, and the integrals of the inputs that vary. */
    LAGS_AND_INTEGRALS
}
