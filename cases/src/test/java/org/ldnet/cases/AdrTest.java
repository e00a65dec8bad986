package org.ldnet.cases;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;
import org.junit.jupiter.api.Test;
import org.ldnet.engine.data.Sample;
import org.ldnet.engine.data.Signal;

class AdrTest {
    private static final double DECAY = 0.05 * Math.PI * Math.PI + 0.002;

    @Test
    void case1aIsTheExactSolution() {
        for (Sample sample :
                ExampleData.builder(TestCase.ADR_1A).samples(3).build().read().list()) {
            double[] mu = sample.inputs().stream().mapToDouble(s -> s.at(0)).toArray();
            double worst = 0;
            for (int row = 0; row < 101 * 101; row++) {
                double t = sample.times()[row / 101];
                double exact = Math.exp(-(mu[0] * Math.PI * Math.PI + mu[2]) * t)
                        * Math.cos(Math.PI * (sample.coordinates()[0][row] + mu[1] * t));
                worst = Math.max(worst, Math.abs(sample.outputs()[0][row] - exact));
            }
            assertThat(worst).isLessThan(1e-13);
        }
    }

    @Test
    void case1bIsDuhamelsIntegralOfItsInputsTable() {
        Sample sample = one(ExampleData.builder(TestCase.ADR_1B));
        for (int row = sample.frameStart()[100]; row < sample.rows(); row += 10) {
            double x = sample.coordinates()[0][row];
            double integral = 0;
            for (int frame = 0; frame < 100; frame++) {
                integral += new GaussIntegratorFactory()
                        .legendre(4, frame / 20.0, (frame + 1) / 20.0)
                        .integrate(t -> Math.exp(-DECAY * (5 - t))
                                * sample.inputs().get(0).at(t)
                                * Math.cos(Math.PI * x - sample.inputs().get(1).at(t)));
            }
            assertThat(sample.outputs()[0][row]).isCloseTo(integral, within(1e-8));
        }
    }

    @Test
    void finiteDifferencesConvergeToCase1cAtSecondOrder() {
        Sample sample = one(ExampleData.builder(TestCase.ADR_1C).fmax(2).horizon(1));
        double coarse = finiteDifferenceError(sample, 100);
        double fine = finiteDifferenceError(sample, 200);
        assertThat(fine).isLessThan(3e-4);
        assertThat(coarse / fine).isBetween(3.5, 4.5);
    }

    @Test
    void theSolverIsOfFourthOrderInTime() {
        double coarse = fieldAtOne(10)[30] - fieldAtOne(160)[30];
        double fine = fieldAtOne(20)[30] - fieldAtOne(160)[30];
        assertThat(coarse / fine).isBetween(14.0, 18.0);
    }

    private static Sample one(ExampleData.Builder builder) {
        return builder.samples(1).build().read().list().get(0);
    }

    private static double[] fieldAtOne(int steps) {
        double[] ends = {0, 1};
        AdrSolver.Forcing forcing = new AdrSolver.Forcing(
                Signal.constant(1),
                new Signal(ends, new double[] {0.3, 0.9}, false),
                new Signal(ends, new double[] {0, 3}, false));
        AdrSolver solver = new AdrSolver(new AdrSolver.Medium(0.05, 0.1, 0.002), forcing, 1, 4, 1.0 / steps);
        while (solver.steps() < steps) {
            solver.advance();
        }
        return solver.field();
    }

    /** The largest difference at time 1 from forward Euler on a periodic grid, with a step that falls as h². */
    private static double finiteDifferenceError(Sample sample, int nodes) {
        List<Signal> inputs = sample.inputs();
        int steps = nodes * nodes / 20;
        double h = 2.0 / nodes;
        double[] z = new double[nodes];
        for (int step = 0; step < steps; step++) {
            double t = (step + 0.5) / steps;
            double wave = 2 * Math.PI * inputs.get(1).at(t);
            double phase = inputs.get(2).at(t);
            double[] next = new double[nodes];
            for (int i = 0; i < nodes; i++) {
                double shape = i == 0 ? Math.cos(wave) * Math.cos(phase) : Math.cos(wave * (i * h - 1) - phase);
                double curvature = (z[(i + 1) % nodes] - 2 * z[i] + z[(i + nodes - 1) % nodes]) / (h * h);
                next[i] =
                        z[i] + (0.05 * curvature - 0.002 * z[i] + inputs.get(0).at(t) * shape) / steps;
            }
            z = next;
        }
        double worst = 0;
        for (int point = 0; point <= 100; point++) {
            double ours = sample.outputs()[0][sample.frameStart()[20] + point];
            worst = Math.max(worst, Math.abs(ours - z[point * nodes / 100 % nodes]));
        }
        return worst;
    }
}
