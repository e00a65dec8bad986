package org.ldnet.engine.model.domain;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.ldnet.engine.data.Sample;
import org.ldnet.engine.data.Signal;

class InputMotionTest {
    private static List<Sample> constants(double... values) {
        return Arrays.stream(values)
                .mapToObj(value -> Sample.unobserved(0, List.of(Signal.constant(value))))
                .toList();
    }

    @Test
    void onlyConsecutiveWholeNumbersCountAsWhole() {
        assertThat(InputMotion.of(constants(3, 1, 2, 1), 0)).isEqualTo(new InputMotion(0, 0, true));
        assertThat(InputMotion.of(constants(0, 5, 10), 0).whole()).isFalse();
        assertThat(InputMotion.of(constants(0.5, 1.5), 0).whole()).isFalse();
        assertThat(InputMotion.of(constants(4, 4), 0).whole()).isFalse();
    }

    @Test
    void furtherTrainingCanMakeAConstantASignal() {
        Signal ramp = new Signal(new double[] {0, 2, 4}, new double[] {1, 2.5, 2}, false);
        InputMotion first = InputMotion.of(constants(1, 2, 3), 0);
        assertThat(first.with(constants(1, 3), 0)).isEqualTo(first);
        assertThat(first.with(List.of(Sample.unobserved(0, List.of(ramp))), 0))
                .isEqualTo(new InputMotion(2, 0.75, false));
    }
}
