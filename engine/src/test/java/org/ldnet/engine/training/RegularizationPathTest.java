package org.ldnet.engine.training;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ldnet.engine.model.Member;
import org.ldnet.engine.testing.RandomModel;

class RegularizationPathTest {
    private final List<Member> marks = IntStream.range(0, 6)
            .mapToObj(seed -> RandomModel.of(seed).model().networks().get(0))
            .toList();
    private final RegularizationPath stages = new RegularizationPath(2);

    @Test
    void theStagesLevelWithTheBestShareTheMembers() {
        add(0.5, 0.31, 0.3, 0.4);
        assertThat(stages.members(3)).map(marks::indexOf).containsExactly(2, 1, 2, 1, 2, 1);
    }

    @ParameterizedTest
    @CsvSource({
        "0.6, 0.5, 0.4, 0.3, 0.2, false",
        "0.6, 0.5, 0.3, 0.4, 0.4, true",
        "0.5, 0.4, 0.35, 0.3, 0.31, false",
        "0.5, 0.4, 0.3, 0.31, 0.31, true",
        "0.3, 0.31, 0.299, 0.31, 0.3, true",
        "1e-4, 5e-5, 2e-5, 1e-5, 5e-6, true",
        "0.6, 0.5, 0.3, NaN, NaN, true"
    })
    void thePathEndsWhenItNoLongerPays(double a, double b, double c, double d, double e, boolean over) {
        add(a, b, c, d, e);
        assertThat(stages.isOver()).isEqualTo(over);
    }

    @ParameterizedTest
    @CsvSource({"0.25, true", "0.2, false"})
    void withoutPatienceOnlyASteepFallGoesOn(double last, boolean over) {
        add(0.6, 0.5, 0.4, 0.3, last);
        stages.losePatience();
        assertThat(stages.isOver()).isEqualTo(over);
    }

    @Test
    void aHumpInTheFirstStagesDoesNotEndThePath() {
        add(0.5, 0.6, 0.7, 0.45);
        assertThat(stages.isOver()).isFalse();
        assertThat(stages.members(3)).containsOnly(marks.get(3));
    }

    @Test
    void aStageThatIsALittleWorseOnEverySampleIsLeftOut() {
        stages.add(Collections.nCopies(6, marks.get(0)), errors(0.1, 0.21, 0.42, 3.1));
        stages.add(Collections.nCopies(6, marks.get(1)), errors(0.1, 0.2, 0.4, 3));
        assertThat(stages.members(3)).containsOnly(marks.get(1));
    }

    @Test
    void oneOddSampleDoesNotChooseTheStage() {
        stages.add(Collections.nCopies(6, marks.get(0)), errors(0.1, 0.3, 0.3, 0.3, 0.3, 2));
        stages.add(Collections.nCopies(6, marks.get(1)), errors(0.1, 0.2, 0.2, 0.2, 0.2, 2.5));
        assertThat(stages.members(3).get(0)).isSameAs(marks.get(1));
    }

    @Test
    void aStallWithoutOverfittingAsksOnceForMoreRows() {
        stages.add(List.of(marks.get(0)), errors(0.3, 0.3, 0.3));
        assertThat(stages.needsMoreRows()).isFalse();
        stages.add(List.of(marks.get(1)), errors(0.3, 0.3, 0.3));
        assertThat(stages.needsMoreRows()).isTrue();
        stages.goOn();
        stages.add(List.of(marks.get(2)), errors(0.3, 0.3, 0.3));
        assertThat(stages.needsMoreRows()).isFalse();
    }

    /** Two held-out samples, which disagree from stage to stage by a few percent. */
    private void add(double... errors) {
        for (int i = 0; i < errors.length; i++) {
            double swing = i % 2 == 0 ? 1.02 : 1 / 1.02;
            stages.add(
                    Collections.nCopies(6, marks.get(i)), errors(errors[i] / 2, errors[i] * swing, errors[i] / swing));
        }
    }

    private static StageErrors errors(double training, double... samples) {
        double[][] residuals = Arrays.stream(samples)
                .mapToObj(error -> new double[] {error / Math.sqrt(samples.length)})
                .toArray(double[][]::new);
        return StageErrors.of(new double[] {training * training}, new double[][][] {residuals}, 1);
    }
}
