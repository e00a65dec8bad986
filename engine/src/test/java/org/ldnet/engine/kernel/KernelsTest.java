package org.ldnet.engine.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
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
        Kernels.tanh(y, y.length);
        double worst = IntStream.range(0, x.length)
                .mapToDouble(i -> Math.abs(y[i] - StrictMath.tanh(x[i])))
                .max()
                .orElseThrow();
        assertThat(worst).isLessThan(1e-15);
        assertThat(IntStream.range(0, x.length).filter(i -> y[i] != Kernels.tanh(x[i])))
                .isEmpty();
    }

    @Test
    void tanhCopesWithExtremes() {
        assertThat(Kernels.tanh(1e-200) / 1e-200).isCloseTo(1, within(1e-15));
        assertThat(Kernels.tanh(Double.NEGATIVE_INFINITY)).isCloseTo(-1, within(1e-15));
        assertThat(Kernels.tanh(Double.NaN)).isNaN();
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
        double[] out = new double[3 + outputs * inputs];
        Kernels.addProducts(out, 3, left, outputs, right, inputs, count);
        for (int k = 0; k < outputs * inputs; k++) {
            double[] a = left[k / inputs];
            double[] b = right[k % inputs];
            assertThat(out[3 + k])
                    .isCloseTo(
                            IntStream.range(0, count)
                                    .mapToDouble(i -> a[i] * b[i])
                                    .sum(),
                            within(1e-11));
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
