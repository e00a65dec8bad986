package org.ldnet.engine.fitting.baseline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.apache.commons.math3.random.MersenneTwister;
import org.apache.commons.math3.util.MathArrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.ldnet.engine.data.Normalization;
import org.ldnet.engine.data.Sample;
import org.ldnet.engine.data.Samples;
import org.ldnet.engine.data.Signal;
import org.ldnet.engine.model.baseline.FixedPoints;
import org.ldnet.engine.model.baseline.Perceptron;
import org.ldnet.engine.model.baseline.ReducedForm;
import org.ldnet.engine.model.domain.Domain;
import org.ldnet.engine.numerics.kernel.Kernels;
import org.ldnet.engine.numerics.kernel.Workers;
import org.ldnet.engine.numerics.linalg.Backend;
import org.ldnet.engine.numerics.linalg.Modes;
import org.ldnet.engine.testing.Fields;
import org.ldnet.engine.testing.Oracle;
import org.ldnet.engine.testing.Settings;

/** Each part of the baselines on a case whose answer is known. */
class KnownAnswersTest {
    private final Random random = new Random(1);

    @ParameterizedTest
    @EnumSource
    void modesAgreeWithTheSingularValueDecomposition(Backend backend) {
        double[][] snapshots = new double[90][70];
        for (int row = 0; row < snapshots.length; row++) {
            double front = random.nextDouble();
            Arrays.setAll(snapshots[row], i -> Math.tanh(20 * (i / 70.0 - front)));
        }
        List<double[]> blocks = Stream.of(Arrays.stream(snapshots, 0, 25), Arrays.stream(snapshots, 25, 90))
                .map(rows -> rows.flatMapToDouble(Arrays::stream).toArray())
                .toList();
        SingularValueDecomposition exact = new SingularValueDecomposition(new Array2DRowRealMatrix(snapshots));
        Modes modes = Modes.of(blocks, 70, 10, backend);
        assertThat(modes.values()).containsExactly(Arrays.copyOf(exact.getSingularValues(), 10), within(1e-9));
        for (int mode = 0; mode < 10; mode++) {
            assertThat(Math.abs(Kernels.dot(modes.vectors()[mode], exact.getV().getColumn(mode))))
                    .isCloseTo(1, within(1e-9));
        }
    }

    @Test
    void podLeavesTheErrorOfTheSingularValuesThatItDrops() {
        Samples samples = Fields.of(5, 1, 30, (s, x) -> new double[] {Math.tanh(8 * (x[0] - s))}, false, 1);
        ReducedForm form = form(samples, "method=pod latent=3");
        List<Snapshots> all = snapshots(samples, form);
        Pod pod = Pod.of(all, form.width(), 3, Backend.NATIVE);
        double[] weights = new double[form.weights()];
        pod.writeDecoder(form.decoder(), weights);
        double squares = 0;
        List<double[]> rows = new ArrayList<>();
        for (Snapshots one : all) {
            double[] decoded = new Perceptron(form.decoder(), weights, Backend.JAVA)
                    .forward(pod.codes(one, 3, Backend.JAVA), one.frames())
                    .values();
            squares += Math.pow(MathArrays.distance(decoded, one.fields()), 2);
            for (int from = 0; from < decoded.length; from += 30) {
                rows.add(MathArrays.ebeSubtract(Arrays.copyOfRange(one.fields(), from, from + 30), pod.start()));
            }
        }
        double[] values = new SingularValueDecomposition(new Array2DRowRealMatrix(rows.toArray(double[][]::new)))
                .getSingularValues();
        assertThat(squares)
                .isPositive()
                .isCloseTo(Arrays.stream(values, 3, 30).map(v -> v * v).sum(), withinPercentage(1e-6));
    }

    @ParameterizedTest
    @EnumSource
    void operatorInferenceRecoversAKnownSystem(Backend backend) {
        ReducedForm form = form(Fields.waves(8, 1), "method=pod latent=2 dt=0.1 dt-ref=1");
        Domain.Column scale = form.domain().inputs().get(0);
        OperatorInference regression = new OperatorInference(form, backend);
        double[] times = Oracle.vector(300, step -> 0.1 * step);
        double[] input = random.doubles(times.length, -2, 2).toArray();
        double[] codes = new double[2 * times.length];
        for (int step = 0; step + 1 < times.length; step++) {
            double a = codes[2 * step];
            double b = codes[2 * step + 1];
            double u = scale.apply(input[step]);
            codes[2 * step + 2] = a + 0.1 * (-0.5 * a + b + 0.8 * u - 0.3 * a * b + 0.1);
            codes[2 * step + 3] = b + 0.1 * (-a - 0.7 * b + 0.3 * a * a + 0.2 * b * u);
        }
        double[][] none = new double[0][];
        regression.add(
                new Sample("", 0, List.of(new Signal(times, input, true)), times, new int[301], none, none), codes);
        double[] weights = new double[form.weights()];
        try (Workers workers = new Workers(1, () -> false)) {
            assertThat(regression.solve(1e-16, 1e-16, weights, workers)).isTrue();
        }
        // Each rate's terms are a, b, u, aa, ba, bb, ua, ub and uu; the two constants come last.
        assertThat(Arrays.copyOfRange(weights, form.decoder().end(), weights.length))
                .containsExactly(
                        new double[] {-0.5, 1, 0.8, 0, -0.3, 0, 0, 0, 0, -1, -0.7, 0, 0.3, 0, 0, 0, 0.2, 0, 0.1, 0},
                        within(1e-8));
    }

