package org.ldnet.cases;

import java.util.List;
import java.util.function.IntFunction;
import org.apache.commons.math3.random.RandomGenerator;
import org.ldnet.engine.data.Signal;

/** Test case 2: the lid-driven cavity. */
final class CavityProblem implements Equation {
    static final int CELLS = 48;

    /** The Reynolds number is then 100 times the lid speed: 1,500 at three standard deviations. */
    static final double VISCOSITY = 0.01;

    /** How far the lid moves in one step. The scheme stays stable up to 0.1 at a Reynolds number of 2,800. */
    static final double TRAVEL = 0.08;

    private static final int FRAMES_PER_UNIT = 5;
    private static final int FEWEST_STEPS = 8;

    /** The lid starts with a jerk, which takes shorter steps. */
    private static final int FIRST_FRAME_REFINEMENT = 3;

    private final int cells;
    private final int refinement;

    CavityProblem() {
        this(CELLS, 1);
    }

    /** With another grid, and steps shorter by a factor. */
    CavityProblem(int cells, int refinement) {
        this.cells = cells;
        this.refinement = refinement;
    }

    @Override
    public int framesPerUnit() {
        return FRAMES_PER_UNIT;
    }

    @Override
    public int firstFrame() {
        return 1;
    }

    @Override
    public List<Signal> inputs(int lastFrame, IntFunction<RandomGenerator> streams) {
        return List.of(new GaussianProcess(0, 5, 5).draw(times(0, lastFrame), streams.apply(0)));
    }

    @Override
    public Simulation start(List<Signal> inputs) {
        CavitySolver solver = new CavitySolver(cells, VISCOSITY);
        Signal lid = inputs.get(0);
        return new Simulation() {
            private int done;

            @Override
            public Field advanceTo(int frame) {
                for (; done < frame; done++) {
                    crossFrame(solver, lid, done);
                }
                return solver.flow()::at;
            }
        };
    }

    @Override
    public double[][] grid(int wish) {
        int side = (int) Math.round(Math.sqrt(wish));
        double[][] points = new double[2][side * side];
        for (int row = 0; row < side; row++) {
            for (int column = 0; column < side; column++) {
                points[0][row * side + column] = (column + 0.5) / side;
                points[1][row * side + column] = (row + 0.5) / side;
            }
        }
        return points;
    }

    @Override
    public double[][] scatter(int count, RandomGenerator random) {
        double[][] points = new double[2][count];
        for (int i = 0; i < count; i++) {
            points[0][i] = random.nextDouble();
            points[1][i] = random.nextDouble();
        }
        return points;
    }

    private void crossFrame(CavitySolver solver, Signal lid, int frame) {
        double length = 1.0 / FRAMES_PER_UNIT;
        double from = frame * length;
        double fastest = Math.max(Math.abs(lid.at(from)), Math.abs(lid.at(from + length)));
        int steps = Math.max(FEWEST_STEPS, (int) Math.ceil(fastest * length / TRAVEL))
                * refinement
                * (frame == 0 ? FIRST_FRAME_REFINEMENT : 1);
        for (int step = 1; step <= steps; step++) {
            solver.advance(length / steps, lid.at(from + length * step / steps));
        }
    }
}
