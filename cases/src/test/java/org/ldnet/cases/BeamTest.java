package org.ldnet.cases;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.random.MersenneTwister;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ldnet.engine.data.Signal;

/** The finite elements against the closed forms for a pinned beam, whose mode n is sin(nπx) at n² cycles per unit. */
class BeamTest {
    private static final double FORCED = 0.2;

    @Test
    void aSteadyForceGivesTheTextbookDeflection() {
        Equation.Field field =
                new BeamProblem().start(List.of(Signal.constant(1))).advanceTo(6000);
        double expected = Math.pow(FORCED * (1 - FORCED), 2) / (3 * BeamSolver.STIFFNESS);
        assertThat(field.at(FORCED, 0)[0]).isCloseTo(expected, withinPercentage(0.001));
    }

    /** At resonance a mode's amplitude is its static deflection over twice its damping ratio. */
    @ParameterizedTest
    @CsvSource({"1, 10, 0.02", "2, 5, 0.0125", "3, 10, 0.02"})
    void eachModeResonatesAtItsFrequency(int mode, int node, double dampingRatio) {
        double omega = 2 * Math.PI * mode * mode;
        int perCycle = 100;
        BeamSolver solver = new BeamSolver(2 * Math.PI / omega / perCycle);
        double[] state = BeamSolver.rest();
        double turn = 2 * Math.PI / perCycle;
        // After 70 units of time the start has died away, and after whole cycles the mode is at its peak.
        for (int step = 0; step < 70 * mode * mode * perCycle; step++) {
            state = solver.advance(state, Math.sin(turn * step), Math.sin(turn * (step + 1)));
        }
        double shape = 2 * Math.sin(mode * Math.PI * FORCED) * Math.sin(mode * Math.PI * node / BeamSolver.ELEMENTS);
        assertThat(BeamSolver.deflection(state, node))
                .isCloseTo(-shape / (omega * omega * 2 * dampingRatio), withinPercentage(0.2));
    }

    @Test
    void aRandomForceGivesTheSumOfTheExactModes() {
        BeamProblem problem = new BeamProblem();
        int frames = 500;
        List<Signal> inputs = problem.inputs(frames, MersenneTwister::new);
        double[][] modes = new double[6][];
        for (int mode = 1; mode <= modes.length; mode++) {
            modes[mode - 1] = exactMode(mode, inputs.get(0));
        }
        Equation.Simulation simulation = problem.start(inputs);
        double error = 0;
        double size = 0;
        for (int frame = 0; frame <= frames; frame++) {
            Equation.Field field = simulation.advanceTo(frame);
            for (double x : problem.grid(0)[0]) {
                double exact = 0;
                for (int mode = 1; mode <= modes.length; mode++) {
                    exact += modes[mode - 1][frame] * Math.sin(mode * Math.PI * x);
                }
                error += Math.pow(field.at(x, 0)[0] - exact, 2);
                size += exact * exact;
            }
        }
        assertThat(Math.sqrt(error / size)).isLessThan(1e-3);
    }

    /** Duhamel's integral, which has a closed form while the force is a straight line. */
    private static double[] exactMode(int mode, Signal force) {
        double omega = 2 * Math.PI * mode * mode;
        double decay = (BeamSolver.MASS_DAMPING + BeamSolver.STIFFNESS_DAMPING * omega * omega) / 2;
        Complex pole = new Complex(-decay, Math.sqrt(omega * omega - decay * decay));
        double[] values = force.values();
        double dt = force.times()[1];
        Complex growth = pole.multiply(dt).exp();
        Complex ofLevel = growth.subtract(1).divide(pole);
        Complex ofRise = ofLevel.divide(dt).subtract(1).divide(pole);
        double[] path = new double[values.length];
        Complex integral = Complex.ZERO;
        for (int i = 1; i < path.length; i++) {
            integral = integral.multiply(growth)
                    .add(ofLevel.multiply(values[i - 1]))
                    .add(ofRise.multiply(values[i] - values[i - 1]));
            path[i] = 2 * Math.sin(mode * Math.PI * FORCED) * integral.getImaginary() / pole.getImaginary();
        }
        return path;
    }
}
