package org.ldnet.engine.training;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ldnet.engine.data.Encoding;
import org.ldnet.engine.data.Roles;
import org.ldnet.engine.data.Sample;
import org.ldnet.engine.data.Samples;
import org.ldnet.engine.data.Signal;
import org.ldnet.engine.model.Model;
import org.ldnet.engine.model.ModelFile;
import org.ldnet.engine.model.Simulation;
import org.ldnet.engine.testing.RandomModel;
import org.ldnet.engine.testing.Settings;

class LogScaleTest {
    private static final int TIMES = 21;

    /** Runs in which a level rises towards an input from -1 to 1, seen through a function. */
    private static Samples runs(DoubleUnaryOperator seen, double... inputs) {
        Roles roles = Roles.builder()
                .sample("run")
                .time("t")
                .inputs(List.of("u"))
                .outputs(List.of("c"))
                .build();
        double[] times = IntStream.range(0, TIMES).asDoubleStream().toArray();
        List<Sample> samples = Arrays.stream(inputs)
                .mapToObj(u -> new Sample(
                        "u " + u,
                        0,
                        List.of(Signal.constant(u)),
                        times,
                        IntStream.rangeClosed(0, TIMES).toArray(),
                        new double[0][],
                        new double[][] {
                            Arrays.stream(times)
                                    .map(t -> u * (1 - Math.exp(-t / 4)))
                                    .map(seen)
                                    .toArray()
                        }))
                .toList();
        return new Samples(Encoding.of(roles), samples, List.of());
    }

    private static Model trained(DoubleUnaryOperator seen, String options) {
        return new Learner(Settings.of("threads=1 latent=1 alpha=1e-8 members=2 iterations=1 " + options))
                .withoutVerdict()
                .train(runs(seen, -1, -0.7, -0.4, -0.1, 0.2, 0.5, 0.8, 1))
                .model();
    }

    @Test
    void sixDecadesAreLearnedToAFewPerCentWithPositiveIntervals(@TempDir Path folder) throws IOException {
        DoubleUnaryOperator decades = level -> Math.pow(1000, level);
        ModelFile.write(trained(decades, "iterations=25 intervals=yes"), folder.resolve("m.ldnet"));
        Model model = ModelFile.read(folder.resolve("m.ldnet"));

        assertThat(model.logarithmicOutputs()).containsExactly("c");
        for (Sample test : runs(decades, -0.85, 0.65).list()) {
            Simulation.Interval interval =
                    model.simulate(test, test.horizon()).interval(0.99, test.times(), new double[0][], TIMES);
            for (int row = 0; row < TIMES; row++) {
                assertThat(interval.prediction()[0][row]).isCloseTo(test.outputs()[0][row], withinPercentage(10));
                assertThat(interval.lower()[0][row]).isPositive().isLessThan(interval.prediction()[0][row]);
                assertThat(interval.lower()[0][row] * interval.upper()[0][row])
                        .isCloseTo(Math.pow(interval.prediction()[0][row], 2), withinPercentage(1e-6));
            }
        }
    }

    @Test
    void theAutomaticChoiceLeavesOtherOutputsAlone() {
        assertThat(trained(level -> Math.pow(10, level), "").logarithmicOutputs())
                .as("two decades")
                .isEmpty();
        assertThat(trained(level -> level < 0 ? 1e-4 : 1 + level, "").logarithmicOutputs())
                .as("off or on")
                .isEmpty();
        assertThat(trained(level -> Math.pow(1e9, level), "").logarithmicOutputs())
                .as("dies away")
                .isEmpty();
        assertThat(trained(level -> Math.pow(1000, level), "log-scale=no").logarithmicOutputs())
                .isEmpty();
        assertThat(trained(level -> 2 + level, "log-scale=yes").logarithmicOutputs())
                .containsExactly("c");
        assertThatThrownBy(() -> trained(level -> level, "log-scale=yes"))
                .hasMessageContainingAll("'c'", "always positive");
    }

    @Test
    void derivativesPassThroughTheExponential() {
        Random random = new Random(1);
        Model model = RandomModel.of(random, RandomModel.samples(random, 2, 0, 1, 2, 5, 1), "leak=yes")
                .logarithmic()
                .model();
        double[] time = {1.3};
        DoubleUnaryOperator output =
                u -> model.simulate(List.of(Signal.constant(u)), 2).evaluate(time, new double[0][], 1)[0][0];

        Simulation.Derivatives exact = model.simulate(List.of(Signal.constant(0.5)), 2)
                .pullBack(time, new double[0][], 1, new double[][] {{1}, {0}});

        assertThat(exact.byInput()[0][0])
                .isCloseTo(
                        (output.applyAsDouble(0.5001) - output.applyAsDouble(0.4999)) / 2e-4, withinPercentage(1e-3));
    }
}
