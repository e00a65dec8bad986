package org.ldnet.engine.view;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.ldnet.engine.data.Column;
import org.ldnet.engine.data.Digits;
import org.ldnet.engine.data.MemoryTable;
import org.ldnet.engine.data.Sample;
import org.ldnet.engine.data.Samples;
import org.ldnet.engine.model.Verdict;
import org.ldnet.engine.testing.Fields;
import org.ldnet.engine.testing.Settings;
import org.ldnet.engine.training.Learner;
import org.ldnet.engine.training.TrainingResult;
import org.ldnet.engine.tuning.TuningResult;

/** The figures of the training report and of the tuning page, as a reader sees them. */
class ReportFiguresTest extends BrowserTest {
    private static final Fields.Shape UNLIKE = (s, x) -> new double[] {s, 1e5 * x[0] * s * s};
    private static final Samples SAMPLES = Fields.of(7, 1, 3, UNLIKE, false, 3);
    private static final TrainingResult RESULT = new Learner(
                    Settings.of("members=1 optimizer=adam iterations=3 latent=2 dynamics=2 threads=1"))
            .train(SAMPLES);
    private static final TrainingReport REPORT = new TrainingReport(RESULT, SAMPLES).units("a=K, b=Pa, t=s");

    /** The cells that reach beyond their table's box or the page, and the numbers that are broken over two lines. */
    private static final String CUT_CELLS = """
            return [...document.querySelectorAll('.listing td')].filter(cell => {
              const range = document.createRange();
              range.selectNodeContents(cell);
              const edge = Math.min(cell.closest('.listing').getBoundingClientRect().right, document.documentElement.clientWidth);
              return range.getBoundingClientRect().right > edge + 1
                || (/^[-\\d.,e]+$/.test(cell.textContent) && range.getClientRects().length > 1);
            }).map(cell => cell.textContent);""";

    private static List<String> texts(JsonElement array) {
        return array.getAsJsonArray().asList().stream()
                .map(JsonElement::getAsString)
                .toList();
    }

    @Test
    void eachOutputHasItsOwnFiguresAndItsWorstSamplesInOrder() throws Exception {
        Chromium page = open(REPORT.html());

        for (Map.Entry<String, String> output : Map.of("a", "K", "b", "Pa").entrySet()) {
            Verdict.Rmse own = RESULT.verdict().outputs().get(output.getKey());
            assertThat(page.text("#headlines"))
                    .containsSubsequence(
                            Digits.brief(own.heldOut()) + " " + output.getValue(),
                            "(RMSE) of " + output.getKey(),
                            Digits.brief(own.mean()) + " " + output.getValue());
            List<String> shown = texts(page.run("""
                    const table = [...document.querySelectorAll('#errors table')]
                      .find(one => one.caption?.textContent.includes('largest errors of %s ['));
                    return [...table.rows].map(row => row.cells[1].textContent);""".formatted(output.getKey())));
            assertThat(shown.get(0)).isEqualTo("RMSE");
            assertThat(shown.subList(1, shown.size()))
                    .hasSizeGreaterThan(1)
                    .map(Double::valueOf)
                    .isSortedAccordingTo(Comparator.reverseOrder());
        }
        assertThat(page.text("#headlines"))
                .doesNotContain(Digits.brief(RESULT.verdict().overall().heldOut()));
        assertThat(page.text("#errors")).doesNotContain("(all)");
    }

    @Test
    void theLargestErrorSaysWhereAndWhenAndTheWarningsLead() throws Exception {
        Samples test = Fields.of(3, 1, 3, UNLIKE, false, 4);
        Sample odd = test.list().get(1);
        int row = odd.frameStart()[4] + 1;
        odd.outputs()[0][row] = 500;

        Chromium page =
                open(REPORT.test(test).warnings(List.of("Mind the reader.")).html());

        assertThat(page.text("#errors table"))
                .contains("sample s1, t = 0.8 s, x = " + Digits.of(odd.coordinates()[0][row], 7));
        assertThat(page.text("body")).containsSubsequence("Mind the reader.", "Trained on", "Verdict:");
    }

    @Test
    void noNumberIsCutOnAPhoneOrOnPaper() throws Exception {
        Chromium page = open(REPORT.html());
        assertThat(texts(page.run("return [...document.querySelectorAll('.narrow')].map(table => table.innerText);")))
                .isEmpty();

        assertThat(texts(page.phone().run(CUT_CELLS))).isEmpty();
        assertThat(texts(page.desktop().printMedia().run(CUT_CELLS))).isEmpty();
    }

    @Test
    void theTuningPageMarksTheModelThatWasKeptAndNotTheLeastError() throws Exception {
        MemoryTable.Builder trials = MemoryTable.builder(
                "trials",
                Column.number(TuningResult.TRIAL),
                Column.number(TuningResult.SECONDS),
                Column.number(TuningResult.SCORE),
                Column.text(TuningResult.STATE),
                Column.text(TuningResult.MESSAGE));
        double[] errors = {1.25, 2, 1.08, 3, 1.5};
        for (int trial = 1; trial <= errors.length; trial++) {
            trials.addAll(trial, 10 * trial, errors[trial - 1])
                    .add(trial == 1 ? TuningResult.BEST : "finished")
                    .add(trial == 1 ? "As given." : null);
        }

        Chromium page = open(Figure.trials(trials.build(), TuningResult.SECONDS, TuningResult.SCORE, List.of())
                .html());

        assertThat(page.text("#summary"))
                .isEqualTo("5 trials; the model that was kept has RMSE 1.25 (trial 1). As given.");
        assertThat(page.run(
                                "return echarts.getInstanceByDom(charts()[0]).getOption().series.find(one => one.name.includes('kept')).data;")
                        .toString())
                .isEqualTo("[[10,1.25]]");
    }
}
