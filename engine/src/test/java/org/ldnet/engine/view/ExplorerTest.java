package org.ldnet.engine.view;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonArray;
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
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.data.Column;
import org.ldnet.engine.data.Digits;
import org.ldnet.engine.data.MemoryTable;
import org.ldnet.engine.data.Roles;
import org.ldnet.engine.data.Sample;
import org.ldnet.engine.data.SampleReader;
import org.ldnet.engine.data.Table;
import org.ldnet.engine.data.TestTables;
import org.ldnet.engine.io.ReadOptions;
import org.ldnet.engine.io.TableReader;
import org.ldnet.engine.model.IntervalCalibration;
import org.ldnet.engine.model.Member;
import org.ldnet.engine.model.Model;
import org.ldnet.engine.prediction.Extras;
import org.ldnet.engine.prediction.Predictor;
import org.ldnet.engine.program.Operation;
import org.ldnet.engine.testing.Fields;
import org.ldnet.engine.testing.HeatedPlate;
import org.ldnet.engine.testing.RandomModel;
import org.ldnet.engine.testing.Seasons;
import org.ldnet.engine.testing.Settings;
import org.ldnet.engine.testing.TiedInputs;
import org.ldnet.engine.training.Learner;
import org.ldnet.engine.view.chart.Units;
import org.ldnet.engine.view.explorer.PageData;
import org.ldnet.engine.view.explorer.PageDataBuilder;

/** A reader changes the inputs and downloads them with the predictions. The engine must predict the same from them. */
class ExplorerTest extends BrowserTest {
    private static final String KNOT = "#input0-knots .knot:nth-of-type(2)";

    private final Random random = new Random(1);
    private final List<String> warnings = new ArrayList<>();

    /** Two runs at the corners of a box. The first input is a signal, the second a constant, the third held. */
    private Table runs(Roles roles) {
        List<String> names = Stream.of(
                        List.of("run"),
                        roles.isSteady() ? List.<String>of() : List.of(roles.time()),
                        roles.pointColumns(),
                        roles.inputs(),
                        roles.outputs())
                .flatMap(List::stream)
                .toList();
        MemoryTable.Builder table =
                MemoryTable.builder("runs", names.stream().map(Column::number).toArray(Column[]::new));
        for (int row = 0, points = 1 << roles.space().size(); row < (roles.isSteady() ? 2 : 12) * points; row++) {
            int run = row / points % 2;
            int frame = row / points / 2;
            int corner = row % points;
            table.add(run);
            if (!roles.isSteady()) {
                table.add(0.6 * frame);
            }
            IntStream.range(0, roles.space().size())
                    .forEach(axis -> table.add((corner >> axis & 1) * (0.7 + axis) - 0.3));
            roles.pointInputs().forEach(name -> table.add(Math.cos(corner + run)));
            IntStream.range(0, roles.inputs().size())
                    .forEach(i -> table.add(i == 1 ? 2 + run : Math.sin(frame + run + i)));
            roles.outputs().forEach(name -> table.add(1 + random.nextDouble()));
        }
        return table.build();
    }

    private static Roles.Builder roles(int axes) {
        return Roles.builder()
                .sample("run")
                .time("t")
                .space(List.of("x", "y", "z").subList(0, axes))
                .inputs(List.of("u", "k", "valve"))
                .held(List.of("valve"))
                .outputs(List.of("a", "b"));
    }

    private RandomModel network(Table runs, Roles roles, String options) {
        return RandomModel.of(random, SampleReader.read(runs, null, roles), options);
    }

    private Chromium explore(Model model, Table runs) throws Exception {
        return open(new Explorer(model).runs(runs, null).html(warnings::add));
    }

    private static MemoryTable download(Chromium page, String button) throws IOException {
        Path file = page.download(button);
        return MemoryTable.copyOf(new TableReader(ReadOptions.DEFAULT, ignored -> {})
                .read(Files.move(file, file.resolveSibling(file.getFileName() + ".csv"))));
    }

    private static double[] column(MemoryTable table, String name) {
        return IntStream.range(0, table.rows())
                .mapToDouble(row -> table.number(row, table.schema().find(name)))
                .toArray();
    }

