package org.ldnet.engine.fmu;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.io.file.PathUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.ldnet.engine.data.Roles;
import org.ldnet.engine.data.SampleReader;
import org.ldnet.engine.data.Samples;
import org.ldnet.engine.data.Signal;
import org.ldnet.engine.data.Table;
import org.ldnet.engine.data.TestTables;
import org.ldnet.engine.model.Member;
import org.ldnet.engine.model.Model;
import org.ldnet.engine.prediction.Regions;
import org.ldnet.engine.testing.HeatedPlate;
import org.ldnet.engine.testing.RandomModel;
import org.ldnet.engine.testing.Seasons;
import org.ldnet.engine.testing.TiedInputs;

/** FMPy validates and runs FMUs, and the engine gives the right values. */
class FmpyTest {
    @TempDir
    Path folder;

    private static Model model(int axes, int inputs, String options) {
        Random random = new Random(1);
        return RandomModel.of(random, RandomModel.samples(random, 3, axes, inputs, 2, 5, 4), options)
                .model();
    }

    private void assertAgree(FmiVersion version, boolean fromSource, Stream<Model> models) throws Exception {
        List<Comparison> comparisons = new ArrayList<>();
        for (Model model : models.toList()) {
            comparisons.add(new Comparison(model, version, fromSource, folder.resolve(comparisons.size() + " a.fmu")));
        }
        List<Fmpy.Result> results =
                Fmpy.run(folder, comparisons.stream().map(each -> each.job).toList());
        for (int i = 0; i < results.size(); i++) {
            comparisons.get(i).check(results.get(i));
        }
    }

    @ParameterizedTest
    @EnumSource
    void modelsOfRandomFormAgree(FmiVersion version) throws Exception {
        assertAgree(
                version,
                false,
                new Random(version.ordinal())
                        .longs(20)
                        .mapToObj(seed -> RandomModel.of(seed).model()));
    }

    @ParameterizedTest
    @EnumSource
    void aTableOfModesAgreesAndGivesQuantitiesOfItsMesh(FmiVersion version) throws Exception {
        Model model = HeatedPlate.model();
        assertAgree(version, false, Stream.of(model));
        Path file = folder.resolve("plate.fmu");
        FmuOutputs outputs = new FmuOutputs(
                null, null, List.of("max(T)", "min(S)", "mean(T in left)"), Regions.of(List.of("left=x:..0")));
        Files.write(
                file,
                FmuExport.withOutputs(model, outputs, version, "plate.fmu").toBytes());
        Fmpy.Job job = new Fmpy.Job(file, false)
                .then("initialize", 0)
                .set("P", 3)
                .set("h", 1)
                .then("start")
                .then("step", 0, 2)
                .then("read");
        double[][] nodes = model.nodes().orElseThrow();
        double[] last = HeatedPlate.solve(time -> 3, time -> 1)[HeatedPlate.TIMES - 1];
        IntFunction<double[]> truth = node -> HeatedPlate.fields(last, nodes[0][node], nodes[1][node]);
        assertThat(Fmpy.run(folder, List.of(job)).get(0).values()[0])
                .containsExactly(
                        new double[] {
                            IntStream.range(0, nodes[0].length)
                                    .mapToDouble(node -> truth.apply(node)[0])
                                    .max()
                                    .orElseThrow(),
                            IntStream.range(0, nodes[0].length)
                                    .mapToDouble(node -> truth.apply(node)[1])
                                    .min()
                                    .orElseThrow(),
                            IntStream.range(0, nodes[0].length)
                                    .filter(node -> nodes[0][node] <= 0)
                                    .mapToDouble(node -> truth.apply(node)[0])
                                    .average()
                                    .orElseThrow()
                        },
                        within(0.05));
    }

    @ParameterizedTest
    @EnumSource
    void theCornersAgree(FmiVersion version) throws Exception {
        assertAgree(
                version,
                false,
                Stream.of(
                        model(0, 0, "direct-inputs=yes"),
                        model(0, 0, "equilibrium=0 integrator=rk4"),
                        model(0, 0, "initial-state=yes mask=2 lift=1;3"),
                        model(0, 0, "time-input=yes direct-inputs=yes integrator=rk4"),
                        model(1, 1, "time-input=yes average-inputs=no"),
                        model(0, 3, "integrator=rk4 average-inputs=no latent=1 dynamics=1 reconstruction=1"),
                        model(3, 2, "initial-state=yes mask=faces(all);1 lift=x*y-z"),
                        model(0, 1, "linear-path=yes mode-shapes=3 direct-inputs=yes"),
                        model(2, 2, "linear-path=yes mode-shapes=4,3 time-input=yes initial-state=yes"),
                        model(1, 2, "method=linear mode-shapes=3 direct-inputs=yes"),
                        mixedEnsemble()));
    }

