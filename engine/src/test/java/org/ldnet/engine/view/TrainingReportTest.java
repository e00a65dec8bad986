package org.ldnet.engine.view;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.data.Digits;
import org.ldnet.engine.data.Encoding;
import org.ldnet.engine.data.Roles;
import org.ldnet.engine.data.Sample;
import org.ldnet.engine.data.SampleReader;
import org.ldnet.engine.data.Samples;
import org.ldnet.engine.data.Signal;
import org.ldnet.engine.data.Table;
import org.ldnet.engine.data.TestTables;
import org.ldnet.engine.data.split.Fold;
import org.ldnet.engine.model.Verdict;
import org.ldnet.engine.selection.HeldOut;
import org.ldnet.engine.settings.TrainingSettings;
import org.ldnet.engine.testing.Fields;
import org.ldnet.engine.testing.Settings;
import org.ldnet.engine.testing.Systems;
import org.ldnet.engine.training.Learner;
import org.ldnet.engine.training.TrainingResult;
import org.ldnet.engine.view.chart.Units;

class TrainingReportTest extends BrowserTest {
    private static final Samples WAVES = Fields.waves(5, 1);

    private static TrainingResult train(Samples samples) {
        return new Learner(Settings.of("members=1 optimizer=adam iterations=3 latent=2 dynamics=2 threads=1"))
                .train(samples);
    }

    private static JsonObject document(TrainingReport report) {
        String html = report.html();
        int from = html.indexOf('>', html.indexOf("id=\"figure\"")) + 1;
        return JsonParser.parseString(html.substring(from, html.indexOf("</script>", from)))
                .getAsJsonObject()
                .getAsJsonObject("document");
    }

