package org.ldnet.engine.model.domain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.ldnet.engine.data.Encoding;
import org.ldnet.engine.data.Normalization;
import org.ldnet.engine.data.Roles;
import org.ldnet.engine.data.Sample;
import org.ldnet.engine.data.SampleReader;
import org.ldnet.engine.data.Samples;
import org.ldnet.engine.data.Signal;
import org.ldnet.engine.data.TestTables;
import org.ldnet.engine.testing.Systems;

class CombinationsTest {
    private static final List<List<Integer>> PAIR = List.of(List.of(0, 1));

    /** Inputs made of three free numbers from 0 to 1, and a combination within their ranges that they never take. */
    record Kind(String name, Function<double[], double[]> inputs, double[] strange, List<List<Integer>> entangled) {
        @Override
        public String toString() {
            return name;
        }

        List<double[]> rows(Random random, int count) {
            return Stream.generate(() -> inputs.apply(random.doubles(3).toArray()))
                    .limit(count)
                    .toList();
        }
    }

    private static double[] row(double... values) {
        return values;
    }

    static Stream<Kind> kinds() {
        List<List<Integer>> three = List.of(List.of(0, 1, 2));
        return Stream.of(
                new Kind("line", f -> row(f[0], 1e6 - 300 * f[0], f[1]), row(0.3, 1e6 - 200, 0.5), PAIR),
                new Kind("noisy line", f -> row(f[0], f[0] + 0.1 * f[1]), row(0.3, 0.7), PAIR),
                new Kind("parabola", f -> row(f[0], Math.pow(2 * f[0] - 1, 2)), row(0.5, 0.5), PAIR),
                new Kind("root", f -> row(f[0], Math.sqrt(f[0]), f[1]), row(0.45, 0.35, 0.5), PAIR),
                new Kind("saturation", f -> row(f[0], Math.min(0.5, f[0])), row(0.5, 0.25), PAIR),
                new Kind("sum", f -> row(f[0], f[1], f[0] + f[1]), row(0.3, 0.3, 1.1), three),
                new Kind("product", f -> row(f[0], f[1], f[0] * f[1]), row(0.5, 0.5, 0.5), three),
                new Kind(
                        "sum of three",
                        f -> row(f[0], f[1], f[2], 3 - f[0] - f[1] - f[2]),
                        row(0.5, 0.5, 0.5, 1),
                        List.of(List.of(0, 1, 2, 3))),
                new Kind(
                        "two pairs",
                        f -> row(f[0], f[1], 2 * f[0], f[1] * f[1]),
                        row(0.5, 0.5, 1, 0.6),
                        List.of(List.of(0, 2), List.of(1, 3))),
                new Kind("circle", f -> row(Math.sin(7 * f[0]), Math.cos(7 * f[0])), row(0, 0), List.of()),
                new Kind("one at a time", f -> f[0] < 0.5 ? row(f[1], 0) : row(0, f[1]), row(0.4, 0.4), List.of()),
                new Kind("triangle", f -> row(Math.min(f[0], f[1]), Math.max(f[0], f[1])), row(0.7, 0.4), List.of()));
    }

    private static Domain domain(Samples samples) {
        return Domain.of(samples, Normalization.fit(samples, Normalization.Method.MIN_MAX));
    }

    private static Combinations of(Samples samples) {
        return domain(samples).coverage().combinations();
    }

    private static Combinations ofRuns(List<List<Signal>> runs, int frames) {
        return of(samples(runs, frames));
    }

    private static Samples samples(List<List<Signal>> runs, int frames) {
        Roles roles = Roles.builder()
                .sample("run")
                .time("t")
                .inputs(IntStream.range(0, runs.get(0).size())
                        .mapToObj(i -> "u" + i)
                        .toList())
                .outputs(List.of("y"))
                .build();
        List<Sample> samples = runs.stream()
                .map(inputs -> Systems.observed("", inputs, new double[frames]))
                .toList();
        return new Samples(Encoding.of(roles), samples, List.of());
    }

    private static Combinations ofConstants(List<double[]> rows) {
        return of(constants(rows));
    }

    private static Samples constants(List<double[]> rows) {
        return samples(
                rows.stream()
                        .map(row ->
                                Arrays.stream(row).mapToObj(Signal::constant).toList())
                        .toList(),
                2);
    }

    private static List<Signal> signals(List<double[]> rows, boolean hold) {
        double[] times = IntStream.range(0, rows.size()).asDoubleStream().toArray();
        return IntStream.range(0, rows.get(0).length)
                .mapToObj(i -> new Signal(
                        times, rows.stream().mapToDouble(row -> row[i]).toArray(), hold))
                .toList();
    }

    @ParameterizedTest
    @MethodSource("kinds")
    void aRelationIsFoundAmongRunsAndWithinARecord(Kind kind) {
        Random random = new Random(1);
        List<double[]> rows = kind.rows(random, 60);
        for (Combinations found : List.of(ofConstants(rows), ofRuns(List.of(signals(rows, true)), rows.size()))) {
            assertThat(found.covers(kind.strange())).isFalse();
            assertThat(found.entangled()).isEqualTo(kind.entangled());
            assertThat(kind.rows(random, 500).stream().filter(row -> !found.covers(row)))
                    .hasSizeLessThan(5);
            for (Combinations.Constraint constraint : found.constraints()) {
                assertThat(rows).allMatch(row -> constraint.value(row) <= 0);
            }
            assertThat(found.constraints()).anyMatch(constraint -> constraint.value(kind.strange()) > 1);
        }
    }

