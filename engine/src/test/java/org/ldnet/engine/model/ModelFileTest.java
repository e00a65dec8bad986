package org.ldnet.engine.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleFunction;
import java.util.function.UnaryOperator;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.data.MemoryTable;
import org.ldnet.engine.data.Sample;
import org.ldnet.engine.data.Signal;
import org.ldnet.engine.data.Table;
import org.ldnet.engine.data.TestTables;
import org.ldnet.engine.model.domain.History;
import org.ldnet.engine.model.domain.InputMotion;
import org.ldnet.engine.prediction.Extras;
import org.ldnet.engine.prediction.Predictor;
import org.ldnet.engine.settings.ModelKind;
import org.ldnet.engine.settings.TrainingSettings;
import org.ldnet.engine.testing.HeatedPlate;
import org.ldnet.engine.testing.RandomModel;
import org.ldnet.engine.tuning.Toy;

class ModelFileTest {
    private static final String NAME = "lake.ldnet";
    private static final List<String> ODD_VALUES = List.of(
            "null",
            "[]",
            "{}",
            "-1",
            "0",
            "1e999",
            "\"\"",
            "\"x\"",
            "\"512,512,512\"",
            "true",
            "[[1]]",
            "[".repeat(5000));

    /** The sample for which each fixture's predictions are recorded. */
    static final Sample FIXTURE_SAMPLE = new Sample(
            "fixture",
            0,
            List.of(new Signal(new double[] {0, 1, 2}, new double[] {-0.5, 0.8, 0.1}, false)),
            new double[] {0, 0.73, 2.5},
            new int[] {0, 2, 3, 4},
            new double[][] {{0.2, 0.9, 0.5, 0.7}, {0.1, 0.6, 0.5, 0.3}},
            new double[][] {{0.3, -0.2, 0, 0}, {0.1, 0.4, 0, 0}});

    @Property(tries = 40, seed = "6")
    void aSavedModelPredictsBitForBitWhatItDid(@ForAll long seed) {
        RandomModel random = RandomModel.of(seed);
        byte[] bytes = ModelFile.toBytes(random.model());
        Model read = ModelFile.fromBytes(bytes, NAME);
        for (Sample sample : random.samples().list()) {
            assertThat(read.predict(sample)).isDeepEqualTo(random.model().predict(sample));
        }
        assertThat(ModelFile.toBytes(read)).isEqualTo(bytes);
    }

    /** Written by the first release. These files and numbers must never change. */
    @Test
    void version1FilesOpen() throws IOException {
        Model ensemble = fixture("version-1-ensemble.ldnet");
        assertThat(ensemble.members()).isEqualTo(3);
        assertThat(ensemble.encoding().roles().outputs()).containsExactly("a", "b");
        assertThat(ensemble.predict(FIXTURE_SAMPLE)[1])
                .containsExactly(
                        new double[] {-0.29710647427720804, -0.6623081946241599, -0.1647525532904632, -0.106560544459679
                        },
                        within(1e-12));
        assertThat(fixture("version-1-constrained.ldnet").predict(FIXTURE_SAMPLE)[1])
                .containsExactly(
                        new double[] {0.03023930571276452, 0.6819011953585722, 0.24405532912924544, -0.03996945884865839
                        },
                        within(1e-12));
    }

    /** These too. */
    @ParameterizedTest
    @CsvSource({
        "intervals, 0.18608093079503674",
        "pod, 0.345968188355291",
        "ae-ode, 0.3746412668199134",
        "ae-lstm, 0.39126647035573664"
    })
    void version2FilesOpen(String kind, double expected) throws IOException {
        Model model = fixture("version-2-" + kind + ".ldnet");
        Simulation simulation = model.simulate(List.of(Signal.constant(0.5)), 2);
        assertThat(simulation.evaluate(new double[] {1.3}, new double[][] {{0.5}}, 1)[0][0])
                .isCloseTo(expected, within(1e-12));
        assertThat(model.diagnostics().latentRanges()).hasDimensions(model.latentStates(), 2);
    }

