package org.ldnet.engine.model.ode;

import java.util.Arrays;

/**
 * One thread's workspace for back-propagation through some consecutive steps of a known trajectory. Each stage has a lane, so
 * the vector field is differentiated in long loops, and only products with its small Jacobian go step by step.
 */
final class StepJacobians {
    static final int STAGES = 256;

    /** Rows are an odd number of cache lines apart, so that they do not compete for the same sets of the cache. */
    private static final int ROW = STAGES + 8;

    /** The most steps that it holds. */
    final int steps;

    private final int size;
    private final double[] h;
    private final double[] reach;
    private final double[] share;

    /** The states are taken four at a time, so there is room for this many. */
    private final int padded;

    /** {@code [slope][state][lane]}, flat. */
    private final double[] jacobians;

    private final double[] atEnd;
    private final double[] bySlope;
    private final double[] byStage;

    StepJacobians(Ode ode) {
        size = ode.states();
        h = ode.h();
        reach = ode.scheme().reach();
        share = ode.scheme().share();
        steps = STAGES / reach.length;
        padded = (size + 3) / 4 * 4;
        jacobians = new double[size * padded * ROW];
        atEnd = new double[size];
        bySlope = new double[size];
        byStage = new double[padded];
    }

    /** Puts the field's arguments at so many stages from a step on into the lanes. */
    void gather(Trajectory trajectory, int firstStep, int count, double[][] arguments) {
        int inputs = arguments.length - size;
        for (int j = 0; j < arguments.length; j++) {
            double[] from = j < size ? trajectory.staged() : trajectory.forcing().inputs;
            double[] to = arguments[j];
            int stride = j < size ? size : inputs;
            int at = firstStep * reach.length * stride + (j < size ? j : j - size);
            for (int lane = 0; lane < count; lane++, at += stride) {
                to[lane] = from[at];
            }
        }
    }

    /** Takes one slope's derivatives by the states from a field that has been evaluated on those arguments. */
    void differentiate(int slope, Block field, double[] weights, int count) {
        for (int a = 0; a < size; a++) {
            Arrays.fill(field.seeds()[a], 0, count, a == slope ? 1 : 0);
        }
        double[][] byState = field.pullBack(weights, size, count);
        for (int b = 0; b < size; b++) {
            System.arraycopy(byState[b], 0, jacobians, (slope * padded + b) * ROW, count);
        }
    }

    /**
     * Carries some quantity's derivative by the states from the end of one of its steps to the start.
     *
     * @param seeds gets its derivatives by the slopes, in the lanes of that step
     */
    void stepBack(int step, double[] byState, double[][] seeds) {
        int last = reach.length - 1;
        for (int stage = last; stage >= 0; stage--) {
            int lane = step * reach.length + stage;
            for (int a = 0; a < size; a++) {
                if (stage == last) {
                    atEnd[a] = byState[a];
                }
                double later = stage == last ? 0 : reach[stage + 1] * byStage[a];
                bySlope[a] = h[a] * Math.fma(share[stage], atEnd[a], later);
                seeds[a][lane] = bySlope[a];
            }
            for (int b = 0; b < size; b += 4) {
                multiplyFour(b, lane);
            }
            for (int b = 0; b < size; b++) {
                byState[b] += byStage[b];
            }
        }
    }

    private void multiplyFour(int first, int lane) {
        double s0 = 0;
        double s1 = 0;
        double s2 = 0;
        double s3 = 0;
        for (int a = 0, at = first * ROW + lane; a < size; a++, at += padded * ROW) {
            s0 = Math.fma(bySlope[a], jacobians[at], s0);
            s1 = Math.fma(bySlope[a], jacobians[at + ROW], s1);
            s2 = Math.fma(bySlope[a], jacobians[at + 2 * ROW], s2);
            s3 = Math.fma(bySlope[a], jacobians[at + 3 * ROW], s3);
        }
        byStage[first] = s0;
        byStage[first + 1] = s1;
        byStage[first + 2] = s2;
        byStage[first + 3] = s3;
    }
}
