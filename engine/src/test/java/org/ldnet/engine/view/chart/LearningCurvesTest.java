package org.ldnet.engine.view.chart;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.ldnet.engine.data.Column;
import org.ldnet.engine.data.MemoryTable;

class LearningCurvesTest {

    @Test
    void aLongCurveIsThinnedButKeepsItsEndsAndItsBestStep() {
        MemoryTable.Builder rows = MemoryTable.builder("curve", Column.number("step"), Column.number("error"));
        for (int step = 0; step < 50_000; step++) {
            rows.addAll(step, step == 777 ? 1e-9 : 1.0 / (step + 1));
        }
        Chart chart = LearningCurves.learningCurve(rows.build(), "step", List.of("error"))
                .charts()
                .get(0);
        assertThat(chart.y().kind()).isEqualTo(Axis.Kind.LOG);
        assertThat(chart.series().get(0).x())
                .hasSizeBetween(ThinnedRows.LIMIT / 2, ThinnedRows.LIMIT + 2)
                .isSorted()
                .startsWith(0)
                .contains(777)
                .endsWith(49_999);
    }

    @Test
    void aPenaltyOfZeroStaysOnALogarithmicAxisAndIsLabelled() {
        MemoryTable trials = MemoryTable.builder(
                        "trials", Column.number("s"), Column.number("score"), Column.number("alpha"))
                .addAll(1, 0.1, 0)
                .addAll(2, 0.2, 0.03)
                .addAll(3, 0.3, 5)
                .build();
        Chart chart = LearningCurves.trials(trials, "s", "score", List.of("alpha"))
                .charts()
                .get(1);
        assertThat(chart.x()).isEqualTo(new Axis("alpha (0 at 0.001)", Axis.Kind.LOG, List.of()));
        assertThat(chart.series().get(0).x()).containsExactly(0.001, 0.03, 5);
    }

    @Test
    void aSearchShowsItsBestSoFarAndOnlyWhatVaried() {
        MemoryTable trials = MemoryTable.builder(
                        "trials", Column.number("s"), Column.number("score"), Column.number("seed"), Column.text("net"))
                .addAll(3, 0.2, 0)
                .add("9,9")
                .addAll(1, 0.5, 0)
                .add("8")
                .addAll(2, Double.POSITIVE_INFINITY, 0)
                .add("8")
                .addAll(4, 0.3, 0)
                .add("8")
                .build();
        Report report = LearningCurves.trials(trials, "s", "score", List.of("seed", "net"));
        assertThat(report.summary()).isEqualTo("4 trials; best score 0.2");
        assertThat(report.charts()).map(chart -> chart.x().name()).containsExactly("s", "net");
        assertThat(report.charts().get(0).series().get(0).y())
                .containsExactly(Double.NaN, 0.5, 0.5, 0.5, 0.5, 0.2, 0.2, 0.2);
        assertThat(report.charts().get(1).x().categories()).containsExactly("8", "9,9");
        assertThat(report.charts().get(1).series().get(1).x()).containsExactly(1);
    }
}
