package org.ldnet.engine.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;
import org.ldnet.engine.data.Sample;
import org.ldnet.engine.data.Signal;
import org.ldnet.engine.numerics.kernel.Kernels;
import org.ldnet.engine.testing.RandomModel;

/** A simulation's derivatives by its inputs and its starting state, against finite differences. */
class DerivativesTest {
    private static final double STEP = 1e-6;

    @Property(tries = 80, seed = "1", shrinking = ShrinkingMode.OFF)
    void matchFiniteDifferencesForEveryForm(@ForAll long seed) {
        RandomModel drawn = RandomModel.of(seed);
        Random random = new Random(seed);
        Architecture form = drawn.architecture();
        Member second =
                new Member(form, random.doubles(form.weights(), -0.7, 0.7).toArray());
        Model model = new Model(
                drawn.samples().encoding(),
                drawn.normalization(),
                form.settings(),
                List.of(new Member(form, drawn.weights()), second));
        Sample sample = drawn.samples().list().get(0);
        double[][] seeds = Stream.generate(
                        () -> random.doubles(sample.rows(), -1, 1).toArray())
                .limit(form.outputs())
                .toArray(double[][]::new);
        double[] start = random.doubles(model.stateSize(), -1, 1).toArray();
        Simulation.Derivatives exact = model.resume(sample.inputs(), sample.horizon(), new Model.State(0, start))
                .pullBack(sample.rowTimes(), sample.coordinates(), sample.rows(), seeds);

        DoubleSupplier sum = () -> {
            double[][] values = model.resume(sample.inputs(), sample.horizon(), new Model.State(0, start))
                    .evaluate(sample.rowTimes(), sample.coordinates(), sample.rows());
            return IntStream.range(0, seeds.length)
                    .mapToDouble(c -> Kernels.dot(seeds[c], values[c]))
                    .sum();
        };
        assertThat(exact.byState()).containsExactly(differences(sum, start), within(1e-5));
        assertThat(exact.byInput().length).isEqualTo(sample.inputs().size());
        for (int input = 0; input < sample.inputs().size(); input++) {
            assertThat(exact.byInput()[input])
                    .containsExactly(differences(sum, sample.inputs().get(input).values()), within(1e-5));
        }
    }

    @Test
    void spanSeveralBlocksOfPointsAndStartAtALaterStep() {
        Random random = new Random(3);
        RandomModel drawn = RandomModel.of(
                random, RandomModel.samples(random, 1, 1, 1, 1, 3, 3), "direct-inputs=yes integrator=rk4");
        Model model = drawn.model();
        List<Signal> inputs = List.of(new Signal(new double[] {0, 1.5, 2, 2.7}, new double[] {1, -1, 2, 0}, false));
        Model.State from = new Model.State(3, new double[model.stateSize()]);
        double[] times = random.doubles(700, 3 * model.timeStep(), 3).toArray();
        double[][] places = {random.doubles(700).toArray()};
        double[][] seeds = {random.doubles(700, -1, 1).toArray()};

        double[] exact = model.resume(inputs, 3, from)
                .pullBack(times, places, 700, seeds)
                .byInput()[0];

        DoubleSupplier sum =
                () -> Kernels.dot(seeds[0], model.resume(inputs, 3, from).evaluate(times, places, 700)[0]);
        assertThat(exact).containsExactly(differences(sum, inputs.get(0).values()), within(1e-6));
        assertThat(Kernels.dot(exact, exact)).isGreaterThan(1e-4);
    }

    /** Central differences by each entry of an array that the function reads. */
    private static double[] differences(DoubleSupplier function, double[] read) {
        double[] slopes = new double[read.length];
        for (int i = 0; i < read.length; i++) {
            double value = read[i];
            read[i] = value + STEP;
            double ahead = function.getAsDouble();
            read[i] = value - STEP;
            slopes[i] = (ahead - function.getAsDouble()) / (2 * STEP);
            read[i] = value;
        }
        return slopes;
    }
}