    @ParameterizedTest
    @MethodSource("kinds")
    void gradientsAgreeWithDifferences(Kind kind) {
        double[] at = kind.strange();
        for (Combinations.Constraint constraint :
                ofConstants(kind.rows(new Random(2), 60)).constraints()) {
            for (int input = 0; input < at.length; input++) {
                double[] above = at.clone();
                double[] below = at.clone();
                above[input] += 1e-5;
                below[input] -= 1e-5;
                assertThat(constraint.gradient(at)[input])
                        .isCloseTo((constraint.value(above) - constraint.value(below)) / 2e-5, within(1e-4));
            }
        }
    }

    @ParameterizedTest
    @MethodSource("kinds")
    void theRampsBetweenKnotsAreCoveredToo(Kind kind) {
        List<Signal> inputs = signals(kind.rows(new Random(3), 60), false);
        Combinations found = ofRuns(List.of(inputs), 60);
        assertThat(IntStream.range(0, 590).mapToObj(tenth -> InputRows.at(inputs, tenth / 10.0)))
                .allMatch(found::covers);
    }

    @ParameterizedTest
    @CsvSource({"2,12", "3,12", "5,20", "8,40"})
    void wellSpreadRunsSeldomShowARelation(int inputs, int runs) {
        Random random = new Random(4);
        Stream<Combinations> found = Stream.generate(() ->
                        ofConstants(Stream.generate(() -> random.doubles(inputs).toArray())
                                .limit(runs)
                                .toList()))
                .limit(40);
        assertThat(found.filter(one -> !one.relations().isEmpty())).hasSizeLessThan(3);
    }

    @Test
    void aFullFactorialDesignHasNoRelationAndTwoRunsHaveOne() {
        for (int levels = 2; levels <= 3; levels++) {
            int n = levels;
            List<double[]> design = IntStream.range(0, n * n * n)
                    .mapToObj(i -> row(i % n, Math.floorDiv(i, n) % n, Math.floorDiv(i, n * n)))
                    .toList();
            assertThat(ofConstants(design).relations()).isEmpty();
        }
        assertThat(ofConstants(List.of(row(1, 5, 7), row(2, 3, 7))).entangled()).isEqualTo(PAIR);
    }

    @Test
    void furtherTrainingFarAwayDoesNotCoverTheCornersBetween() {
        Domain square = domain(constants(List.of(row(0, 0), row(0, 10), row(10, 0), row(10, 10))));
        Combinations same = square.widened(constants(List.of(row(5, 5), row(3, 11))))
                .coverage()
                .combinations();
        assertThat(same.relations()).isEmpty();

        Combinations wider = square.widened(constants(List.of(row(50, 50), row(45, 48))))
                .coverage()
                .combinations();
        assertThat(List.of(row(0, 10), row(10, 0), row(50, 50), row(30, 30))).allMatch(wider::covers);
        assertThat(List.of(row(50, 5), row(5, 50))).noneMatch(wider::covers);
    }

    /** The signals are mode=a, mode=b, mode=c, site=x, site=y and p. */
    private static Combinations ofCategories(Function<Random, String> setting) {
        Random random = new Random(5);
        List<String> lines = new ArrayList<>(List.of("run,t,mode,site,p,y"));
        IntStream.range(0, 120).forEach(run -> lines.add(run + ",0," + setting.apply(random) + "," + run));
        Roles roles = Roles.builder()
                .sample("run")
                .time("t")
                .inputs(List.of("mode", "site", "p"))
                .outputs(List.of("y"))
                .build();
        return of(SampleReader.read(TestTables.of("runs", lines.toArray(String[]::new)), null, roles));
    }

    private static String pick(Random random, String... choices) {
        return choices[random.nextInt(choices.length)];
    }

    @Test
    void aCategoryKeepsItsRangeAndItsCompany() {
        assertThat(ofCategories(r -> pick(r, "a,", "b,", "c,") + pick(r, "x,", "y,") + r.nextDouble())
                        .relations())
                .isEmpty();

        Combinations ranged =
                ofCategories(r -> pick(r, "a,x," + 0.3 * r.nextDouble(), pick(r, "b,", "c,") + "y," + r.nextDouble()));
        assertThat(ranged.covers(row(1, 0, 0, 1, 0, 0.2))).isTrue();
        assertThat(ranged.covers(row(0, 1, 0, 0, 1, 0.9))).isTrue();
        assertThat(ranged.covers(row(1, 0, 0, 1, 0, 0.6))).isFalse();
        assertThat(ranged.covers(row(1, 0, 0, 0, 1, 0.2))).isFalse();
        assertThat(ranged.entangled()).flatMap(group -> group).contains(0).doesNotContain(5);

        Combinations paired = ofCategories(r -> pick(r, "a,x,", "b,x,", "b,y,", "c,x,", "c,y,") + r.nextDouble());
        assertThat(paired.covers(row(1, 0, 0, 0, 1, 0.5))).isFalse();
        assertThat(paired.covers(row(0, 1, 0, 0, 1, 0.5))).isTrue();
        assertThat(paired.entangled()).isEmpty();
    }
}
