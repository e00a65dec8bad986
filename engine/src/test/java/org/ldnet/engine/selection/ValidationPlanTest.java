package org.ldnet.engine.selection;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.random.MersenneTwister;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.ldnet.engine.data.Sample;
import org.ldnet.engine.data.Samples;
import org.ldnet.engine.data.Signal;
import org.ldnet.engine.data.split.Fold;
import org.ldnet.engine.testing.Oracle;
import org.ldnet.engine.testing.Systems;

class ValidationPlanTest {
    private static ValidationPlan plan(Samples samples, int folds) {
        return ValidationPlan.of(samples, List.of(), false, runs -> folds, 1);
    }

    private static List<String> frames(List<Sample> samples) {
        return samples.stream()
                .flatMap(sample ->
                        Arrays.stream(sample.times()).mapToObj(time -> sample.id() + "@" + (sample.origin() + time)))
                .toList();
    }

    private static Sample run(String id, double origin, double input, int frames) {
        Sample own = Systems.observed(id, List.of(Signal.constant(input)), new double[frames]);
        return new Sample(id, origin, own.inputs(), own.times(), own.frameStart(), own.coordinates(), own.outputs());
    }

    @ParameterizedTest
    @ValueSource(ints = {4, 8, 29, 30})
    void foldsHoldOutEachRunOnceAndNeverTrainOnIt(int count) {
        Samples samples = Systems.of(
                IntStream.range(0, count).mapToObj(i -> run("r" + i, 0, i, 5)).toList());
        List<Fold> folds = plan(samples, 4).folds();

        assertThat(folds).hasSize(4).allSatisfy(fold -> {
            assertThat(fold.training()).doesNotContainAnyElementsOf(fold.heldOut());
            assertThat(fold.training().size() + fold.heldOut().size()).isEqualTo(count);
        });
        assertThat(folds.stream().flatMap(fold -> fold.heldOut().stream()))
                .containsExactlyInAnyOrderElementsOf(samples.list());
    }

    @Test
    void runsWithNearlyTheSameInputsShareAFoldAndASideOfATestSplit() {
        Samples samples = Systems.of(IntStream.range(0, 15)
                .mapToObj(i -> run("r" + i, 0, i % 5 + 1e-5 * i, 5))
                .toList());
        Function<List<Sample>, List<Long>> settings = side ->
                side.stream().map(run -> Math.round(run.inputs().get(0).at(0))).toList();

        assertThat(Stream.concat(
                        plan(samples, 4).folds().stream(), Stream.of(ValidationPlan.testSplit(samples, 0.2, 1))))
                .allSatisfy(fold -> assertThat(settings.apply(fold.heldOut()))
                        .isNotEmpty()
                        .doesNotContainAnyElementsOf(settings.apply(fold.training())));
    }

    @Test
    void aSignalThatIsMeasuredAgainIsTheSameButANearSettingIsNot() {
        Random noise = new Random(1);
        double[] times = Oracle.vector(200, i -> i);
        List<Sample> measured = IntStream.range(0, 6)
                .mapToObj(i -> Systems.observed(
                        "r" + i,
                        List.of(new Signal(
                                times,
                                Oracle.vector(
                                        200, t -> Math.sin(t / (20.0 + 5 * (i % 3))) + 0.005 * noise.nextGaussian()),
                                false)),
                        new double[200]))
                .toList();
        Samples settings = Systems.of(
                Stream.of(0.0, 0.01, 1.0).map(u -> run("r" + u, 0, u, 5)).toList());

        assertThat(SameInputs.groups(measured, settings.encoding().roles(), false))
                .hasSize(3)
                .allMatch(group -> group.size() == 2);
        assertThat(SameInputs.groups(settings.list(), settings.encoding().roles(), false))
                .hasSize(3);
    }

    @Test
    void copiesAreHeldOutFromEachOtherOnlyWhereThereIsNothingElse() {
        ValidationPlan plan = plan(
                Systems.of(IntStream.range(0, 8)
                        .mapToObj(i -> run("r" + i, 0, 1, 5))
                        .toList()),
                4);

        assertThat(plan.kind()).isEqualTo(ValidationPlan.Kind.COPIES);
        assertThat(plan.folds()).hasSize(4).allMatch(fold -> fold.heldOut().size() == 2);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 10, 25})
    void aRecordIsForecastFromItsEarlierPartHoweverItIsCut(int windows) {
        int length = 100 / windows;
        Samples record = Systems.of(IntStream.range(0, windows)
                .mapToObj(i -> run("", i * length, i, length))
                .toList());
        List<String> all = frames(record.list());
        List<Fold> folds = plan(record, 4).folds();

        assertThat(folds).hasSize(4);
        for (int fold = 0; fold < 4; fold++) {
            assertThat(frames(folds.get(fold).training())).isEqualTo(all.subList(0, 90 - 10 * fold));
            assertThat(frames(folds.get(fold).heldOut())).isEqualTo(all.subList(90 - 10 * fold, 100 - 10 * fold));
        }
    }

    @Test
    void theWindowsOfEachOfManyRecordsStayTogether() {
        Samples records = Systems.of(IntStream.range(0, 12)
                .mapToObj(i -> run("r" + i / 3, 5 * (i % 3), i, 5))
                .toList());

        assertThat(plan(records, 4).folds())
                .allSatisfy(fold -> assertThat(fold.heldOut())
                        .hasSize(3)
                        .extracting(Sample::id)
                        .containsOnly(fold.heldOut().get(0).id()));
    }

    @Test
    void aProbeHasItsRunsInputsInAnotherOrder() {
        double[] times = Oracle.vector(101, i -> i);
        Sample ramp =
                Systems.observed("ramp", List.of(new Signal(times, times, false), Signal.constant(3)), new double[101]);
        Sample probe = Probes.of(List.of(ramp), new MersenneTwister(1)).get(0);
        double[] middles =
                Oracle.vector(10, i -> Math.round(probe.inputs().get(0).at(10 * i + 5)));

        assertThat(middles)
                .containsExactlyInAnyOrder(Oracle.vector(10, i -> 10 * i + 5))
                .isNotEqualTo(Oracle.vector(10, i -> 10 * i + 5));
        assertThat(probe.inputs().get(1).at(50)).isEqualTo(3);
    }
}
