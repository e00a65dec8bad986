package org.ldnet.engine.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.ldnet.engine.testing.HeatedBar.column;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.model.Model;
import org.ldnet.engine.model.ModelFile;
import org.ldnet.engine.model.QuantityErrors;
import org.ldnet.engine.model.Verdict;
import org.ldnet.engine.prediction.Regions;
import org.ldnet.engine.selection.Assessment;
import org.ldnet.engine.testing.HeatedBar;

class DesignOptimizerTest {
    private static final Model MODEL = HeatedBar.withErrors(HeatedBar.model(), 0.06, 0.08, 1);
    /** What one unit of power gives at the end, with h = 1. */
    private static final double RISE = HeatedBar.temperature(1, 1, HeatedBar.DURATION, 0);

    private static Answer run(DesignOptimizer optimizer) {
        return optimizer.run(MODEL, HeatedBar.query(40), HeatedBar.inputs(1, 0, 1));
    }

    private static Answer maximize(String goal, List<String> vary, String... limits) {
        return run(withMargin(0, vary, goal, true, limits));
    }

    private static DesignOptimizer withMargin(
            double margin, List<String> vary, String goal, boolean maximize, String... limits) {
        return new DesignOptimizer(vary, goal, maximize, List.of(limits), null, margin, false, Regions.NONE);
    }

    private static double[] values(Answer answer) {
        return column(answer.tables().get(0), "Value");
    }

    @Test
    void findsTheLargestSafePower() {
        Answer answer = maximize("P", List.of("P=0..4"), "max(T) <= 3");

        assertThat(values(answer)[0]).isCloseTo(3 / RISE, withinPercentage(0.01));
        assertThat(column(answer.tables().get(1), "Reached")[1]).isBetween(2.999, 3.0);
        assertThat(answer.tables().get(0).schema().names()).containsExactly("Input", "Value");
        assertThat(answer.warnings()).isEmpty();
        assertThat(answer.figure().html()).contains("If only P changes");
    }

    @Test
    void findsTheCornerOfTwoLimits() {
        // The two limits both hold exactly at P = 2.4 and h = 1.3.
        double last = HeatedBar.temperature(2.4, 1.3, 4, 0.5);
        double mean = IntStream.rangeClosed(0, 40)
                .mapToDouble(i -> HeatedBar.temperature(2.4, 1.3, i / 10.0, 0.5))
                .average()
                .orElseThrow();
        Answer answer = run(withMargin(0, List.of("P", "h"), "h", false, "last(T) < " + last, "mean(T) > " + mean));

        assertThat(values(answer)).containsExactly(new double[] {2.4, 1.3}, within(0.002));
    }

    @Test
    void aSignalHeatsFastAndThenHoldsTheLimit() {
        Answer answer = maximize("mean(T)", List.of("P=0..4@9"), "max(T) <= 2");

        double[] power = values(answer);
        assertThat(power[0]).isCloseTo(4, within(1e-6));
        // Holding T = 2 against h = 1 takes a power of 2.
        assertThat(Arrays.copyOfRange(power, 4, 8)).containsExactly(new double[] {2, 2, 2, 2}, within(0.15));
        assertThat(column(answer.tables().get(0), "t")[8]).isEqualTo(4);
        // Full power until the limit and then holding it, which knots can only approach.
        double best = IntStream.rangeClosed(0, 40)
                .mapToDouble(i -> Math.min(2, HeatedBar.temperature(4, 1, i / 10.0, 0)) - 0.5)
                .average()
                .orElseThrow();
        assertThat(column(answer.tables().get(1), "Reached")[0]).isBetween(0.98 * best, best);
        assertThat(answer.warnings()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"max(T) <= 3, 0.2", "min(T) >= -2, 0.3", "last(T) >= 2, 0.4", "mean(T) <= 2, 0.08"})
    void byDefaultALimitKeepsTheMarginOfItsOwnHeldOutErrors(String limit, double error) {
        // The mean's own error is below the lasting error of a single value, 0.08.
        Verdict verdict = Assessment.unchecked(MODEL, "").with(List.of(new QuantityErrors(10, 0.2, 0.3, 0.01, 0.4)));
        Answer answer = new DesignOptimizer(List.of("P"), "P", limit.contains("<"), List.of(limit), null, false)
                .run(
                        ModelFile.fromBytes(ModelFile.toBytes(MODEL.with(verdict, null)), "bar"),
                        HeatedBar.query(40),
                        HeatedBar.inputs(1, 0, 1));

        // Student's 95% quantile for ten runs.
        assertThat(column(answer.tables().get(1), "Margin")[1]).isCloseTo(1.8125 * error, withinPercentage(0.1));
        assertThat(answer.tables().get(1).text(1, 2)).isEqualTo("yes");
    }

