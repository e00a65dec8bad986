package org.ldnet.engine.model.ode;

import java.util.Arrays;
import java.util.List;
import org.ldnet.engine.numerics.kernel.Kernels;

/**
 * One thread's workspace for stepping an ODE. Steps must come one after another, so the kernels run across runs, each in
 * a lane. Runs come longest first, which keeps the lanes that are still running together. Working arrays are
 * {@code [state][lane]}.
 */
public final class RungeKutta {
    private final Ode ode;
    private final double[] reach;
    private final double[] share;
    private final double[] h;
    private final int size;
    private final Block field;
    private final double[][] now;
    private final double[][] next;

    /** A workspace for up to this many runs at once. */
    public RungeKutta(Ode ode, int lanes) {
        this.ode = ode;
        reach = ode.scheme().reach();
        share = ode.scheme().share();
        h = ode.h();
        size = ode.states();
        field = ode.field().block(lanes);
        now = new double[size][lanes];
        next = new double[size][lanes];
    }

    public List<Trajectory> integrate(double[] weights, List<Forcing> forcings) {
        Trajectory[] lanes =
                forcings.stream().map(forcing -> start(weights, forcing)).toArray(Trajectory[]::new);
        field.prepare(weights);
        for (int a = 0; a < size; a++) {
            for (int lane = 0; lane < lanes.length; lane++) {
                next[a][lane] = lanes[lane].states()[a];
            }
        }
        int count = lanes.length;
        for (int step = 0; step < lanes[0].forcing().steps; step++) {
            while (lanes[count - 1].forcing().steps <= step) {
                count--;
            }
            step(weights, lanes, count, step);
        }
        return List.of(lanes);
    }

    private Trajectory start(double[] weights, Forcing forcing) {
        double[] states = Arrays.copyOf(forcing.start().state(), (forcing.steps + 1) * size);
        double[] features = forcing.start().features();
        for (int a = 0; a < size; a++) {
            for (int f = 0; f < features.length; f++) {
                states[a] += weights[ode.startWeight(a) + f] * features[f];
            }
        }
        return new Trajectory(
                forcing, states, reach.length == 1 ? states : new double[forcing.steps * reach.length * size]);
    }

    private void step(double[] weights, Trajectory[] lanes, int count, int step) {
        double[][] arguments = field.arguments();
        for (int a = 0; a < size; a++) {
            System.arraycopy(next[a], 0, arguments[a], 0, count);
            if (reach.length > 1) {
                System.arraycopy(next[a], 0, now[a], 0, count);
            }
        }
        for (int stage = 0; stage < reach.length; stage++) {
            int index = step * reach.length + stage;
            if (reach.length > 1) {
                scatter(arguments, lanes, count, index, true);
            }
            for (int lane = 0; lane < count; lane++) {
                lanes[lane].gatherInputs(index, size, arguments, lane);
            }
            double[][] slopes = field.evaluate(weights, count);
            for (int a = 0; a < size; a++) {
                Kernels.add(next[a], h[a] * share[stage], slopes[a], count);
                if (stage + 1 < reach.length) {
                    System.arraycopy(now[a], 0, arguments[a], 0, count);
                    Kernels.add(arguments[a], h[a] * reach[stage + 1], slopes[a], count);
                }
            }
        }
        scatter(next, lanes, count, step + 1, false);
    }

    private void scatter(double[][] values, Trajectory[] lanes, int count, int index, boolean staged) {
        for (int lane = 0; lane < count; lane++) {
            double[] states = staged ? lanes[lane].staged() : lanes[lane].states();
            for (int a = 0; a < size; a++) {
                states[index * size + a] = values[a][lane];
            }
        }
    }
}
