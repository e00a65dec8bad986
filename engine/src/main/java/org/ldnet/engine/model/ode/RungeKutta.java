package org.ldnet.engine.model.ode;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.util.MathArrays;

/**
 * One thread's workspace for stepping an ODE. Steps must come one after another, so the kernels run across runs, each in
 * a lane. Runs come longest first, which keeps the lanes that are still running together.
 */
public final class RungeKutta {
    private final Ode ode;

    /** The scheme's factors times each state's step: {@code [stage][state]}. */
    private final double[][] reach;

    private final double[][] share;
    private final int size;
    private final Block field;

    /** A workspace for up to this many runs at once. */
    public RungeKutta(Ode ode, int lanes) {
        this.ode = ode;
        reach = timesSteps(ode.scheme().reach());
        share = timesSteps(ode.scheme().share());
        size = ode.states();
        field = ode.field().block(lanes);
    }

    private double[][] timesSteps(double[] factors) {
        return Arrays.stream(factors)
                .mapToObj(factor -> MathArrays.scale(factor, ode.h()))
                .toArray(double[][]::new);
    }

    public List<Trajectory> integrate(double[] weights, List<Forcing> forcings) {
        List<Trajectory> paths =
                forcings.stream().map(forcing -> start(weights, forcing)).toList();
        Lanes lanes = new Lanes(paths);
        field.prepare(weights);
        for (int count = paths.size(), step = 0; count > 0; count--) {
            for (int end = forcings.get(count - 1).steps; step < end; step++) {
                step(weights, lanes, count, step);
            }
        }
        return paths;
    }

    private Trajectory start(double[] weights, Forcing forcing) {
        double[] states = Arrays.copyOf(forcing.start().state(), (forcing.steps + 1) * size);
        double[] features = forcing.start().features();
        for (int a = 0; a < size; a++) {
            for (int f = 0; f < features.length; f++) {
                states[a] += weights[ode.startWeight(a) + f] * features[f];
            }
        }
        double[] staged = reach.length == 1 ? states : new double[forcing.steps * reach.length * size];
        return new Trajectory(forcing, states, staged);
    }

    private void step(double[] weights, Lanes lanes, int count, int step) {
        int now = step * size;
        int stages = reach.length;
        for (int lane = 0; stages > 1 && lane < count; lane++) {
            System.arraycopy(lanes.states[lane], now, lanes.staged[lane], now * stages, size);
        }
        for (int stage = 0, index = step * stages; stage < stages; stage++, index++) {
            lanes.gather(index, size, field.arguments(), count);
            double[][] slopes = field.evaluate(weights, count);
            lanes.advance(stage == 0 ? now : now + size, share[stage], slopes, lanes.states, now + size, count);
            if (stage + 1 < stages) {
                lanes.advance(now, reach[stage + 1], slopes, lanes.staged, (index + 1) * size, count);
            }
        }
    }
}
