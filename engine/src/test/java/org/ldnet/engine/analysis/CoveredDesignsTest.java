package org.ldnet.engine.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.ldnet.engine.testing.HeatedBar.column;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.data.Column;
import org.ldnet.engine.data.MemoryTable;
import org.ldnet.engine.data.Table;
import org.ldnet.engine.data.Windows;
import org.ldnet.engine.model.Model;
import org.ldnet.engine.model.domain.Combinations;
import org.ldnet.engine.model.domain.Coverage;
import org.ldnet.engine.model.domain.Relation;
import org.ldnet.engine.prediction.Regions;
import org.ldnet.engine.testing.HeatedBar;

class CoveredDesignsTest {
    /** A bar in whose training the cooling followed the power exactly: h = 0.5 + 0.375 P. */
    static final Model TIED = tied(new Relation(new int[][] {{2}, {0}}, new double[] {1, -1}, 0, 0, 0.2));

    private static Model tied(Relation relation) {
        Combinations combinations =
                new Combinations(new double[] {2, 2, 1.25}, new double[] {2, 2, 0.75}, List.of(relation));
        return HeatedBar.model(Windows.NONE, new Coverage(new double[0][], false, false, combinations));
    }

    private static Answer maximize(Model model, Table inputs, String vary, String limit, boolean extrapolate) {
        return new DesignOptimizer(
                        List.of(vary.split(" ")), "P", true, List.of(limit), null, 0.0, extrapolate, Regions.NONE)
                .run(model, HeatedBar.query(8), inputs);
    }

    private static double[] maximize(Table inputs, String vary, String limit) {
        return values(maximize(TIED, inputs, vary, limit, false));
    }

    private static double[] values(Answer answer) {
        return column(answer.tables().get(0), "Value");
    }

    @Test
    void inputsThatMovedTogetherStayTogetherUnlessTold() {
        String limit = "max(T) <= " + HeatedBar.temperature(2, 1.25, 4, 0);
        Answer answer = maximize(TIED, HeatedBar.inputs(1, 0, 1), "P h", limit, false);

        assertThat(values(answer)).containsExactly(new double[] {2, 1.25}, within(0.02));
        assertThat(answer.summary()).contains("combinations of 'P' and 'h'");
        assertThat(answer.figure().html()).contains("ended at their edge").doesNotContain("If only");
        assertThat(maximize(TIED, HeatedBar.inputs(1, 0, 1), "P h", "h <= 1", false)
                        .figure()
                        .html())
                .contains("The best inputs are P");
        assertThat(values(maximize(TIED, HeatedBar.inputs(1, 0, 1), "P h", limit, true))[1])
                .isCloseTo(2, within(1e-6));
    }

    @Test
    void signalsStayTogetherAtEveryKnot() {
        double[] values = maximize(HeatedBar.inputs(1, 0, 1), "P@3 h@3", "last(T) <= 1");

        assertThat(values[0]).isGreaterThan(values[2] + 1);
        for (int knot = 0; knot < 3; knot++) {
            assertThat(values[3 + knot]).isCloseTo(0.5 + 0.375 * values[knot], within(0.002));
        }
    }

    @Test
    void aGivenInputHoldsItsPartnerEvenWhereThatMissesALimit() {
        assertThat(maximize(HeatedBar.inputs(1, 0, 1.25), "P", "max(T) <= 9")[0])
                .isCloseTo(2, within(0.005));
        Answer missed = maximize(TIED, HeatedBar.inputs(1, 0, 1.25), "P", "max(T) <= 1", false);

        assertThat(values(missed)[0]).isCloseTo(2, within(0.005));
        assertThat(missed.tables().get(1).text(1, 2)).isEqualTo("no");
    }

    @Test
    void aSignalFollowsAGivenOneAndAConstantThatCannotIsRefused() {
        Table rising = MemoryTable.builder("inputs", Column.number("t"), Column.number("Q"), Column.number("h"))
                .addAll(0, 0, 0.875)
                .addAll(4, 0, 1.625)
                .build();
        Answer answer = maximize(TIED, rising, "P@3", "max(T) <= 9", false);

        assertThat(values(answer)).containsExactly(new double[] {1, 2, 3}, within(0.005));
        assertThat(answer.warnings()).singleElement().asString().contains("ended at their edge");
        assertThatThrownBy(() -> maximize(rising, "P", "max(T) <= 9"))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("'P' and 'h' moved together", "extrapolate");
    }

    @Test
    void aRelationThatDoesNotBindIsNotMentioned() {
        Model loose = tied(new Relation(new int[][] {{2}, {0}}, new double[] {1, -1}, -1, 1, 0.2));
        Answer answer = maximize(loose, HeatedBar.inputs(1, 0, 1), "P", "max(T) <= 2", false);

        assertThat(values(answer)[0]).isCloseTo(2 / HeatedBar.temperature(1, 1, 4, 0), within(1e-3));
        assertThat(answer.warnings()).isEmpty();
        assertThat(new Sensitivity(List.of("P", "h"), "last(T)", null, false)
                        .run(loose, HeatedBar.query(1), HeatedBar.inputs(1, 0, 1))
                        .summary())
                .contains("combine 'P' and 'h' in ways that training did not cover");
    }

    @Test
    void sensitivityNamesTheInputsThatCannotBeToldApart() {
        Answer answer = new Sensitivity(List.of("P", "Q"), "last(T)", null, false)
                .run(TIED, HeatedBar.query(1), HeatedBar.inputs(1, 0, 1.25));

        MemoryTable indices = answer.tables().get(0);
        assertThat(indices.text(0, 5)).isEqualTo("h");
        assertThat(indices.text(1, 5)).isNull();
        assertThat(column(indices, "Total error")[0]).isNaN();
        assertThat(answer.summary()).contains("'P' and 'h' moved together").doesNotContain("matters most");
        assertThat(answer.warnings()).anyMatch(warning -> warning.contains("cannot be told apart"));
    }
}
