package org.ldnet.engine.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.ldnet.engine.testing.HeatedBar.column;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.data.Column;
import org.ldnet.engine.data.Encoding;
import org.ldnet.engine.data.MemoryTable;
import org.ldnet.engine.data.Normalization;
import org.ldnet.engine.data.Roles;
import org.ldnet.engine.data.Sample;
import org.ldnet.engine.data.Samples;
import org.ldnet.engine.data.Signal;
import org.ldnet.engine.data.Windows;
import org.ldnet.engine.model.Architecture;
import org.ldnet.engine.model.Member;
import org.ldnet.engine.model.Model;
import org.ldnet.engine.model.ModelSpec;
import org.ldnet.engine.model.domain.Combinations;
import org.ldnet.engine.model.domain.Coverage;
import org.ldnet.engine.model.domain.Domain;
import org.ldnet.engine.model.domain.InputMotion;
import org.ldnet.engine.model.dynamics.Codes;
import org.ldnet.engine.testing.HeatedBar;
import org.ldnet.engine.testing.RandomModel;

class RunPlannerTest {
    private static final InputMotion CONSTANT = new InputMotion(0, 0, false);

    private static List<String> words(String text) {
        return text.isEmpty() ? List.of() : List.of(text.split(" ", -1));
    }

    private static RunPlanner planner(String vary, int runs, @Nullable String duration, String rates, String fixed) {
        return new RunPlanner(words(vary), runs, duration, null, null, words(rates), List.of(), words(fixed), 0);
    }

    private static MemoryTable table(Answer answer) {
        return answer.tables().get(0);
    }

    private static List<String> names(MemoryTable plan) {
        return IntStream.range(0, plan.rows())
                .mapToObj(row -> Objects.requireNonNull(plan.text(row, 0)))
                .distinct()
                .toList();
    }

    /** From each row to the next of its run. */
    private static double[] changes(MemoryTable plan, String input) {
        double[] values = column(plan, input);
        return IntStream.range(1, plan.rows())
                .filter(row -> Objects.equals(plan.text(row, 0), plan.text(row - 1, 0)))
                .mapToDouble(row -> Math.abs(values[row] - values[row - 1]))
                .toArray();
    }

    private static Model bar(InputMotion... motions) {
        return HeatedBar.model(
                Windows.NONE, new Coverage(new double[0][], false, false, Combinations.ANY, List.of(motions)));
    }

    @Test
    void signalsAreIndependentSlowAndQuickAndReachTheirEnds() {
        MemoryTable plan =
                table(planner("a=0..60 b=-1..1 c=10..80", 10, "600", "", "").run(null, null));
        assertThat(plan.schema().names()).containsExactly("sample", "time", "a", "b", "c");
        assertThat(names(plan)).hasSize(10).startsWith("run01");
        assertThat(column(plan, "time")).hasSize(410).startsWith(0, 15).endsWith(600);
        double[] a = column(plan, "a");
        assertThat(List.of(StatUtils.min(a), StatUtils.max(a))).containsExactly(0.0, 60.0);
        assertThat(Arrays.stream(changes(plan, "a")).boxed())
                .anyMatch(change -> change > 40)
                .anyMatch(change -> change > 0 && change < 3)
                .contains(0.0);
        assertThat(new PearsonsCorrelation().correlation(a, column(plan, "b"))).isCloseTo(0, within(0.25));

        List<Sample> samples = IntStream.range(0, 10)
                .mapToObj(run -> new Sample(
                        "r" + run,
                        0,
                        words("a b c").stream()
                                .map(name -> new Signal(
                                        Arrays.copyOf(column(plan, "time"), 41),
                                        Arrays.copyOfRange(column(plan, name), 41 * run, 41 * run + 41),
                                        false))
                                .toList(),
                        new double[] {600},
                        new int[] {0, 1},
                        new double[0][],
                        new double[][] {{run}}))
                .toList();
        Roles roles = Roles.builder()
                .time("time")
                .inputs(words("a b c"))
                .outputs(List.of("y"))
                .build();
        Samples trained = new Samples(Encoding.of(roles), samples, List.of());
        Coverage coverage = Domain.of(trained, Normalization.fit(trained, Normalization.Method.MIN_MAX))
                .coverage();
        assertThat(coverage.combinations().relations()).isEmpty();
        assertThat(coverage.motions().get(0))
                .isEqualTo(new InputMotion(15, StatUtils.max(changes(plan, "a")) / 15, false));
    }

