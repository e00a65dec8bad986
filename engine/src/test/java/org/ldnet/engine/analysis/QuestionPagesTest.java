package org.ldnet.engine.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.ldnet.engine.testing.HeatedBar.column;

import com.google.gson.JsonElement;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.ldnet.engine.data.Column;
import org.ldnet.engine.data.Digits;
import org.ldnet.engine.data.MemoryTable;
import org.ldnet.engine.data.Table;
import org.ldnet.engine.model.Model;
import org.ldnet.engine.prediction.Regions;
import org.ldnet.engine.testing.HeatedBar;
import org.ldnet.engine.view.BrowserTest;
import org.ldnet.engine.view.Chromium;

class QuestionPagesTest extends BrowserTest {
    static final Model MODEL = HeatedBar.withErrors(HeatedBar.model(), 0.06, 0.08, 1);
    static final String UNITS = "T=K, P=W, Q=W, t=s, x=m";

    /** Run b has the weakest cooling, and so is the hottest. */
    static final Table COOLING = MemoryTable.builder(
                    "inputs", Column.text("run"), Column.number("P"), Column.number("Q"), Column.number("h"))
            .add("a")
            .addAll(1, 0, 2)
            .add("b")
            .addAll(1, 0, 1)
            .add("c")
            .addAll(1, 0, 1.5)
            .build();

    /** Those runs with a power of 1, 2 and 3. */
    static Table readings() {
        MemoryTable.Builder rows = HeatedBar.rows();
        double[] cooling = column(COOLING, "h");
        for (int run = 0; run < 3; run++) {
            for (int i = 0; i <= 16; i++) {
                for (int x = 0; x <= 1; x++) {
                    rows.add("abc".substring(run, run + 1))
                            .addAll(i / 4.0, x, HeatedBar.temperature(run + 1, cooling[run], i / 4.0, x));
                }
            }
        }
        return rows.build();
    }

    private static Chromium show(Answer answer) throws Exception {
        return open(answer.figure().units(UNITS).html());
    }

    private static List<String> texts(Chromium page, String script) {
        return page.run("return " + script + ";").getAsJsonArray().asList().stream()
                .map(JsonElement::getAsString)
                .toList();
    }

    private static List<String> rows(Chromium page) {
        return texts(
                page,
                "[...document.querySelectorAll('#listings tr')]"
                        + ".map(row => [...row.cells].map(cell => cell.textContent).join('|'))");
    }

    private static List<String> titles(Chromium page) {
        return texts(page, "[document.title, ...[...document.querySelectorAll('figure h2')].map(h => h.textContent)]");
    }

    /** The greatest value of a series, as the page's first chart draws it. */
    private static double top(Chromium page, String series) {
        return page.run("""
                        const { series } = echarts.getInstanceByDom(document.querySelector('.chart')).getOption();
                        return Math.max(...series.find(one => one.name === '%s').data.map(point => point[1]));
                        """.formatted(series)).getAsDouble();
    }

    @Test
    void everyPageStartsWithAllWarningsAlsoInPrint() throws Exception {
        Table outside = HeatedBar.inputs(1, 9, 1);
        for (Analysis analysis : List.of(
                new Calibrator(List.of("P=0..1.5"), 0.9),
                new DesignOptimizer(List.of("P=1..9"), "P", true, List.of("max(T) <= 1"), null, false),
                new Sensitivity(List.of("P=0..9"), "max(T)", null, false),
                new Sensitivity(List.of("P=0..9"), "max(T)", null, true),
                new Backtest("1", "1", null, 0))) {
            Answer answer =
                    analysis.run(MODEL, analysis instanceof Sensitivity ? HeatedBar.query(2) : readings(), outside);

            Chromium page = show(answer).printMedia();

            assertThat(answer.warnings()).anyMatch(warning -> warning.contains("'Q'"));
            assertThat(page.text("body > :first-child").lines()).containsExactlyElementsOf(answer.warnings());
        }
    }

