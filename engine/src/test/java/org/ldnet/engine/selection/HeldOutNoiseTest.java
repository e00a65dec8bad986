package org.ldnet.engine.selection;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ldnet.engine.data.Sample;
import org.ldnet.engine.data.Signal;
import org.ldnet.engine.data.Windows;
import org.ldnet.engine.data.split.Fold;
import org.ldnet.engine.model.Model;
import org.ldnet.engine.model.domain.Coverage;
import org.ldnet.engine.numerics.kernel.Workers;
import org.ldnet.engine.testing.HeatedBar;

class HeldOutNoiseTest {
    private static final int FRAMES = 400;

    /** The bar gets a quick wave on top of its power, of which the model is told this multiple. */
    @ParameterizedTest
    @CsvSource({"1, 0", "2, 0.5"})
    void inputsAreDampedAsFarAsTheirChangesMislead(double told, double damping) {
        Model model = HeatedBar.model(Windows.NONE, new Coverage(new double[0][], true, false));
        Random random = new Random(1);
        double[] times = IntStream.range(0, FRAMES).mapToDouble(i -> 0.05 * i).toArray();
        DoubleFunction<List<Signal>> inputs = size -> List.of(
                new Signal(
                        times,
                        Arrays.stream(times)
                                .map(t -> 2 + size * Math.sin(5 * t))
                                .toArray(),
                        false),
                Signal.constant(0),
                Signal.constant(1));
        double[][] where = new double[1][FRAMES];
        double[] truth = Arrays.stream(model.simulate(inputs.apply(1), 20).evaluate(times, where, FRAMES)[0])
                .map(value -> value + 0.01 * random.nextGaussian())
                .toArray();
        List<Sample> record = List.of(new Sample(
                "",
                0,
                inputs.apply(told),
                times,
                IntStream.rangeClosed(0, FRAMES).toArray(),
                where,
                new double[][] {truth}));

        List<HeldOut> parts = List.of(new HeldOut(model, new Fold(List.of(), record)));
        try (Workers workers = new Workers(2, () -> false)) {
            HeldOutNoise noise = new HeldOutNoise(parts, HeldOutRun.of(parts, run -> run, workers), workers);

            assertThat(noise.forForecasts(model, record).damping()).isEqualTo(damping);
        }
    }
}
