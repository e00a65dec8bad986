package org.ldnet.cases;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.random.RandomGenerator;
import org.ldnet.engine.data.Signal;

/**
 * A wake under a slowly changing Reynolds number. Every run starts from the same small disturbance, which grows into a
 * limit cycle. The output is the real part of the amplitude, which stands for the velocity across the stream.
 */
final class WakeProblem implements Equation {
    static final double DISTURBANCE = 0.01;
    static final double SPACING = 0.25;

    private static final int FRAMES_PER_UNIT = 2;
    private static final GaussianProcess REYNOLDS = new GaussianProcess(70, 8, 25);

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
        return List.of(REYNOLDS.draw(times(0, lastFrame), streams.apply(0)));
    }

    @Override
    public Simulation start(List<Signal> inputs) {
        WakeSolver solver = new WakeSolver(inputs.get(0), DISTURBANCE, SPACING);
        return frame -> {
            solver.advanceTo((double) frame / FRAMES_PER_UNIT);
            return (x, y) -> new double[] {solver.amplitude(x).getReal()};
        };
    }

    /** From x = −10 to 20, which holds nearly all of the oscillation. */
    @Override
    public double[][] grid(int wish) {
        return new double[][] {
            IntStream.rangeClosed(-20, 40).mapToDouble(i -> i / 2.0).toArray()
        };
    }
}
