package org.ldnet.engine.numerics.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class KernelsTest {
    @Test
    void tanhIsAccurateAndTheSameInLoopsAsAlone() {
        double[] x = IntStream.rangeClosed(-300_000, 300_000)
                .mapToDouble(i -> i / 1e4)
                .toArray();
        double[] y = x.clone();
        Tanh.apply(y, y.length);
        double worst = IntStream.range(0, x.length)
                .mapToDouble(i -> Math.abs(y[i] - StrictMath.tanh(x[i])))
                .max()
                .orElseThrow();
        assertThat(worst).isLessThan(1e-15);
        assertThat(IntStream.range(0, x.length).filter(i -> y[i] != Tanh.of(x[i])))
                .isEmpty();
    }

    @Test
    void tanhCopesWithExtremes() {
        assertThat(Tanh.of(1e-200) / 1e-200).isCloseTo(1, within(1e-15));
        assertThat(Tanh.of(Double.NEGATIVE_INFINITY)).isCloseTo(-1, within(1e-15));
        assertThat(Tanh.of(Double.NaN)).isNaN();
    }

    @Property(tries = 100, seed = "1")
    void productsMatchPlainSumsAtAwkwardSizes(
            @ForAll @IntRange(min = 1, max = 11) int outputs,
            @ForAll @IntRange(min = 1, max = 11) int inputs,
            @ForAll @IntRange(max = 300) int count) {
        Random random = new Random(count);
        double[][] left = IntStream.range(0, outputs)
                .mapToObj(o -> random.doubles(count).toArray())
                .toArray(double[][]::new);
        double[][] right = IntStream.range(0, inputs)
                .mapToObj(j -> random.doubles(count).toArray())
                .toArray(double[][]::new);
        double[] ones = DoubleStream.generate(() -> 1).limit(count).toArray();
        double[] out = new double[3 + outputs * (inputs + 1)];
        Dense.addProducts(out, 3, left, right, ones, 0, count);
        for (int k = 0; k < outputs * (inputs + 1); k++) {
            double[] a = left[k < outputs * inputs ? k / inputs : k - outputs * inputs];
            double[] b = k < outputs * inputs ? right[k % inputs] : ones;
            assertThat(out[3 + k])
                    .isCloseTo(
                            IntStream.range(0, count)
                                    .mapToDouble(i -> a[i] * b[i])
                                    .sum(),
                            within(1e-11));
        }
    }

    @Property(tries = 100, seed = "2")
    void aLayerMatchesPlainSumsAtAwkwardSizes(
            @ForAll @IntRange(min = 1, max = 23) int outputs,
            @ForAll @IntRange(min = 1, max = 15) int inputs,
            @ForAll @IntRange(min = 1, max = 70) int count) {
        Random random = new Random(count);
        Layers layers = new Layers(inputs, List.of(), outputs, 2);
        double[] weights = random.doubles(layers.end()).toArray();
        BlockNetwork network = new BlockNetwork(layers, count);
        Arrays.stream(network.inputs()).forEach(row -> Arrays.setAll(row, i -> random.nextDouble()));
        Arrays.stream(network.outputs()).forEach(row -> Arrays.fill(row, Double.NaN));
        network.forward(weights, count);
        for (int k = 0; k < outputs * count; k++) {
            double sum = weights[layers.biases(0) + k / count];
            for (int j = 0; j < inputs; j++) {
                sum += weights[2 + k / count * inputs + j] * network.inputs()[j][k % count];
            }
            assertThat(network.outputs()[k / count][k % count]).isCloseTo(sum, within(1e-13));
        }
    }

    /** Small weights let a hidden layer skip tanh's clamp, and large ones must not. */
    @Property(tries = 60, seed = "3")
    void aPointsValueDoesNotDependOnItsBlock(
            @ForAll @IntRange(min = 1, max = 9) int width, @ForAll @IntRange(min = -1, max = 3) int decades) {
        Random random = new Random(width);
        Layers layers = new Layers(2, List.of(width, width, width), 2, 0);
        double size = Math.pow(10, decades);
        double[] weights = random.doubles(layers.end(), -size, size).toArray();
        BlockNetwork whole = new BlockNetwork(layers, BlockNetwork.BLOCK);
        Arrays.stream(whole.inputs()).forEach(row -> Arrays.setAll(row, i -> 300 * random.nextGaussian()));
        whole.forward(weights, BlockNetwork.BLOCK);
        for (int count : new int[] {1, 5, 40}) {
            BlockNetwork part = new BlockNetwork(layers, count);
            System.arraycopy(whole.inputs()[0], 0, part.inputs()[0], 0, count);
            System.arraycopy(whole.inputs()[1], 0, part.inputs()[1], 0, count);
            part.forward(weights, count);
            assertThat(whole.outputs()[1]).startsWith(Arrays.copyOf(part.outputs()[1], count));
        }
    }

    @Test
    void workersRunEachTaskOnceAndPassOnFailuresAndStops() {
        AtomicIntegerArray runs = new AtomicIntegerArray(100);
        AtomicInteger allowed = new AtomicInteger(Integer.MAX_VALUE);
        try (Workers workers = new Workers(3, () -> allowed.decrementAndGet() < 0)) {
            workers.run(100, (task, worker) -> runs.incrementAndGet(task));
            assertThat(IntStream.range(0, 100).map(runs::get)).containsOnly(1);
            assertThatThrownBy(() -> workers.run(9, (task, worker) -> runs.get(task + 95)))
                    .isInstanceOf(IndexOutOfBoundsException.class);
            allowed.set(5);
            assertThatThrownBy(() -> workers.run(100, (task, worker) -> {})).isInstanceOf(Workers.Stopped.class);
        }
    }
}
