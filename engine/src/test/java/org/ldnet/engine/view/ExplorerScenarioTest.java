package org.ldnet.engine.view;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.Gson;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.data.Digits;
import org.ldnet.engine.data.MemoryTable;
import org.ldnet.engine.data.Roles;
import org.ldnet.engine.data.SampleReader;
import org.ldnet.engine.data.Table;
import org.ldnet.engine.data.TestTables;
import org.ldnet.engine.data.Windows;
import org.ldnet.engine.io.ReadOptions;
import org.ldnet.engine.io.TableReader;
import org.ldnet.engine.model.IntervalCalibration;
import org.ldnet.engine.model.Model;
import org.ldnet.engine.prediction.Grid;
import org.ldnet.engine.prediction.Predictor;
import org.ldnet.engine.testing.RandomModel;
import org.ldnet.engine.testing.Settings;
import org.ldnet.engine.training.Learner;

/** The Explorer shows one scenario, however it is changed, kept or sent, and the engine predicts the same from it. */
class ExplorerScenarioTest extends BrowserTest {
    private static final String KNOT = "#input0-knots .knot:nth-of-type(2)";

    /** A signal, a constant, a switch and a category. */
    private static final Table RUNS = TestTables.of(
            "runs",
            "run,t,p,h,fan,mode,y",
            "a,0,0,20,0,eco,1",
            "a,2,8,20,1,eco,2",
            "a,4,3,20,1,eco,4",
            "a,8,5,20,0,eco,3",
            "<i>b,0,10,40,1,=max,1",
            "<i>b,3,2,40,1,=max,5",
            "<i>b,8,6,40,0,=max,2");

    private static final Roles ROLES = Roles.builder()
            .sample("run")
            .time("t")
            .inputs(List.of("p", "h", "fan", "mode"))
            .held(List.of("fan"))
            .outputs(List.of("y"))
            .build();

    private static final Model MODEL = model(RUNS, ROLES, "dt=0.5");

    private final List<String> warnings = new ArrayList<>();

    private static Model model(Table table, Roles roles, String options) {
        return RandomModel.of(new Random(1), SampleReader.read(table, null, roles), options)
                .model();
    }

    private static Explorer explorer() {
        return new Explorer(MODEL).runs(RUNS, null);
    }

    private Chromium explore() throws Exception {
        return open(explorer().html(warnings::add)).press("#run", "End");
    }

    private static String table(Chromium page) {
        return page.run("return ldnetScenario();").getAsString();
    }

    /** All that the controls and the results say. */
    private static String everything(Chromium page) {
        return page.run("""
                const controls = [...document.querySelectorAll('aside input, aside select, .knot')];
                return [...controls.map(one => one.ariaValueNow ?? one.value), byId('tiles').innerText,
                  byId('shown').innerText, byId('held').innerText, ldnetScenario()].join('|');""").getAsString();
    }

    private static Path csv(Path download) throws IOException {
        return Files.move(download, download.resolveSibling(download.getFileName() + ".csv"));
    }

    private static MemoryTable read(Path file) {
        return MemoryTable.copyOf(new TableReader(ReadOptions.DEFAULT, ignored -> {}).read(file));
    }

    private static double[] column(MemoryTable table, String name) {
        return IntStream.range(0, table.rows())
                .mapToDouble(row -> table.number(row, table.schema().find(name)))
                .toArray();
    }

    /** Predicts from the downloaded inputs alone, and gives the downloaded predictions, which must be its last rows. */
    private static MemoryTable assertPredictAgrees(Chromium page, Model model, String step, int warmUpRows)
            throws IOException {
        MemoryTable inputs = read(csv(page.download("#save-inputs")));
        MemoryTable shown = read(csv(page.download("#save-predictions")));
        MemoryTable expected = MemoryTable.copyOf(new Predictor(model)
                .predictGrid(Grid.parse(null, step, null), inputs)
                .table());
        for (String name : List.of(model.encoding().roles().time(), "Prediction (y)")) {
            double[] all = column(expected, name);
            assertThat(column(shown, name))
                    .as(name)
                    .containsExactly(Arrays.copyOfRange(all, warmUpRows, all.length), within(1e-9));
        }
        return shown;
    }

    private static Chromium editAll(Chromium page) {
        return page.type("#input1-value", "33")
                .click("#pin")
                .drag(KNOT, 0, 9)
                .type("#input0-value", "1.5")
                .type("#input2-times", "1; 5.5")
                .press("#input3", "Home")
                .type("#duration", "6");
    }