    @Test
    void steadyRunsTakeEachLevelOnceAndAreUncorrelated() {
        Answer answer =
                planner("a=0..10 b=1e-6..2e-6 c=-5..5", 11, null, "", "d=7").run(null, null);
        MemoryTable plan = table(answer);
        assertThat(plan.schema().names()).containsExactly("sample", "a", "b", "c", "d");
        assertThat(column(plan, "a")).containsExactlyInAnyOrder(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10);
        assertThat(column(plan, "b")).contains(1e-6, 1.3e-6, 2e-6);
        assertThat(column(plan, "d")).containsOnly(7);
        assertThat(column(answer.values(), "largest-correlation")[0]).isLessThan(0.15);
    }

    @Test
    void ratesKnotsAndConstantsAreKept() {
        MemoryTable plan = table(planner("a=0..1 b=0..1@1 c=0..1@2 d=0..1", 5, "80", "a=1/30 d=1e-7", "")
                .run(null, null));
        assertThat(StatUtils.max(changes(plan, "a"))).isBetween(1.9 / 30, 2.0 / 30);
        assertThat(StatUtils.max(changes(plan, "d"))).isBetween(1e-7, 2e-7);
        assertThat(changes(plan, "b")).containsOnly(0);
        assertThat(Arrays.stream(column(plan, "b")).distinct().sorted()).containsExactly(0.0, 0.25, 0.5, 0.75, 1.0);
        double[] line = column(plan, "c");
        assertThat(line[20]).isCloseTo((line[0] + line[40]) / 2, within(1e-4));
    }

    @Test
    void theSeedAloneDecides() {
        RunPlanner first = planner("a=0..1", 2, "1", "", "");
        RunPlanner other = new RunPlanner(first.vary(), 2, "1", null, null, List.of(), List.of(), List.of(), 1);
        assertThat(column(table(first.run(null, null)), "a"))
                .isEqualTo(column(table(first.run(null, null)), "a"))
                .isNotEqualTo(column(table(other.run(null, null)), "a"));
    }

    @Test
    void laterRunsFillTheGapAndHaveNewNames() {
        MemoryTable.Builder earlier = MemoryTable.builder("earlier", Column.text("case"), Column.number("a"));
        for (int i = 0; i < 8; i++) {
            earlier.add("RUN" + (10 + i)).add(i / 20.0);
        }
        MemoryTable plan = table(planner("a=0..1", 2, null, "", "").run(null, earlier.build()));
        assertThat(plan.schema().names()).containsExactly("case", "a");
        assertThat(names(plan)).containsExactly("run09", "run18");
        double[] values = column(plan, "a");
        assertThat(StatUtils.min(values)).isGreaterThan(0.45);
        assertThat(Math.abs(values[0] - values[1])).isGreaterThan(0.1);
    }

    @Test
    void aModelsInputsMoveAsInTraining() {
        Model model = bar(new InputMotion(0.2, 1.5, false), new InputMotion(0.2, 20, true), CONSTANT);
        RunPlanner planner = planner("P=1..3", 4, null, "", "");
        Answer answer = planner.run(model, null);
        MemoryTable plan = table(answer);
        assertThat(planner.check(model.encoding(), null)).containsExactly(plan.schema());
        assertThat(column(plan, "t"))
                .hasSize(4 * 21)
                .startsWith(0, 0.2, 0.4, 0.6)
                .endsWith(4);
        assertThat(Arrays.stream(column(plan, "P")).boxed()).allMatch(power -> power >= 1 && power <= 3);
        assertThat(StatUtils.max(changes(plan, "P"))).isBetween(0.25, 0.3);
        assertThat(Arrays.stream(column(plan, "Q")).boxed()).isSubsetOf(0.0, 1.0, 2.0, 3.0, 4.0);
        assertThat(StatUtils.max(changes(plan, "Q"))).isPositive();
        assertThat(changes(plan, "h")).containsOnly(0);
        assertThat(Arrays.stream(column(plan, "h")).distinct()).hasSizeGreaterThan(1);
        assertThat(answer.warnings()).singleElement().asString().contains("no members that differ");
    }

    @Test
    void runsGoWhereTheMembersDisagree() {
        Model one = bar(CONSTANT, CONSTANT, CONSTANT);
        Member member = one.networks().get(0);
        // A tenth more of the state: the two differ most where the bar is hottest.
        double[] warmer = member.weights().clone();
        warmer[7] *= 1.1;
        Model two = one.with(List.of(member, new Member(member.architecture(), warmer)));
        Answer answer = planner("", 3, null, "", "").run(two, null);
        assertThat(meanHeat(table(answer)))
                .isGreaterThan(1.3 * meanHeat(table(planner("", 3, null, "", "").run(one, null))));
        assertThat(column(answer.values(), "disagreement")[0]).isGreaterThan(1.3);
        assertThat(answer.warnings()).isEmpty();
        assertThat(answer.figure().html()).contains("Q against P");
    }

