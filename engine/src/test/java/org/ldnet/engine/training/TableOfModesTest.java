package org.ldnet.engine.training;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.ldnet.engine.data.Encoding;
import org.ldnet.engine.data.MemoryTable;
import org.ldnet.engine.data.Roles;
import org.ldnet.engine.data.Sample;
import org.ldnet.engine.data.Samples;
import org.ldnet.engine.data.Signal;
import org.ldnet.engine.data.Table;
import org.ldnet.engine.metrics.Metric;
import org.ldnet.engine.metrics.Metrics;
import org.ldnet.engine.metrics.Scoring;
import org.ldnet.engine.model.Model;
import org.ldnet.engine.model.ModelFile;
import org.ldnet.engine.model.Verdict;
import org.ldnet.engine.prediction.Extras;
import org.ldnet.engine.prediction.Predictor;
import org.ldnet.engine.settings.TrainingSettings;
import org.ldnet.engine.testing.Fields;
import org.ldnet.engine.testing.HeatedPlate;
import org.ldnet.engine.testing.Oracle;
import org.ldnet.engine.testing.Settings;
import org.ldnet.engine.tuning.Tuner;
import org.ldnet.engine.tuning.TuningSettings;

/** Runs on fixed points, learned on the defaults. */
class TableOfModesTest {
    private static final HeatedPlate PLATE = new HeatedPlate(14);

    private static Model train(Samples samples, String options) {
        return new Learner(Settings.of(options)).train(samples).model();
    }

    @Test
    void theModesWinAndPredictUnseenRuns() {
        Model model = HeatedPlate.model();
        assertThat(model.modes()).isPresent();
        assertThat(Fields.rmse(model, PLATE.samples(12, 16), 0)).isLessThan(0.02);
        assertThat(Fields.rmse(model, PLATE.samples(12, 16), 1)).isLessThan(0.01);
    }

    @Test
    void pointsBetweenTheNodesArePredicted() {
        assertThat(Fields.rmse(HeatedPlate.model(), new HeatedPlate(9).samples(12, 14), 0))
                .isLessThan(0.3);
    }

    @Test
    void theVerdictForetellsTheLargestErrorAndThatOfEachPeak() {
        Verdict verdict = HeatedPlate.model().verdict().orElseThrow();
        assertThat(verdict.runs()).hasSize(2 * 12);
        assertThat(verdict.largestError("T"))
                .isBetween(verdict.outputs().get("T").heldOut(), 0.3);
        assertThat(Math.abs(verdict.peakError("T"))).isPositive().isLessThanOrEqualTo(verdict.largestError("T"));
    }

    @Test
    void intervalsHoldMostOfTheTruth() {
        Table predicted = new Predictor(HeatedPlate.model())
                .extras(new Extras(false, 0.9, false))
                .predict(PLATE.table(12, 24), HeatedPlate.inputs(24))
                .table();
        assertThat(Metrics.score(predicted, Scoring.of(List.of("T")).build())
                        .overall()
                        .get(Metric.COVERAGE))
                .isBetween(0.75, 0.99);
    }

    @Test
    void readingsCorrectAWrongInput() {
        MemoryTable truth = PLATE.table(12, 13);
        MemoryTable.Builder wrong = MemoryTable.builder(HeatedPlate.inputs(1).schema());
        MemoryTable.Builder readings = MemoryTable.builder(truth.schema());
        for (int time = 0; time < HeatedPlate.TIMES; time++) {
            double t = time * HeatedPlate.STEP;
            wrong.add("r12").addAll(t, 0.7 * HeatedPlate.power(12, t), HeatedPlate.cooling(12, t));
            for (int node : new int[] {20, 108, 170}) {
                int row = time * 14 * 14 + node;
                readings.add("r12").addAll(Oracle.vector(5, column -> truth.number(row, column + 1)));
            }
        }
        Predictor blind = new Predictor(HeatedPlate.model());
        double[] errors = Stream.of(blind, blind.readings(readings.build()))
                .mapToDouble(one -> Metrics.score(
                                one.predict(truth, wrong.build()).table(),
                                Scoring.of(List.of("T")).build())
                        .overall()
                        .get(Metric.RMSE))
                .toArray();
        assertThat(errors[1]).isLessThan(errors[0] / 3);
    }

    @Test
    void aModelComesBackFromItsFileAndGoesOnLearning() {
        Model model = ModelFile.fromBytes(ModelFile.toBytes(HeatedPlate.model()), "the model");
        Samples unseen = PLATE.samples(12, 16);
        assertThat(model.predict(unseen.list().get(0)))
                .isDeepEqualTo(HeatedPlate.model().predict(unseen.list().get(0)));
        Model continued = new Learner(Settings.of("iterations=2"))
                .continuing(model)
                .train(PLATE.samples(16, 20))
                .model();
        assertThat(continued.modes()).isPresent();
        assertThat(Fields.rmse(continued, unseen, 0)).isLessThan(0.02);
    }