    @Test
    void aScenarioAndItsPinSurviveBackAReloadALinkAndASavedPage() throws Exception {
        Chromium page = editAll(explore());
        String edited = everything(page);
        assertThat(edited)
                .contains("Shown: run a, p + 1.5 with moved knots, h = 33, fan switched otherwise, mode = =max, for 6.")
                .contains("Pinned: run a, h = 33.");
        assertPredictAgrees(page, MODEL, "0.5", 0);
        assertThat(everything(page.leave().back())).isEqualTo(edited);
        assertThat(everything(page.reload())).isEqualTo(edited);

        String link = page.click("#copy-link").run("return byId('link').value;").getAsString();
        assertThat(link).isEqualTo(page.url()).hasSizeLessThan(1000);
        String saved = Files.readString(page.download("#save-page"));
        assertThat(everything(page.click("#reset").visit(link))).isEqualTo(edited);
        assertThat(everything(open(saved))).isEqualTo(edited);

        page.run("location.hash = %s.slice(0, -30);".formatted(json(link.substring(link.indexOf('#')))));
        assertThat(page.hover("#pin").text("#message")).contains("not opened", "cut short");
        assertThat(everything(page)).isEqualTo(edited);
        Model other = model(RUNS, ROLES.toBuilder().inputs(List.of("fan")).build(), "dt=0.5");
        page = open(new Explorer(other).html(warnings::add));
        assertThat(page.visit(page.url() + link.substring(link.indexOf('#'))).text("#message"))
                .contains("a model with other inputs", "p, h, fan, mode");
    }

    private static String json(String text) {
        return new Gson().toJson(text);
    }

    @Test
    void thePageAndTheEngineReadTheDownloadAndRefuseWhatDoesNotFit() throws Exception {
        Chromium page = editAll(explore());
        String text = table(page);
        String tiles = page.text("#tiles");
        Path inputs = csv(page.download("#save-inputs"));
        assertThat(Files.readString(inputs)).isEqualTo("\ufeff" + text);

        page.click("#reset").click("#unpin").press("#run", "Home");
        assertThat(upload(page, Files.readString(inputs))).startsWith("Opened");
        assertThat(page.text("#tiles")).isEqualTo(tiles);
        assertThat(page.text("#held")).isEqualTo("Pinned: run a, h = 33.");
        String opened = everything(page);
        assertThat(upload(page, text.replace("\"h\"", "\"k\""))).contains("not opened", "no column 'h'");
        assertThat(upload(page, text.replace("eco", "<b>off"))).contains("'<b>off'", "one of =max, eco");
        assertThat(upload(page, text.replace("pinned", "other"))).contains("2 samples");
        assertThat(upload(page, text.replace(",33,", ",\"33,5\","))).contains("'33,5'", "decimal point");
        assertThat(everything(page)).isEqualTo(opened);

        warnings.clear();
        Explorer.Page given = explorer().scenarioText(text).page(warnings::add);
        assertThat(open(given.html()).text("#tiles")).isEqualTo(tiles);
        assertThat(given.scenario().schema().columns())
                .isEqualTo(Explorer.scenarioSchema(MODEL.encoding()).columns());
        MemoryTable table = MemoryTable.copyOf(given.scenario());
        for (String name : List.of("t", "p", "h", "fan")) {
            assertThat(column(table, name)).containsExactly(column(read(inputs), name), within(1e-12));
        }
        assertThat(warnings).noneMatch(warning -> warning.contains("scenario"));
        assertThatThrownBy(() ->
                        explorer().scenarioText(text.replace("eco", "off")).html(warnings::add))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("the scenario: input 'mode' holds 'off'");
        assertThatThrownBy(() -> explorer().scenario(RUNS).html(warnings::add)).hasMessageContaining("2 samples");
        assertThatThrownBy(() ->
                        explorer().scenarioText(text.replace("\"h\"", "\"k\"")).html(warnings::add))
                .hasMessageContaining("no column 'h'");
    }

    /** Gives the page's answer. */
    private static String upload(Chromium page, String text) throws IOException {
        page.run("say('told', '');");
        return page.upload("#file", Files.writeString(Files.createTempFile(folder, "inputs", ".csv"), text))
                .run("""
                        while (!byId('told').textContent) await new Promise(requestAnimationFrame);
                        await new Promise(requestAnimationFrame);
                        return byId('told').textContent;""")
                .getAsString();
    }