    private static Model pair(RandomModel random) {
        Member other = new Member(
                random.architecture(),
                Arrays.stream(random.weights()).map(weight -> 0.9 * weight).toArray());
        return random.model().with(List.of(random.model().networks().get(0), other));
    }

    private static Samples samples() {
        return RandomModel.samples(new Random(1), 6, 2, 2, 2, 5, 4);
    }

    @Test
    void membersAreComparedInEveryKindOfModel() {
        Random random = new Random(2);
        for (RandomModel kind : List.of(
                RandomModel.of(random, samples(), "initial-state=yes"),
                RandomModel.of(random, samples(), "method=linear mode-shapes=3"),
                RandomModel.of(random, samples(), "cycles=2"),
                RandomModel.of(random, samples(), "").logarithmic(),
                RandomModel.of(random, RandomModel.withPointInputs(samples(), 1), ""),
                RandomModel.of(random, RandomModel.steady(samples()), "direct-inputs=yes"))) {
            Answer answer = planner("", 2, null, "", "").run(pair(kind), null);
            assertThat(names(table(answer))).hasSize(2);
            assertThat(column(answer.values(), "disagreement")[0]).isPositive();
        }
    }

    @Test
    void signalsStartAtRestAndCodesStayCodes() {
        RandomModel resting = RandomModel.of(new Random(3), samples(), "rest=0.25,any");
        MemoryTable plan = table(planner("u0=0..1", 3, "1", "", "").run(resting.model(), null));
        double[] times = column(plan, "t");
        double[] values = column(plan, "u0");
        assertThat(IntStream.range(0, times.length)
                        .filter(row -> times[row] == 0)
                        .mapToDouble(row -> values[row]))
                .containsExactly(0.25, 0.25, 0.25);

        Architecture plain = resting.architecture();
        double[] codes = DoubleStream.of(10, 25, 70)
                .map(plain.domain().inputs().get(1)::apply)
                .toArray();
        Architecture coded =
                new Architecture(new ModelSpec(plain.settings(), List.of(Codes.name(1, codes))), plain.domain());
        Model model = resting.model().with(List.of(new Member(coded, new double[coded.weights()])));
        assertThat(column(table(planner("u1=0..50", 4, null, "", "").run(model, null)), "u1"))
                .containsOnly(10, 25);
    }

    private static double meanHeat(MemoryTable plan) {
        double[] power = column(plan, "P");
        double[] second = column(plan, "Q");
        double[] h = column(plan, "h");
        return IntStream.range(0, h.length)
                .mapToDouble(row -> HeatedBar.temperature(power[row] + second[row], h[row], HeatedBar.DURATION, 0))
                .average()
                .orElseThrow();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            false | a=5..5        | 1 | ""      | ""  | is empty
            false | a             | 1 | ""      | ""  | NAME=LOW..HIGH
            false | ""            | 1 | ""      | ""  | No input is varied
            false | a=1+-2        | 1 | ""      | ""  | needs a range
            false | a=0..1 a=0..2 | 1 | ""      | ""  | chosen twice
            false | time=0..1     | 1 | ""      | ""  | cannot be called 'time'
            false | a=0..1@3      |   | ""      | ""  | Give their duration
            false | a=0..1        | 0 | ""      | ""  | duration is zero
            false | a=0..1        | 1 | b=1     | ""  | no input 'b'
            false | a=0..1        | 1 | a=0     | ""  | not a rate
            false | a=0..1@1      | 1 | a=1     | ""  | is a constant here
            true  | W=0..1        |   | ""      | ""  | Choose among its inputs: P, Q, h
            true  | ""            |   | ""      | h=x | Give a number
            true  | ""            |   | ""      | P=1 Q=1 h=1 | Every input is fixed
            """)
    void aBadRequestIsRefusedBeforeAnyWork(
            boolean modelled, String vary, @Nullable String duration, String rates, String fixed, String message) {
        Encoding encoding = modelled ? HeatedBar.model().encoding() : null;
        assertThatThrownBy(() -> planner(vary, 3, duration, rates, fixed).check(encoding, null))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);
    }
}
