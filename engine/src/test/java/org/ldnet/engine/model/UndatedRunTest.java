package org.ldnet.engine.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.data.Sample;
import org.ldnet.engine.data.Samples;
import org.ldnet.engine.data.Signal;
import org.ldnet.engine.testing.RandomModel;
import org.ldnet.engine.testing.Seasons;

class UndatedRunTest {
    @Test
    void aModelWithCyclesRefusesARunWithoutItsDate() {
        Random random = new Random(1);
        Samples samples = Seasons.dated(RandomModel.samples(random, 2, 0, 1, 1, 5, 1));
        Model model = RandomModel.of(random, samples, "cycles=86400").model();
        List<Signal> inputs = List.of(Signal.constant(0));
        Model.State state =
                model.simulate(Sample.unobserved(Seasons.ORIGIN, inputs), 1).state(0);

        assertThat(model.cycles()).isNotEmpty();
        assertThatThrownBy(() -> model.simulate(inputs, 1))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("Sample.unobserved(origin, inputs)");
        assertThatThrownBy(() -> model.resume(inputs, 1, state))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("Sample.unobserved(origin, inputs)");
    }
}
