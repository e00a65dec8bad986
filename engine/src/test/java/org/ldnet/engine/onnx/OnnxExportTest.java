package org.ldnet.engine.onnx;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import ai.onnxruntime.OrtException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.data.Encoding;
import org.ldnet.engine.data.MemoryTable;
import org.ldnet.engine.data.Roles;
import org.ldnet.engine.data.Sample;
import org.ldnet.engine.data.SampleReader;
import org.ldnet.engine.data.Samples;
import org.ldnet.engine.data.Signal;
import org.ldnet.engine.data.Table;
import org.ldnet.engine.data.TestTables;
import org.ldnet.engine.model.Member;
import org.ldnet.engine.model.Model;
import org.ldnet.engine.prediction.Predictor;
import org.ldnet.engine.testing.Fields;
import org.ldnet.engine.testing.HeatedPlate;
import org.ldnet.engine.testing.RandomModel;
import org.ldnet.engine.testing.Seasons;

/** ONNX Runtime against the engine. The tolerance is far below what a single step in float precision would cost. */
class OnnxExportTest {
    private static final double TOLERANCE = 1e-11;

    static LongStream seeds() {
        return LongStream.range(0, 60).map(seed -> new Random(seed).nextLong());
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void aModelOfRandomFormAgrees(long seed) throws OrtException {
        RandomModel random = RandomModel.of(seed);
        Samples samples = holdingEveryOtherInput(random.samples());
        assertAgrees(ensemble(samples, List.of(random)), samples);
    }

    @ParameterizedTest
    @CsvSource({
        "0, 0, direct-inputs=yes",
        "0, 0, equilibrium=0 integrator=rk4",
        "0, 0, initial-state=yes mask=2 lift=1;3",
        "0, 0, time-input=yes direct-inputs=yes integrator=rk4",
        "1, 0, time-input=yes average-inputs=no",
        "0, 3, integrator=rk4 average-inputs=no latent=1 dynamics=1 reconstruction=1",
        "3, 2, initial-state=yes mask=faces(all);1 lift=x*y-z"
    })
    void theCornersAgree(int axes, int inputs, String options) throws OrtException {
        Random random = new Random(1);
        Samples samples = holdingEveryOtherInput(RandomModel.samples(random, 3, axes, inputs, 2, 5, 4));
        assertAgrees(RandomModel.of(random, samples, options).model(), samples);
    }

    @Test
    void steadyModelsPointInputsAndFourierFeaturesAgree() throws OrtException {
        for (RandomModel random : RandomModel.withFeatures()) {
            Samples samples = holdingEveryOtherInput(random.samples());
            assertAgrees(ensemble(samples, List.of(random, random)), samples);
        }
    }

    @Test
    void aTableOfModesAgreesAtAndBetweenItsNodes() throws OrtException {
        assertAgrees(HeatedPlate.model(), new HeatedPlate(14).samples(12, 13));
        assertAgrees(HeatedPlate.model(), new HeatedPlate(5).samples(12, 13));
    }

    @Test
    void aLogarithmicOutputAgrees() throws OrtException {
        Random random = new Random(5);
        Samples samples = holdingEveryOtherInput(RandomModel.samples(random, 3, 1, 2, 2, 5, 4));
        assertAgrees(RandomModel.of(random, samples, "leak=yes").logarithmic().model(), samples);
    }

    @Test
    void anEnsembleOfMixedFormsAgrees() throws OrtException {
        Random random = new Random(2);
        Samples samples = holdingEveryOtherInput(RandomModel.samples(random, 3, 2, 2, 2, 5, 4));
        String common =
                "dt=0.1 latent=3 dynamics=4 reconstruction=5,3 equilibrium=1 cubic-output=yes initial-state=yes";
        List<RandomModel> members =
                List.of(common, "integrator=rk4 leak=yes", common, "mask=x time-input=yes", common).stream()
                        .map(options -> RandomModel.of(random, samples, options))
                        .toList();
        assertAgrees(ensemble(samples, members), samples);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "-x^2+(+y)/3-2^-x*pi+e",
                "abs(x)+signum(y)+floor(3*x)+ceil(3*y)+x%0.3",
                "sqrt(x+1)+cbrt(y)+pow(x+2,y)+x^3",
                "exp(x)+expm1(y)+log(x+2)+log2(y+2)+log10(x+3)+log1p(y/4)",
                "1e12*(expm1(1e-12*x)+log1p(1e-12*y)+sinh(1e-12*x))",
                "sin(x)+cos(5*y)+tan(x/2)+cot(y/4+1)",
                "sinh(x)+cosh(y)+tanh(x*y)",
                "atan(40*x)+asin(x/2)+acos(y/3)+asin(signum(x))+acos(signum(y))"
            })
    void everyFunctionOfAFormulaAgrees(String formula) throws OrtException {
        Random random = new Random(3);
        Samples samples = RandomModel.samples(random, 3, 2, 0, 1, 5, 9);
        assertAgrees(RandomModel.of(random, samples, "mask=1 lift=" + formula).model(), samples);
    }

