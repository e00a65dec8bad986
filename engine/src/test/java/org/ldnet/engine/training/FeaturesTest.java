package org.ldnet.engine.training;

import static org.assertj.core.api.Assertions.assertThat;
import static org.ldnet.engine.training.LearnerTest.train;

import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.ldnet.engine.data.Samples;
import org.ldnet.engine.data.Signal;
import org.ldnet.engine.model.Model;
import org.ldnet.engine.model.Simulation;
import org.ldnet.engine.testing.Fields;
import org.ldnet.engine.testing.Oracle;

/** Each option of the model and the loss does, in training, what it is for. */
class FeaturesTest {
    private static final List<String> OPTIMIZERS = List.of(
            "optimizer=lm iterations=30",
            "optimizer=bfgs iterations=60",
            "optimizer=paper iterations=60",
            "optimizer=adam iterations=500");

    /** Free of divergence and of curl, and zero where x is. */
    private static final Fields.Shape FLOW = (s, x) -> new double[] {s * x[0], -s * x[1]};

    static Stream<Arguments> featuresAndOptimizers() {
        return Stream.of(
                        "equilibrium=0 integrator=rk4 alpha-dynamics=1e-5 alpha-reconstruction=1e-6",
                        "mask=x;y lift=0 cubic-output=yes points=3",
                        "divergence-weight=0.1 curl-weight=0.1 time-input=yes",
                        "direction-weight=0.01 direction-epsilon=0.1 robust=0.05 initial-state=yes leak=yes")
                .flatMap(features -> OPTIMIZERS.stream().map(optimizer -> Arguments.of(features, optimizer)));
    }

    @ParameterizedTest
    @MethodSource("featuresAndOptimizers")
    void everyFeatureTrainsWithEveryOptimizer(String features, String optimizer) {
        Model model = train(Fields.of(12, 2, 4, FLOW, false, 1), "alpha=0 " + features + " " + optimizer)
                .model();
        // Predicting zero has an error of 0.2.
        assertThat(Fields.rmse(model, Fields.of(6, 2, 4, FLOW, false, 2), 0)).isLessThan(0.05);
    }

    @ParameterizedTest
    @CsvSource({"divergence-weight, 0", "curl-weight, 1"})
    void eachWeakTermLowersItsOwnResidualAndNotTheOther(String key, int own) {
        Samples samples = Fields.of(8, 2, 4, (s, x) -> new double[] {s * (x[0] - x[1]), s * (x[0] + x[1])}, false, 1);
        double[] free =
                divergenceAndCurl(train(samples, "alpha=0 iterations=25").model());
        double[] held = divergenceAndCurl(
                train(samples, "alpha=0 iterations=25 " + key + "=3").model());
        assertThat(held[own]).isLessThan(free[own] / 10);
        assertThat(held[1 - own]).isGreaterThan(free[1 - own] / 2);
    }

    @Test
    void theDirectionTermTurnsWeakVectorsTheRightWay() {
        Fields.Shape fading = (s, x) -> new double[] {
            (2 + s) * Math.exp(-6 * x[0]) * Math.cos(3 * x[1]), (2 + s) * Math.exp(-6 * x[0]) * Math.sin(3 * x[1])
        };
        Samples samples = Fields.of(6, 2, 8, fading, false, 1);
        double plain = angleError(train(samples, "alpha=0 iterations=60").model(), samples);
        double directed = angleError(
                train(samples, "alpha=0 iterations=60 direction-weight=0.1 direction-epsilon=1e-2")
                        .model(),
                samples);
        assertThat(directed).isLessThan(plain / 2);
    }

    @Test
    void theRobustLossShrugsOffOutliers() {
        Samples spoiled = Fields.waves(12, 1);
        Random random = new Random(1);
        spoiled.list()
                .forEach(sample -> random.ints(2, 0, sample.rows()).forEach(row -> sample.outputs()[0][row] += 4));
        double squared = Fields.rmse(train(spoiled, "alpha=1e-5 iterations=40").model(), Fields.waves(12, 1), 0);
        double robust = Fields.rmse(
                train(spoiled, "alpha=1e-5 iterations=40 robust=0.005").model(), Fields.waves(12, 1), 0);
        assertThat(robust).isLessThan(squared / 5);
    }

