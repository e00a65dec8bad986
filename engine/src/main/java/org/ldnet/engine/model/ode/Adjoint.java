package org.ldnet.engine.model.ode;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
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

    private final Ode ode;
    private final double[] reach;
    private final double[] share;
    private final double[] h;
    private final int size;
    private final Block field;

    /** The derivatives by the state at a step's start and at its end: {@code [state][lane]}. */
    private final double[][] atStart;

    private final double[][] atEnd;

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
        sweep(weights, lanes, direct, size, (stage, byArgument, count) -> field.addGradient(gradient, count, sums));
        for (int lane = 0; lane < lanes.size(); lane++) {
            for (int a = 0; a < size; a++) {
                ode.addStartGradient(lanes.get(lane).forcing(), a, atStart[a][lane] + direct.get(lane)[a], gradient);
            }
        }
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
            stepBack(weights, lanes, count, step, wanted, visitor);
        }
    }

    private void stepBack(
            double[] weights, List<Trajectory> lanes, int count, int step, int wanted, StageVisitor visitor) {
        for (int a = 0; a < size; a++) {
            System.arraycopy(atStart[a], 0, atEnd[a], 0, count);
        }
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
            double[][] arguments = field.arguments();
            for (int lane = 0; lane < count; lane++) {
                lanes.get(lane).gather(index, size, arguments, lane);
            }
            field.evaluate(weights, count);
            byLaterStage = field.pullBack(weights, wanted, count);
            visitor.visit(index, byLaterStage, count);
            for (int a = 0; a < size; a++) {
                Kernels.add(atStart[a], 1, byLaterStage[a], count);
            }
        }
    }
}
