package org.ldnet.engine.selection;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.ldnet.engine.settings.TrainingSettings.DT;
import static org.ldnet.engine.settings.TrainingSettings.REST;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.ldnet.engine.data.Normalization;
import org.ldnet.engine.data.Sample;
import org.ldnet.engine.data.Samples;
import org.ldnet.engine.data.Signal;
import org.ldnet.engine.model.Model;
import org.ldnet.engine.model.domain.Domain;
import org.ldnet.engine.testing.Oracle;
import org.ldnet.engine.testing.Settings;
import org.ldnet.engine.testing.Systems;
import org.ldnet.engine.training.Learner;

/** What is read off the data before any training. */
class SpecsTest {
    private static final Systems.Slope LAG = (s, u) -> new double[] {0.3 * (u[0] - s[0]), 0};

    private static Specs specs(String given, List<Sample> list) {
        Samples samples = Systems.of(list);
        return new Specs(
                Settings.of(given), list, Domain.of(samples, Normalization.fit(samples, Normalization.Method.MIN_MAX)));
    }

    private static Sample run(int seed, int frames, int every) {
        return Systems.run("run" + seed, LAG, List.of(Systems.noise(new Random(seed), frames, every)), frames);
    }

    @Test
    void oneLongSampleDoesNotCoarsenTheStep() {
        Specs specs = specs(
                "",
                IntStream.range(0, 8)
                        .mapToObj(i -> run(i, i == 0 ? 4000 : 21, 4))
                        .toList());

        assertThat(specs.leakyNetworks(4))
                .allSatisfy(form -> assertThat(form.settings().value(DT)).isLessThanOrEqualTo(1));
        assertThat(specs.withLinearPath(2).settings().value(DT)).isEqualTo(1);
    }

    @Test
    void aStepThatCannotFollowTheDataIsWarnedOf() {
        Sample usual = run(1, 21, 4);
        double[] times = usual.times().clone();
        times[20] = 2e7;
        Sample stray =
                new Sample("stray", 0, usual.inputs(), times, usual.frameStart(), usual.coordinates(), usual.outputs());

        assertThat(specs("", List.of(usual, run(2, 21, 4), stray)).warnings())
                .singleElement()
                .asString()
                .contains("stray value");
        assertThat(specs("", List.of(usual, run(2, 21, 4))).warnings()).isEmpty();
    }

    @Test
    void slowContentGetsALongerStepThanTheSpacingEvenUnderNoise() {
        Random random = new Random(1);
        Sample slow = Systems.observed(
                "slow", List.of(), Oracle.vector(5000, i -> Math.sin(i / 150.0) + 0.01 * random.nextGaussian()));

        assertThat(specs("", List.of(slow)).withLinearPath(2).settings().value(DT))
                .isBetween(5.0, 30.0);
        assertThat(specs("", List.of(run(1, 5000, 2))).leakyNetworks(4))
                .allSatisfy(form -> assertThat(form.settings().value(DT)).isEqualTo(1));
    }

    private static List<Sample> switchedOn(double start) {
        return IntStream.range(0, 6)
                .mapToObj(i -> {
                    List<Signal> inputs = List.of(
                            new Signal(new double[] {0, 5}, new double[] {0, 1 + i}, true),
                            Signal.constant(0.1 + 0.05 * (i % 3)));
                    double[][] states = Systems.solve(
                            (s, u) -> new double[] {u[1] * (u[0] - s[0]), 0}, new double[] {start, 0}, inputs, 30);
                    return Systems.observed("run" + i, inputs, Oracle.vector(30, frame -> states[frame][0]));
                })
                .toList();
    }

    @ParameterizedTest
    @ValueSource(strings = {"linear-path=yes", "linear-path=no"})
    void whereEveryRunStartsAtRestSoDoesTheModel(String form) {
        Model model = new Learner(Settings.of(form + " members=1 iterations=15"))
                .withoutVerdict()
                .train(Systems.of(switchedOn(0)))
                .model();

        double[] idle = model.simulate(List.of(Signal.constant(0), Signal.constant(0.17)), 500)
                .evaluate(new double[] {0, 500}, new double[0][], 2)[0];
        assertThat(model.chosenSettings().get(REST)).contains("0.0,any");
        assertThat(idle[1]).isEqualTo(idle[0]).isCloseTo(0, within(0.05));
    }

    @Test
    void restIsNotImposedOnRunsThatMoveBeforeTheirInputsOrIfTurnedOff() {
        assertThat(specs("", switchedOn(2)).leakyNetworks(4).get(0).settings().get(REST))
                .isEmpty();
        assertThat(specs("rest=none", switchedOn(0))
                        .leakyNetworks(4)
                        .get(0)
                        .settings()
                        .get(REST))
                .contains("none");
    }

    @ParameterizedTest
    @CsvSource({
        "'', true",
        "alpha=1e-4, true",
        "optimizer=paper, false",
        "dt-ref=5, false",
        "linear-path=no, false",
        "leak=no, false"
    })
    void aLinearPathIsTriedUnlessASettingIsForNetworksAlone(String given, boolean tried) {
        assertThat(specs(given, List.of(run(1, 50, 3))).allowsLinearPath()).isEqualTo(tried);
    }
}
