package org.ldnet.cases;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.random.RandomGenerator;
import org.ldnet.engine.data.Signal;

/** A beam that starts at rest and rings under a random force, which is broad enough to excite its first three modes. */
final class BeamProblem implements Equation {
    private static final int FRAMES_PER_UNIT = 50;
    private static final GaussianProcess FORCE = new GaussianProcess(0, 1, 0.02);
    private static final BeamSolver SOLVER = new BeamSolver(1.0 / FRAMES_PER_UNIT);

    @Override
    public int framesPerUnit() {
        return FRAMES_PER_UNIT;
    }

    @Override
    public int firstFrame() {
        return 0;
    }

    @Override
    public List<Signal> inputs(int lastFrame, IntFunction<RandomGenerator> streams) {
        return List.of(FORCE.draw(times(0, lastFrame), streams.apply(0)));
    }

    @Override
    public Simulation start(List<Signal> inputs) {
        Signal force = inputs.get(0);
        return new Simulation() {
            private double[] state = BeamSolver.rest();
            private int reached;

            @Override
            public Field advanceTo(int frame) {
                for (; reached < frame; reached++) {
                    double[] ends = times(reached, reached + 1);
                    state = SOLVER.advance(state, force.at(ends[0]), force.at(ends[1]));
                }
                return (x, y) -> new double[] {BeamSolver.deflection(state, (int) Math.round(x * BeamSolver.ELEMENTS))};
            }
        };
    }

    @Override
    public double[][] grid(int wish) {
        return new double[][] {
            IntStream.rangeClosed(0, BeamSolver.ELEMENTS)
                    .mapToDouble(node -> (double) node / BeamSolver.ELEMENTS)
                    .toArray()
        };
    }
}