    @Test
    void aHostInASandboxIsToldOfAChange() throws Exception {
        String host = """
                <script>
                document.addEventListener('ldnet-scenario', () => parent.postMessage([ldnetScenario(), byId('copy-link').hidden], '*'));
                Object.assign(byId('input1-value'), { value: 31 }).dispatchEvent(new Event('input'));
                </script>""";
        String told = open("<!DOCTYPE html><title>Host</title><body>")
                .run("""
                        const frame = Object.assign(document.createElement('iframe'), { sandbox: 'allow-scripts', srcdoc: %s });
                        document.body.append(frame);
                        return String(await new Promise(done => onmessage = message => done(message.data)));""".formatted(json(explorer().html(warnings::add) + host)))
                .getAsString();
        assertThat(told).contains("\"current\",0,10,31,1,\"'=max\",\"<i>b\"").endsWith(",true");
    }

    @Test
    void editsAreKeptAndSaid() throws Exception {
        Chromium page = explore().drag(KNOT, 0, 9);
        String bent = table(page);
        page.type("#duration", "1").type("#duration", "30");
        assertThat(table(page)).startsWith(bent);
        assertThat(table(page.type("#duration", "8"))).isEqualTo(bent);

        assertThat(page.type("#input1-value", "25").press("#run", "Home").text("#message"))
                .contains("kept: p with moved knots, h = 25");
        assertThat(table(page)).contains(",25,").doesNotContain(",40,");
        assertThat(page.doubleClick("#pin").text("#held")).isEqualTo("Pinned: run <i>b, p with moved knots, h = 25.");

        assertThat(page.type("#input1-value", "90")
                        .click("#pin")
                        .click("#reset")
                        .text("#coverage"))
                .contains("Outside training", "Pinned: h leaves its range");
        assertThat(page.click("#unpin").text("#coverage")).contains("Within");
        assertThat(page.type("#input0-value", "-2.5").text("#coverage"))
                .contains("At the edge", "p reaches -0.5, just below its range");

        page.click("#reset").press("#run", "End").drag("#input2-knots .knot", 30, -20);
        MemoryTable switched = read(csv(page.download("#save-inputs")));
        assertThat(column(switched, "fan")).containsExactly(0, 0, 1, 1, 0);
        assertThat(column(switched, "t")[2]).isCloseTo(2.9, within(0.1));

        List<String> names = List.of(page.run("""
                        return [...document.querySelectorAll('#inputs input, #inputs select, .knot')].map(one => one.ariaLabel).join('|');""").getAsString().split("\\|", -1));
        assertThat(names).doesNotHaveDuplicates().contains("Add to p", "Scale p", "h", "fan starts at");
    }

    @Test
    void onAPhoneTheInputsComeFirstAndATypedValueCountsAtATap() throws Exception {
        Chromium page = explore().phone();
        assertThat(page.run("return byId('inputs').getBoundingClientRect().top + scrollY;")
                        .getAsDouble())
                .isLessThan(450);
        assertThat(page.run("return document.documentElement.scrollWidth;").getAsInt())
                .isLessThanOrEqualTo(390);
        page.fill("#input1-value", "27").tap("#pin");
        assertThat(page.text("#held")).contains("h = 27");
        page.fill("#input1-value", "29").tap("#save-inputs");
        assertThat(column(read(csv(page.downloaded())), "h")).containsOnly(29, 27);

        String printed = page.printMedia().text("body");
        assertThat(printed)
                .contains(page.text("#peak"), "Shown: run a, h = 29.", "Pinned: run a, h = 27.", "20 to 40 in training")
                .doesNotContain("Download", "Unpin");
        assertThat(page.run("return getComputedStyle(byId('inputs').querySelector('.knot')).printColorAdjust;"))
                .hasToString("\"exact\"");
    }

