package org.ldnet.engine.model.ode;

/**
 * The states that a forcing and some weights give.
 *
 * @param states {@code [step][state]}, flat
 * @param staged the states at which the stages evaluated the vector field: {@code [step][stage][state]}, flat
 */
public record Trajectory(Forcing forcing, double[] states, double[] staged) {}