    @Test
    void aLongRunWithManyKnotsOnTheStepsAgrees() throws OrtException {
        Random random = new Random(4);
        Samples samples = holdingEveryOtherInput(RandomModel.samples(random, 1, 1, 2, 1, 5, 4));
        Model model = RandomModel.of(random, samples, "dt=0.1 leak=yes integrator=rk4 direct-inputs=yes")
                .model();
        double[] knots = IntStream.range(-5, 2043).mapToDouble(i -> i * 0.1).toArray();
        double[] values = random.doubles(knots.length, -2, 5).toArray();
        double[] times = {0, knots[700], 150.03, 230};
        Sample run = new Sample(
                "long",
                0,
                List.of(new Signal(knots, values, true), new Signal(knots, values, false)),
                times,
                new int[] {0, 1, 2, 3, 4},
                new double[][] {{0, 1, 0.5, 0.2}},
                new double[1][4]);
        assertAgrees(model, samples.with(List.of(run)));
    }

    @Test
    void aTableWithCategoriesDatesAndGapsGivesThePredictorsNumbers() throws OrtException {
        Table table = TestTables.of(
                "runs",
                "day,valve,<flow>,mode,level",
                "2024-01-01,0,1,fill,3",
                "2024-01-02,1,,drain,5",
                "2024-01-04,0.5,4,fill,4");
        Roles roles = Roles.builder()
                .time("day")
                .inputs(List.of("valve", "<flow>", "mode"))
                .held(List.of("valve"))
                .outputs(List.of("level"))
                .build();
        Model model = RandomModel.of(new Random(5), SampleReader.read(table, null, roles), "dt=20000 dt-ref=90000")
                .model();
        MemoryTable expected =
                MemoryTable.copyOf(new Predictor(model).predict(table, null).values());
        double[] times = {0, 86_400, 3 * 86_400};
        double[][] inputs = {{0, 1, 0, 1}, {1, Double.NaN, 1, 0}, {0.5, 4, 0, 1}};
        try (Exported exported = new Exported(model)) {
            assertThat(exported.inputs()).containsExactly("input_times", "input_values", "times");
            assertThat(exported.metadata())
                    .containsEntry("inputs", "[\"valve\",\"<flow>\",\"mode=drain\",\"mode=fill\"]")
                    .containsEntry("held_inputs", "[\"valve\",\"mode=drain\",\"mode=fill\"]")
                    .containsEntry("outputs", "[\"level\"]")
                    .containsEntry("time_is_date", "true")
                    .containsEntry("time_step", "20000.0");
            assertThat(exported.run(Map.of("input_times", times, "input_values", inputs, "times", times)))
                    .containsExactly(
                            IntStream.range(0, 3)
                                    .mapToDouble(row -> expected.number(row, 0))
                                    .toArray(),
                            within(TOLERANCE));
        }
    }

