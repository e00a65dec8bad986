package org.ldnet.engine.network;

import java.util.Arrays;
import org.ldnet.engine.kernel.PointNetwork;
import org.ldnet.engine.settings.Integrator;

/**
 * One thread's workspace for the latent dynamics of one sample at a time. It keeps NN_dyn's values on a tape, for the
 * derivatives. States are {@code [step][latent]}, flat.
 */
public final class Dynamics {
    final Architecture architecture;
    /** Stage i looks at s + h * reach[i] * k[i - 1], and the step adds h * share[i] * k[i]. */
    final double[] reach;

    final double[] share;
    /** The step in units of the time scale. */
    final double h;

    private final int latent;
    private final PointNetwork network;
    private final double[] slope;
    private final double[] restSlope;
    private final double[] restRecord;
    private double[] tape = new double[0];
    private double[] states = new double[0];
    private double[] weights = new double[0];
    private double[] startFeatures = new double[0];
    private int steps;

    public Dynamics(Architecture architecture) {
        this.architecture = architecture;
        boolean euler = architecture.integrator == Integrator.EULER;
        reach = euler ? new double[] {0} : new double[] {0, 0.5, 0.5, 1};
        share = euler ? new double[] {1} : new double[] {1 / 6.0, 1 / 3.0, 1 / 3.0, 1 / 6.0};
        h = architecture.dt / architecture.dtRef;
        latent = architecture.latent;
        network = new PointNetwork(architecture.dynamics);
        slope = new double[latent];
        restSlope = new double[latent];
        restRecord = new double[network.recordLength()];
    }

    /** All of a sample's states, in a new array; nothing is kept for derivatives. */
    public static double[] simulate(Architecture architecture, double[] weights, Drive drive) {
        return new Dynamics(architecture).run(weights, drive, drive.steps, 0);
    }

    /** The states up to a step, in a workspace that the next call overwrites. */
    public double[] integrate(double[] at, Drive drive, int lastStep) {
        return run(at, drive, lastStep, network.recordLength());
    }

    private double[] run(double[] at, Drive drive, int lastStep, int tapeStride) {
        start(at, drive, lastStep, tapeStride);
        int inputs = architecture.inputs;
        double leak = architecture.leak ? 1 : 0;
        for (int step = 0, stageIndex = 0; step < steps; step++) {
            int now = step * latent;
            System.arraycopy(states, now, states, now + latent, latent);
            for (int stage = 0; stage < reach.length; stage++, stageIndex++) {
                int record = stageIndex * tapeStride;
                for (int a = 0; a < latent; a++) {
                    tape[record + a] = stage == 0 ? states[now + a] : states[now + a] + h * reach[stage] * slope[a];
                }
                System.arraycopy(drive.inputs, stageIndex * inputs, tape, record + latent, inputs);
                network.forward(weights, tape, record);
                for (int a = 0; a < latent; a++) {
                    slope[a] = tape[record + network.outputs() + a] - restSlope[a] - leak * tape[record + a];
                    states[now + latent + a] += h * share[stage] * slope[a];
                }
            }
        }
        return states;
    }

    private void start(double[] at, Drive drive, int lastStep, int tapeStride) {
        weights = at;
        steps = lastStep;
        startFeatures = drive.startFeatures;
        int tapeLength = Math.toIntExact((long) steps * reach.length * tapeStride + network.recordLength());
        tape = tape.length < tapeLength ? new double[tapeLength] : tape;
        states = states.length < (steps + 1) * latent ? new double[(steps + 1) * latent] : states;
        if (architecture.equilibrium != null) {
            System.arraycopy(architecture.equilibrium, 0, restRecord, latent, architecture.inputs);
            network.forward(weights, restRecord, 0);
            System.arraycopy(restRecord, network.outputs(), restSlope, 0, latent);
        }
        for (int a = 0; a < latent; a++) {
            states[a] = 0;
            for (int f = 0; f < startFeatures.length; f++) {
                states[a] += weights[startWeight(a) + f] * startFeatures[f];
            }
        }
    }

    /**
     * Back-propagation through time after {@link #integrate}.
     *
     * @param adjoints some quantity's direct derivative by each state; overwritten
     * @param gradient gains that quantity's derivative by the weights
     */
    public void addGradient(double[] adjoints, double[] gradient) {
        double[] seeds = new double[latent];
        double[] throughStage = new double[latent];
        double[] restSeeds = new double[latent];
        for (int step = steps - 1; step >= 0; step--) {
            int now = step * latent;
            for (int stage = reach.length - 1; stage >= 0; stage--) {
                double onward = stage + 1 < reach.length ? reach[stage + 1] : 0;
                for (int a = 0; a < latent; a++) {
                    seeds[a] = h * (share[stage] * adjoints[now + latent + a] + onward * throughStage[a]);
                    restSeeds[a] += seeds[a];
                }
                double[] byState = pullBack(step, stage, seeds, gradient);
                for (int a = 0; a < latent; a++) {
                    throughStage[a] = byState[a];
                    adjoints[now + a] += byState[a];
                }
            }
            for (int a = 0; a < latent; a++) {
                adjoints[now + a] += adjoints[now + latent + a];
            }
        }
        subtractRest(restSeeds, gradient);
        for (int a = 0; a < latent; a++) {
            addStart(a, adjoints[a], gradient);
        }
    }

    /** Adds the derivative of seeds . slope by the weights, bar the rest term, and returns that by the state. */
    double[] pullBack(int step, int stage, double[] seeds, double[] gradient) {
        int record = (step * reach.length + stage) * network.recordLength();
        double[] byState = network.backward(weights, tape, record, seeds, gradient);
        for (int a = 0; architecture.leak && a < latent; a++) {
            byState[a] -= seeds[a];
        }
        return byState;
    }

    /** Adds the derivative of the term that imposes equilibrium, if there is one. */
    void subtractRest(double[] seeds, double[] gradient) {
        if (architecture.equilibrium != null) {
            network.backward(
                    weights,
                    restRecord,
                    0,
                    Arrays.stream(seeds).map(seed -> -seed).toArray(),
                    gradient);
        }
    }

    /** Adds a multiple of the derivative of one starting state by the weights. */
    void addStart(int state, double factor, double[] gradient) {
        for (int f = 0; f < startFeatures.length; f++) {
            gradient[startWeight(state) + f] += factor * startFeatures[f];
        }
    }

    private int startWeight(int state) {
        return architecture.dynamics.end() + state * startFeatures.length;
    }
}
