package org.ldnet.engine.model.ode;

import java.util.Arrays;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ldnet.engine.numerics.kernel.Kernels;
import org.ldnet.engine.numerics.kernel.Rows;

/**
 * One thread's workspace for the tangent: the derivative of one trajectory's states by the weights, carried forward in
 * time. The trajectory is known, so the vector field's own derivatives come a block of stages at a time. Matrices are
 * {@code [state][weight]}.
 */
public final class Sensitivities {
    private static final int STAGES = 128;

    private final Ode ode;
    private final int states;
    private final int size;

    /** A block for each slope, and the derivative of that slope times its step by the states: {@code [slope][state][lane]}. */
    private final Block[] blocks;

    private final double[][][] jacobians;
    private final double[][] slope;
    private final double[][] staged;
    private final double[] factors;
    private double[][] before;
    private double[][] after;
    private double[] weights = new double[0];
    private @Nullable Trajectory followed;

    /** {@code before} belongs to this step and {@code after} to the next. */
    private int step;

    public Sensitivities(Ode ode) {
        this.ode = ode;
        states = ode.states();
        size = ode.weights();
        blocks = Stream.generate(() -> ode.field().block(STAGES)).limit(states).toArray(Block[]::new);
        jacobians = new double[states][][];
        double[][][] matrices = Rows.aligned(size, states, states, states, states);
        slope = matrices[0];
        staged = matrices[1];
        before = matrices[2];
        after = matrices[3];
        factors = new double[states];
    }

    /** Turns to a trajectory that these weights gave. If it is the last one again, the work done on it still counts. */
    public void follow(double[] at, Trajectory trajectory) {
        weights = at;
        for (Block block : blocks) {
            block.prepare(weights);
        }
        if (!trajectory.equals(followed)) {
            followed = trajectory;
            restart(trajectory);
        }
    }

    private void restart(Trajectory trajectory) {
        step = -1;
        for (int a = 0; a < states; a++) {
            Arrays.fill(after[a], 0);
            ode.addStartGradient(trajectory.forcing(), a, 1, after[a]);
        }
    }

    /**
     * Adds byState . ds/dw to a row, at a share of the way from a step to the next. Going back in time starts again
     * from the beginning.
     */
    public void addTo(double[] row, double[] byState, Trajectory trajectory, int atStep, double share) {
        if (states == 0) {
            return;
        }
        if (step > atStep) {
            restart(trajectory);
        }
        while (step < atStep) {
            advance(trajectory);
        }
        addPart(row, byState, 1 - share, before);
        addPart(row, byState, share, after);
    }

    private void addPart(double[] row, double[] byState, double share, double[][] matrix) {
        if (share != 0) {
            for (int a = 0; a < states; a++) {
                factors[a] = share * byState[a];
            }
            Kernels.addCombination(row, factors, 0, 1, matrix, states, size);
        }
    }

    private void advance(Trajectory trajectory) {
        double[][] spare = before;
        before = after;
        after = spare;
        step++;
        Scheme scheme = ode.scheme();
        int stages = scheme.stages();
        if (step * stages % STAGES == 0) {
            differentiate(trajectory, step * stages, Math.min(STAGES, (trajectory.forcing().steps - step) * stages));
        }
        if (stages == 1) {
            differentiateSlopes(after, before, 1, step % STAGES);
            return;
        }
        Kernels.copyRows(before, after, states, size);
        for (int stage = 0; stage < stages; stage++) {
            Kernels.copyRows(before, staged, states, size);
            if (stage > 0) {
                Kernels.addRows(staged, scheme.reach()[stage], slope, states, size);
            }
            differentiateSlopes(slope, staged, 0, (step * stages + stage) % STAGES);
            Kernels.addRows(after, scheme.share()[stage], slope, states, size);
        }
    }

    /** The derivative of a stage's slopes times their steps, plus a multiple of the derivative of its states. */
    private void differentiateSlopes(double[][] out, double[][] ofStates, double multiple, int lane) {
        for (int a = 0; a < states; a++) {
            for (int b = 0; b < states; b++) {
                factors[b] = jacobians[a][b][lane];
            }
            factors[a] += multiple;
            Kernels.combine(out[a], 0, factors, 0, 1, ofStates, size);
            blocks[a].addLaneGradient(out[a], lane);
        }
    }

    private void differentiate(Trajectory trajectory, int firstStage, int count) {
        double[][] arguments = blocks[0].arguments();
        for (int lane = 0; lane < count; lane++) {
            trajectory.gather(firstStage + lane, states, arguments, lane);
        }
        for (int a = 0; a < states; a++) {
            Block block = blocks[a];
            for (int j = 0; a > 0 && j < arguments.length; j++) {
                System.arraycopy(arguments[j], 0, block.arguments()[j], 0, count);
            }
            block.evaluate(weights, count);
            for (int b = 0; b < states; b++) {
                Arrays.fill(block.seeds()[b], 0, count, a == b ? ode.h()[a] : 0);
            }
            jacobians[a] = block.pullBack(weights, states, count);
        }
    }
}
