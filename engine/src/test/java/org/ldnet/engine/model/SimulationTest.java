package org.ldnet.engine.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.data.Sample;
import org.ldnet.engine.data.Samples;
import org.ldnet.engine.data.Signal;
import org.ldnet.engine.testing.Fields;
import org.ldnet.engine.testing.Oracle;
import org.ldnet.engine.testing.RandomModel;

class SimulationTest {
    private static final List<Signal> RAMP = List.of(new Signal(new double[] {0, 4}, new double[] {-1, 1}, false));

    private final Random random = new Random(3);
    private final Samples waves = Fields.waves(4, 1);

    @Property(tries = 80, seed = "2", shrinking = ShrinkingMode.OFF)
    void predictsWhatTheOracleDoes(@ForAll long seed) {
        RandomModel model = RandomModel.of(seed);
        Oracle oracle = new Oracle(model, model.weights());
        for (Sample sample : model.samples().list()) {
            double[][] predicted = model.model().predict(sample);
            double[][] states = oracle.states(sample);
            for (int frame = 0; frame < sample.frames(); frame++) {
                for (int row = sample.frameStart()[frame]; row < sample.frameStart()[frame + 1]; row++) {
                    double[] expected =
                            oracle.output(sample, states, sample.times()[frame], Oracle.row(sample.coordinates(), row));
                    assertThat(Oracle.row(predicted, row)).containsExactly(expected, within(1e-10));
                }
            }
            assertThat(model.model()
                            .simulate(sample, 5)
                            .latentStates(model.model().timeStep()))
                    .containsExactly(states[1], within(1e-12));
        }
    }

    @Test
    void aValueDependsNeitherOnItsNeighboursNorOnTheHorizon() {
        Model model = RandomModel.of(random, waves, "direct-inputs=yes").model();
        double[] times = random.doubles(700, 0, 2).toArray();
        double[] x = random.doubles(700).toArray();
        double[] together = model.simulate(RAMP, 50).evaluate(times, new double[][] {x}, 700)[0];
        double[] alone = IntStream.range(0, 700)
                .mapToDouble(i -> value(model.simulate(RAMP, times[i]), times[i], x[i]))
                .toArray();
        assertThat(together).isEqualTo(alone);
    }

    @Test
    void membersOfAnyFormAreAveraged() {
        Model first = RandomModel.of(random, waves, "").model();
        Model second = RandomModel.of(random, waves, "leak=yes").model();
        Model both = new Model(
                first.encoding(),
                first.normalization(),
                first.settings(),
                List.of(first.networks().get(0), second.networks().get(0)));
        double mean = (value(first.simulate(RAMP, 2), 1.7, 0.3) + value(second.simulate(RAMP, 2), 1.7, 0.3)) / 2;
        assertThat(value(both.simulate(RAMP, 2), 1.7, 0.3)).isCloseTo(mean, within(1e-15));
    }

    @ParameterizedTest
    @CsvSource({"euler, 2", "rk4, 16"})
    void halvingTheStepCutsTheErrorByTheIntegratorsOrder(String integrator, double factor) {
        Model model = RandomModel.of(random, waves, "dynamics=6 leak=yes integrator=" + integrator)
                .model();
        double[] values = IntStream.of(16, 32, 64)
                .mapToDouble(n -> model.withTimeStep(1.0 / n).simulate(RAMP, 4).latentStates(3)[0])
                .toArray();
        assertThat((values[0] - values[1]) / (values[1] - values[2])).isCloseTo(factor, within(factor / 10));
    }

    @Test
    void spatialGradientsIntegrateToTheField() {
        Simulation simulation = RandomModel.of(random, waves, "mask=x*(2-x) lift=cos(x)")
                .model()
                .simulate(RAMP, 2);
        int count = 2000;
        double[] midpoints = Oracle.vector(count, i -> (i + 0.5) / count);
        double[] gradient =
                simulation.gradient(0, Oracle.vector(count, i -> 1.5), new double[][] {midpoints}, count)[0];
        assertThat(IntStream.range(0, count)
                        .mapToDouble(i -> gradient[i] / count)
                        .sum())
                .isCloseTo(value(simulation, 1.5, 1) - value(simulation, 1.5, 0), within(1e-7));
    }

    @ParameterizedTest
    @CsvSource({"euler", "rk4"})
    void aPulseBetweenTwoStepsIsNotLost(String integrator) {
        List<Signal> pulse = List.of(new Signal(new double[] {0, 0.31, 0.33}, new double[] {0, 5, 0}, true));
        List<Signal> none = List.of(Signal.constant(0));
        Model averaging = RandomModel.of(new Random(1), waves, "dt=0.25 integrator=" + integrator)
                .model();
        Model sampling = RandomModel.of(new Random(1), waves, "dt=0.25 average-inputs=no integrator=" + integrator)
                .model();
        assertThat(sampling.simulate(pulse, 1).latentStates(1))
                .isEqualTo(sampling.simulate(none, 1).latentStates(1));
        assertThat(Fields.rms(Oracle.plus(
                        averaging.simulate(pulse, 1).latentStates(1),
                        -1,
                        averaging.simulate(none, 1).latentStates(1))))
                .isGreaterThan(1e-4);
    }

    @Test
    void refusesTooManyStepsAndStatesThatBlowUp() {
        Model model = RandomModel.of(random, waves, "leak=yes").model();
        assertThatThrownBy(() -> model.simulate(RAMP, 1e9))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("limit", "longer step");
        assertThatThrownBy(() -> model.withTimeStep(100).simulate(RAMP, 1e5))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("shorter step");
    }

    private static double value(Simulation simulation, double time, double x) {
        return simulation.evaluate(new double[] {time}, new double[][] {{x}}, 1)[0][0];
    }
}
