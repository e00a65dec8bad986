package org.ldnet.engine.onnx;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import ai.onnxruntime.OrtException;
import java.nio.file.Path;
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
                double[] expected = Arrays.stream(Exported.rows(model.predict(sample), sample.rows()))
                        .flatMapToDouble(Arrays::stream)
                        .toArray();
                double size = Arrays.stream(expected).map(Math::abs).max().orElseThrow();
                assertThat(exported.run(sample))
                        .as("%s", model.chosenSettings())
                        .containsExactly(expected, within(TOLERANCE * Math.max(1, size)));
            }
        }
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
