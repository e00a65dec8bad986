package org.ldnet.engine.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.ldnet.engine.numerics.kernel.Workers;

class SobolIndicesTest {
    /** Sobol's g-function has kinks, which no polynomial fits, and its indices are known. */
    @Test
    void aRoughFunctionGetsItsIndicesWithinTheirErrors() {
        double[] a = {0, 1, 4.5, 9};
        ToDoubleFunction<double[]> g = x -> IntStream.range(0, 4)
                .mapToDouble(i -> (Math.abs(4 * x[i] - 2) + a[i]) / (1 + a[i]))
                .reduce(1, (product, factor) -> product * factor);
        double[] parts =
                Arrays.stream(a).map(own -> 1 / (3 * (1 + own) * (1 + own))).toArray();
        double all = Arrays.stream(parts).reduce(1, (product, part) -> product * (1 + part));
        Random random = new Random(1);
        List<double[]> points =
                Stream.generate(() -> random.doubles(4).toArray()).limit(255).toList();

        try (Workers workers = new Workers(1, () -> false)) {
            SobolIndices found = SobolIndices.of(
                    g,
                    4,
                    new PolynomialChaos(new boolean[4], points),
                    points.stream().mapToDouble(g).toArray(),
                    1e5,
                    workers);

            for (int i = 0; i < 8; i++) {
                double exact = parts[i % 4] * (i < 4 ? 1 : all / (1 + parts[i % 4])) / (all - 1);
                assertThat(found.errors()[i]).isBetween(1e-6, 0.004);
                assertThat(found.indices()[i]).isCloseTo(exact, within(4 * found.errors()[i]));
            }
        }
    }
}