    @Test
    void aTinyOutputIsLearnedBesideAHugeOne() {
        Samples samples =
                Fields.of(10, 1, 6, (s, x) -> new double[] {1e6 * s * x[0], 1e-6 * s * Math.cos(3 * x[0])}, false, 1);
        Model model = train(samples, "alpha=0 iterations=40").model();
        assertThat(Fields.rmse(model, samples, 0)).isLessThan(2e4);
        assertThat(Fields.rmse(model, samples, 1)).isLessThan(2e-8);
    }

    @Test
    void samplesThatDoNotStartAtRestAreForecastFromTheirFirstObservations() {
        Samples samples = Fields.of(25, 1, 6, Fields.WAVE, true, 1);
        Samples unseen = Fields.of(10, 1, 6, Fields.WAVE, true, 2);
        assertThat(Fields.rmse(
                        train(samples, "alpha=1e-6 iterations=40 find-start=no").model(), unseen, 0))
                .isGreaterThan(0.1);
        assertThat(Fields.rmse(
                        train(samples, "alpha=1e-6 iterations=40 initial-state=yes")
                                .model(),
                        unseen,
                        0))
                .isLessThan(0.01);
    }

    @Test
    void eachNetworkHasItsOwnRegularisation() {
        Samples samples = Fields.waves(8, 1);
        double[] dynamicsHeld =
                weightSizes(train(samples, "iterations=30 alpha-dynamics=1e-2 alpha-reconstruction=1e-6")
                        .model());
        double[] fieldHeld = weightSizes(train(samples, "iterations=30 alpha-dynamics=1e-6 alpha-reconstruction=1e-2")
                .model());
        assertThat(dynamicsHeld[0]).isLessThan(fieldHeld[0] / 2);
        assertThat(fieldHeld[1]).isLessThan(dynamicsHeld[1] / 2);
    }

    @Test
    void networksTooLargeForDenseMatricesStillTrain() {
        Samples samples = Fields.waves(6, 1);
        Model model =
                train(samples, "reconstruction=80,80 alpha=0 iterations=30").model();
        assertThat(model.weights()).isGreaterThan(6000);
        assertThat(Fields.rmse(model, samples, 0)).isLessThan(0.03);
    }

    private static double[] weightSizes(Model model) {
        double[] weights = model.networks().get(0).weights();
        int split = model.networks().get(0).architecture().stateWeights();
        return new double[] {
            Fields.rms(Oracle.vector(split, i -> weights[i])),
            Fields.rms(Oracle.vector(weights.length - split, i -> weights[split + i]))
        };
    }

    private static double angleError(Model model, Samples samples) {
        return samples.list().stream()
                .mapToDouble(sample -> {
                    double[][] v = model.predict(sample);
                    double[][] truth = sample.outputs();
                    return Fields.rms(Oracle.vector(
                            sample.rows(),
                            i -> Math.IEEEremainder(
                                    Math.atan2(v[1][i], v[0][i]) - Math.atan2(truth[1][i], truth[0][i]), 2 * Math.PI)));
                })
                .average()
                .orElseThrow();
    }

    private static double[] divergenceAndCurl(Model model) {
        Random random = new Random(1);
        double[] times = random.doubles(200, 0, 2).toArray();
        double[][] points = {random.doubles(200).toArray(), random.doubles(200).toArray()};
        Simulation simulation = model.simulate(List.of(Signal.constant(0.6)), 2);
        double[][] byX = simulation.gradient(0, times, points, 200);
        double[][] byY = simulation.gradient(1, times, points, 200);
        return new double[] {Fields.rms(Oracle.plus(byX[0], 1, byY[1])), Fields.rms(Oracle.plus(byX[1], -1, byY[0]))};
    }
}
