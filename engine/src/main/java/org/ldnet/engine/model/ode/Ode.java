package org.ldnet.engine.model.ode;

import java.util.function.Function;
import java.util.function.Supplier;
import org.apache.commons.math3.util.MathArrays;
import org.ldnet.engine.numerics.kernel.Layers;

/**
 * A vector field with its time stepping and its starting state. That state is a linear map of some features, whose
 * weights follow the field's, a row per state. With no features it is zero.
 *
 * @param h the step in units of each state's time scale
 * @param inputs how many the field has
 */
public record Ode(VectorField field, Scheme scheme, double dt, double[] h, int inputs, int startFeatures) {
    public int states() {
        return h.length;
    }

    /** Where the weights that give one starting state begin. */
    public int startWeight(int state) {
        return field.layers().stream().mapToInt(Layers::end).max().orElse(0) + state * startFeatures;
    }

    /** How many weights act through the states. */
    public int weights() {
        return startWeight(states());
    }

    /** Adds a multiple of the derivative of one starting state by the weights. */
    void addStartGradient(Forcing forcing, int state, double factor, double[] gradient) {
        double[] features = forcing.start().features();
        for (int f = 0; f < features.length; f++) {
            gradient[startWeight(state) + f] += factor * features[f];
        }
    }

    /** The starting state in an export's language. */
    public <T> T expressStart(Algebra<T> algebra, Supplier<T> features) {
        return startFeatures == 0
                ? algebra.constant(new double[states()])
                : algebra.multiply(startWeight(0), states(), features.get());
    }

    /** The state after one step in an export's language, given what each reading of the signals gives. */
    public <T> T expressStep(Algebra<T> algebra, T state, Function<Reading, T> read) {
        T next = state;
        T slope = state;
        for (int stage = 0; stage < scheme.stages(); stage++) {
            T staged = stage == 0 ? state : advance(algebra, state, scheme.reach()[stage], slope);
            T given =
                    algebra.join(scheme.readings().get(stage).stream().map(read).toList());
            slope = field.express(algebra, staged, given);
            next = advance(algebra, next, scheme.share()[stage], slope);
        }
        return next;
    }

    private <T> T advance(Algebra<T> algebra, T state, double share, T slope) {
        return algebra.plus(state, algebra.times(algebra.constant(MathArrays.scale(share, h)), slope));
    }
}
