package org.ldnet.engine.training;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import ai.onnxruntime.OrtException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.junit.jupiter.api.Test;
import org.ldnet.engine.data.Encoding;
import org.ldnet.engine.data.MemoryTable;
import org.ldnet.engine.data.Roles;
import org.ldnet.engine.data.Sample;
import org.ldnet.engine.data.Samples;
import org.ldnet.engine.data.Signal;
import org.ldnet.engine.model.Model;
import org.ldnet.engine.model.ModelFile;
import org.ldnet.engine.model.dynamics.Codes;
import org.ldnet.engine.model.dynamics.DynamicsTerm;
import org.ldnet.engine.model.ode.Block;
import org.ldnet.engine.model.ode.VectorField;
import org.ldnet.engine.onnx.Exported;
import org.ldnet.engine.settings.TrainingSettings;
import org.ldnet.engine.testing.Fields;
import org.ldnet.engine.testing.Oracle;
import org.ldnet.engine.testing.Settings;

/** The defaults find how an input is to be read, and where an output ends. */
class InterpretationTest {
    private static final double[] GAINS = {1, 3, 0.5, 2.5, 0.8, 2};

    private static Samples lag(
            int runs,
            long seed,
            Function<Random, List<Signal>> inputs,
            ToDoubleBiFunction<List<Signal>, Integer> drive) {
        Random random = new Random(seed);
        Roles roles = Roles.builder()
                .sample("run")
                .time("t")
                .inputs(List.of("u", "v"))
                .outputs(List.of("y"))
                .build();
        List<Sample> list = new ArrayList<>();
        for (int run = 0; run < runs; run++) {
            List<Signal> signals = inputs.apply(random);
            double[] y = new double[40];
            for (int t = 1; t < y.length; t++) {
                y[t] = 0.8 * y[t - 1] + drive.applyAsDouble(signals, t - 1);
            }
            list.add(new Sample(
                    "r" + run,
                    0,
                    signals,
                    Oracle.vector(40, t -> t),
                    MathArrays.natural(41),
                    new double[0][],
                    new double[][] {y}));
        }
        return new Samples(Encoding.of(roles), list, List.of());
    }

    private static Signal sparse(Random random) {
        return new Signal(
                Oracle.vector(6, knot -> knot == 0 ? 0 : 8 * knot - random.nextInt(4)),
                random.doubles(6).toArray(),
                false);
    }

    /** Both inputs are read as ramps, but the first may act as steps. */
    private static Samples logged(int runs, long seed, boolean steps) {
        return lag(
                runs,
                seed,
                random -> List.of(sparse(random), sparse(random)),
                (signals, t) ->
                        new Signal(signals.get(0).times(), signals.get(0).values(), steps).at(t)
                                + signals.get(1).at(t));
    }

    private static Samples coded(int runs, long seed) {
        int[] run = {0};
        return lag(
                runs,
                seed,
                random -> List.of(
                        new Signal(Oracle.vector(40, t -> t), random.doubles(40).toArray(), false),
                        Signal.constant(1 + run[0]++ % 6)),
                (signals, t) ->
                        GAINS[(int) signals.get(1).at(t) - 1] * signals.get(0).at(t));
    }

    @Test
    void aSettingThatIsLoggedWhenItChangesIsHeldAndARampBesideItIsNot() {
        TrainingResult result = new Learner(TrainingSettings.defaults()).train(logged(12, 1, true));
        assertThat(result.model().encoding().roles().held()).containsExactly("u");
        assertThat(result.warnings()).anyMatch(warning -> warning.contains("'u' is held between its rows"));
        assertThat(Fields.rmse(result.model(), logged(5, 2, true), 0)).isLessThan(1e-3);
    }

    @Test
    void rampsStayRampsAndTheSearchCanBeTurnedOff() {
        assertThat(new Learner(Settings.of("method=linear"))
                        .train(logged(12, 1, false))
                        .model()
                        .encoding()
                        .roles()
                        .held())
                .isEmpty();
        assertThat(new Learner(Settings.of("method=linear find-steps=no"))
                        .train(logged(12, 1, true))
                        .model()
                        .encoding()
                        .roles()
                        .held())
                .isEmpty();
    }

    @Test
    void codesAreCategoriesBetweenWhichValuesArePredictedStoredAndExported() throws OrtException {
        Model trained =
                new Learner(TrainingSettings.defaults()).train(coded(18, 1)).model();
        Model model = ModelFile.fromBytes(ModelFile.toBytes(trained), "the model");
        assertThat(Fields.rmse(model, coded(12, 2), 0)).isLessThan(0.01);

        DoubleFunction<Sample> run = code -> new Sample(
                "",
                0,
                List.of(Signal.constant(0.5), Signal.constant(code)),
                new double[] {39},
                new int[] {0, 1},
                new double[0][],
                new double[1][1]);
        // Halfway between gains of 1 and 3, at five times the input.
        assertThat(model.predict(run.apply(1.5))[0][0]).isCloseTo(5, within(0.5));
        try (Exported exported = new Exported(model)) {
            for (double code : new double[] {0, 1.5, 3, 7}) {
                assertThat(exported.run(run.apply(code)))
                        .containsExactly(model.predict(run.apply(code))[0], within(1e-9));
            }
        }
    }