    /** And this. */
    @Test
    void aVersion3FileOpensWithItsVerdictAndHistory() throws IOException {
        Model model = fixture("version-3-verdict.ldnet");
        Sample seen = Toy.samples(6, 1).list().get(2);
        assertThat(model.predict(seen)[0][20]).isCloseTo(6.454698989862118, within(1e-12));
        Verdict verdict = model.verdict().orElseThrow();
        assertThat(verdict.grade()).isEqualTo(Verdict.Grade.GOOD);
        assertThat(verdict.outputs())
                .containsEntry("y", new Verdict.Rmse(0.17589237165667063, 2.6075963279089995, Double.NaN));
        History history = model.history().orElseThrow();
        assertThat(history.overlaps(seen)).isTrue();
        assertThat(history.overlaps(Toy.samples(1, 1.1).list().get(0))).isFalse();
        assertThat(fixture("version-2-pod.ldnet").verdict()).isEmpty();
    }

    /** And these. Both are fields that start at rest, whatever their second input is. */
    @ParameterizedTest
    @CsvSource({"linear-path, LDNET, 0.8574695712946878", "linear, LINEAR, 0.5490178238776253"})
    void version3FilesWithALinearPathOpen(String name, ModelKind kind, double expected) throws IOException {
        Model model = fixture("version-3-" + name + ".ldnet");
        DoubleFunction<Simulation> pushed =
                force -> model.simulate(List.of(Signal.constant(force), Signal.constant(0.3)), 10);
        assertThat(model.kind()).isEqualTo(kind);
        assertThat(pushed.apply(0.5).evaluate(new double[] {7.3}, new double[][] {{0.4}}, 1)[0][0])
                .isCloseTo(expected, within(1e-12));
        assertThat(pushed.apply(0).latentStates(10)).containsExactly(new double[2], within(1e-12));
    }

    /** And this, which is steady, and has a point input and Fourier features. */
    @Test
    void aVersion4FileOpens() throws IOException {
        Model model = fixture("version-4-steady.ldnet");
        Table query = TestTables.of("query", "run,x,k,u", "a,0.4,1.5,0.7");
        assertThat(MemoryTable.copyOf(new Predictor(model).predict(query, null).values())
                        .number(0, 0))
                .isCloseTo(0.07439706699476459, within(1e-12));
        assertThat(ModelForm.summary(model)).startsWith("1 member, steady, a linear path, Fourier features, ");
    }

    /** And this model of a record, which has noise levels and a damping for forecasts. */
    @Test
    void storedForecastLevelsStillApply() throws IOException {
        Model model = fixture("version-4-record.ldnet");
        assertThat(model.diagnostics().forecasts().damping()).isEqualTo(0.25);
        assertThat(model.diagnostics().forecasts().errors().get(0).white()).isEqualTo(1.1392101551472894e-05);
        Table query = TestTables.of("query", "t,u", "0,0", "5,0.5", "10,1");
        assertThat(MemoryTable.copyOf(new Predictor(model).predict(query, null).values())
                        .number(2, 0))
                .isCloseTo(0.628860167003878, within(1e-12));
    }

    /** And this one, which has a leaderboard. */
    @Test
    void aStoredLeaderboardIsStillListed() throws IOException {
        Model model = fixture("version-5-leaderboard.ldnet");

        assertThat(model.leaderboard().text(1, 0)).isEqualTo("Linear path and networks: 1 state, layers 12 and 8");
        assertThat(model.leaderboard().number(1, 2)).isEqualTo(0.03507652549787442);
        assertThat(model.predict(Toy.samples(6, 1).list().get(2))[0][20]).isCloseTo(6.385288659427542, within(1e-12));
    }

    /** And this one, with a table of modes and bilinear terms, at a node and between nodes. */
    @Test
    void aStoredTableOfModesStillPredicts() throws IOException {
        Model model = fixture("version-6-modes.ldnet");
        double[][] predicted =
                model.predict(new HeatedPlate(5).samples(7, 8).list().get(0));

        assertThat(new double[] {predicted[0][500], predicted[0][512], predicted[1][512]})
                .containsExactly(new double[] {20.18931579652401, 27.019917813074883, 2.437480820666494}, within(1e-9));
        assertThat(model.verdict().orElseThrow().largestError("T")).isEqualTo(0.5983295440673828);
    }

    /** And this one, between two of its codes and on its floor. */
    @Test
    void storedCodesAndAFloorStillPredict() throws IOException {
        Model model = fixture("version-6-codes-floor.ldnet");

        assertThat(DoubleStream.of(0.5, -1)
                        .map(u -> model.simulate(List.of(Signal.constant(u), Signal.constant(1.5)), 3)
                                .evaluate(new double[] {3}, new double[0][], 1)[0][0])
                        .toArray())
                .containsExactly(new double[] {1.5889853837520367, 0}, within(1e-9));
    }