    @Test
    void steadyModelsPointInputsAndFourierFeaturesAgree() throws Exception {
        assertAgree(FmiVersion.FMI_3, false, RandomModel.withFeatures().stream().map(RandomModel::model));
    }

    @Test
    void cyclesAFoundStartAndSixtyFourStatesAgree() throws Exception {
        Random random = new Random(3);
        Samples samples = RandomModel.samples(random, 3, 1, 3, 2, 5, 4);
        List<Model> models = new ArrayList<>(List.of(
                Seasons.manyModes(samples, "method=linear"),
                Seasons.manyModes(samples, "linear-path=yes dynamics=1"),
                model(0, 0, "cycles=1.3 direct-inputs=yes"),
                Seasons.withUsualStart(model(0, 1, "initial-state=yes")),
                Seasons.withUsualStart(model(2, 2, "initial-state=yes cycles=1.3")),
                Seasons.withUsualStart(RandomModel.of(random, samples, "initial-state=yes")
                        .logarithmic()
                        .model())));
        Seasons.FORMS.forEach(form -> models.add(model(1, 2, form)));
        assertAgree(FmiVersion.FMI_2, false, models.stream());
    }

    @ParameterizedTest
    @EnumSource
    void cyclesDoNotStartWithoutADateInSeconds(FmiVersion version) throws Exception {
        Table table = TestTables.of("record", "day,level", "2024-03-01,3", "2024-03-02,5", "2024-03-04,4");
        Roles roles = Roles.builder().time("day").outputs(List.of("level")).build();
        Samples record = SampleReader.read(table, null, roles);
        Model model = RandomModel.of(new Random(5), record, "dt=20000 dt-ref=90000 cycles=31556952,86400")
                .model();
        double start = Instant.parse("2024-03-01T00:00:00Z").getEpochSecond();
        Fmpy.Job job = tank(model, version).start().then("read");
        job.set("start_time", 1000 * start).then("start");
        job.set("start_time", start).then("start").then("step", 0, 86_400).then("save");
        Fmpy.Result result = run(job.then("renew")
                .then("restore")
                .then("step", 86_400, 2 * 86_400)
                .then("read"));

        assertThat(result.log())
                .hasSize(6)
                .filteredOn(line -> !line.equals("refused"))
                .hasSize(3)
                .allMatch(line -> line.contains("set the parameter 'start_time'"));
        assertThat(result.values()[0][0])
                .isCloseTo(model.predict(record.list().get(0))[0][2], within(Comparison.TOLERANCE));
    }

    @Test
    void aFoundStartNeedsNoPointsForAQuantity() throws Exception {
        Model model = Seasons.withUsualStart(model(2, 0, "initial-state=yes"));
        Path mesh = Files.writeString(
                folder.resolve("triangle.vtk"),
                "# vtk DataFile Version 3.0\ntriangle\nASCII\nDATASET UNSTRUCTURED_GRID\nPOINTS 3 double\n"
                        + "0 0 0\n1 0 0\n0 1 0\nCELLS 1 4\n3 0 1 2\nCELL_TYPES 1\n5\n");
        FmuExport fmu = FmuExport.withOutputs(
                model,
                new FmuOutputs(null, mesh, List.of("max(v0)"), Regions.of(List.of())),
                FmiVersion.FMI_3,
                "a.fmu");
        Path file = Files.write(folder.resolve("a.fmu"), fmu.toBytes());
        double[] field = model.simulate(List.of(), 1)
                .evaluate(new double[] {1, 1, 1}, new double[][] {{0, 1, 0}, {0, 0, 1}}, 3)[0];

        assertThat(fmu.warnings()).anyMatch(warning -> warning.contains("always takes the usual start"));
        assertThat(run(new Fmpy.Job(file, false).start().then("step", 0, 1).then("read"))
                        .values()[0])
                .containsExactly(new double[] {Arrays.stream(field).max().orElseThrow()}, within(Comparison.TOLERANCE));
    }

    private static Model mixedEnsemble() {
        Random random = new Random(2);
        Samples samples = RandomModel.samples(random, 3, 2, 2, 2, 5, 4);
        List<RandomModel> parts = Stream.of("equilibrium=1 cubic-output=yes", "integrator=rk4 leak=yes", "mask=x")
                .map(options -> RandomModel.of(random, samples, "initial-state=yes " + options))
                .toList();
        return new Model(
                samples.encoding(),
                parts.get(0).normalization(),
                parts.get(0).architecture().settings(),
                parts.stream()
                        .map(part -> new Member(part.architecture(), part.weights()))
                        .toList());
    }

