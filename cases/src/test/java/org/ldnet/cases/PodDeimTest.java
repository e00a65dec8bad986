package org.ldnet.cases;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;
import org.junit.jupiter.api.Test;
import org.ldnet.engine.data.Sample;
import org.ldnet.engine.data.Signal;
import org.ldnet.engine.testing.Fields;
import org.ldnet.engine.testing.Oracle;

class PodDeimTest {
    private static final int INTERVALS = 200;
    private static final int MILLISECONDS = 400;

    @Test
    void itConvergesToTheFullSolverAsModesAreAdded() {
        PodDeim.Bases bases =
                new PodDeim.Bases(List.of(solved(0, 30), solved(41, 1), solved(2, 122)), INTERVALS + 1, INTERVALS);
        Sample unseen = solved(60.5, 20.5);
        double[] errors = IntStream.of(10, 40, 100, INTERVALS + 1)
                .mapToDouble(
                        modes -> Fields.rms(Oracle.plus(bases.with(modes).predict(unseen)[0], -1, unseen.outputs()[0])))
                .toArray();
        assertThat(MathArrays.checkOrder(errors, MathArrays.OrderDirection.DECREASING, true, false))
                .as(Arrays.toString(errors))
                .isTrue();
        assertThat(errors[0]).isGreaterThan(0.05);
        assertThat(errors[3]).isLessThan(1e-4);
    }

    /** The full solver's answer to a pulse at each site, every 50 ms. */
    private static Sample solved(double firstStart, double secondStart) {
        List<Signal> pulses = Stream.of(firstStart, secondStart)
                .map(start -> new Signal(new double[] {-1, start, start + 5}, new double[] {0, 2.5, 0}, true))
                .toList();
        AlievPanfilovSolver solver = new AlievPanfilovSolver(INTERVALS, 1.0 / AlievPanfilovProblem.STEPS_PER_MS);
        Stimulation clock = new Stimulation(pulses, solver::advance);
        double[] times = Oracle.vector(MILLISECONDS / 50, frame -> 50.0 * (frame + 1));
        double[] x = Oracle.vector(100 * times.length, row -> row % 100 + 0.5);
        double[] z = new double[x.length];
        for (int row = 0; row < z.length; row++) {
            clock.advanceTo(times[row / 100]);
            z[row] = solver.potentialAt(x[row]);
        }
        int[] starts =
                IntStream.rangeClosed(0, times.length).map(frame -> 100 * frame).toArray();
        return new Sample("", 0, pulses, times, starts, new double[][] {x}, new double[][] {z});
    }
}