    @Test
    void aModelFromAnEarlierFileKeepsAMarginFromItsWholeError() {
        Answer answer = run(new DesignOptimizer(List.of("P"), "P", true, List.of("max(T) <= 3"), null, false));

        double margin = 2.1318 * Math.hypot(0.06, 0.08);
        assertThat(values(answer)[0]).isCloseTo((3 - margin) / RISE, withinPercentage(0.01));
        assertThat(column(answer.tables().get(1), "Reached")[1]).isCloseTo(3 - margin, within(1e-3));
        assertThat(answer.summary()).contains("margin is 0.213 for max(T) <= 3");
        assertThat(answer.figure().html()).contains("margin is 0.213", "with the margin");
    }

    @Test
    void aModelWithoutMeasuredErrorsSaysThatItsMarginIsAssumed() {
        Answer answer = new DesignOptimizer(List.of("P"), "P", true, List.of("max(T) <= 3"), null, false)
                .run(HeatedBar.model(), HeatedBar.query(40), HeatedBar.inputs(1, 0, 1));

        assertThat(values(answer)[0]).isLessThan(2.9 / RISE);
        assertThat(answer.warnings()).singleElement().asString().contains("no record of its own error");
    }

    @Test
    void aFixedMarginHoldsOnEitherSide() {
        assertThat(values(run(withMargin(0.5, List.of("P"), "P", true, "max(T) <= 3")))[0])
                .isCloseTo(2.5 / RISE, withinPercentage(0.01));
        assertThat(values(run(withMargin(0.5, List.of("P"), "P", false, "max(T) >= 3", "P <= 3.6")))[0])
                .isCloseTo(3.5 / RISE, withinPercentage(0.01));
        assertThatThrownBy(() -> withMargin(-1, List.of("P"), "P", true)).hasMessageContaining("cannot be -1");
    }

    @Test
    void keepsAMarginFromTheIntervals() {
        Answer answer = run(new DesignOptimizer(List.of("P"), "P", true, List.of("max(T) <= 3"), 0.9, false));

        assertThat(values(answer)[0]).isCloseTo((3 - 1.8 * 0.1) / RISE, withinPercentage(0.01));
    }

    @Test
    void givesTheNearestIfNothingIsFeasible() {
        Answer answer = maximize("P", List.of("P=2..4", "h=0.5..1"), "max(T) <= 1");

        assertThat(values(answer)).containsExactly(new double[] {2, 1}, within(1e-6));
        assertThat(answer.warnings().get(0)).contains("no inputs meet all limits");
        assertThat(answer.tables().get(1).text(1, 2)).isEqualTo("no");
    }

    @Test
    void staysWithinTrainingUnlessTold() {
        Answer within = maximize("max(T)", List.of("P=1..9"));
        Answer beyond = run(new DesignOptimizer(List.of("P=1..9"), "max(T)", true, List.of(), null, true));

        assertThat(values(within)).containsExactly(4);
        assertThat(within.warnings()).singleElement().asString().contains("keeps to 1 to 4");
        assertThat(values(beyond)).containsExactly(9);
        assertThat(beyond.warnings()).anyMatch(warning -> warning.contains("outside its training range"));
        assertThatThrownBy(() -> maximize("P", List.of("P=6..9"))).hasMessageContaining("training covered 0 to 4");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "peak(T)|max(T) <= 1|'peak(T)' is not a quantity. Write max, min, mean or last",
                "h|max(T) <= 1|name a varied input: P",
                "max(U)|max(T) <= 1|no output 'U'",
                "P|max(T) = 1|is not a limit"
            })
    void refusesFromTheColumnsAlone(String goal, String limit, String message) {
        assertThatThrownBy(() -> new DesignOptimizer(List.of("P"), goal, true, List.of(limit), null, false)
                        .check(
                                MODEL.encoding(),
                                HeatedBar.query(1).schema(),
                                HeatedBar.inputs(1, 0, 1).schema()))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);
    }
}
