package org.ldnet.engine.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.ldnet.engine.testing.HeatedBar.column;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.ldnet.engine.data.MemoryTable;
import org.ldnet.engine.data.Table;
import org.ldnet.engine.model.Model;
import org.ldnet.engine.prediction.Regions;
import org.ldnet.engine.testing.HeatedBar;

class AnswerValuesTest {
    private static final Model MODEL = HeatedBar.withErrors(HeatedBar.model(), 0.01, 0.01, 1);

    /** A run for each power, with h = 1. */
    private static Table readings(double... powers) {
        MemoryTable.Builder rows = HeatedBar.rows();
        for (double power : powers) {
            for (int i = 1; i <= 16; i++) {
                rows.add("r" + power).addAll(i / 4.0, 0, HeatedBar.temperature(power, 1, i / 4.0, 0));
            }
        }
        return rows.build();
    }

    private static Answer ask(Analysis analysis, Table data, String names) {
        Answer answer = analysis.run(MODEL, data, HeatedBar.inputs(1, 0, 1));
        assertThat(answer.values().schema()).isEqualTo(analysis.values(MODEL.encoding()));
        assertThat(String.join(" ", answer.values().schema().names())).isEqualTo(names + " summary");
        assertThat(text(answer, "summary")).isEqualTo(answer.summary());
        return answer;
    }

    private static double number(Answer answer, String name) {
        return column(answer.values(), name)[0];
    }

    private static String text(Answer answer, String name) {
        return String.valueOf(answer.values().text(0, answer.values().schema().find(name)));
    }

    @Test
    void severalCalibratedSamplesGiveTheirMeanAndOutermostBounds() {
        Answer answer = ask(new Calibrator(List.of("P"), 0.9), readings(1, 2), "estimate-P lower-P upper-P fit-rmse-T");

        assertThat(number(answer, "estimate-P")).isCloseTo(1.5, within(1e-3));
        assertThat(number(answer, "lower-P")).isEqualTo(column(answer.tables().get(0), "Lower")[0]);
        assertThat(number(answer, "upper-P")).isEqualTo(column(answer.tables().get(0), "Upper")[1]);
    }

    @Test
    void theOptimiserSaysWhichLimitIsMissed() {
        Answer answer = ask(
                new DesignOptimizer(
                        List.of("P=2..4"), "P", true, List.of("P >= 1", "max(T) <= 1"), null, 0.5, false, Regions.NONE),
                readings(1),
                "best-P goal limits-met limit-1-reached limit-1-met limit-1-margin"
                        + " limit-2-reached limit-2-met limit-2-margin");

        assertThat(number(answer, "best-P")).isEqualTo(number(answer, "goal")).isCloseTo(2, within(1e-6));
        assertThat(number(answer, "limit-2-reached")).isCloseTo(HeatedBar.temperature(2, 1, 4, 0), within(1e-4));
        assertThat(number(answer, "limit-2-margin")).isCloseTo(0.5, within(1e-9));
        assertThat(List.of(text(answer, "limit-1-met"), text(answer, "limit-2-met"), text(answer, "limits-met")))
                .containsExactly("yes", "no", "no");
    }

    @Test
    void sensitivityNamesTheInputThatMattersMost() {
        Answer answer = ask(
                new Sensitivity(List.of("Q=0..1", "P=0..2"), "last(T)", HeatedBar.temperature(1.5, 1, 4, 0), false),
                readings(1),
                "first-order-Q total-Q first-order-P total-P most-important mean deviation percentile-5 median"
                        + " percentile-95 chance-above");

        assertThat(text(answer, "most-important")).isEqualTo("P");
        assertThat(number(answer, "total-P")).isCloseTo(0.8, within(0.02));
        assertThat(number(answer, "median")).isCloseTo(HeatedBar.temperature(1.5, 1, 4, 0), within(0.02));
        assertThat(number(answer, "chance-above")).isCloseTo(0.5, within(0.02));
        assertThat(answer.inputs()).isEmpty();
    }

    @Test
    void aBacktestGivesItsThreeErrors() {
        Answer answer = ask(new Backtest("1", "1", null, 0), readings(2), "forecasts rmse-T model-rmse-T hold-rmse-T");

        MemoryTable overall = answer.tables().get(1);
        assertThat(List.of("forecasts", "rmse-T", "model-rmse-T", "hold-rmse-T"))
                .map(name -> number(answer, name))
                .containsExactly(
                        overall.number(0, 1), overall.number(0, 3), overall.number(0, 4), overall.number(0, 5));
    }
}