    @Test
    void podIsOperatorInferenceOnTheSameTable() {
        Model model = train(PLATE.samples(0, 12), "method=pod");
        assertThat(model.modes()).isPresent();
        assertThat(Fields.rmse(model, PLATE.samples(12, 16), 0)).isLessThan(0.02);
    }

    @Test
    void theModesCanBeTurnedOffAndAreRefusedForScatteredPoints() {
        assertThat(train(PLATE.samples(0, 4), "modes=no iterations=1").modes()).isEmpty();
        assertThatThrownBy(() -> train(Fields.of(4, 2, 70, Fields.WAVE, false, 1), "modes=yes"))
                .hasMessageContaining("scattered");
    }

    /** The run's fields for each of its times, from two numbers. */
    private static Samples samples(
            Roles roles, int from, int to, IntFunction<double[][]> amplitudes, IntFunction<List<Signal>> inputs) {
        int size = PLATE.nodes[0].length;
        List<Sample> list = IntStream.range(from, to)
                .mapToObj(run -> {
                    double[][] a = amplitudes.apply(run);
                    double[][] at = Arrays.stream(PLATE.nodes)
                            .map(axis -> Oracle.vector(a.length * size, row -> axis[row % size]))
                            .toArray(double[][]::new);
                    double[] field = Oracle.vector(
                            a.length * size,
                            row -> a[row / size][0] * Math.cos(at[0][row])
                                    + a[row / size][1] * Math.sin(2 * at[1][row]));
                    return new Sample(
                            "r" + run,
                            0,
                            inputs.apply(run),
                            Oracle.vector(a.length, time -> 0.1 * time),
                            IntStream.rangeClosed(0, a.length)
                                    .map(time -> time * size)
                                    .toArray(),
                            at,
                            new double[][] {field});
                })
                .toList();
        return new Samples(Encoding.of(roles), list, List.of());
    }

    @Test
    void steadyRunsAreLearned() {
        Roles roles =
                HeatedPlate.ROLES.toBuilder().steady(true).outputs(List.of("T")).build();
        IntFunction<double[][]> amplitudes = run -> new double[][] {
            {HeatedPlate.power(run, 0) / (1 + HeatedPlate.cooling(run, 0)), HeatedPlate.cooling(run, 0)}
        };
        IntFunction<List<Signal>> inputs = run ->
                List.of(Signal.constant(HeatedPlate.power(run, 0)), Signal.constant(HeatedPlate.cooling(run, 0)));
        Model model = train(samples(roles, 0, 40, amplitudes, inputs), "modes=yes");
        assertThat(model.modes()).isPresent();
        assertThat(Fields.rmse(model, samples(roles, 40, 50, amplitudes, inputs), 0))
                .isLessThan(0.01);
    }

    /** Its displacements hide its velocities, so the modes alone are no state. */
    @Test
    void aStructureThatRingsIsLearned() {
        Roles roles = HeatedPlate.ROLES.toBuilder()
                .inputs(List.of("P"))
                .outputs(List.of("T"))
                .build();
        IntFunction<List<Signal>> inputs = run -> List.of(new Signal(
                Oracle.vector(21, knot -> 0.4 * knot),
                new Random(31L * run + 7).doubles(25, -1, 1).skip(4).toArray(),
                false));
        IntFunction<double[][]> amplitudes = run -> {
            Signal force = inputs.apply(run).get(0);
            double[][] a = new double[81][2];
            double[] place = new double[2];
            double[] speed = new double[2];
            for (int step = 0; step < 8000; step++) {
                for (int k = 0; k < 2; k++) {
                    double rate = 3 + 5 * k;
                    speed[k] += 1e-3 * (rate * rate * (force.at(1e-3 * step) - place[k]) - 0.04 * rate * speed[k]);
                    place[k] += 1e-3 * speed[k];
                }
                a[step / 100 + 1] = place.clone();
            }
            return a;
        };
        Model model = train(samples(roles, 0, 8, amplitudes, inputs), "");
        Samples unseen = samples(roles, 8, 11, amplitudes, inputs);
        assertThat(Fields.rmse(model, unseen, 0))
                .isLessThan(0.02 * Fields.rms(unseen.list().get(0).outputs()[0]));
    }

    @Test
    void theTunerKeepsTheModes() {
        Model model = new Tuner(TuningSettings.fromMap(Map.of("trials", "3")), TrainingSettings.defaults())
                .tune(PLATE.samples(0, 8))
                .model();
        assertThat(model.modes()).isPresent();
        assertThat(Fields.rmse(model, PLATE.samples(12, 16), 0)).isLessThan(0.05);
    }
}