    /** Gives the downloaded predictions. A model that starts from observations gets those of the first run, if there are runs. */
    private static MemoryTable assertAgree(Chromium page, Model model, Table runs) throws IOException {
        MemoryTable inputs = download(page, "#save-inputs");
        MemoryTable shown = download(page, "#save-predictions");
        Roles roles = model.encoding().roles();
        List<String> values = shown.schema().names().stream()
                .filter(name -> name.matches("(Prediction|Lower|Upper) .*"))
                .toList();
        List<Column> columns = new ArrayList<>(
                shown.schema().columns().subList(0, shown.schema().size() - values.size()));
        int keys = columns.size();
        List<String> observed = model.startsFromObservations() && runs != null ? roles.outputs() : List.of();
        observed.forEach(name -> columns.add(Column.number(name)));
        Sample first = observed.isEmpty()
                ? null
                : SampleReader.read(runs, null, roles).list().get(0);
        MemoryTable.Builder query = MemoryTable.builder("query", columns.toArray(Column[]::new));
        for (int row = 0; row < shown.rows(); row++) {
            query.add(shown.text(row, 0));
            for (int c = 1; c < keys; c++) {
                query.add(shown.number(row, c));
            }
            for (int o = 0; o < observed.size(); o++) {
                query.add(row < first.frameStart()[1] ? first.outputs()[o][row] : Double.NaN);
            }
        }
        MemoryTable expected = MemoryTable.copyOf(new Predictor(model)
                .sample(columns.get(0).name())
                .keepingSuspects(true)
                .extras(new Extras(false, model.hasIntervals() ? 0.9 : null, false))
                .predict(query.build(), inputs)
                .values());
        assertThat(values).containsExactlyInAnyOrderElementsOf(expected.schema().names());
        for (String name : values) {
            assertThat(column(shown, name))
                    .as(name)
                    .doesNotContain(Double.NaN)
                    .containsExactly(column(expected, name), within(1e-9));
        }
        return shown;
    }

