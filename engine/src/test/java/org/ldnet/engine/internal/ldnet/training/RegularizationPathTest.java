package org.ldnet.engine.internal.ldnet.training;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ldnet.engine.internal.ldnet.Member;
import org.ldnet.engine.testing.RandomModel;

class RegularizationPathTest {
    private final List<Member> marks = IntStream.range(0, 6)
            .mapToObj(seed -> RandomModel.of(seed).model().networks().get(0))
            .toList();
    private final RegularizationPath stages = new RegularizationPath();

    @Test
    void theStagesLevelWithTheBestShareTheMembers() {
        add(0.5, 0.31, 0.3, 0.4);
        assertThat(stages.members(3)).map(marks::indexOf).containsExactly(2, 1, 2, 1, 2, 1);
    }

    @ParameterizedTest
    @CsvSource({
        "0.6, 0.5, 0.4, 0.3, 0.2, false",
        "0.6, 0.5, 0.3, 0.4, 0.4, true",
        "0.5, 0.3, 0.31, 0.31, 0.31, false",
        "0.3, 0.31, 0.299, 0.31, 0.3, true",
        "1e-4, 5e-5, 2e-5, 1e-5, 5e-6, true",
        "0.6, 0.5, 0.3, NaN, NaN, true"
    })
    void thePathEndsWhenItNoLongerPays(double a, double b, double c, double d, double e, boolean over) {
        add(a, b, c, d, e);
        assertThat(stages.isOver()).isEqualTo(over);
    }

    private void add(double... errors) {
        for (int i = 0; i < errors.length; i++) {
            stages.add(
                    Collections.nCopies(6, marks.get(i)), new Ensemble.Errors(errors[i], errors[i] * errors[i], 0.02));
        }
    }
}
