package org.ldnet.engine.model;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.ldnet.engine.data.Sample;
import org.ldnet.engine.data.Samples;
import org.ldnet.engine.model.ode.Forcing;
import org.ldnet.engine.testing.Fields;
import org.ldnet.engine.testing.RandomModel;

class RunCacheTest {
    private final Samples waves = Fields.waves(2, 1);
    private final Model model = RandomModel.of(new Random(1), waves, "linear-path=yes mode-shapes=3")
            .model();
    private final Member member = model.networks().get(0);
    private final Architecture form = member.architecture();

    private Member moved(int weight) {
        double[] weights = member.weights().clone();
        weights[weight] += 0.01;
        return new Member(form, weights);
    }

    @Test
    void changesNoPrediction() {
        RunCache cache = new RunCache(Long.MAX_VALUE);
        Member leaky = RandomModel.of(new Random(2), waves, "leak=yes")
                .model()
                .networks()
                .get(0);
        for (Member each : List.of(member, moved(form.stateWeights() - 1), moved(form.weights() - 1), leaky)) {
            Model own = model.with(List.of(each));
            for (Sample sample : waves.list()) {
                own.simulate(sample, sample.horizon() / 2, cache);
                assertThat(own.simulate(sample, sample.horizon(), cache)
                                .evaluate(sample.rowTimes(), sample.coordinates(), sample.rows()))
                        .isDeepEqualTo(own.predict(sample));
            }
        }
    }

    @Test
    void anotherDecoderGetsTheSameStates() {
        RunCache cache = new RunCache(Long.MAX_VALUE);
        Forcing forcing = cache.forcing(form, waves.list().get(0), 1, null);

        assertThat(cache.states(moved(form.stateWeights()), forcing)).isSameAs(cache.states(member, forcing));
    }

    @Test
    void forgetsTheOldestRunWhenItIsFull() {
        Sample first = waves.list().get(0);
        RunCache cache = new RunCache(3L * form.forcing(first, 1000).size() / 2);
        Forcing forcing = cache.forcing(form, first, 1000, null);
        assertThat(cache.forcing(form, first, 1000, null)).isSameAs(forcing);

        cache.forcing(form, waves.list().get(1), 1000, null);

        assertThat(cache.forcing(form, first, 1000, null)).isNotSameAs(forcing);
    }
}