    private void assertAgreeAfterChanges(Model model, Table runs) throws Exception {
        Chromium page = explore(model, runs);
        String values =
                "return [...document.querySelectorAll('.knot, #input1')].map(one => one.ariaValueNow ?? one.value);";
        JsonArray before = page.run(values).getAsJsonArray();
        page.drag(KNOT, 0, -12).press("#input1", "PageUp").press("#input2-knots .knot:nth-of-type(3)", "ArrowDown");
        JsonArray after = page.run(values).getAsJsonArray();
        assertThat(IntStream.range(0, before.size()).filter(i -> !before.get(i).equals(after.get(i))))
                .hasSize(3);
        assertAgree(page, model, runs);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "0 | leak=yes direct-inputs=yes average-inputs=no cubic-output=yes",
                "0 | equilibrium=0.3 integrator=rk4 normalization=three-sigma",
                "1 | time-input=yes direct-inputs=yes integrator=rk4 average-inputs=no dt=0.3",
                "1 | rest=0.3,any,any dt-ref-spread=5 mask=x lift=1;x",
                "2 | linear-path=yes mode-shapes=4,3 initial-state=yes direct-inputs=yes",
                "2 | fourier-features=3",
                "1 | cycles=2.3,7 integrator=rk4 time-input=yes direct-inputs=yes",
                "3 | method=linear mode-shapes=3 integrator=rk4 mask=faces(all);1 lift=x*y-z",
                "2 | mask=1 lift=-x^2+(+y)/3-2^-x*pi+abs(x)+2*signum(y)+3*floor(3*x)+4*ceil(3*y)+x%0.3+sqrt(x+1)+cbrt(y)"
                        + "+exp(x)+expm1(y)+log(x+2)+log2(y+2)+log10(x+3)+log1p(y/4);sin(x)+cos(5*y)+tan(x/2)+cot(y/4+1)"
                        + "+sinh(x)+cosh(y)+tanh(x*y)+atan(40*x)+asin(x/2)+acos(y/3)"
            })
    void eachFormAgrees(int axes, String options) throws Exception {
        Roles roles = roles(axes).build();
        Table runs = runs(roles);
        assertAgreeAfterChanges(network(runs, roles, options).model(), runs);
    }

    @Test
    void thePageKnowsEveryOperation() {
        assertThat(Scripts.resource("modules/program.js"))
                .contains(Arrays.stream(Operation.values()).map(Operation::name).toList());
    }

    @Test
    void aMixedEnsembleAgreesWithItsIntervalsOnALogarithmicScale() throws Exception {
        Roles roles = roles(1).build();
        Table runs = runs(roles);
        List<RandomModel> parts = Stream.of("equilibrium=1", "integrator=rk4 leak=yes", "linear-path=yes mode-shapes=3")
                .map(options -> network(runs, roles, options + " dt=0.25").logarithmic())
                .toList();
        RandomModel first = parts.get(0);
        IntervalCalibration errors = IntervalCalibration.of(
                Stream.generate(() -> random.doubles(3).toArray()).limit(200).toList());
        Model model = new Model(
                        first.samples().encoding(),
                        first.normalization(),
                        first.architecture().settings(),
                        parts.stream()
                                .map(part -> new Member(part.architecture(), part.weights()))
                                .toList())
                .with(new Model.Diagnostics(new double[0][], List.of(errors, errors)));
        assertAgreeAfterChanges(model, runs);
    }

    @Test
    void aSteadyModelWithPointInputsAgrees() throws Exception {
        Roles roles = roles(2).time(null)
                .steady(true)
                .held(List.of())
                .pointInputs(List.of("wall"))
                .build();
        Table runs = runs(roles);
        Model model = new Learner(Settings.of("members=1 iterations=2 optimizer=adam threads=1"))
                .train(SampleReader.read(runs, null, roles))
                .model();
        Chromium page = explore(model, runs);
        String before = page.text("#peak");
        page.click("#pin").press("#run", "ArrowDown").click("#input0", 0.8, 0.5);
        assertThat(page.text("#peak")).isNotEqualTo(before).contains("from the pinned");
        assertThat(page.text("body")).doesNotContain("Duration", "Play");
        assertThat(assertAgree(page, model, runs).rows()).isEqualTo(8);
    }

    @Test
    void datesAndCategoriesAgreeAndNamesStayText() throws Exception {
        String markup = PageTest.MARKUP;
        Table record = TestTables.of(
                "record",
                "day,=mode," + markup + ",<script>",
                "2024-01-01,on,1,5",
                "2024-01-02,<b>off,3,6",
                "2024-01-03,on,2,7",
                "2024-01-05,on,6,9");
        Roles roles = Roles.builder()
                .time("day")
                .inputs(List.of("=mode", markup))
                .outputs(List.of("<script>"))
                .build();
        Model model = network(record, roles, "dt=43200 dt-ref=200000").model();
        Chromium page = explore(model, record);
        assertAgree(page, model, record);
        page.press("#input0", "Home")
                .type("#input1-factor-value", "1.25")
                .type("#duration", "3")
                .hover("#curves");
        assertThat(assertAgree(page, model, record).rows()).isEqualTo(7);
        assertThat(Files.readString(page.download("#save-inputs")))
                .contains("\"'=mode\"", "<b>off")
                .doesNotContain("\"on\"");
        assertThat(page.text("body")).contains("What if: <script>", "Highest <script>", markup, "day = 2024-01-0");
        assertThat(page.run("return document.querySelectorAll('script, img').length;")
                        .getAsInt())
                .as("the page's own scripts")
                .isEqualTo(5);
    }

    @Test
    void cyclesFollowTheRunsDateOrOneThatIsTyped() throws Exception {
        Table record = TestTables.of("record", "day,u,level", "2024-03-01,1,3", "2024-03-02,3,5", "2024-03-04,2,4");
        Roles roles = Roles.builder()
                .time("day")
                .inputs(List.of("u"))
                .outputs(List.of("level"))
                .build();
        Model model = network(record, roles, "dt=14400 dt-ref=200000 cycles=31556952,86400 direct-inputs=yes")
                .model();
        Chromium page = explore(model, record);
        double[] spring = column(assertAgree(page, model, record), "Prediction (level)");
        String curves = """
                return [...document.querySelectorAll('[_echarts_instance_]')]
                  .flatMap(box => echarts.getInstanceByDom(box).getOption()?.series ?? []).map(one => one.name).join();""";
        assertThat(page.run(curves).getAsString()).contains("Observed");
        page.run("const box = byId('date'); box.value = '2031-09-01T06:00'; box.oninput();");
        MemoryTable autumn = assertAgree(page.hover("#curves"), model, record);
        assertThat(column(autumn, "Prediction (level)")).hasSameSizeAs(spring).isNotEqualTo(spring);
        assertThat(page.text("#peak")).contains("day = 2031-09-0");
        assertThat(page.run(curves).getAsString()).contains("Prediction").doesNotContain("Observed");

        page = open(new Explorer(model).html(warnings::add));
        assertAgree(page, model, record);
        assertThat(page.text("#peak")).contains("day = 1970-01-0");
    }

    @Test
    void aFoundStartTakesObservationsOrDoesWithout() throws Exception {
        Roles roles = roles(1).build();
        Table runs = runs(roles);
        Model model =
                Seasons.withUsualStart(network(runs, roles, "initial-state=yes").model());
        Chromium page = explore(model, runs);
        assertAgree(page, model, runs);
        assertThat(page.text("#note")).doesNotContain("usual start");
        page = open(new Explorer(model).runs(null, runs).html(warnings::add));
        assertAgree(page, model, null);
        assertThat(page.text("#note")).contains("usual start");
    }

    @Test
    void sixtyFourStatesAgree() throws Exception {
        Roles roles = roles(1).build();
        Table runs = runs(roles);
        assertAgreeAfterChanges(
                Seasons.manyModes(SampleReader.read(runs, null, roles), "linear-path=yes dynamics=1"), runs);
    }

    @Test
    void thePeakFollowsAndIsComparedWithThePinnedOne() throws Exception {
        Roles roles = roles(3).build();
        Table runs = runs(roles);
        Model model = network(runs, roles, "").model();
        Chromium page = open(new Explorer(model).runs(runs, null).units("a=K").html(warnings::add));
        page.click("#pin").type("#input1-value", "2.9");
        MemoryTable shown = assertAgree(page, model, runs);
        double[] values = column(shown, "Prediction (a)");
        double now = Arrays.stream(values, 0, values.length / 2).max().orElseThrow();
        double pinned =
                Arrays.stream(values, values.length / 2, values.length).max().orElseThrow();
        assertThat(page.text("#peak"))
                .contains(Digits.of(now, 4) + " K", Digits.brief(now - pinned) + " K from the pinned");
        assertThat(page.click("#peak").text("#readout"))
                .contains("Prediction: " + Digits.of(now, 5) + " K", "Pinned: ");
        assertThat(page.click("#reset").text("#peak")).contains("+0 K from the pinned");
        assertThat(page.click("#unpin").text("body")).doesNotContain("inned");
    }

    @Test
    void itWarnsWhereTheEngineDoes() throws Exception {
        Roles roles = roles(0).build();
        Table runs = runs(roles);
        Model model = network(runs, roles, "").model();
        Chromium page = explore(model, runs);
        assertThat(page.type("#input1-value", "3.09").text("#coverage")).contains("At the edge");
        assertThat(page.type("#input1-value", "3.11").text("#coverage"))
                .contains("Outside", "k leaves its range in training, 2 to 3.");
        assertThat(page.click("#reset").type("#duration", "3.4").text("#coverage"))
                .contains("lasts longer")
                .doesNotContain("k leaves");
        Model narrow = model.with(new Model.Diagnostics(new double[][] {{-1e-6, 1e-6}}, List.of()));
        assertThat(explore(narrow, runs).text("#coverage")).contains("such a state");
    }

    @Test
    void itWarnsOfACombinationWhereTheEngineDoes() throws Exception {
        Model model = TiedInputs.model();
        Chromium page = explore(model, TiedInputs.table(new double[] {20, 25, 17.5}));
        for (double fan : new double[] {14, 15, 20, 21}) {
            boolean covered = model.domain().coverage().combinations().covers(new double[] {20, 25, fan});
            assertThat(covered).isEqualTo(fan == 15 || fan == 20);
            assertThat(page.type("#input2-value", Double.toString(fan)).text("#coverage"))
                    .contains(covered ? "Within" : "Training did not cover this combination of p, fan.");
        }
        assertThat(page.type("#input2-value", "99").text("#coverage"))
                .contains("fan leaves its range")
                .doesNotContain("combination");
    }

    @Test
    void aPageHoldsOnlyTheInputsOfTheTimesThatItShows() {
        Table observations = TestTables.of("shown", "run,t,y", "a,0,20", "a,9,25");
        Table inputs = TestTables.of(
                "inputs",
                Stream.concat(
                                Stream.of("run,t,room,p,fan"),
                                IntStream.range(0, 1000).mapToObj(t -> "a,%s,20,%s,15".formatted(t, 20 + t % 7)))
                        .toArray(String[]::new));
        PageData data = PageDataBuilder.of(
                TiedInputs.model(), observations, inputs, null, null, Units.NONE, warnings::add, List::of);

        assertThat(data.runs().get(0).signals()).allMatch(signal -> signal.times()[signal.times().length - 1] <= 9);
        assertThat(data.runs().get(0).signals().get(1).values())
                .containsExactly(20, 21, 22, 23, 24, 25, 26, 20, 21, 22);
    }

    @Test
    void aModelAloneOrWithItsInputsIsShownOnAGrid() throws Exception {
        Roles roles = roles(1).build();
        Table runs = runs(roles);
        Model model = network(runs, roles, "dt=0.5").model();
        Chromium page = open(new Explorer(model).html(warnings::add));
        assertThat(assertAgree(page.drag(KNOT, 0, 10), model, runs).rows()).isEqualTo(7 * 101);
        page = open(new Explorer(model).runs(null, runs).html(warnings::add)).press("#run", "End");
        assertThat(column(download(page, "#save-inputs"), "k")).containsOnly(3);
        assertThat(warnings).isEmpty();
    }

    @Test
    void aMeshsSurfaceTurnsAndAClickOnItChoosesANode() throws Exception {
        Roles roles = roles(3).build();
        Table runs = runs(roles);
        StringBuilder nodes = new StringBuilder();
        for (int node = 0; node < 12; node++) {
            nodes.append("%s %s %s\n"
                    .formatted(node % 2 * 0.7 - 0.3, node / 2 % 2 * 1.7 - 0.3, Math.floorDiv(node, 4) * 1.35 - 0.3));
        }
        Path mesh = Files.writeString(
                folder.resolve("bricks.vtk"),
                "# vtk DataFile Version 3.0\ntwo bricks\nASCII\nDATASET UNSTRUCTURED_GRID\nPOINTS 12 double\n" + nodes
                        + "CELLS 2 18\n8 0 1 3 2 4 5 7 6\n8 4 5 6 7 8 9 10 11\nCELL_TYPES 2\n12 11\n");
        Chromium page = open(new Explorer(network(runs, roles, "").model())
                .runs(runs, null)
                .mesh(mesh)
                .html(warnings::add));
        assertThat(page.run("return [figure.places[0].points[0].length, figure.places[0].triangles.length / 3];"))
                .as("nodes, and triangles on ten outer faces")
                .hasToString("[12,20]");
        String front = page.click("#volume").text("#readout");
        assertThat(front).contains("z = 1.05");
        String[] halfTurn = Stream.generate(() -> "ArrowLeft").limit(21).toArray(String[]::new);
        String back = page.press("#volume", halfTurn).click("#volume").text("#readout");
        assertThat(back).isNotEqualTo(front);
        assertThat(page.drag("#volume", 150, 0).click("#volume").text("#readout"))
                .isNotEqualTo(back);
        assertThat(page.text("#curves h2")).startsWith("At x = ");
    }

    @Test
    void whatCannotRunIsRefused() {
        Roles roles = roles(0).build();
        Explorer observing =
                new Explorer(network(runs(roles), roles, "initial-state=yes").model());
        assertThatThrownBy(() -> observing.html(warnings::add))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("Give a table of observations");
        assertThatThrownBy(() ->
                        observing.runs(runs(roles), null).mesh(Path.of("m.vtk")).html(warnings::add))
                .hasMessageContaining("no coordinates");
        Model baseline = new Learner(Settings.of("method=ae-ode iterations=1 threads=1"))
                .withoutVerdict()
                .train(Fields.waves(4, 1))
                .model();
        assertThatThrownBy(() -> new Explorer(baseline).html(warnings::add)).hasMessageContaining("not an LDNet");
    }

    @Test
    void aTableOfModesAgrees() throws Exception {
        Model model = HeatedPlate.model();
        Table runs = new HeatedPlate(14).table(0, 2);
        Chromium page =
                open(new Explorer(model).runs(runs, HeatedPlate.inputs(2)).html(warnings::add));
        assertAgree(page.drag(KNOT, 0, -12), model, runs);
    }
}