    @Test
    void everyFunctionOfAFormulaAgrees() throws Exception {
        assertAgree(
                FmiVersion.FMI_2,
                false,
                Stream.of(
                                "-x^2+(+y)/3-2^-x*pi+e;abs(x)+2*signum(y)+3*floor(3*x)+4*ceil(3*y)+x%0.3",
                                "sqrt(x+1)+cbrt(y)+pow(x+2,y);exp(x)+expm1(y)+log(x+2)+log2(y+2)+log10(x+3)+log1p(y/4)",
                                "sin(x)+cos(5*y)+tan(x/2)+cot(y/4+1);sinh(x)+cosh(y)+tanh(x*y)",
                                "atan(40*x);asin(x/2)+acos(y/3)")
                        .map(lift -> model(2, 0, "mask=1 lift=" + lift)));
    }

    @ParameterizedTest
    @EnumSource
    void anFmuWithoutBinariesCompilesFromItsSource(FmiVersion version) throws Exception {
        assertAgree(version, true, Stream.of(model(1, 2, "integrator=rk4")));
    }

    private Fmpy.Job tank(Model model, FmiVersion version) throws IOException {
        Path file = folder.resolve("tank.fmu");
        Fmus.write(model, null, version, file);
        return new Fmpy.Job(file, false);
    }

    private Fmpy.Result run(Fmpy.Job job) throws Exception {
        return Fmpy.run(folder, List.of(job)).get(0);
    }

    private static double engine(Model model, double time, Signal... inputs) {
        return model.simulate(List.of(inputs), time).evaluate(new double[] {time}, new double[0][], 1)[0][0];
    }

    private static Signal steps(double first, double time, double second) {
        return new Signal(new double[] {0, time}, new double[] {first, second}, true);
    }

    @ParameterizedTest
    @EnumSource
    void aCategoryIsChosenByItsNumberAndDirectInputsActAtOnce(FmiVersion version) throws Exception {
        Model model = Fmus.tank("direct-inputs=yes");
        Fmpy.Job job = tank(model, version).set(Fmus.FLOW, 2).set("mode", 2).start();
        job.then("step", 0, 0.7).set("mode", 1).then("step", 0.7, 1.3).then("read");
        Fmpy.Result result = run(job.set(Fmus.FLOW, 3).then("read"));

        Signal drain = steps(0, 0.7, 1);
        Signal fill = steps(1, 0.7, 0);
        assertThat(result.log()).isEmpty();
        assertThat(result.values()[0][0])
                .isCloseTo(engine(model, 2, Signal.constant(2), drain, fill), within(Comparison.TOLERANCE));
        assertThat(result.values()[1][0]).isNotCloseTo(result.values()[0][0], within(1e-4));
    }

    @ParameterizedTest
    @EnumSource
    void fmpysOwnLoopRunsTheDefaultExperiment(FmiVersion version) throws Exception {
        Model model = Fmus.tank("dt=0.25");
        double[][] rows = run(tank(model, version).then("simulate")).values();

        assertThat(rows[rows.length - 1][0]).isEqualTo(3);
        for (double[] row : rows) {
            double expected = engine(model, row[0], Signal.constant(2.5), Signal.constant(1), Signal.constant(0));
            assertThat(row[1]).isCloseTo(expected, within(Comparison.TOLERANCE));
        }
    }

    @ParameterizedTest
    @EnumSource
    void aStateSavedWithinAStepGoesOnAlikeInAnotherInstance(FmiVersion version) throws Exception {
        Fmpy.Job job = tank(Fmus.tank("dt=1 integrator=rk4"), version).start();
        job.then("step", 0, 1.2).set(Fmus.FLOW, 4).then("step", 1.2, 0.4).set("mode", 2);
        job.then("read").then("save").then("step", 1.6, 1).then("read");
        job.then("restore").set(Fmus.FLOW, 1).then("step", 1.6, 1).then("read");
        job.then("renew").then("restore").then("read").then("step", 1.6, 1).then("read");
        Fmpy.Result result = run(job);

        double[][] values = result.values();
        assertThat(result.log()).isEmpty();
        assertThat(values[2]).isNotEqualTo(values[1]);
        assertThat(values[3]).isEqualTo(values[0]);
        assertThat(values[4]).isEqualTo(values[1]);
    }

