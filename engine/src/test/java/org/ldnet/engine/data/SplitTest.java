package org.ldnet.engine.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.ldnet.engine.data.TestTables.lines;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class SplitTest {
    private static final Table TABLE = TestTables.of(
            "data",
            Stream.concat(Stream.of("run,t"), IntStream.range(0, 50).mapToObj(i -> i / 5 + "," + i % 5))
                    .toArray(String[]::new));

    private static Set<String> runs(Table table) {
        return lines(table).stream().skip(1).map(line -> line.substring(0, 1)).collect(Collectors.toSet());
    }

    @Test
    void aShareTakesWholeSamplesWhateverTheRowOrder() {
        Split split = Split.bySampleShare(TABLE, "run", 0.3, 1);
        assertThat(runs(split.test())).hasSize(3).doesNotContainAnyElementsOf(runs(split.training()));
        assertThat(lines(split.training())).hasSize(1 + 35);
        assertThat(runs(Split.bySampleShare(TestTables.shuffled(TABLE, 5), "run", 0.3, 1)
                        .test()))
                .isEqualTo(runs(split.test()));
        assertThat(runs(Split.bySampleShare(TABLE, "run", 0.3, 2).test())).isNotEqualTo(runs(split.test()));
        assertThat(runs(Split.bySampleShare(TABLE, "run", 0.999, 1).training())).hasSize(1);
    }

    @Test
    void namedSamplesMustExist() {
        assertThat(runs(Split.bySamples(TABLE, "run", List.of("2", " 7.0")).test()))
                .containsOnly("2", "7");
        assertThatThrownBy(() -> Split.bySamples(TABLE, "run", List.of("12"))).hasMessageContaining("no sample '12'");
    }

    @Test
    void theTestRowsStartAtTheGivenTime() {
        List<String> test = lines(Split.atTime(TABLE, "t", 3).test());
        assertThat(test.subList(1, test.size())).hasSize(20).allMatch(line -> line.matches(".,[34]"));
        assertThat(lines(Split.byTimeShare(TABLE, "t", 0.25).test())).isEqualTo(test);
    }
}
