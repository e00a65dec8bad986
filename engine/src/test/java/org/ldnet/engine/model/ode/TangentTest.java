package org.ldnet.engine.model.ode;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.ldnet.engine.testing.RandomModel;

class TangentTest {
    @Property(tries = 40, seed = "1", shrinking = ShrinkingMode.OFF)
    void stepsAsTheIntegratorDoesWithTheDerivativesOfDifferences(@ForAll long seed) {
        RandomModel made = RandomModel.of(seed);
        Ode ode = made.architecture().ode();
        Forcing forcing = made.architecture().forcing(made.samples().list().get(0), 1);
        double[] states = new RungeKutta(ode, 1)
                .integrate(made.weights(), List.of(forcing))
                .get(0)
                .states();
        int size = ode.states();
        int offsets = made.architecture().domain().inputs().size();
        Tangent tangent = new Tangent(ode, made.weights());
        double[] state = Arrays.copyOf(Arrays.copyOfRange(states, size, 2 * size), size + offsets);
        double[][] jacobian = new double[size][size + offsets];

        double[] next = tangent.step(state, offsets, forcing.signals(), 1, jacobian);

        assertThat(next).containsExactly(Arrays.copyOfRange(states, 2 * size, 3 * size), within(1e-12));
        for (int entry = 0; entry < state.length; entry++) {
            double[] moved = state.clone();
            moved[entry] += 1e-7;
            double[] other = tangent.step(moved, offsets, forcing.signals(), 1, new double[0][]);
            for (int a = 0; a < size; a++) {
                assertThat(jacobian[a][entry]).isCloseTo((other[a] - next[a]) / 1e-7, within(1e-5));
            }
        }
    }
}
