package org.ldnet.engine.selection;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.ldnet.engine.model.QuantityErrors;

class HeldOutQuantitiesTest {
    /** Runs that rise to a level of 10, read with noise, and predicted too low by a share. */
    private static QuantityErrors errors(double noise, double share, double unforeseen) {
        Random random = new Random(1);
        HeldOutQuantities errors = new HeldOutQuantities(noise * noise);
        for (int run = 0; run < 40; run++) {
            errors.add(IntStream.range(0, 50)
                    .mapToObj(t -> new double[] {
                        t,
                        Math.min(t, 10) + noise * random.nextGaussian() + (t == 30 ? unforeseen : 0),
                        Math.min(t, 10) * (1 - share)
                    })
                    .toList());
        }
        return errors.errors().orElseThrow();
    }

    @Test
    void withoutNoiseTheyAreThePlainErrors() {
        QuantityErrors errors = errors(0, 0.1, 0);

        assertThat(new double[] {errors.max(), errors.min(), errors.mean(), errors.last()})
                .containsExactly(new double[] {1, 0, 0.89, 1}, within(1e-9));
        assertThat(errors.runs()).isEqualTo(40);
    }

    @Test
    void noiseDoesNotCountAsAMissedPeak() {
        // The greatest of 40 readings lies about 1.1 above their level.
        assertThat(errors(0.5, 0, 0).max()).isLessThan(0.15);
        assertThat(errors(0.5, 0.05, 0).max()).isCloseTo(0.5, within(0.06));
    }

    @Test
    void aPeakThatWasNotPredictedCounts() {
        assertThat(errors(0.1, 0, 3).max()).isBetween(2.5, 3.0);
    }
}
