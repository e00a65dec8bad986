package org.ldnet.engine.internal.ldnet;

/**
 * The latent states that a drive and some weights give.
 *
 * @param states {@code [step][latent]}, flat
 * @param staged the state at which each stage read NN_dyn: {@code [step][stage][latent]}, flat
 */
public record Trajectory(Forcing forcing, double[] states, double[] staged) {}
