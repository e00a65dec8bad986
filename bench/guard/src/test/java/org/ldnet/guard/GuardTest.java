package org.ldnet.guard;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ldnet.engine.settings.TrainingSettings;

/** A slice of the guard. A bound is on the test error over the noise, a little above the worst of three seeds. */
class GuardTest {
    @ParameterizedTest
    @CsvSource({
        "LAG, 1, 1.25, good",
        "RESONANCE, 8, 1.2, good",
        "SATURATION, 30, 1.4, good",
        "DELAY, 8, 1.25, good",
        "DIFFUSION, 8, 1.6, good",
        "LIMIT_CYCLE, 8, 1.6, good",
        "NOISE, 29, 1.15, nothing learned"
    })
    void theDefaultsComeNearTheNoiseAndTheVerdictSaysSo(Plant plant, int runs, double bound, String verdict) {
        Outcome outcome = new Problem(plant, runs, 1).solve(TrainingSettings.defaults());

        assertThat(outcome.error()).isLessThan(bound);
        assertThat(outcome.verdict()).isEqualTo(verdict);
        assertThat(outcome.wasForetoldBy(Outcome::heldOut)).isTrue();
    }
}
