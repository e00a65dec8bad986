package org.ldnet.engine.tuning;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.rank.Median;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class TpeTest {

    @ParameterizedTest
    @EnumSource
    void itComesCloserToTheMinimumThanRandomSearch(TestFunction function) {
        assertThat(median(function, true)).isBetween(0.0, 0.7 * median(function, false));
    }

    @Test
    void proposalsStayInTheBoxAndWholeNumbersStayWhole() {
        List<SearchAxis> axes = List.of(
                new SearchAxis(1e-8, 1, true, false),
                new SearchAxis(1, 5, true, true),
                new SearchAxis(0, 1, false, true),
                new SearchAxis(0, 0, true, false));
        Tpe tpe = new Tpe(axes, 3);
        List<double[]> points = new ArrayList<>();
        for (int trial = 0; trial < 40; trial++) {
            double[] point = tpe.propose(trial, points, List.of());
            assertThat(point[0]).isBetween(1e-8, 1.0);
            assertThat(point[1]).isIn(1.0, 2.0, 3.0, 4.0, 5.0);
            assertThat(point[2]).isIn(0.0, 1.0);
            assertThat(point[3]).isZero();
            points.add(point);
            points.sort(Comparator.comparingDouble(p -> p[0] * p[1]));
        }
    }

    @Test
    void firstProposalsAreLogUniform() {
        Tpe tpe = new Tpe(List.of(new SearchAxis(1e-8, 1, true, false)), 1);
        assertThat(IntStream.range(0, 1000).filter(trial -> tpe.propose(trial, List.of(), List.of())[0] < 1e-6))
                .hasSizeBetween(210, 290);
    }

    private static double median(TestFunction function, boolean learn) {
        return new Median()
                .evaluate(IntStream.range(0, 7)
                        .mapToDouble(seed -> function.search(seed, 60, learn))
                        .toArray());
    }
}
