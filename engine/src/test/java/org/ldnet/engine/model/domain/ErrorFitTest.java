package org.ldnet.engine.model.domain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.ldnet.engine.data.Sample;

class ErrorFitTest {
    /** Hourly errors at two points: white noise of 0.5, a disturbance of 2 that fades in a day, and a daily cycle of 3. */
    @Test
    void findsTheLevelsThatMadeTheErrors() {
        int hours = 20_000;
        Random random = new Random(1);
        double kept = Math.exp(-1 / 24.0);
        double shared = Math.exp(-0.5);
        double[] errors = new double[2 * hours];
        double[] drifts = new double[2];
        for (int hour = 0; hour < hours; hour++) {
            Arrays.setAll(drifts, i -> kept * drifts[i] + 2 * Math.sqrt(1 - kept * kept) * random.nextGaussian());
            double cycle = 3 * Math.sin(2 * Math.PI * hour / 24);
            errors[2 * hour] = cycle + drifts[0] + 0.5 * random.nextGaussian();
            errors[2 * hour + 1] = cycle
                    + shared * drifts[0]
                    + Math.sqrt(1 - shared * shared) * drifts[1]
                    + 0.5 * random.nextGaussian();
        }
        Sample sample = new Sample(
                "",
                0,
                List.of(),
                IntStream.range(0, hours).mapToDouble(hour -> 3600.0 * hour).toArray(),
                IntStream.rangeClosed(0, hours).map(hour -> 2 * hour).toArray(),
                new double[][] {
                    IntStream.range(0, 2 * hours).mapToDouble(row -> row % 2).toArray()
                },
                new double[][] {errors});
        ErrorFit fit = new ErrorFit(List.of(new Domain.Column("x", 0, 1, 0, 1)));
        fit.add(sample, errors);

        ErrorModel found = fit.fit(true, 3600).orElseThrow();

        assertThat(found.cycle()).containsExactly(new double[] {0, 3, 0, 0}, within(0.1));
        assertThat(found.white()).isCloseTo(0.25, withinPercentage(30));
        assertThat(found.persistent()).isCloseTo(4, withinPercentage(10));
        assertThat(found.covariance(86_400, 0) / found.persistent()).isCloseTo(Math.exp(-1), within(0.08));
        assertThat(found.reach()).isCloseTo(2, withinPercentage(45));
        assertThat(ErrorModel.fromArray(found.toArray()).toArray()).containsExactly(found.toArray());
    }
}
