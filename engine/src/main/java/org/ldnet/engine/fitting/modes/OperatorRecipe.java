package org.ldnet.engine.fitting.modes;

/**
 * How operator inference starts a model. Its fields' names are stored.
 *
 * @param source the output whose modes are the states, or {@link #ALL_OUTPUTS}. An output that is a function of another, as a
 *     stress is of a temperature, only blurs that one's dynamics.
 * @param remembers whether half of the states carry what the step before has left. Displacements hide velocities.
 * @param refines whether the dynamics go on to learn from the error of whole runs
 */
public record OperatorRecipe(int source, boolean remembers, boolean refines) {
    public static final int ALL_OUTPUTS = -1;
    public static final OperatorRecipe PLAIN = new OperatorRecipe(ALL_OUTPUTS, false, false);

    /** How many of the states are modes. */
    public int modes(int states) {
        return remembers && states > 1 ? states / 2 : states;
    }
}
