package org.ldnet.engine.selection;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.ldnet.engine.data.Normalization;
import org.ldnet.engine.data.Samples;
import org.ldnet.engine.fitting.start.LinearStart;
import org.ldnet.engine.model.Architecture;
import org.ldnet.engine.model.domain.Domain;
import org.ldnet.engine.numerics.kernel.Workers;
import org.ldnet.engine.settings.TrainingSettings;
import org.ldnet.engine.testing.Fields;

class LinearOrderTest {
    private static LinearOrder choose(int threads) {
        Samples waves = Fields.waves(12, 1);
        TrainingSettings settings = TrainingSettings.defaults();
        Domain domain = Domain.of(waves, Normalization.fit(waves, Normalization.Method.MIN_MAX));
        Architecture form = new Architecture(new Specs(settings, waves.list(), domain).linear(1), domain);
        try (Workers workers = new Workers(threads, () -> false)) {
            return LinearOrder.choose(
                    settings,
                    ValidationPlan.of(waves, List.of(), false, runs -> 2, 1).folds(),
                    fold -> new LinearStart(form, fold.training()),
                    workers,
                    () -> false);
        }
    }

    @Test
    void trialsSideBySideChooseAsThoseInTurnDo() {
        assertThat(choose(16)).isEqualTo(choose(1));
    }
}
