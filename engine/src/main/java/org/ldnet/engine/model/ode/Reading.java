package org.ldnet.engine.model.ode;

import java.util.List;

/**
 * How a step reads a signal: a weighted sum of its means over parts of the step. It is linear in the signal, which
 * gives its adjoint and its export.
 */
public record Reading(List<Term> terms) {
    /** A mean between two shares of the step; the value there if they are equal. */
    public record Term(double weight, double from, double to) {
        /** In steps. Rounding may put a step's time just before a knot, so a held value is read this much later. */
        public static final double ROUNDING = 1e-6;

        /** The time at which it begins in a step. */
        double start(ScaledSignal signal, long step, double dt) {
            return (step + from + lateness(signal)) * dt;
        }

        double end(ScaledSignal signal, long step, double dt) {
            return (step + to + lateness(signal)) * dt;
        }

        /** The signal's mean, without the weight. */
        double read(ScaledSignal signal, long step, double dt) {
            return signal.mean(start(signal, step, dt), end(signal, step, dt));
        }

        private double lateness(ScaledSignal signal) {
            return from == to && signal.signal().hold() ? ROUNDING : 0;
        }
    }

    static Reading at(double share) {
        return new Reading(List.of(new Term(1, share, share)));
    }

    static Reading mean(double from, double to) {
        return new Reading(List.of(new Term(1, from, to)));
    }
}
