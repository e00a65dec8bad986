package org.ldnet.cases;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.random.MersenneTwister;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.ldnet.engine.data.Signal;

class WakeTest {
    private static final int FRAMES = 200;
    private static final Complex NU = new Complex(2, 0.4);
    private static final Complex GAMMA = new Complex(1, -1);

    /** The linear equation's leading mode is exp(νx/2γ − kx²/2) with k² = 1/200γ, as for a harmonic oscillator. */
    @ParameterizedTest
    @ValueSource(doubles = {40, 47, 70})
    void aTinyDisturbanceBecomesTheAnalyticGlobalMode(double reynolds) {
        Complex k = GAMMA.multiply(200).reciprocal().sqrt();
        Complex eigenvalue = new Complex(WakeSolver.localGrowth(reynolds, 0))
                .subtract(NU.multiply(NU).divide(GAMMA.multiply(4)))
                .subtract(GAMMA.multiply(k));
        assertThat(eigenvalue.getReal()).isCloseTo((reynolds - 47) / 200, within(1e-4));

        WakeSolver solver = new WakeSolver(Signal.constant(reynolds), 1e-12, WakeProblem.SPACING);
        solver.advanceTo(80);
        Complex shape = NU.divide(GAMMA).multiply(5).subtract(k.multiply(50)).exp();
        Complex ratio = solver.amplitude(10).divide(solver.amplitude(0));
        assertThat(ratio.divide(shape).subtract(1).abs()).isLessThan(0.002);
        Complex before = solver.amplitude(7);
        solver.advanceTo(81);
        assertThat(solver.amplitude(7).divide(before).log().subtract(eigenvalue).abs())
                .isLessThan(1e-4);
    }

    @Test
    void smallAndLargeDisturbancesReachTheSameLimitCycle() {
        WakeSolver small = new WakeSolver(Signal.constant(70), 1e-3, WakeProblem.SPACING);
        WakeSolver large = new WakeSolver(Signal.constant(70), 1, WakeProblem.SPACING);
        small.advanceTo(150);
        large.advanceTo(173);
        assertThat(small.amplitude(5).abs())
                .isGreaterThan(0.1)
                .isCloseTo(large.amplitude(5).abs(), withinPercentage(0.01));
    }

    @Test
    void aFinerGridConvergesAtFourthOrder() {
        Complex[] values = new Complex[3];
        for (int i = 0; i < values.length; i++) {
            WakeSolver solver = new WakeSolver(Signal.constant(70), WakeProblem.DISTURBANCE, Math.pow(0.5, i));
            solver.advanceTo(60);
            values[i] = solver.amplitude(5);
        }
        assertThat(values[0].subtract(values[1]).abs()
                        / values[1].subtract(values[2]).abs())
                .isBetween(12.0, 20.0);
    }

    /** The second method has Euler's steps and second-order differences, and is extrapolated from two grids. */
    @Test
    void aRandomRunAgreesWithASecondMethod() {
        WakeProblem problem = new WakeProblem();
        List<Signal> inputs = problem.inputs(FRAMES, MersenneTwister::new);
        Equation.Simulation simulation = problem.start(inputs);
        double[][] coarse = secondMethod(inputs.get(0), 4);
        double[][] fine = secondMethod(inputs.get(0), 8);
        double error = 0;
        double size = 0;
        for (int frame = 0; frame <= FRAMES; frame++) {
            Equation.Field field = simulation.advanceTo(frame);
            for (double x : problem.grid(0)[0]) {
                int node = (int) (4 * (x + 20));
                double other = (4 * fine[frame][2 * node] - coarse[frame][node]) / 3;
                error += Math.pow(field.at(x, 0)[0] - other, 2);
                size += other * other;
            }
        }
        assertThat(Math.sqrt(error / size)).isLessThan(0.005);
    }

    /** The real part, {@code [frame][node]}, from x = −20 to 30. */
    private static double[][] secondMethod(Signal reynolds, int nodesPerUnit) {
        double dx = 1.0 / nodesPerUnit;
        int steps = 16 * nodesPerUnit * nodesPerUnit;
        double dt = 0.5 / steps;
        double[] re = new double[50 * nodesPerUnit + 1];
        double[] im = new double[re.length];
        Arrays.setAll(re, i -> 0.01 * Math.exp(-Math.pow(i * dx - 20, 2) / 4));
        double[][] frames = new double[FRAMES + 1][];
        for (int frame = 0; frame <= FRAMES; frame++) {
            frames[frame] = re.clone();
            for (int step = 0; step < steps; step++) {
                eulerStep(re, im, reynolds.at(frame * 0.5 + step * dt), dx, dt);
            }
        }
        return frames;
    }

    private static void eulerStep(double[] re, double[] im, double reynolds, double dx, double dt) {
        double leftRe = 0;
        double leftIm = 0;
        double slope = 0.5 / dx;
        double bend = 1 / (dx * dx);
        for (int i = 1; i < re.length - 1; i++) {
            double a = re[i];
            double b = im[i];
            double ax = (re[i + 1] - leftRe) * slope;
            double bx = (im[i + 1] - leftIm) * slope;
            double axx = (re[i + 1] - 2 * a + leftRe) * bend;
            double bxx = (im[i + 1] - 2 * b + leftIm) * bend;
            double mu = WakeSolver.localGrowth(reynolds, i * dx - 20);
            double energy = a * a + b * b;
            re[i] += dt * (-2 * ax + 0.4 * bx + axx + bxx + mu * a - energy * (a - 0.5 * b));
            im[i] += dt * (-2 * bx - 0.4 * ax + bxx - axx + mu * b - energy * (b + 0.5 * a));
            leftRe = a;
            leftIm = b;
        }
    }
}
