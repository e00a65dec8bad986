package org.ldnet.cases;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.random.RandomGenerator;
import org.ldnet.cases.AdrSolver.Forcing;
import org.ldnet.cases.AdrSolver.Medium;
import org.ldnet.engine.data.Signal;

/** Test case 1: advection, diffusion and reaction, in its three forms. */
abstract class AdrProblem implements Equation {
    static final double LOWEST_FREQUENCY = 0.25;

    private static final int FRAMES_PER_UNIT = 20;
    private static final int STEPS_PER_FRAME = 2;
    private static final double STEP = 1.0 / (FRAMES_PER_UNIT * STEPS_PER_FRAME);
    private static final Medium FORCED_MEDIUM = new Medium(0.05, 0, 0.002);
    private static final GaussianProcess PHASE = new GaussianProcess(0, 4.0 / 3, 1);

    abstract AdrSolver solver(List<Signal> inputs);

    @Override
    public int framesPerUnit() {
        return FRAMES_PER_UNIT;
    }

    @Override
    public int firstFrame() {
        return 0;
    }

    @Override
    public double[][] grid(int wish) {
        int half = AdrSolver.INTERVALS / 2;
        return new double[][] {
            IntStream.rangeClosed(-half, half)
                    .mapToDouble(i -> (double) i / half)
                    .toArray()
        };
    }

    @Override
    public Simulation start(List<Signal> inputs) {
        AdrSolver solver = solver(inputs);
        return frame -> {
            while (solver.steps() < frame * STEPS_PER_FRAME) {
                solver.advance();
            }
            double[] field = solver.field();
            return (x, y) -> new double[] {field[(int) Math.round((x + 1) / 2 * AdrSolver.INTERVALS)]};
        };
    }

    /** 1a: a cosine that fades and drifts under three constant parameters. */
    static final class Parameters extends AdrProblem {
        @Override
        public List<Signal> inputs(int lastFrame, IntFunction<RandomGenerator> streams) {
            RandomGenerator random = streams.apply(0);
            return List.of(
                    Signal.constant(0.05 * random.nextDouble()),
                    Signal.constant(0.2 * random.nextDouble() - 0.1),
                    Signal.constant(0.01 * random.nextDouble()));
        }

        @Override
        AdrSolver solver(List<Signal> inputs) {
            Signal none = Signal.constant(0);
            Medium medium = new Medium(
                    inputs.get(0).at(0), inputs.get(1).at(0), inputs.get(2).at(0));
            return new AdrSolver(medium, new Forcing(none, none, none), 1, 1, STEP);
        }
    }

    /** 1b: forcing at the interval's own frequency, which excites one mode alone. */
    static final class OneFrequency extends AdrProblem {
        @Override
        public List<Signal> inputs(int lastFrame, IntFunction<RandomGenerator> streams) {
            double[] times = times(0, lastFrame);
            return List.of(
                    new GaussianProcess(0.4, 2.0 / 15, 1).draw(times, streams.apply(0)),
                    PHASE.draw(times, streams.apply(1)));
        }

        @Override
        AdrSolver solver(List<Signal> inputs) {
            Forcing forcing = new Forcing(inputs.get(0), Signal.constant(0.5), inputs.get(1));
            return new AdrSolver(FORCED_MEDIUM, forcing, 0, 1, STEP);
        }
    }

    /** 1c: forcing at a wandering frequency. It jumps where the ends meet, so it excites every mode. */
    static final class AnyFrequency extends AdrProblem {
        private static final int MODES = 300;

        private final double highest;

        AnyFrequency(double highest) {
            this.highest = highest;
        }

        @Override
        public List<Signal> inputs(int lastFrame, IntFunction<RandomGenerator> streams) {
            double[] times = times(0, lastFrame);
            Signal unbounded = new GaussianProcess(0, 1, 1).draw(times, streams.apply(2));
            double[] frequency = Arrays.stream(unbounded.values())
                    .map(g -> (LOWEST_FREQUENCY + highest + (highest - LOWEST_FREQUENCY) * Math.tanh(0.6 * g)) / 2)
                    .toArray();
            return List.of(
                    new GaussianProcess(1, 1.0 / 3, 1).draw(times, streams.apply(0)),
                    new Signal(times, frequency, false),
                    PHASE.draw(times, streams.apply(1)));
        }

        @Override
        AdrSolver solver(List<Signal> inputs) {
            Forcing forcing = new Forcing(inputs.get(0), inputs.get(1), inputs.get(2));
            return new AdrSolver(FORCED_MEDIUM, forcing, 0, MODES, STEP);
        }
    }
}
