package org.ldnet.cases;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.random.RandomGenerator;
import org.ldnet.engine.data.Signal;
import org.ldnet.engine.model.Simulation;
import org.ldnet.engine.view.chart.Field;

/** Test case 3: waves of excitation in a fibre, started by a square pulse at one site, at the other, or at both. */
final class AlievPanfilovProblem implements Equation {
    static final int INTERVALS = 800;
    private static final int POINTS = 100;
    static final int STEPS_PER_MS = 20;
    private static final int LATEST_START = 400 * STEPS_PER_MS;
    private static final int PULSE = 5 * STEPS_PER_MS;
    private static final double AMPLITUDE = 2.5;

    /** Each jump has a knot this long before it, so that the pulse is square whether values are held or joined. */
    private static final double EDGE = 1e-6;

    private static final int NEVER = -2 * PULSE;

    @Override
    public int framesPerUnit() {
        return 1;
    }

    @Override
    public int firstFrame() {
        return 1;
    }

    /** Pulses start on the solver's steps, so that it applies exactly what the table says. */
    @Override
    public List<Signal> inputs(int lastFrame, IntFunction<RandomGenerator> streams) {
        RandomGenerator random = streams.apply(0);
        int silentSite = random.nextInt(3);
        int[] starts = IntStream.range(0, 2)
                .map(site -> site == silentSite ? NEVER : random.nextInt(LATEST_START))
                .toArray();
        DoubleStream jumps = Arrays.stream(starts)
                .flatMap(start -> IntStream.of(start, start + PULSE))
                .mapToDouble(AlievPanfilovProblem::time)
                .flatMap(jump -> DoubleStream.of(Math.round(jump / EDGE - 1) / (1 / EDGE), jump));
        double[] knots = DoubleStream.concat(DoubleStream.of(0, lastFrame), jumps)
                .filter(knot -> knot >= 0 && knot <= lastFrame)
                .distinct()
                .sorted()
                .toArray();
        return List.of(pulse(knots, starts[0]), pulse(knots, starts[1]));
    }

    @Override
    public Simulation start(List<Signal> inputs) {
        AlievPanfilovSolver solver = new AlievPanfilovSolver(INTERVALS, time(1));
        Stimulation clock = new Stimulation(inputs, solver::advance);
        return new Simulation() {
            @Override
            public Field advanceTo(int frame) {
                clock.advanceTo(frame);
                return (x, y) -> new double[] {solver.potentialAt(x)};
            }
        };
    }

    @Override
    public double[][] grid(int wish) {
        double spacing = AlievPanfilovSolver.LENGTH / POINTS;
        return new double[][] {
            IntStream.range(0, POINTS).mapToDouble(i -> (i + 0.5) * spacing).toArray()
        };
    }

    private static Signal pulse(double[] knots, int start) {
        double[] values = Arrays.stream(knots)
                .map(knot -> knot >= time(start) && knot < time(start + PULSE) ? AMPLITUDE : 0)
                .toArray();
        return new Signal(knots, values, false);
    }

    private static double time(int step) {
        return (double) step / STEPS_PER_MS;
    }
}
