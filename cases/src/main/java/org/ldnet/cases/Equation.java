package org.ldnet.cases;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.random.RandomGenerator;
import org.ldnet.engine.data.Signal;

/** An equation with its random inputs. The field is kept at frames: equally spaced times, numbered from time zero. */
interface Equation {

    /** The outputs at one frame. A one-dimensional field ignores y, and is known on its grid alone. */
    interface Field {
        double[] at(double x, double y);
    }

    /** One run. Frames are asked for in rising order, and a field lasts until the next call. */
    interface Simulation {
        Field advanceTo(int frame);
    }

    int framesPerUnit();

    /** 1 where the state at time zero is not kept. */
    int firstFrame();

    /** Signals on common knots, which are all that a run depends on. Each numbered stream is independent. */
    List<Signal> inputs(int lastFrame, IntFunction<RandomGenerator> streams);

    Simulation start(List<Signal> inputs);

    /** Equally spaced points, {@code [axis][point]}. A field that is known only on a grid ignores the count. */
    double[][] grid(int wish);

    /** Distinct random points, {@code [axis][point]}. */
    default double[][] scatter(int count, RandomGenerator random) {
        double[] grid = grid(count)[0];
        double[] chosen = new double[count];
        int taken = 0;
        for (int i = 0; taken < count; i++) {
            if (random.nextInt(grid.length - i) < count - taken) {
                chosen[taken++] = grid[i];
            }
        }
        return new double[][] {chosen};
    }

    default double[] times(int firstFrame, int lastFrame) {
        return IntStream.rangeClosed(firstFrame, lastFrame)
                .mapToDouble(frame -> (double) frame / framesPerUnit())
                .toArray();
    }
}
