package org.ldnet.engine.model.ode;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ldnet.engine.numerics.kernel.Kernels;
import org.ldnet.engine.numerics.kernel.WeightSums;

/**
 * One thread's workspace for back-propagation through the steps of {@link RungeKutta}, with the same lanes. It is given
 * some quantity's direct derivative by each state of each trajectory, laid out like the states.
 */
public final class Adjoint {
    /** What is done with the vector field's derivatives at a stage, which is counted over all steps. */
    private interface StageVisitor {
        void visit(int stage, double[][] byArgument, int count);
    }

    /** Starting a layer's loops costs about as much as this many lanes do. */
    private static final double START = 32;

    private final Ode ode;
    private final double[] reach;
    private final double[] share;
    private final double[] h;
    private final int size;
    private final Block field;

    /** The derivatives by the state at a step's start and at its end: {@code [state][lane]}. */
    private final double[][] atStart;

    private final double[][] atEnd;

    private @Nullable TimeAdjoint alongTime;

    public Adjoint(Ode ode, int lanes) {
        this.ode = ode;
        reach = ode.scheme().reach();
        share = ode.scheme().share();
        h = ode.h();
        size = ode.states();
        field = ode.field().block(lanes);
        atStart = new double[size][lanes];
        atEnd = new double[size][lanes];
    }

    /** Adds the quantity's derivative by the weights. */
    public void addGradient(
            double[] weights, List<Trajectory> lanes, List<double[]> direct, double[] gradient, WeightSums sums) {
        if (isQuickerAlongTime(lanes)) {
            if (alongTime == null) {
                alongTime = new TimeAdjoint(ode);
            }
            alongTime.addGradient(weights, lanes, direct, gradient, sums);
            return;
        }
        sweep(weights, lanes, direct, size, (stage, byArgument, count) -> field.addGradient(gradient, count, sums));
        for (int lane = 0; lane < lanes.size(); lane++) {
            for (int a = 0; a < size; a++) {
                ode.addStartGradient(lanes.get(lane).forcing(), a, atStart[a][lane] + direct.get(lane)[a], gradient);
            }
        }
    }

    /** That way has long loops even for one run, but pulls back once more for each state, at a quarter of a pass each. */
    private boolean isQuickerAlongTime(List<Trajectory> lanes) {
        int stages = Math.min(StepJacobians.STAGES, lanes.get(0).forcing().steps * reach.length);
        return (1 + size / 4.0) * (1 + START / stages) < 1 + START / Math.max(lanes.size(), 4);
    }

    /**
     * Returns the quantity's derivative by the starting state.
     *
     * @param byKnot gains its derivative by the signals' values: {@code [signal][knot]}
     */
    public double[] pullBack(double[] weights, Trajectory path, double[] direct, double[][] byKnot) {
        int inputs = ode.inputs();
        double[] byInput = new double[path.forcing().size()];
        sweep(weights, List.of(path), List.of(direct), size + inputs, (stage, byArgument, count) -> {
            for (int input = 0; input < inputs; input++) {
                byInput[stage * inputs + input] = byArgument[size + input][0];
            }
        });
        path.forcing().pullBack(byInput, byKnot);
        return IntStream.range(0, size)
                .mapToDouble(a -> atStart[a][0] + direct[a])
                .toArray();
    }

    private void sweep(
            double[] weights, List<Trajectory> lanes, List<double[]> direct, int wanted, StageVisitor visitor) {
        field.prepare(weights);
        for (double[] row : atStart) {
            Arrays.fill(row, 0);
        }
        Lanes runs = new Lanes(lanes);
        int count = 0;
        for (int step = lanes.get(0).forcing().steps - 1; step >= 0; step--) {
            while (count < lanes.size() && lanes.get(count).forcing().steps > step) {
                count++;
            }
            for (int lane = 0; lane < count; lane++) {
                double[] own = direct.get(lane);
                for (int a = 0; a < size; a++) {
                    atStart[a][lane] += own[(step + 1) * size + a];
                }
            }
            stepBack(weights, runs, count, step, wanted, visitor);
        }
    }

    private void stepBack(double[] weights, Lanes lanes, int count, int step, int wanted, StageVisitor visitor) {
        Kernels.copyRows(atStart, atEnd, size, count);
        double[][] seeds = field.seeds();
        double[][] byLaterStage = atEnd;
        for (int stage = reach.length - 1; stage >= 0; stage--) {
            int index = step * reach.length + stage;
            for (int a = 0; a < size; a++) {
                Arrays.fill(seeds[a], 0, count, 0);
                Kernels.add(seeds[a], h[a] * share[stage], atEnd[a], count);
                if (stage + 1 < reach.length) {
                    Kernels.add(seeds[a], h[a] * reach[stage + 1], byLaterStage[a], count);
                }
            }
            lanes.gather(index, size, field.arguments(), count);
            field.evaluate(weights, count);
            byLaterStage = field.pullBack(weights, wanted, count);
            visitor.visit(index, byLaterStage, count);
            Kernels.addRows(atStart, 1, byLaterStage, size, count);
        }
    }
}
