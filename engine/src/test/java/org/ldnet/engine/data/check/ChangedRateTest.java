package org.ldnet.engine.data.check;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** A change of sampling rate is no gap. */
class ChangedRateTest {

    /** The arguments are pairs of a count and an interval. */
    private static List<double[]> gaps(int... stretches) {
        double[] times = DoubleStream.concat(
                        DoubleStream.of(0),
                        IntStream.range(0, stretches.length / 2)
                                .flatMap(i ->
                                        IntStream.range(0, stretches[2 * i]).map(k -> stretches[2 * i + 1]))
                                .asDoubleStream())
                .toArray();
        Arrays.parallelPrefix(times, Double::sum);
        return Clocks.absences(new Series("", times, times, new double[0]), false, times[times.length - 1]);
    }

    @Test
    void aSlowerStretchHasNoGaps() {
        assertThat(gaps(20, 10, 80, 1)).isEmpty();
        assertThat(gaps(80, 1, 20, 10)).isEmpty();
        assertThat(gaps(40, 1, 6, 10, 40, 1)).isEmpty();
    }

    @Test
    void aGapIsFoundAtEitherRate() {
        assertThat(gaps(10, 10, 1, 100, 10, 10, 80, 1)).containsExactly(new double[] {100, 200});
        assertThat(gaps(20, 10, 40, 1, 1, 10, 40, 1)).containsExactly(new double[] {240, 250});
    }
}
