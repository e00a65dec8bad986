package org.ldnet.engine.internal.ode;

import java.util.List;

/**
 * How a step reads a signal: a weighted sum of its means over parts of the step. It is linear in the signal, which
 * gives its adjoint and its export.
 */
public record Reading(List<Term> terms) {
    /** A mean between two shares of the step; the value there if they are equal. */
    public record Term(double weight, double from, double to) {}

    static Reading at(double share) {
        return new Reading(List.of(new Term(1, share, share)));
    }

    static Reading mean(double from, double to) {
        return new Reading(List.of(new Term(1, from, to)));
    }
}