    /** And this one, whose input took four whole numbers, in rows half a unit of time apart. */
    @Test
    void storedMotionsOfTheInputsAreStillKnown() throws IOException {
        assertThat(fixture("version-7-motions.ldnet").domain().coverage().motions())
                .containsExactly(new InputMotion(0.5, 6, true));
    }

    /** And this one, from its usual start at two times of day. */
    @Test
    void aStoredCycleAndUsualStartStillPredict() throws IOException {
        Model model = fixture("version-7-cycle-start.ldnet");

        assertThat(DoubleStream.of(0, 6 * 3600)
                        .map(origin -> model.simulate(Sample.unobserved(origin, List.of(Signal.constant(0.5))), 14_400)
                                .evaluate(new double[] {14_400}, new double[0][], 1)[0][0])
                        .toArray())
                .containsExactly(new double[] {1.8064192854934136, 0.9579378139165515}, within(1e-9));
        assertThat(model.verdict().orElseThrow().withoutObservations()).isEqualTo(1.7232741295352703);
    }

    /** In its training, the second input followed the first. */
    @Test
    void storedCombinationsAndErrorsOfQuantitiesStillHold() throws IOException {
        Model model = fixture("version-7-combinations.ldnet");

        assertThat(model.domain().coverage().combinations().covers(new double[] {30, 30}))
                .isTrue();
        assertThat(model.domain().coverage().combinations().covers(new double[] {30, 12}))
                .isFalse();
        assertThat(model.verdict().orElseThrow().quantities().get(0).max()).isEqualTo(1.3339032760986922);
    }

    @Test
    void steadyModelsPointInputsAndFourierFeaturesAreStored() {
        for (RandomModel random : RandomModel.withFeatures()) {
            Model read = ModelFile.fromBytes(ModelFile.toBytes(random.model()), NAME);
            Sample sample = random.samples().list().get(0);
            assertThat(read.encoding()).isEqualTo(random.samples().encoding());
            assertThat(read.predict(sample)).isDeepEqualTo(random.model().predict(sample));
        }
    }

    @Test
    void membersOfDifferentFormsAreStoredAndDescribed() throws IOException {
        Model model = fixture("version-3-linear-path.ldnet");
        TrainingSettings plain = model.chosenSettings()
                .with(TrainingSettings.LINEAR_PATH, false)
                .with(TrainingSettings.LEAK, true)
                .with(TrainingSettings.LATENT, 4);
        Architecture other = new Architecture(plain, model.domain());
        Model mixed = new Model(
                model.encoding(),
                model.normalization(),
                model.settings(),
                List.of(model.networks().get(0), new Member(other, new double[other.weights()])));
        assertThat(ModelForm.summary(ModelFile.fromBytes(ModelFile.toBytes(mixed), NAME)))
                .startsWith("2 members, 2 to 4 latent states, a linear path in 1 member, ");
    }

    @ParameterizedTest
    @ValueSource(strings = {"state-1.csv", "state-2.csv"})
    void storedIntervalsAndAStoredStateStillApply(String name) throws IOException {
        Predictor predictor = new Predictor(fixture("version-2-intervals.ldnet")).extras(new Extras(false, 0.9, false));

        MemoryTable values = MemoryTable.copyOf(predictor
                .startingFrom(state(name))
                .predict(TestTables.of("query", "run,t,x,u", "a,1.3,0.5,0.5"), null)
                .values());
        assertThat(values.number(0, 0)).isCloseTo(0.18608093079503674, within(1e-12));
        assertThat(values.number(0, 2)).isCloseTo(0.4819577460849817, within(1e-12));
    }

    /** The state holds a reading that is still to come, the filter's states and its covariances. */
    @Test
    void storedNoiseLevelsAndAStoredFilterStillApply() throws IOException {
        Model model = fixture("version-3-noise.ldnet");
        assertThat(model.diagnostics().errors().get(0).white()).isEqualTo(6.17811116631289E-6);
        Table values = new Predictor(model)
                .startingFrom(state("state-2-filter.csv"))
                .predict(TestTables.of("query", "run,t,x,u", "a,1.3,0.5,0.7"), null)
                .values();
        assertThat(MemoryTable.copyOf(values).number(0, 0)).isCloseTo(0.7741728346323085, within(1e-12));
    }

