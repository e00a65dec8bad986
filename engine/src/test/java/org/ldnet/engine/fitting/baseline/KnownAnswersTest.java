package org.ldnet.engine.fitting.baseline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.apache.commons.math3.random.MersenneTwister;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.ldnet.engine.data.Normalization;
import org.ldnet.engine.data.Sample;
import org.ldnet.engine.data.Samples;
import org.ldnet.engine.data.snapshots.WholeFields;
import org.ldnet.engine.model.baseline.FixedPoints;
import org.ldnet.engine.model.baseline.ReducedForm;
import org.ldnet.engine.model.domain.Domain;
import org.ldnet.engine.numerics.kernel.Kernels;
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
        List<ScaledFields> all = snapshots(samples, form);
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
        ReducedForm form = form(samples, "method=ae-ode latent=1 dynamics=2 reconstruction=2");
        double[] whole = snapshots(samples, form).get(0).fields();
        samples.list().get(0).outputs()[0][3 * 6 + 2] = Double.NaN;
        WholeFields filled = WholeFields.required(samples.list(), "AE");
        ScaledFields bridged = ScaledFields.of(samples.list().get(0), filled, form.domain());
        assertThat(filled.gapWarning("AE").orElseThrow()).contains("1 missing value was");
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
                FixedPoints.of(samples.list(), "AE"));
    }

    private static List<ScaledFields> snapshots(Samples samples, ReducedForm form) {
        return samples.list().stream()
                .map(sample -> ScaledFields.of(sample, WholeFields.required(samples.list(), "AE"), form.domain()))
                .toList();
    }
}
