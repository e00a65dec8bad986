package org.ldnet.cases;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.commons.math3.random.MersenneTwister;
import org.apache.commons.math3.stat.correlation.Covariance;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.data.MemoryTable;
import org.ldnet.engine.data.Sample;
import org.ldnet.engine.data.Samples;

class ExampleDataTest {

    @ParameterizedTest
    @EnumSource
    void aSampleDependsOnItsSeedAndNumberAlone(TestCase testCase) {
        ExampleData all = small(testCase).samples(3).threads(2).build();
        Samples read = all.read();
        Sample alone = first(small(testCase).firstSample(3).threads(1));
        assertThat(read.warnings()).isEmpty();
        assertThat(read.rows()).isEqualTo(all.rows());
        assertThat(alone).usingRecursiveComparison().isEqualTo(read.list().get(2));
        assertThat(alone.outputs()).isNotEqualTo(read.list().get(1).outputs());
        assertThat(alone.outputs())
                .isNotEqualTo(first(small(testCase).firstSample(3).seed(2)).outputs());
    }

    @Test
    void columnsHaveTheirPromisedNames() {
        ExampleData cavity = ExampleData.builder(TestCase.named("cavity")).build();
        assertThat(cavity.observations().schema().names()).containsExactly("sample", "time", "x", "y", "vx", "vy");
        assertThat(cavity.inputs().schema().names()).containsExactly("sample", "time", "lid");
        assertThat(cavity.rows()).isEqualTo(100 * 100 * 200);
        MemoryTable constants =
                MemoryTable.copyOf(ExampleData.builder(TestCase.ADR_1A).build().inputs());
        assertThat(constants.schema().names()).containsExactly("sample", "mu1", "mu2", "mu3");
        assertThat(constants.rows()).isEqualTo(100);
    }

    @Test
    void theFrequencyStaysWithinItsBounds() {
        Sample sample = first(ExampleData.builder(TestCase.ADR_1C).fmax(0.5));
        assertThat(Arrays.stream(sample.inputs().get(1).values())).allMatch(f -> f > 0.25 && f < 0.5);
    }

    @Test
    void theGaussianProcessHasThePapersCovariance() {
        double[] times = {0, 1.3, 5, 10};
        MersenneTwister random = new MersenneTwister(1);
        double[][] paths = new double[10_000][];
        Arrays.setAll(
                paths, i -> new GaussianProcess(1, 2, 5).draw(times, random).values());
        double[] covariance = new Covariance(paths).getCovarianceMatrix().getRow(0);
        for (int i = 0; i < times.length; i++) {
            assertThat(covariance[i]).isCloseTo(4 * Math.exp(-times[i] * times[i] / 50), within(0.15));
        }
        assertThat(Arrays.stream(paths).mapToDouble(path -> path[2]).average().orElseThrow())
                .isCloseTo(1, within(0.06));
    }

    @Test
    void generationCanBeCancelledWithinASample() {
        AtomicInteger asked = new AtomicInteger();
        ExampleData data = ExampleData.builder(TestCase.CAVITY)
                .threads(1)
                .cancelled(() -> asked.incrementAndGet() > 5)
                .build();
        assertThatThrownBy(() -> MemoryTable.copyOf(data.observations())).isInstanceOf(CancellationException.class);
        assertThat(asked.get()).isLessThan(10);
    }

    @Test
    void badChoicesAreRefusedWithTheFix() {
        assertThatThrownBy(() -> TestCase.named("adr"))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("adr-1a, adr-1b");
        assertThatThrownBy(() -> small(TestCase.ADR_1A).samples(0)).hasMessageContaining("from 1 to");
        assertThatThrownBy(() -> small(TestCase.ADR_1C).fmax(Double.NaN)).hasMessageContaining("from 0.25 to 5");
        assertThatThrownBy(() -> small(TestCase.ADR_1B).points(102).build()).hasMessageContaining("from 1 to 101");
        assertThatThrownBy(() -> small(TestCase.CAVITY).horizon(0.1).build()).hasMessageContaining("from 0.2 to");
        assertThatThrownBy(
                        () -> small(TestCase.CAVITY).horizon(40).points(90_000).build())
                .hasMessageContaining("fewer points");
    }

    private static ExampleData.Builder small(TestCase testCase) {
        return ExampleData.builder(testCase).points(7).horizon(testCase == TestCase.ALIEV_PANFILOV ? 420 : 0.6);
    }

    private static Sample first(ExampleData.Builder builder) {
        return builder.samples(1).build().read().list().get(0);
    }
}
