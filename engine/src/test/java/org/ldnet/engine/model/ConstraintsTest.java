package org.ldnet.engine.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.data.Signal;
import org.ldnet.engine.testing.Fields;
import org.ldnet.engine.testing.Oracle;
import org.ldnet.engine.testing.RandomModel;

/** The strong constraints hold whatever the weights are. */
class ConstraintsTest {
    private static final List<Signal> REST = List.of(Signal.constant(0.7), Signal.constant(-2));

    @Property(tries = 30, seed = "3")
    void theStartIsAnEquilibrium(@ForAll long seed, @ForAll boolean leak, @ForAll boolean rk4) {
        Model model = model(seed, "equilibrium=0.7,-2 leak=" + leak + (rk4 ? " integrator=rk4" : ""));
        assertThat(Fields.rms(model.simulate(REST, 5).latentStates(5))).isLessThan(1e-13);
        assertThat(Fields.rms(
                        model.simulate(List.of(REST.get(1), REST.get(0)), 5).latentStates(5)))
                .isGreaterThan(1e-9);
    }

    @Property(tries = 30, seed = "4")
    void boundaryValuesHoldOnTheNamedFacesAlone(@ForAll long seed, @ForAll boolean cubic) {
        Model model = model(seed, "mask=faces(x-min,y-max);faces(all) lift=sin(pi*x)+y;2 cubic-output=" + cubic);
        double[] x = {model.coordinateMin(0), 0.4, model.coordinateMax(0), 0.4, 0.4};
        double[] y = {0.3, model.coordinateMax(1), 0.3, model.coordinateMin(1), 0.3};
        double[][] values = model.simulate(REST, 2).evaluate(Oracle.vector(5, i -> 0.4 * i), new double[][] {x, y}, 5);
        for (int i = 0; i < 5; i++) {
            assertThat(Math.abs(values[0][i] - Math.sin(Math.PI * x[i]) - y[i]) < 1e-14)
                    .as("first output, point %d", i)
                    .isEqualTo(i < 2);
            assertThat(Math.abs(values[1][i] - 2) < 1e-14)
                    .as("second output, point %d", i)
                    .isEqualTo(i < 4);
        }
    }

    @Property(tries = 10, seed = "5")
    void aMaskMayBeAnyFormula(@ForAll long seed) {
        Model model = model(seed, "mask=x^2+y^2-1 lift=x*y");
        double[][] values = model.simulate(REST, 1).evaluate(new double[] {1}, new double[][] {{0.6}, {0.8}}, 1);
        assertThat(values[1][0]).isCloseTo(0.48, within(1e-14));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "mask=x*(1-q)         | at character 6: \"x*(1->>>q)\"",
                "mask=x*/y            | at character 3: \"x*>>>/y\"",
                "mask=sin(x))         | at character 7",
                "mask=2x              | at character 2",
                "mask=x*(1-y          | ends too soon",
                "mask=x lift=exec(1)  | (lift) cannot be read at character 1",
                "mask=z               | the names [x, y]",
                "mask=faces(top)      | \"top\". Use faces(all), or some of [x-min, x-max, y-min, y-max]",
                "mask=x;y;x           | 3 parts for 2 output(s)",
                "mask=1/x             | no finite value at the point [0.0, 0.5]",
                "lift=1               | need a boundary mask",
                "equilibrium=1,2,3    | one for each of [u0, u1]",
                "equilibrium=0 time-input=yes | no state of rest",
                "reconstruction=512,512 | the limit is 200000"
            })
    void mistakesArePointedOut(String options, String message) {
        assertThatThrownBy(() ->
                        model(1, options).simulate(REST, 1).evaluate(new double[1], new double[][] {{0}, {0.5}}, 1))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);
    }

    private static Model model(long seed, String options) {
        Random random = new Random(seed);
        return RandomModel.of(random, RandomModel.samples(random, 3, 2, 2, 2, 5, 5), options)
                .model();
    }
}
