package org.ldnet.engine.fitting.modes;

import java.util.Arrays;
import java.util.List;
import org.ldnet.engine.model.Architecture;
import org.ldnet.engine.model.ode.Forcing;

/** Finds operators that are slightly unstable, which runs as long as those of training do not show. */
public final class LongRun {
    private static final int REPEATS = 8;

    /** Steps beyond which a run is long enough by itself. */
    private static final int LONG = 4000;

    private LongRun() {}

    /** By what factor the states outgrow twice those of an integrator, when the longest sample's inputs come again and again; at least 1. */
    public static double growth(CoefficientRuns runs, Architecture form, double[] weights) {
        Forcing forcing = runs.forcings(form).get(0);
        double[] state = new double[form.latent()];
        double first = 1;
        double largest = 1;
        for (int repeat = 0; repeat < REPEATS && repeat * forcing.steps() < LONG; repeat++) {
            double[] states = CoefficientRuns.integrate(form, weights, List.of(forcing.from(Forcing.Start.at(state))))
                    .get(0)
                    .states();
            largest = Arrays.stream(states).map(Math::abs).reduce(largest, Math::max);
            first = repeat == 0 ? largest : first;
            state = Arrays.copyOfRange(states, states.length - state.length, states.length);
        }
        return Double.isFinite(largest) ? Math.max(1, largest / (2 * REPEATS * first)) : Double.POSITIVE_INFINITY;
    }
}