    private JsonElement run(TrainingReport report, String script) throws Exception {
        return open(report.html()).run(script);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2})
    void theSliderAndThePlayButtonMoveThroughTime(int axes) throws Exception {
        Samples samples = Fields.of(4, axes, axes == 0 ? 1 : 30, (s, x) -> new double[] {s, s * s}, false, 1);
        JsonObject seen = run(new TrainingReport(train(samples), samples), """
                        const drawn = () => byId('readout').textContent.replace(/t = [0-9.]+/, '');
                        const state = () => [document.querySelector('#time + output').textContent, drawn()];
                        move('time', 2);
                        const early = state();
                        move('time', 3);
                        const late = state();
                        move('time', 2);
                        byId('play').click();
                        const played = [...state(), byId('play').textContent];
                        byId('play').click();
                        const pixels = (() => { %s })();
                        return { early, late, played, button: byId('play').textContent, pixels };
                        """.formatted(PageTest.USE_EVERYTHING))
                .getAsJsonObject();
        JsonArray early = seen.getAsJsonArray("early");
        JsonArray late = seen.getAsJsonArray("late");
        assertThat(early.get(0).getAsString()).isEqualTo("t = 0.4");
        assertThat(late.get(0).getAsString()).isEqualTo("t = 0.6");
        assertThat(late.get(1)).isNotEqualTo(early.get(1));
        late.add("Pause");
        assertThat(seen.get("played")).isEqualTo(late);
        assertThat(seen.get("button").getAsString()).isEqualTo("Play");
        assertThat(seen.get("pixels").getAsInt()).isGreaterThan(10);
    }

    @Test
    void theInputsAreListedByRankIfThereAreTwo() throws Exception {
        Random random = new Random(1);
        List<Signal> inputs = List.of(Systems.noise(random, 200, 1), Systems.noise(random, 200, 1));
        Samples record = Systems.of(List.of(Systems.run(
                "run", (s, u) -> Systems.SPRING.at(s, new double[] {u[1]}), inputs, 200)));
        TrainingResult result = new Learner(Settings.of("method=linear latent=2 threads=1")).train(record);
        assertThat(run(new TrainingReport(result, record), "return byId('inputs').innerText;")
                        .getAsString())
                .containsSubsequence("Inputs that matter most", "Change in y", "u1", "u0");
        assertThat(document(new TrainingReport(train(WAVES), WAVES)).has("inputs"))
                .isFalse();
    }

    @Test
    void namesStayText() throws Exception {
        String markup = PageTest.MARKUP;
        Roles roles = Roles.builder()
                .sample("run")
                .time(markup + "t")
                .space(List.of(markup + "x"))
                .inputs(List.of(markup + "u"))
                .outputs(List.of("<script>"))
                .build();
        List<Sample> named = WAVES.list().stream()
                .map(s -> new Sample(
                        markup + s.id(), 0, s.inputs(), s.times(), s.frameStart(), s.coordinates(), s.outputs()))
                .toList();
        Samples samples = new Samples(Encoding.of(roles), named, List.of(markup + "!"));
        JsonObject seen = run(new TrainingReport(train(samples), samples), """
                        return { text: document.body.innerText, count: document.querySelectorAll('script, img').length };""").getAsJsonObject();
        assertThat(seen.get("text").getAsString())
                .contains("Model of <script>", "<script>\toutput", markup + "u\tinput", markup + "s", markup + "!");
        assertThat(seen.get("count").getAsInt()).as("the page's own scripts").isEqualTo(5);
    }

    @Test
    void theErrorsAreThoseOfTheSamplesNamed() {
        TrainingResult result = train(WAVES);
        Samples others = Fields.waves(3, 2);
        TrainingReport report = new TrainingReport(result, WAVES);
        String heldOut = Digits.brief(Fields.rmse(result.model(), others, 0));
        assertThat(document(report.validation(others)).get("errors").toString())
                .contains("Errors on validation samples", "picked by its error", "[\"a\",\"198\",\"" + heldOut + "\"");
        assertThat(document(report.test(others)).get("errors").toString())
                .contains("Errors on test samples", "never saw", "[\"a\",\"198\",\"" + heldOut + "\"");
    }

    @Test
    void theHeldOutErrorsLeadAndEachFigureHasOneValue() {
        TrainingResult result = train(WAVES);
        Verdict.Rmse errors = result.verdict().overall();
        JsonObject document = document(new TrainingReport(result, WAVES).units("a=K"));
        assertThat(document.get("headlines").toString())
                .containsSubsequence(
                        Digits.brief(errors.heldOut()) + " K", Digits.brief(errors.mean()) + " K", "mean field");
        assertThat(document.get("errors").toString())
                .contains("Errors on held-out samples", "a [K]", "\"" + Digits.brief(errors.heldOut()) + "\"")
                .doesNotContain("NRMSE");
        assertThat(document.getAsJsonObject("curve").get("summary").getAsString())
                .containsSubsequence(Digits.brief(result.trainingError()), Digits.brief(result.validationError()));
    }

    @Test
    void whereNothingIsHeldOutTheTrainingSamplesAreScored() {
        TrainingResult result = new Learner(Settings.of(
                        "alpha=0 dt-ref=1 reconstruction=6 linear-path=no optimizer=adam iterations=3 threads=1"))
                .withoutVerdict()
                .train(WAVES);
        String fitted = Digits.brief(Fields.rmse(result.model(), WAVES, 0));
        assertThat(document(new TrainingReport(result, WAVES)).get("errors").toString())
                .contains("Errors on training samples", "was fitted to these", "[\"a\",\"330\",\"" + fitted + "\"");
    }

    @Test
    void theWorstSampleComesFirst() {
        Samples samples = Fields.of(7, 1, 3, (s, x) -> new double[] {s, x[0] * s}, false, 3);
        TrainingResult result = train(samples);
        List<List<String>> rows = new Agreement(
                        result.model(), List.of(new HeldOut(result.model(), new Fold(List.of(), samples.list()))))
                .errors(Units.NONE, List.of())
                .get(1)
                .rows();
        double worst = samples.list().stream()
                .map(one -> samples.with(List.of(one)))
                .mapToDouble(one -> Fields.rmse(result.model(), one, 0))
                .max()
                .orElseThrow();
        assertThat(rows).hasSize(5);
        assertThat(Double.parseDouble(rows.get(0).get(1))).isCloseTo(worst, within(0.01 * worst));
    }

    @Test
    void aSingleRecordWithDatesGapsAndClashingNamesIsSummedUp() {
        Table table = TestTables.of(
                "record",
                "day,mode,Sample,Prediction (Sample)",
                "2024-01-01,on,1,5",
                "2024-01-02,off,,6",
                "2024-01-03,on,2,7",
                "2024-01-04,on,6,8");
        Roles roles = Roles.builder()
                .time("day")
                .inputs(List.of("mode"))
                .outputs(List.of("Sample", "Prediction (Sample)"))
                .build();
        Samples samples = SampleReader.read(table, null, roles);
        JsonObject document = document(new TrainingReport(train(samples), samples));
        assertThat(document.get("data").toString().replace("\"", ""))
                .contains(
                        "4 observations in 1 sample",
                        "[day,time,2024-01-01,2024-01-04,,]",
                        "[mode=on,input,0,1,,]",
                        "[Sample,output,1,6,3,1]");
        assertThat(document(new TrainingReport(train(samples), samples).test(samples))
                        .get("errors")
                        .toString()
                        .replace("\"", ""))
                .contains("[Sample,3,", "[Prediction (Sample),4,");
        assertThat(document.get("warnings").toString()).contains("taken as categories");
    }

    @Test
    void theSettingsSayWhereTheyCameFrom() {
        List<Listing> listings = Overview.settings(train(WAVES).model());
        assertThat(listings)
                .extracting(Listing::title)
                .containsExactly("Given", "Chosen by training", "Left at the default");
        assertThat(listings.get(0).rows())
                .contains(List.of(TrainingSettings.LATENT.label(), "2"))
                .hasSize(6);
        assertThat(listings.get(1).rows()).anyMatch(row -> row.get(0).equals(TrainingSettings.DT.label()));
        assertThat(listings.get(2).rows()).anyMatch(row -> row.get(0).equals(TrainingSettings.SEED.label()));
    }

    @Test
    void anExcerptSpreadsOverTheSamplesOrCutsOneAtAFrame() {
        assertThat(Excerpt.of(WAVES, 330).list()).isEqualTo(WAVES.list());
        assertThat(Excerpt.of(WAVES, 200).list()).extracting(Sample::id).containsExactly("s0", "s1", "s3");
        assertThat(Excerpt.of(WAVES, 20).rows()).isEqualTo(18);
    }

    @Test
    void samplesThatDoNotSuitAreRefused() {
        TrainingReport report = new TrainingReport(train(WAVES), WAVES);
        assertThatThrownBy(() -> report.test(WAVES.with(List.of())))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("test samples hold no observation");
        assertThatThrownBy(() -> report.validation(Fields.of(1, 2, 2, Fields.WAVE, false, 1)))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("[x, y]");
    }
}