    @ParameterizedTest
    @CsvSource({
        "NATIVE, method=ae-ode dynamics=6", "JAVA, 'method=ae-ode dynamics=5,4 equilibrium=0.2'",
        "NATIVE, method=ae-lstm dynamics=7", "JAVA, method=ae-lstm dynamics=3"
    })
    void gradientsAgreeWithFiniteDifferences(Backend backend, String options) {
        Samples waves = Fields.waves(5, 1);
        Samples samples = waves.with(List.of(
                waves.list().get(0), waves.list().get(1), shortened(waves.list().get(2))));
        ReducedForm form = form(samples, "latent=3 reconstruction=5,4 " + options);
        List<Snapshots> all = snapshots(samples, form);
        double[] weights = random.doubles(form.weights(), -0.7, 0.7).toArray();
        AutoEncoding encoding = new AutoEncoding(form, all, backend);
        for (Objective objective : List.of(
                encoding,
                Rollout.ofCodes(form, all, encoding.codes(weights), backend),
                Rollout.endToEnd(form, all, backend))) {
            double[] gradient = new double[weights.length];
            objective.valueAndGradient(weights, new MersenneTwister(1), gradient);
            double[] differences = Oracle.vector(
                    weights.length,
                    i -> (value(objective, weights, i, 1e-6) - value(objective, weights, i, -1e-6)) / 2e-6);
            assertThat(Kernels.dot(gradient, gradient)).isGreaterThan(1e-4);
            assertThat(gradient).containsExactly(differences, within(1e-7));
        }
    }

    private static double value(Objective objective, double[] weights, int index, double shift) {
        double[] moved = weights.clone();
        moved[index] += shift;
        return objective.valueAndGradient(moved, new MersenneTwister(1), new double[weights.length]);
    }

    @Test
    void standardisedCodesStartAtZeroAndDecodeAsBefore() {
        Samples samples = Fields.waves(4, 1);
        ReducedForm form = form(samples, "method=ae-ode latent=3 dynamics=4 reconstruction=5");
        AutoEncoding encoding = new AutoEncoding(form, snapshots(samples, form), Backend.JAVA);
        double[] weights = random.doubles(form.weights(), -1, 1).toArray();
        double before = value(encoding, weights, 0, 0);
        encoding.standardize(weights);
        assertThat(value(encoding, weights, 0, 0)).isCloseTo(before, within(1e-12));
        assertThat(Arrays.copyOf(encoding.codes(weights).get(0), 3)).containsExactly(new double[3], within(1e-12));
        assertThat(encoding.codes(weights).stream()
                        .flatMapToDouble(Arrays::stream)
                        .map(Math::abs)
                        .max()
                        .orElseThrow())
                .isCloseTo(1, within(1e-12));
    }

    @Test
    void gapsAreBridgedInTime() {
        Samples samples = Fields.waves(1, 1);
        ReducedForm form = form(samples, "method=pod latent=1");
        double[] whole = snapshots(samples, form).get(0).fields();
        samples.list().get(0).outputs()[0][3 * 6 + 2] = Double.NaN;
        Snapshots bridged = snapshots(samples, form).get(0);
        assertThat(bridged.gaps()).isEqualTo(1);
        assertThat(bridged.fields()[3 * 6 + 2]).isCloseTo((whole[2 * 6 + 2] + whole[4 * 6 + 2]) / 2, within(1e-12));
    }

    private static Sample shortened(Sample sample) {
        return new Sample(
                "short",
                0,
                sample.inputs(),
                Arrays.copyOf(sample.times(), 5),
                Arrays.copyOf(sample.frameStart(), 6),
                sample.coordinates(),
                sample.outputs());
    }

    private static ReducedForm form(Samples samples, String options) {
        return new ReducedForm(
                Settings.of("dt=0.15 dt-ref=0.7 " + options),
                Domain.of(samples, Normalization.fit(samples, Normalization.Method.MIN_MAX)),
                FixedPoints.of(samples.list(), "POD"));
    }

    private static List<Snapshots> snapshots(Samples samples, ReducedForm form) {
        return samples.list().stream()
                .map(sample -> Snapshots.of(sample, form.mesh(), form.domain()))
                .toList();
    }
}