    @ParameterizedTest
    @CsvSource({"0, 0", "2, 2"})
    void cyclesAgreeAloneAndInAMixedEnsemble(int axes, int inputs) throws OrtException {
        Random random = new Random(9);
        Samples samples = Seasons.dated(holdingEveryOtherInput(RandomModel.samples(random, 3, axes, inputs, 2, 5, 4)));
        List<RandomModel> members = new ArrayList<>(List.of(RandomModel.of(random, samples, "")));
        for (String form : Seasons.FORMS) {
            members.add(RandomModel.of(random, samples, form));
            assertAgrees(members.get(members.size() - 1).model(), samples);
        }
        assertAgrees(ensemble(samples, members), samples);
    }

    @Test
    void cyclesNeedADateInSeconds() throws OrtException {
        Table table = TestTables.of("record", "day,level", "2024-03-01,3", "2024-03-02,5", "2024-03-04,4");
        Roles roles = Roles.builder().time("day").outputs(List.of("level")).build();
        Model model = RandomModel.of(
                        new Random(5),
                        SampleReader.read(table, null, roles),
                        "dt=20000 dt-ref=90000 cycles=31556952,86400")
                .model();
        MemoryTable expected =
                MemoryTable.copyOf(new Predictor(model).predict(table, null).values());
        double[] times = {3 * 86_400};
        double start = Instant.parse("2024-03-01T00:00:00Z").getEpochSecond();
        try (Exported exported = new Exported(model)) {
            assertThat(exported.run(Map.of("times", times, "start_time", new double[] {start}))[0])
                    .isCloseTo(expected.number(2, 0), within(TOLERANCE));
            assertThat(exported.run(Map.of("times", times, "start_time", new double[] {1000 * start}))[0])
                    .isNaN();
            assertThatThrownBy(() -> exported.run(Map.of("times", times))).hasMessageContaining("start_time");
        }
        assertThat(OnnxExport.warnings(model)).singleElement().asString().contains("'start_time'", "since 1970");
    }

    @ParameterizedTest
    @CsvSource({"0, false", "0, true", "2, false", "2, true"})
    void aFoundStartTakesObservationsOrDoesWithout(int axes, boolean logarithmic) throws Exception {
        Random random = new Random(10);
        Samples samples = holdingEveryOtherInput(RandomModel.samples(random, 3, axes, 1, 2, 5, 4));
        RandomModel networks = RandomModel.of(random, samples, "initial-state=yes");
        Model model = Seasons.withUsualStart((logarithmic ? networks.logarithmic() : networks).model());
        // One run starts from a value that has no logarithm, and one lacks an output.
        samples.list().get(0).outputs()[0][0] = -1;
        Sample partial = samples.list().get(1);
        Arrays.fill(partial.outputs()[0], 0, partial.frameStart()[1], 1.5);
        Arrays.fill(partial.outputs()[1], 0, partial.frameStart()[1], Double.NaN);
        try (Exported plain = new Exported(model);
                Exported observing = Exported.withoutDefaults(model)) {
            assertThat(plain.inputs()).noneMatch(name -> name.startsWith("first_"));
            for (Sample sample : samples.list()) {
                double[][] usual = model.simulate(sample.inputs(), sample.horizon())
                        .evaluate(sample.rowTimes(), sample.coordinates(), sample.rows());
                assertThat(usual).isNotEqualTo(model.predict(sample));
                assertAgrees(plain.run(sample), usual, model);
                assertAgrees(observing.run(sample), model.predict(sample), model);
            }
        }
    }

    @Test
    void observationsWithoutTheirCoordinatesGiveNaN() throws Exception {
        Random random = new Random(11);
        Model model = Seasons.withUsualStart(
                RandomModel.of(random, RandomModel.samples(random, 3, 1, 0, 1, 5, 4), "initial-state=yes")
                        .model());
        try (Exported exported = Exported.withoutDefaults(model)) {
            assertThat(exported.run(Map.of(
                            "times", new double[] {1},
                            "coordinates", new double[][] {{0}},
                            "first_values", new double[][] {{1}},
                            "first_coordinates", new double[][] {{Double.NaN}}))[0])
                    .isNaN();
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"method=linear", "linear-path=yes dynamics=1"})
    void sixtyFourStatesAgree(String options) throws OrtException {
        Samples samples = holdingEveryOtherInput(RandomModel.samples(new Random(12), 3, 1, 3, 2, 5, 4));
        assertAgrees(Seasons.manyModes(samples, options), samples);
    }

