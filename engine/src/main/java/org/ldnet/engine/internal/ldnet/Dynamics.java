package org.ldnet.engine.internal.ldnet;

import java.util.Arrays;
import java.util.List;
import org.ldnet.engine.internal.numerics.kernel.BlockNetwork;
import org.ldnet.engine.internal.numerics.kernel.Kernels;
import org.ldnet.engine.internal.numerics.kernel.WeightSums;
import org.ldnet.engine.settings.Integrator;

/**
 * One thread's workspace for the latent dynamics. Time steps must come one after another, so the kernels run across
 * samples, each in a lane. Samples come longest first, which keeps the lanes that are still running together. Working
 * arrays are {@code [latent][lane]}.
 */
public final class Dynamics {
    final Architecture architecture;
    /** Stage i looks at s + h * reach[i] * k[i - 1], and the step adds h * share[i] * k[i]. */
    final double[] reach;

    final double[] share;

    private final double[] h;

    private final int latent;
    private final BlockNetwork network;
    private final double[][] now;
    private final double[][] next;
    private final double[][] slope;

    /** A workspace for up to this many samples at once. */
    public Dynamics(Architecture architecture, int lanes) {
        this.architecture = architecture;
        boolean euler = architecture.integrator == Integrator.EULER;
        reach = euler ? new double[] {0} : new double[] {0, 0.5, 0.5, 1};
        share = euler ? new double[] {1} : new double[] {1 / 6.0, 1 / 3.0, 1 / 3.0, 1 / 6.0};
        h = architecture.h;
        latent = architecture.latent;
        network = new BlockNetwork(architecture.dynamics, lanes);
        now = new double[latent][lanes];
        next = new double[latent][lanes];
        slope = new double[latent][lanes];
    }

    public List<Trajectory> integrate(double[] weights, List<Forcing> forcings) {
        return integrate(
                weights,
                forcings.stream().map(forcing -> start(weights, forcing)).toArray(Trajectory[]::new));
    }

    /** One sample, from a given state. */
    public Trajectory resume(double[] weights, Forcing forcing, double[] state) {
        Trajectory lane = start(weights, forcing);
        System.arraycopy(state, 0, lane.states(), 0, latent);
        return integrate(weights, new Trajectory[] {lane}).get(0);
    }

    private List<Trajectory> integrate(double[] weights, Trajectory[] lanes) {
        double[] rest = new double[latent];
        if (forwardAtRest(weights)) {
            Arrays.setAll(rest, a -> network.outputs()[a][0]);
        }
        for (int a = 0; a < latent; a++) {
            for (int lane = 0; lane < lanes.length; lane++) {
                next[a][lane] = lanes[lane].states()[a];
            }
        }
        int count = lanes.length;
        for (int step = 0; step < lanes[0].forcing().steps; step++) {
            while (lanes[count - 1].forcing().steps <= step) {
                count--;
            }
            for (int stage = 0; stage < reach.length; stage++) {
                stage(weights, rest, lanes, count, step, stage);
            }
            scatter(next, lanes, count, step + 1, false);
        }
        return List.of(lanes);
    }

    private Trajectory start(double[] weights, Forcing forcing) {
        double[] states = new double[(forcing.steps + 1) * latent];
        for (int a = 0; a < latent; a++) {
            for (int f = 0; f < forcing.startFeatures.length; f++) {
                states[a] += weights[architecture.startWeight(a) + f] * forcing.startFeatures[f];
            }
        }
        return new Trajectory(
                forcing, states, reach.length == 1 ? states : new double[forcing.steps * reach.length * latent]);
    }

    private void stage(double[] weights, double[] rest, Trajectory[] lanes, int count, int step, int stage) {
        double[][] inputs = network.inputs();
        for (int a = 0; a < latent; a++) {
            if (stage == 0) {
                System.arraycopy(next[a], 0, now[a], 0, count);
            }
            System.arraycopy(now[a], 0, inputs[a], 0, count);
            if (stage > 0) {
                Kernels.add(inputs[a], h[a] * reach[stage], slope[a], count);
            }
        }
        int index = step * reach.length + stage;
        if (reach.length > 1) {
            scatter(inputs, lanes, count, index, true);
        }
        for (int lane = 0; lane < count; lane++) {
            gatherInputs(lanes[lane], index, inputs, lane);
        }
        network.forward(weights, count);
        for (int a = 0; a < latent; a++) {
            addSlope(network.outputs()[a], rest[a], inputs[a], slope[a], next[a], h[a] * share[stage], count);
        }
    }

    private void addSlope(double[] raw, double rest, double[] state, double[] k, double[] sum, double step, int count) {
        double leak = architecture.leak ? -1 : 0;
        for (int lane = 0; lane < count; lane++) {
            k[lane] = Math.fma(leak, state[lane], raw[lane] - rest);
            sum[lane] = Math.fma(step, k[lane], sum[lane]);
        }
    }