    @Test
    void theOptimiserShowsTheLimitTheSampleAndTheBoundThatBind() throws Exception {
        Answer answer = new DesignOptimizer(List.of("P"), "P", true, List.of("mean(T) <= 5", "max(T) <= 3"), 0.9, false)
                .run(MODEL, readings(), COOLING);

        Chromium page = show(answer).reload();

        assertThat(titles(page)).startsWith("Optimisation: maximise P", "max(T) <= 3 binds, in sample b");
        assertThat(page.text("#summary"))
                .contains("max(T) <= 3 binds in sample 'b' at t = 4 s, x = 0 m: the upper 90% bound is 3 K.");
        assertThat(rows(page))
                .contains("Aim|State|Predicted|Margin|90% bound", "maximise P|goal|2.873 W||")
                .contains("max(T) <= 3|binds (sample b)|2.82 K|0.18 K|3 K")
                .anyMatch(row -> row.startsWith("mean(T) <= 5|has room|"));
        assertThat(top(page, "upper 90% bound")).isCloseTo(3, within(1e-3));
        assertThat(top(page, "highest")).isCloseTo(2.82, within(1e-3));
    }

    @Test
    void aMissedLowerLimitShowsItsOwnSampleAndMarginBesideTheGoal() throws Exception {
        Answer answer = new DesignOptimizer(
                        List.of("P=1..4"), "max(T)", false, List.of("min(T) >= 0"), null, 0.25, false, Regions.NONE)
                .run(MODEL, readings(), COOLING);

        Chromium page = show(answer);

        assertThat(titles(page)).contains("min(T) >= 0 is missed, in sample a", "The goal, max(T), in sample b");
        assertThat(rows(page))
                .contains("min(T) >= 0|missed (sample a)|-1 K|0.25 K|-1.25 K", "P|1 to 4 W, at the lower end|1 W");
    }

    @Test
    void severalCalibratedSamplesAreListedWithTheirBoundsAndLevel() throws Exception {
        Answer answer = new Calibrator(List.of("P=0..2.5"), 0.8).run(MODEL, readings(), COOLING);

        Chromium page = show(answer).phone();

        MemoryTable found = answer.tables().get(0);
        assertThat(page.text("#listings caption")).isEqualTo("Estimates with 80% bounds");
        assertThat(rows(page))
                .contains("b|P|2 W|%s W|%s W"
                        .formatted(Digits.of(found.number(1, 3), 4), Digits.of(found.number(1, 4), 4)))
                .anyMatch(row -> row.startsWith("c (see warnings)|P|2.5 W|"));
        assertThat(titles(page).get(0)).isEqualTo("Calibration of P");
        assertThat(titles(page).get(1)).endsWith("in sample c, the worst fit");
    }

    @Test
    void theMapKeepsTheRankingAndTheRisk() throws Exception {
        Answer answer = new Sensitivity(List.of("Q=0..1", "P=0..2"), "last(T)", 1.0, true)
                .run(MODEL, HeatedBar.query(2), HeatedBar.inputs(1, 0, 1));

        Chromium page = show(answer);

        assertThat(rows(page).get(1)).startsWith("P|0 to 2 W|0.80");
        assertThat(rows(page)).anyMatch(row -> row.startsWith("Chance above 1 K|49%"));
        assertThat(titles(page)).contains("Sensitivity of last(T)", "Chance of exceeding a value");
        assertThat(page.text("#title")).contains("Sobol index");
        assertThat(page.text("#readout")).endsWith("Sobol index: 0.8");
    }

    @Test
    void digitsSuitTheRange() {
        assertThat(Amounts.range(101_320.25, 101_330.5)).isEqualTo("101320.25 to 101330.5");
        assertThat(Amounts.range(0.000_123_456, 40.123_456)).isEqualTo("1.235e-4 to 40.12");
    }
}
