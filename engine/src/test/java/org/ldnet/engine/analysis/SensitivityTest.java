package org.ldnet.engine.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.ldnet.engine.testing.HeatedBar.column;

import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.ldnet.engine.data.MemoryTable;
import org.ldnet.engine.model.Model;
import org.ldnet.engine.testing.HeatedBar;

class SensitivityTest {
    private static Answer run(String quantity, Double limit, String... vary) {
        return new Sensitivity(List.of(vary), quantity, limit, false)
                .run(HeatedBar.model(), HeatedBar.query(8), HeatedBar.inputs(1, 0, 1));
    }

    /** The first-order and total indices of P, Q and h in (P + Q) g(h), for P in 0..4, Q in 0..2 and h in 0.5..2. */
    private static double[] exact(double time) {
        double[] g = IntStream.range(0, 2000)
                .mapToDouble(i -> HeatedBar.temperature(1, 0.5 + 1.5 * (i + 0.5) / 2000, time, 0))
                .toArray();
        double mean = StatUtils.mean(g);
        double square = StatUtils.sumSq(g) / g.length;
        double spread = square - mean * mean;
        double p = 16 / 12.0;
        double q = 4 / 12.0;
        double variance = (p + q) * square + 9 * spread;
        double[] parts = {p * mean * mean, q * mean * mean, 9 * spread, p * square, q * square, (9 + p + q) * spread};
        return MathArrays.scale(1 / variance, parts);
    }

    @ParameterizedTest
    @ValueSource(strings = {"max(T)", "last(T)"})
    void theIndicesAndTheirMapAreThoseOfTheExactSolution(String quantity) {
        Answer answer = run(quantity, null, "P", "Q=0..2", "h");

        MemoryTable indices = answer.tables().get(0);
        assertThat(MathArrays.concatenate(column(indices, "First order"), column(indices, "Total")))
                .containsExactly(exact(4), within(0.003));
        MemoryTable map = answer.tables().get(2);
        // Row 6 is at time 1.
        assertThat(column(map, "First order (P)")[6]).isCloseTo(exact(1)[0], within(0.003));
        assertThat(column(map, "Total (h)")[6]).isCloseTo(exact(1)[5], within(0.003));
        assertThat(column(map, "Total (h)")[0]).isNaN();
        assertThat(answer.warnings()).isEmpty();
        assertThat(answer.figure().html()).contains("What drives T");
    }

    @Test
    void normalInputsGiveTheExactSpreadAndChance() {
        double rise = HeatedBar.temperature(1, 1, 4, 0);
        Answer answer = run("max(T)", 4.5 * rise, "P=2+-0.3", "Q=2+-0.4");

        assertThat(column(answer.tables().get(0), "Total")).containsExactly(new double[] {0.36, 0.64}, within(0.001));
        MemoryTable spread = answer.tables().get(1);
        assertThat(column(spread, "Mean")[0]).isCloseTo(4 * rise, within(0.002));
        assertThat(column(spread, "Deviation")[0]).isCloseTo(0.5 * rise, within(0.003));
        assertThat(column(spread, "Chance above")[0]).isCloseTo(0.1587, within(0.004));
    }

    @Test
    void theChanceAllowsForTheModelsOwnError() {
        double rise = HeatedBar.temperature(1, 1, 4, 0);
        // With the input's deviation of 0.3, that makes 0.5.
        Model model = HeatedBar.withErrors(HeatedBar.model(), 1e-6, 0.4 * rise, 1);
        Answer answer = new Sensitivity(List.of("P=2+-0.3"), "max(T)", 2.5 * rise, false)
                .run(model, HeatedBar.query(1), HeatedBar.inputs(1, 0, 1));

        assertThat(column(answer.tables().get(1), "Chance above")[0]).isCloseTo(0.1587, within(0.004));
    }

    @Test
    void aQuantityThatDoesNotChangeHasNoIndices() {
        Answer answer = run("min(T)", null, "P", "h");

        assertThat(column(answer.tables().get(0), "Total")[0]).isNaN();
        assertThat(answer.warnings()).singleElement().asString().contains("does not change");
    }

    @Test
    void refusesKnotsAndAnInputAsTheQuantity() {
        assertThatThrownBy(() -> run("max(T)", null, "P@3")).hasMessageContaining("constant inputs");
        assertThatThrownBy(() -> run("P", null, "P")).hasMessageContaining("such as max(T).");
    }
}