    @Test
    void codesAreNotTriedWhenThatIsTurnedOff() {
        MemoryTable tried = new Learner(Settings.of("find-codes=no iterations=4"))
                .train(coded(18, 1))
                .model()
                .leaderboard();
        assertThat(IntStream.range(0, tried.rows()).mapToObj(row -> tried.text(row, 0)))
                .isNotEmpty()
                .noneMatch(name -> name.contains("for each"));
    }

    /** A tank gets a dose, and drains by a fixed amount or by a share. */
    private static Samples dosed(int runs, long seed, boolean empties) {
        Random random = new Random(seed);
        Roles roles = Roles.builder()
                .sample("run")
                .time("t")
                .inputs(List.of("u"))
                .outputs(List.of("y"))
                .build();
        List<Sample> list = new ArrayList<>();
        for (int run = 0; run < runs; run++) {
            double[] doses = new double[30];
            doses[2 + random.nextInt(10)] = random.nextDouble(3, 9);
            double[] y = new double[30];
            for (int t = 1; t < y.length; t++) {
                y[t] = doses[t - 1] + (empties ? Math.max(0, y[t - 1] - 1) : 0.7 * y[t - 1]);
            }
            double[] times = Oracle.vector(30, t -> t);
            list.add(new Sample(
                    "r" + run,
                    0,
                    List.of(new Signal(times, doses, true)),
                    times,
                    MathArrays.natural(31),
                    new double[0][],
                    new double[][] {y}));
        }
        return new Samples(Encoding.of(roles), list, List.of());
    }

    private static double least(Model model, Samples samples) {
        return samples.list().stream()
                .mapToDouble(sample -> StatUtils.min(model.predict(sample)[0]))
                .min()
                .orElseThrow();
    }

    @Test
    void anOutputThatRunsDryKeepsItsFloorInItsFileItsBoundsAndItsExport() throws OrtException {
        Model trained = new Learner(Settings.of("iterations=6 intervals=yes"))
                .train(dosed(8, 1, true))
                .model();
        Model model = ModelFile.fromBytes(ModelFile.toBytes(trained), "the model");
        Samples unseen = dosed(4, 2, true);
        assertThat(least(model, unseen)).isNotNegative();
        assertThat(least(
                        new Learner(Settings.of("iterations=6 find-floor=no"))
                                .train(dosed(8, 1, true))
                                .model(),
                        unseen))
                .isNegative();
        Sample run = unseen.list().get(0);
        assertThat(StatUtils.min(model.simulate(run, 29)
                        .interval(0.9, run.times(), new double[0][], 30)
                        .lower()[0]))
                .isZero();
        try (Exported exported = new Exported(model)) {
            Sample ramped = new Sample(
                    "",
                    0,
                    List.of(new Signal(run.times(), run.inputs().get(0).values(), false)),
                    run.times(),
                    run.frameStart(),
                    run.coordinates(),
                    run.outputs());
            assertThat(exported.run(ramped)).containsExactly(model.predict(ramped)[0], within(1e-9));
        }
        assertThat(least(
                        new Learner(Settings.of("iterations=2"))
                                .continuing(model)
                                .train(dosed(4, 3, true))
                                .model(),
                        unseen))
                .isNotNegative();
    }

    @Test
    void anOutputThatOnlyStartsFromZeroMayTurnNegative() {
        Model model = new Learner(Settings.of("iterations=6"))
                .train(dosed(8, 1, false))
                .model();
        assertThat(model.simulate(List.of(Signal.constant(-1)), 9).evaluate(new double[] {9}, new double[0][], 1)[0][0])
                .isNegative();
    }

    @Test
    void theTermsOfCodesAndOfProductsHaveTheirDerivatives() {
        Random random = new Random(1);
        for (String name : List.of(Codes.name(1, new double[] {-1, 0.2, 1}), "bilinear in 2", "quadratic in 2")) {
            VectorField field = DynamicsTerm.named(name, 2, 4, 0);
            double[] weights =
                    random.doubles(field.layers().get(0).end(), -1, 1).toArray();
            double[] at = random.doubles(6, -1, 1).toArray();
            Block block = field.block(1);
            block.prepare(weights);
            ToDoubleFunction<double[]> value = arguments -> {
                IntStream.range(0, 6).forEach(j -> block.arguments()[j][0] = arguments[j]);
                return block.evaluate(weights, 1)[1][0];
            };
            double[] differences = Oracle.vector(6, j -> {
                double[] moved = at.clone();
                moved[j] += 1e-7;
                return (value.applyAsDouble(moved) - value.applyAsDouble(at)) / 1e-7;
            });
            block.seeds()[0][0] = 0;
            block.seeds()[1][0] = 1;
            assertThat(Oracle.row(block.pullBack(weights, 6, 1), 0))
                    .as(name)
                    .containsExactly(differences, within(1e-5));
        }
    }
}
