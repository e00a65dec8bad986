package org.ldnet.engine.selection;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.ldnet.engine.data.Encoding;
import org.ldnet.engine.data.Roles;
import org.ldnet.engine.data.Sample;
import org.ldnet.engine.data.Samples;
import org.ldnet.engine.data.Signal;
import org.ldnet.engine.model.Model;
import org.ldnet.engine.settings.TrainingSettings;
import org.ldnet.engine.testing.Settings;
import org.ldnet.engine.training.Learner;

class FineDetailTest {
    private static final DoubleUnaryOperator RIBBED = x -> Math.sin(32 * Math.PI * x) * (1 + x);

    /** Steady runs of a shape times a factor, on evenly spaced points. */
    private static Samples runs(int points, DoubleUnaryOperator shape) {
        Roles roles = Roles.builder()
                .sample("run")
                .steady(true)
                .space(List.of("x"))
                .inputs(List.of("u"))
                .outputs(List.of("y"))
                .build();
        double[] x =
                IntStream.range(0, points).mapToDouble(i -> i / (points - 1.0)).toArray();
        List<Sample> list = IntStream.range(0, 5)
                .mapToObj(run -> {
                    double u = 1 + 0.1 * run;
                    double[] y = IntStream.range(0, points)
                            .mapToDouble(i -> u * shape.applyAsDouble(x[i]))
                            .toArray();
                    return new Sample(
                            "r" + run,
                            0,
                            List.of(Signal.constant(u)),
                            new double[1],
                            new int[] {0, points},
                            new double[][] {x},
                            new double[][] {y});
                })
                .toList();
        return new Samples(Encoding.of(roles), list, List.of());
    }

    private static Model train(Samples samples, String settings) {
        return new Learner(Settings.of("threads=1 members=1 alpha=1e-6 linear-path=no " + settings))
                .withoutVerdict()
                .train(samples)
                .model();
    }

    private static Optional<List<Integer>> chosen(Samples samples, String settings) {
        return train(samples, "iterations=1 " + settings).chosenSettings().get(TrainingSettings.FOURIER_FEATURES);
    }

    @Test
    void fineDetailGetsFeaturesThatHoldBetweenThePoints() {
        Model model = train(runs(120, RIBBED), "iterations=25");
        double[] x = new Random(1).doubles(50).toArray();
        double[] y =
                model.simulate(List.of(Signal.constant(1.25)), 0).evaluate(new double[50], new double[][] {x}, 50)[0];

        assertThat(model.chosenSettings().get(TrainingSettings.FOURIER_FEATURES))
                .contains(List.of(5));
        assertThat(model.settings().get(TrainingSettings.FOURIER_FEATURES)).isEmpty();
        assertThat(IntStream.range(0, 50).mapToDouble(i -> Math.abs(y[i] - 1.25 * RIBBED.applyAsDouble(x[i]))))
                .allMatch(error -> error < 0.1);
    }

    @Test
    void smoothFieldsNoiseAndFewPointsGetNone() {
        assertThat(chosen(runs(120, x -> Math.tanh(20 * (x - 0.4))), "")).isEmpty();
        // The same in every run, so that only held-out points can show it to be noise.
        assertThat(chosen(
                        runs(
                                120,
                                x -> new Random(Double.hashCode(x) * 7919L)
                                        .doubles(3)
                                        .sum()),
                        ""))
                .isEmpty();
        assertThat(chosen(runs(40, RIBBED), "")).isEmpty();
    }

    @Test
    void theUserDecides() {
        assertThat(chosen(runs(120, RIBBED), "fourier-features=0")).contains(List.of(0));
        assertThatThrownBy(() -> chosen(runs(40, RIBBED), "fourier-features=2,2"))
                .hasMessageContaining("2 numbers for 1 coordinate");
    }
}