    private static Table state(String name) throws IOException {
        try (InputStream in = ModelFileTest.class.getResourceAsStream(name)) {
            return TestTables.of(
                    "state",
                    new String(in.readAllBytes(), StandardCharsets.UTF_8)
                            .lines()
                            .toArray(String[]::new));
        }
    }

    @Test
    void filesRoundTripAndAMissingOneIsNamed(@TempDir Path folder) throws IOException {
        Path file = folder.resolve(NAME);
        assertThatThrownBy(() -> ModelFile.read(file))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll(NAME, "does not exist");
        ModelFile.write(RandomModel.of(1).model(), file);
        assertThat(ModelFile.toBytes(ModelFile.read(file))).isEqualTo(bytes());
    }

    @Test
    void aFileCutAnywhereIsRefused() {
        byte[] bytes = bytes();
        for (int length = 0; length < bytes.length; length++) {
            assertRefused(Arrays.copyOf(bytes, length), "truncated");
        }
    }

    @Test
    void laterVersionsBadWeightsAndBombsAreRefused() throws IOException {
        assertRefused(
                edited(
                        "model.json",
                        text(json -> json.replaceFirst("\"version\":\\d+", "\"version\":" + (ModelFile.VERSION + 1)))),
                "Update LDNet");
        assertRefused(edited("weights.bin", weights -> Arrays.copyOf(weights, weights.length - 8)), "too few weights");
        assertRefused(
                edited("weights.bin", weights -> {
                    Arrays.fill(weights, (byte) -1);
                    return weights;
                }),
                "finite weights");
        assertRefused(edited("weights.bin", weights -> new byte[ModelFile.MAX_BYTES]), "more than the limit");
    }

    @Property(tries = 1000, seed = "7")
    void anyDamageGivesAModelOrAClearError(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        String kind = List.of("", "2-intervals", "2-pod", "2-ae-ode", "2-ae-lstm", "3-verdict", "4-steady", "6-modes")
                .get(random.nextInt(8));
        Model whole = kind.isEmpty() ? RandomModel.of(1).model() : fixture("version-" + kind + ".ldnet");
        byte[] bytes = ModelFile.toBytes(whole);
        if (random.nextBoolean()) {
            bytes[random.nextInt(bytes.length)] ^= (byte) (1 + random.nextInt(255));
        } else {
            bytes = edited(bytes, "model.json", text(json -> {
                List<MatchResult> values = Pattern.compile("\"[^\"]*\"|[-\\d.E]+|\\[[^\\[\\]]*]")
                        .matcher(json)
                        .results()
                        .toList();
                MatchResult value = values.get(random.nextInt(values.size()));
                return json.substring(0, value.start())
                        + ODD_VALUES.get(random.nextInt(ODD_VALUES.size()))
                        + json.substring(value.end());
            }));
        }
        try {
            assertThat(ModelFile.fromBytes(bytes, NAME).weights()).isEqualTo(whole.weights());
        } catch (BadInputException e) {
            assertThat(e.getMessage()).contains(NAME).hasLineCount(1);
        }
    }

    private static Model fixture(String name) throws IOException {
        try (InputStream in = ModelFileTest.class.getResourceAsStream(name)) {
            return ModelFile.fromBytes(in.readAllBytes(), name);
        }
    }

    private static void assertRefused(byte[] bytes, String message) {
        assertThatThrownBy(() -> ModelFile.fromBytes(bytes, NAME))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll(NAME, message);
    }

    private static byte[] bytes() {
        return ModelFile.toBytes(RandomModel.of(1).model());
    }

    private static UnaryOperator<byte[]> text(UnaryOperator<String> edit) {
        return bytes -> edit.apply(new String(bytes, StandardCharsets.UTF_8)).getBytes(StandardCharsets.UTF_8);
    }

    private static byte[] edited(String name, UnaryOperator<byte[]> edit) throws IOException {
        return edited(bytes(), name, edit);
    }

    private static byte[] edited(byte[] file, String name, UnaryOperator<byte[]> edit) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipInputStream in = new ZipInputStream(new ByteArrayInputStream(file));
                ZipOutputStream out = new ZipOutputStream(bytes)) {
            for (ZipEntry entry = in.getNextEntry(); entry != null; entry = in.getNextEntry()) {
                out.putNextEntry(new ZipEntry(entry.getName()));
                out.write(entry.getName().equals(name) ? edit.apply(in.readAllBytes()) : in.readAllBytes());
            }
        }
        return bytes.toByteArray();
    }
}
