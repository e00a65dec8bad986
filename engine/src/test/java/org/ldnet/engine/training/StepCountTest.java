package org.ldnet.engine.training;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.ldnet.engine.testing.Fields;
import org.ldnet.engine.testing.Settings;

class StepCountTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "latent=2",
                "linear-path=no members=3 latent=2",
                "optimizer=paper latent=2",
                "method=linear",
                "method=ae-ode latent=2 reconstruction=4"
            })
    void theCountThatIsReportedFitsTheLimit(String settings) {
        TrainingResult result = new Learner(Settings.of("iterations=3 threads=1 " + settings))
                .train(Fields.of(5, 1, 6, Fields.WAVE, false, 1));

        assertThat(result.iterations()).isBetween(1, 3);
        assertThat(result.stopText()).startsWith("Training stopped after " + result.iterations() + " step");
    }

    @Test
    void aFitInClosedFormReportsNoSteps() {
        TrainingResult result = new Learner(Settings.of("iterations=3 threads=1 method=pod"))
                .train(Fields.of(5, 1, 6, Fields.WAVE, false, 1));

        assertThat(result.stopText()).startsWith("Training stopped after").doesNotContain("step");
    }
}