    @Test
    void aTimeOutOfReachGivesNaNAndLeavesTheOthersAlone() throws OrtException {
        Random random = new Random(6);
        Model model = RandomModel.of(random, RandomModel.samples(random, 2, 0, 0, 1, 5, 1), "")
                .model();
        try (Exported exported = new Exported(model)) {
            double[] values = exported.run(Map.of("times", new double[] {-0.01, Double.NaN, 1.7e9, 1}));
            assertThat(Arrays.stream(values, 0, 3)).hasSize(3).allMatch(value -> value.isNaN());
            double expected = model.simulate(List.of(), 1).evaluate(new double[] {1}, new double[0][], 1)[0][0];
            assertThat(values[3]).isCloseTo(expected, within(TOLERANCE));
            assertThat(exported.run(Map.of("times", new double[0]))).isEmpty();
        }
    }

    @Test
    void aSignalWithoutAnyValueFailsTheCall() throws OrtException {
        Model model = RandomModel.of(new Random(7), Fields.waves(2, 1), "").model();
        Map<String, Object> arrays = Map.of(
                "input_times", new double[] {0},
                "input_values", new double[][] {{Double.NaN}},
                "times", new double[] {1},
                "coordinates", new double[][] {{0}});
        try (Exported exported = new Exported(model)) {
            assertThatThrownBy(() -> exported.run(arrays)).isInstanceOf(OrtException.class);
        }
    }

    @Test
    void theFileHoldsTheSameBytesEveryTime(@TempDir Path folder) throws Exception {
        OnnxExport.write(RandomModel.of(8).model(), folder.resolve("model.onnx"));
        assertThat(folder.resolve("model.onnx"))
                .hasBinaryContent(OnnxExport.toBytes(RandomModel.of(8).model()));
    }

    @Test
    void aModelWithoutNetworksIsRefused() {
        assertThatThrownBy(() -> OnnxExport.graph(Fields.encoding(1, 1), List.of()))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("not an LDNet", "Train an LDNet");
    }

    private static void assertAgrees(Model model, Samples samples) throws OrtException {
        try (Exported exported = new Exported(model)) {
            for (Sample sample : samples.list()) {
                assertAgrees(exported.run(sample), model.predict(sample), model);
            }
        }
    }

    private static void assertAgrees(double[] actual, double[][] outputs, Model model) {
        double[] expected = Arrays.stream(Exported.rows(outputs, outputs[0].length))
                .flatMapToDouble(Arrays::stream)
                .toArray();
        double size = Arrays.stream(expected).map(Math::abs).max().orElseThrow();
        assertThat(actual)
                .as("%s", model.chosenSettings())
                .containsExactly(expected, within(TOLERANCE * Math.max(1, size)));
    }

    private static Model ensemble(Samples samples, List<RandomModel> parts) {
        RandomModel first = parts.get(0);
        return new Model(
                samples.encoding(),
                first.normalization(),
                first.architecture().settings(),
                parts.stream()
                        .map(part -> new Member(part.architecture(), part.weights()))
                        .toList());
    }

    /** Random signals are held or not at random, whereas a table's follow the roles, and so does an export. */
    private static Samples holdingEveryOtherInput(Samples samples) {
        Roles roles = samples.encoding().roles();
        List<String> held = IntStream.range(0, roles.inputs().size())
                .filter(i -> i % 2 == 0)
                .mapToObj(roles.inputs()::get)
                .toList();
        List<Sample> list = new ArrayList<>();
        for (Sample one : samples.list()) {
            List<Signal> signals = new ArrayList<>();
            one.inputs().forEach(old -> signals.add(new Signal(old.times(), old.values(), signals.size() % 2 == 0)));
            list.add(new Sample(one.id(), 0, signals, one.times(), one.frameStart(), one.coordinates(), one.outputs()));
        }
        return new Samples(Encoding.of(roles.toBuilder().held(held).build()), list, List.of());
    }
}
