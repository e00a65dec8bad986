package org.ldnet.engine.model.ode;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ldnet.engine.numerics.kernel.Kernels;
import org.ldnet.engine.numerics.kernel.Rows;

/**
 * One thread's workspace for the derivative of one trajectory's states by the weights, as {@code [state][weight]}. It is
 * carried forward from stop to stop, the stops being the steps at which it is read. What the steps in between add is found
 * by back-propagation over that leg, so they never touch the whole matrix.
 */
public final class Sensitivities {
    private final Ode ode;
    private final int states;
    private final int size;
    private final StepJacobians stretch;

    /** For each state, the field pulled back from that state at each stop. */
    private final Block[] blocks;

    /** For each leg of the stretch, at its first step, the derivative of its last states by its first: {@code [state][step][state]}. */
    private final double[][] transitions;

    private final double[] factors;
    private double[][] before;
    private double[][] after;
    private double[] weights = new double[0];
    private @Nullable Trajectory followed;
    private BitSet stops = new BitSet();

    /** {@code after} belongs to this step, and {@code before} to the stop before it. */
    private int step;

    public Sensitivities(Ode ode) {
        this.ode = ode;
        states = ode.states();
        size = ode.weights();
        stretch = new StepJacobians(ode);
        blocks = Stream.generate(() -> ode.field().block(StepJacobians.STAGES))
                .limit(states)
                .toArray(Block[]::new);
        transitions = new double[states][stretch.steps * states];
        double[][][] matrices = Rows.aligned(size, states, states);
        before = matrices[0];
        after = matrices[1];
        factors = new double[states];
    }

    /**
     * Turns to a trajectory that these weights gave. If it is the last one again, the work done on it still counts.
     *
     * @param read the steps at which it may be read; they decide the rounding
     */
    public void follow(double[] at, Trajectory trajectory, BitSet read) {
        weights = at;
        for (Block block : blocks) {
            block.prepare(weights);
        }
        if (!trajectory.equals(followed) || !read.equals(stops)) {
            followed = trajectory;
            stops = read;
            restart(trajectory);
        }
    }

    private void restart(Trajectory trajectory) {
        step = 0;
        for (int a = 0; a < states; a++) {
            Arrays.fill(after[a], 0);
            ode.addStartGradient(trajectory.forcing(), a, 1, after[a]);
        }
    }

    /**
     * Adds byState . ds/dw to a row, at a share of the way from a stop to the next step, which is a stop too unless the share is
     * zero. Going back in time starts again from the beginning.
     */
    public void addTo(double[] row, double[] byState, Trajectory trajectory, int atStep, double share) {
        if (states == 0) {
            return;
        }
        int needed = share == 0 ? atStep : atStep + 1;
        if (step > needed) {
            restart(trajectory);
        }
        while (step < needed) {
            advance(trajectory);
        }
        if (share != 0) {
            addPart(row, byState, 1 - share, before);
        }
        addPart(row, byState, share == 0 ? 1 : share, after);
    }

    private void addPart(double[] row, double[] byState, double share, double[][] matrix) {
        for (int a = 0; a < states; a++) {
            factors[a] = share * byState[a];
        }
        Kernels.addCombination(row, factors, 0, 1, matrix, states, size);
    }

    private void advance(Trajectory trajectory) {
        int from = step % stretch.steps;
        if (from == 0) {
            differentiate(trajectory);
        }
        int to = legEnd(step - from, from);
        int stages = ode.scheme().stages();
        double[][] spare = before;
        before = after;
        after = spare;
        for (int a = 0; a < states; a++) {
            Kernels.combine(after[a], 0, transitions[a], from * states, 1, before, size);
            blocks[a].addLaneGradients(after[a], from * stages, to * stages);
        }
        step += to - from;
    }

    /** The next stop, or the stretch's end if that comes first. Both are counted from the stretch's first step. */
    private int legEnd(int first, int from) {
        return Math.min(stretch.steps, stops.nextSetBit(first + from + 1) - first);
    }

    private void differentiate(Trajectory trajectory) {
        int steps = Math.min(stretch.steps, stops.length() - 1 - step);
        int count = steps * ode.scheme().stages();
        double[][] arguments = blocks[0].arguments();
        stretch.gather(trajectory, step, count, arguments);
        for (int a = 0; a < states; a++) {
            if (a > 0) {
                Kernels.copyRows(arguments, blocks[a].arguments(), arguments.length, count);
            }
            blocks[a].evaluate(weights, count);
            stretch.differentiate(a, blocks[a], weights, count);
        }
        for (int a = 0; a < states; a++) {
            carryBack(a, steps);
            blocks[a].pullBack(weights, 0, count);
        }
    }

    /** Back-propagates one state through each leg, which gives its block's seeds and its row of the transitions. */
    private void carryBack(int state, int steps) {
        double[][] seeds = blocks[state].seeds();
        int from = 0;
        while (from < steps) {
            int to = legEnd(step, from);
            Arrays.fill(factors, 0);
            factors[state] = 1;
            for (int own = to - 1; own >= from; own--) {
                stretch.stepBack(own, factors, seeds);
            }
            System.arraycopy(factors, 0, transitions[state], from * states, states);
            from = to;
        }
    }
}