    @ParameterizedTest
    @EnumSource
    void mistakesAreRefusedWithTheirCauseAndChangeNothing(FmiVersion version) throws Exception {
        Fmpy.Job job = tank(Fmus.tank("initial-state=yes"), version).then("step", 0, 1);
        job.start().then("step", 0, 1).then("read").then("save");
        job.set(Fmus.FLOW, Double.NaN).set("mode", 3).set(Fmus.LEVEL, 1).set(Fmus.LEVEL + "_start", 0);
        job.then("step", 0, 1).then("step", 1, -1).then("step", 1, 1e300).then("restore_foreign");
        Fmpy.Result result = run(job.then("read").then("damage_and_reload"));

        List<String> causes = List.of(
                "before its initialisation",
                "must be a finite number",
                "'mode' must be the number of a category, from 1 to 2",
                "no input or parameter",
                "cannot change once",
                "restore a saved state",
                "between zero and",
                "between zero and",
                "not one of this FMU",
                "is damaged");
        assertThat(result.log()).hasSize(2 * causes.size());
        for (int i = 0; i < causes.size(); i++) {
            assertThat(result.log().get(2 * i)).contains(causes.get(i));
            assertThat(result.log().get(2 * i + 1)).isEqualTo("refused");
        }
        assertThat(result.values()[1]).isEqualTo(result.values()[0]);
    }

    @ParameterizedTest
    @EnumSource
    void anInputOutsideItsRangeIsLoggedOnceUnderItsOwnName(FmiVersion version) throws Exception {
        Fmpy.Job job = tank(Fmus.tank(""), version).start().set(Fmus.FLOW, 4.2).then("step", 0, 1);
        job.then("step", 1, -1).set(Fmus.FLOW, 40).then("step", 1, 1).then("step", 2, 1);

        String name = Fmus.FLOW.replace("#", "##");
        assertThat(run(job).log())
                .hasSize(3)
                .last()
                .asString()
                .startsWith("Input '" + name + "' goes outside its training range, 1 to 4.");
    }

    @ParameterizedTest
    @EnumSource
    void onlyCategoriesThatAreOnAreLoggedButForTheErrorsOfVersion2(FmiVersion version) throws Exception {
        Fmpy.Job job = tank(Fmus.tank(""), version).then("renew", false).start().set(Fmus.FLOW, 40);
        job.then("step", 0, 1).then("step", 1, -1);
        job.then("switch_logging", true, "logStatusError").then("step", 1, 1).then("step", 2, -1);
        job.then("switch_logging", true).then("switch_logging", false, "logStatusError");
        job.then("step", 2, 1).then("step", 3, -1);

        assertThat(run(job).log().stream().map(line -> line.replaceFirst(" .*", "")))
                .containsExactlyElementsOf(
                        version == FmiVersion.FMI_2
                                ? List.of("A", "refused", "A", "refused", "Input", "A", "refused")
                                : List.of("refused", "A", "refused", "Input", "refused"));
    }

    @ParameterizedTest
    @CsvSource({
        "FMI_2, -O0, tank_fmi2DoStep",
        "FMI_2, -DFMI2_OVERRIDE_FUNCTION_PREFIX, fmi2DoStep",
        "FMI_3, -DFMI3_FUNCTION_PREFIX=tank_, tank_fmi3DoStep",
        "FMI_3, -DFMI3_FUNCTION_PREFIX=tank_ -DFMI3_OVERRIDE_FUNCTION_PREFIX, fmi3DoStep"
    })
    void theSourceHasTheModelsPrefixUnlessThatIsOverridden(FmiVersion version, String flags, String function)
            throws Exception {
        assumeTrue(Fmpy.PYTHON != null, "Skipped: only a run that sets LDNET_FMPY must have a compiler");
        try (FileSystem fmu =
                FileSystems.newFileSystem(Path.of(tank(Fmus.tank(""), version).file()))) {
            PathUtils.copyDirectory(fmu.getPath("sources"), folder);
        }
        List<String> command = new ArrayList<>(List.of("gcc", "-E", version == FmiVersion.FMI_2 ? "fmi2.c" : "fmi3.c"));
        command.addAll(List.of(flags.split(" ", -1)));
        Process gcc = new ProcessBuilder(command).directory(folder.toFile()).start();

        assertThat(new String(gcc.getInputStream().readAllBytes(), UTF_8)).contains(" " + function + "(");
    }

    @ParameterizedTest
    @EnumSource
    void aStrangeCombinationIsLoggedOnce(FmiVersion version) throws Exception {
        Fmpy.Job job = tank(TiedInputs.model(), version).start().set("p", 25);
        job.set("fan", 15).then("step", 0, 1).set("fan", 20).then("step", 1, 1);
        job.set("fan", 99).then("step", 2, 1);
        job.set("fan", 21).then("step", 3, 1).set("fan", 39).set("p", 11).then("step", 4, 1);

        assertThat(run(job).log())
                .satisfiesExactly(
                        first -> assertThat(first).startsWith("Input 'fan' goes outside"),
                        second -> assertThat(second).startsWith("Inputs 'p', 'fan' take a combination"));
    }
}
