package org.ldnet.engine.internal.ldnet;

import java.util.List;
import java.util.Optional;
import org.ldnet.engine.internal.numerics.kernel.Layers;

/** A read-only view of what an architecture derives from its settings, for code that restates the model elsewhere. */
public record Blueprint(Architecture architecture) {

    public Layers dynamics() {
        return architecture.dynamics;
    }

    public Layers reconstruction() {
        return architecture.reconstruction;
    }

    /** How many inputs NN_dyn reads after the latent states: the signals, then time if it is an input. */
    public int inputs() {
        return architecture.inputs;
    }

    /** The row length of the map to the starting state, which follows NN_dyn's weights; 0 for a start from rest. */
    public int startFeatures() {
        return architecture.startFeatures;
    }

    /** The time step in units of each latent state's time scale. */
    public double[] relativeSteps() {
        return architecture.h.clone();
    }

    /** The scaled inputs under which the zero state is at rest, if that is imposed. */
    public Optional<double[]> equilibrium() {
        return Optional.ofNullable(architecture.equilibrium).map(double[]::clone);
    }

    /** Each output's mask; empty without boundary data. */
    public <T> List<T> masks(Algebra<T> algebra) {
        Boundary boundary = architecture.boundary;
        return boundary == null ? List.of() : restate(boundary.masks(), algebra);
    }

    /** Each output's lift; empty without boundary data. */
    public <T> List<T> lifts(Algebra<T> algebra) {
        Boundary boundary = architecture.boundary;
        return boundary == null ? List.of() : restate(boundary.lifts(), algebra);
    }

    private static <T> List<T> restate(List<Formula> formulas, Algebra<T> algebra) {
        return formulas.stream().map(formula -> formula.restate(algebra)).toList();
    }
}
