package org.ldnet.engine.metrics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.ldnet.engine.data.Roles;
import org.ldnet.engine.data.Sample;
import org.ldnet.engine.data.SampleReader;
import org.ldnet.engine.data.Samples;
import org.ldnet.engine.data.Signal;
import org.ldnet.engine.data.TestTables;
import org.ldnet.engine.testing.Settings;
import org.ldnet.engine.testing.Systems;
import org.ldnet.engine.training.Learner;

class InputRankingTest {
    private static final int FRAMES = 100;

    /** u0 does nothing, and u2 does four times as much as u1. */
    private static final Systems.Slope LAG = (s, u) -> new double[] {5 * u[1] + 20 * u[2] - 0.2 * s[0], 0};

    private static final Samples RUNS = Systems.of(IntStream.range(0, 5)
            .mapToObj(seed -> {
                Random random = new Random(seed);
                List<Signal> inputs = IntStream.range(0, 3)
                        .mapToObj(input -> Systems.noise(random, FRAMES, 5))
                        .toList();
                return Systems.run("run" + seed, LAG, inputs, FRAMES);
            })
            .toList());

    private static List<InputEffect> rank(String settings, Samples samples) {
        Learner learner = new Learner(Settings.of("threads=1 latent=1 iterations=15 " + settings));
        return InputRanking.of(learner.withoutVerdict().train(samples).model(), samples);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"members=1 linear-path=no", "method=linear", "method=linear initial-state=yes", "method=pod"})
    void anInputThatDoesNotMatterRanksLast(String settings) {
        assertThat(rank(settings, RUNS)).extracting(InputEffect::input).containsExactly("u2", "u1", "u0");
    }

    @Test
    void theChangeIsThatOfTheSystemItselfInItsUnit() {
        double mean = RUNS.list().stream()
                .mapToDouble(run -> run.inputs().get(2).mean(0, run.horizon()))
                .average()
                .orElseThrow();
        double squares = 0;
        for (Sample run : RUNS.list()) {
            List<Signal> held = new ArrayList<>(run.inputs());
            held.set(2, Signal.constant(mean));
            squares += Math.pow(
                    MathArrays.distance(
                            run.outputs()[0], Systems.run("", LAG, held, FRAMES).outputs()[0]),
                    2);
        }
        assertThat(rank("method=linear", RUNS).get(0).byOutput().get("y"))
                .isCloseTo(Math.sqrt(squares / RUNS.rows()), withinPercentage(1));
    }

    @Test
    void theCategoriesOfAnInputAreHeldTogether() {
        Random random = new Random(1);
        List<String> lines = new ArrayList<>(List.of("run,t,idle,gear,y"));
        for (int row = 0; row < 180; row++) {
            int run = row / 20;
            lines.add(run + "," + row % 20 + "," + random.nextDouble() + "," + "abc".charAt(run % 3) + ","
                    + run % 3 * (1 - Math.exp(-0.2 * (row % 20))));
        }
        Roles roles = Roles.builder()
                .sample("run")
                .time("t")
                .inputs(List.of("gear", "idle"))
                .outputs(List.of("y"))
                .build();
        Samples samples = SampleReader.read(TestTables.of("runs", lines.toArray(String[]::new)), null, roles);
        assertThat(rank("method=linear", samples))
                .extracting(InputEffect::input)
                .containsExactly("gear", "idle");
    }
}