    private void scatter(double[][] values, Trajectory[] lanes, int count, int index, boolean staged) {
        for (int lane = 0; lane < count; lane++) {
            double[] states = staged ? lanes[lane].staged() : lanes[lane].states();
            for (int a = 0; a < latent; a++) {
                states[index * latent + a] = values[a][lane];
            }
        }
    }

    private void gatherInputs(Trajectory trajectory, int index, double[][] inputs, int lane) {
        double[] values = trajectory.forcing().inputs;
        for (int input = 0; input < architecture.inputs; input++) {
            inputs[latent + input][lane] = values[index * architecture.inputs + input];
        }
    }

    /** Puts what NN_dyn read at a stage, counted over all steps, into a lane of a network's inputs. */
    void gather(Trajectory trajectory, int index, double[][] inputs, int lane) {
        for (int a = 0; a < latent; a++) {
            inputs[a][lane] = trajectory.staged()[index * latent + a];
        }
        gatherInputs(trajectory, index, inputs, lane);
    }

    /**
     * Back-propagation through time.
     *
     * @param adjoints for each trajectory, some quantity's direct derivative by each state
     * @param gradient gains that quantity's derivative by the weights
     */
    public void addGradient(
            double[] weights, List<Trajectory> lanes, List<double[]> adjoints, double[] gradient, WeightSums sums) {
        double[] restSeeds = new double[latent];
        for (int a = 0; a < latent; a++) {
            Arrays.fill(now[a], 0);
            Arrays.fill(slope[a], 0);
        }
        int count = 0;
        for (int step = lanes.get(0).forcing().steps - 1; step >= 0; step--) {
            while (count < lanes.size() && lanes.get(count).forcing().steps > step) {
                count++;
            }
            for (int lane = 0; lane < count; lane++) {
                double[] direct = adjoints.get(lane);
                for (int a = 0; a < latent; a++) {
                    now[a][lane] += direct[(step + 1) * latent + a];
                }
            }
            for (int a = 0; a < latent; a++) {
                System.arraycopy(now[a], 0, next[a], 0, count);
            }
            for (int stage = reach.length - 1; stage >= 0; stage--) {
                for (int lane = 0; lane < count; lane++) {
                    gather(lanes.get(lane), step * reach.length + stage, network.inputs(), lane);
                }
                pullBack(weights, stage, count, restSeeds, gradient, sums);
            }
        }
        for (int lane = 0; lane < lanes.size(); lane++) {
            for (int a = 0; a < latent; a++) {
                addStart(lanes.get(lane).forcing(), a, now[a][lane] + adjoints.get(lane)[a], gradient);
            }
        }
        subtractRest(weights, restSeeds, gradient);
    }

    /** Here {@code next} is the adjoint of the step's end, {@code now} of its start, {@code slope} of a stage's state. */
    private void pullBack(
            double[] weights, int stage, int count, double[] restSeeds, double[] gradient, WeightSums sums) {
        double[][] seeds = network.seeds();
        for (int a = 0; a < latent; a++) {
            Arrays.fill(seeds[a], 0, count, 0);
            Kernels.add(seeds[a], h[a] * share[stage], next[a], count);
            if (stage + 1 < reach.length) {
                Kernels.add(seeds[a], h[a] * reach[stage + 1], slope[a], count);
            }
            for (int lane = 0; architecture.equilibrium != null && lane < count; lane++) {
                restSeeds[a] += seeds[a][lane];
            }
        }
        network.forward(weights, count);
        network.backward(weights, latent, count);
        network.addGradient(gradient, count, sums);
        for (int a = 0; a < latent; a++) {
            System.arraycopy(network.inputDerivatives()[a], 0, slope[a], 0, count);
            if (architecture.leak) {
                Kernels.add(slope[a], -1, seeds[a], count);
            }
            Kernels.add(now[a], 1, slope[a], count);
        }
    }

    /** Runs NN_dyn on (0, u_eq) in the first lane, if equilibrium is imposed. */
    private boolean forwardAtRest(double[] weights) {
        double[] equilibrium = architecture.equilibrium;
        if (equilibrium == null) {
            return false;
        }
        for (int j = 0; j < latent + architecture.inputs; j++) {
            network.inputs()[j][0] = j < latent ? 0 : equilibrium[j - latent];
        }
        network.forward(weights, 1);
        return true;
    }

    /** Adds the derivative by the weights of seeds . the term that imposes equilibrium, if there is one. */
    void subtractRest(double[] weights, double[] seeds, double[] gradient) {
        if (forwardAtRest(weights)) {
            for (int a = 0; a < latent; a++) {
                network.seeds()[a][0] = -seeds[a];
            }
            network.backward(weights, 0, 1);
            network.addGradient(gradient, 1, WeightSums.JAVA);
        }
    }

    /** Adds a multiple of the derivative of one starting state by the weights. */
    void addStart(Forcing forcing, int state, double factor, double[] gradient) {
        for (int f = 0; f < forcing.startFeatures.length; f++) {
            gradient[architecture.startWeight(state) + f] += factor * forcing.startFeatures[f];
        }
    }
}