    @Test
    void intervalsAreNumbersAndWarningsAreOnThePage() throws Exception {
        Random random = new Random(1);
        IntervalCalibration errors = IntervalCalibration.of(
                Stream.generate(() -> random.doubles(3).toArray()).limit(200).toList());
        Model model = MODEL.with(new Model.Diagnostics(new double[0][], List.of(errors)));
        Chromium page = open(new Explorer(model)
                .runs(RUNS, null)
                .scenario(TestTables.of("wish", "p,h,fan,mode,Start from", "4,30,1,eco,<b>c"))
                .warnings(() -> List.of("/home/me/runs.csv, line 3: odd."))
                .html(warnings::add));
        assertThat(warnings).anyMatch(warning -> warning.contains("'<b>c', which the page lacks"));
        assertThat(page.text("#warnings")).startsWith("runs.csv, line 3: odd.").contains(warnings);

        MemoryTable shown =
                read(csv(page.click("#pin").type("#input1-value", "21").download("#save-predictions")));
        double[] y = column(shown, "Prediction (y)");
        double[] upper = column(shown, "Upper (y)");
        int now = lowest(y, 0, y.length / 2);
        int pinned = lowest(y, y.length / 2, y.length);
        double[] bounds = Arrays.stream(page.text("#lowest span:nth-of-type(2)")
                        .replace("90% interval: ", "")
                        .split(" to ", -1))
                .mapToDouble(Double::parseDouble)
                .toArray();
        assertThat(bounds).containsExactly(new double[] {column(shown, "Lower (y)")[now], upper[now]}, within(0.01));
        double half = Math.hypot(upper[now] - y[now], upper[pinned] - y[pinned]);
        double change = y[now] - y[pinned];
        assertThat(page.text("#lowest"))
                .contains(
                        "90%% interval: %s to +%s".formatted(Digits.brief(change - half), Digits.brief(change + half)));
    }

    private static int lowest(double[] values, int from, int to) {
        return IntStream.range(from, to)
                .reduce((best, i) -> values[i] < values[best] ? i : best)
                .orElseThrow();
    }

    @Test
    void aRecordHasDatesHidesItsWarmUpAndRestartsAsTheEngineDoes() throws Exception {
        Table record = TestTables.of(
                "record",
                Stream.concat(
                                Stream.of("day,u,y"),
                                IntStream.rangeClosed(1, 30)
                                        .mapToObj(d -> "2024-01-%02d,%s,%s".formatted(d, d % 5, d % 7)))
                        .toArray(String[]::new));
        Roles.Builder roles = Roles.builder().time("day").inputs(List.of("u")).outputs(List.of("y"));
        String options = "dt=86400 dt-ref=400000";
        Model plain = model(record, roles.build(), options);
        Chromium page = open(new Explorer(plain).html(warnings::add));
        assertThat(page.click("#pin").drag(KNOT, 0, 9).text("#peak")).contains("day = 1970-01-");
        assertPredictAgrees(page, plain, "1d", 0);

        Model cut = model(record, roles.windows(Windows.parse("week", "3d")).build(), options);
        page = open(new Explorer(cut).runs(record, null).html(warnings::add)).press("#run", "ArrowDown");
        assertThat(page.text("#note")).contains("warm-up of 3 days");
        MemoryTable shown = assertPredictAgrees(page.type("#duration", "20"), cut, "1d", 3);
        assertThat(shown.text(0, 1)).isEqualTo("2024-01-08");
        assertThat(
                        page.run(
                                "return new Date(echarts.getInstanceByDom(charts()[0]).getOption().series[0].data[0][0]).toISOString();"))
                .hasToString("\"2024-01-08T00:00:00.000Z\"");
    }

    @Test
    void aLongRunIsDownloadedAtEveryStep() throws Exception {
        Table runs = TestTables.of("runs", "t,x,u,y", "0,0,1,1", "0,1,1,2", "401,0,2,3", "401,1,2,5");
        Roles roles = Roles.builder()
                .time("t")
                .space(List.of("x"))
                .inputs(List.of("u"))
                .outputs(List.of("y"))
                .build();
        Chromium page = open(new Explorer(model(runs, roles, "dt=1 dt-ref=200"))
                .runs(runs, null)
                .html(warnings::add));
        assertThat(read(csv(page.download("#save-predictions"))).rows()).isEqualTo(2 * 402);
    }

    @Test
    void singleValuesAreListedAndNotDrawn() throws Exception {
        Table runs = TestTables.of("runs", "run,k,open,y,z", "a,1,0,2,3", "b,2,1,3,5", "c,3,1,5,4");
        Roles roles = Roles.builder()
                .sample("run")
                .steady(true)
                .inputs(List.of("k", "open"))
                .outputs(List.of("y", "z"))
                .build();
        Model model = new Learner(Settings.of("members=1 iterations=2 optimizer=adam threads=1"))
                .train(SampleReader.read(runs, null, roles))
                .model();
        Chromium page = open(new Explorer(model).runs(runs, null).html(warnings::add));
        assertThat(page.click("#pin").press("#input1", "End").text("#charts")).contains("Change", "y", "z");
        assertThat(table(page)).contains("\"current\",1,1,\"a\"\n\"pinned\",1,0,\"a\"");
        assertThat(page.run("return document.querySelectorAll('canvas').length;")
                        .getAsInt())
                .isZero();
        assertThat(page.text("#summary")).startsWith("Verdict: ");
    }
}
