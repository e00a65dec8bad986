package org.ldnet.engine.view.chart;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.ldnet.engine.data.Column;
import org.ldnet.engine.data.MemoryTable;

class FieldReaderTest {
    private static final double NONE = Double.NaN;

    private static MemoryTable.Builder table() {
        return MemoryTable.builder(
                "t", Stream.of("run", "t", "x", "u", "p").map(Column::number).toArray(Column[]::new));
    }

    private static Field read(MemoryTable.Builder rows) {
        return read(rows, List.of("x"));
    }

    private static Field read(MemoryTable.Builder rows, List<String> space) {
        return FieldReader.comparison(
                rows.build(), new FieldReader.Columns("run", "t", space, List.of("u"), List.of("p")), null, List.of());
    }

    @Test
    void aSmallTableIsKeptExactlyInOrderOfTime() {
        Field field = read(table().addAll(10, 2, 0, 5, 4)
                .addAll(9, 0, 0, 1, 1)
                .addAll(10, 1, 7, NONE, 3)
                .addAll(10, NONE, 0, 99, 0)
                .addAll(10, 1, 0, 1, 8));
        assertThat(field.samples()).map(Field.Sheet::name).containsExactly("9", "10");
        Field.Sheet sheet = field.samples().get(1);
        Field.Layer layer = sheet.layers().get(0);
        assertThat(sheet.times()).containsExactly(1, 1, 2);
        assertThat(layer.prediction()).containsExactly(8, 3, 4);
        assertThat(layer.error()).containsExactly(7, NONE, -1);
        assertThat(layer.rmse()).isEqualTo(5);
        assertThat(sheet.averaged()).isFalse();
        assertThat(field.note()).isEmpty();
    }

    @Property(tries = 12, seed = "1")
    void mergedCellsHoldValuesFromTheirOwnPlaceAndTheErrorsStayExact(
            @ForAll long seed, @ForAll @IntRange(min = -9, max = 9) int exponent) {
        Random random = new Random(seed);
        MemoryTable.Builder rows = table();
        double scale = Math.pow(10, exponent);
        double squares = 0;
        for (int row = 0; row < 3000; row++) {
            double t = scale * random.nextGaussian();
            double x = scale * (1000 + random.nextDouble());
            rows.addAll(1, t, x, t, x);
            squares += (x - t) * (x - t);
        }
        Field.Sheet sheet = read(rows).samples().get(0);
        Field.Layer layer = sheet.layers().get(0);
        assertThat(sheet.averaged()).isTrue();
        assertThat(layer.rmse()).isCloseTo(Math.sqrt(squares / 3000), within(1e-9 * scale));
        for (int axis = 0; axis < 2; axis++) {
            Field.Ticks ticks = sheet.ticks().get(axis);
            assertThat(ticks.size()).isBetween(60, 400);
            double[] means = axis == 0 ? layer.truth() : layer.prediction();
            for (int cell = 0; cell < sheet.cells(); cell++) {
                int tick = sheet.index()[axis][cell];
                assertThat(means[cell])
                        .isBetween(ticks.first()[tick] - 1e-9 * scale, ticks.last()[tick] + 1e-9 * scale);
            }
        }
    }

    @Test
    void samplesBeyondTheLimitAreLeftOutWholeAndTheNoteSaysSo() {
        MemoryTable.Builder rows = table();
        for (int cell = 0; cell < 10_000; cell++) {
            for (int run = 0; run < 30; run++) {
                rows.addAll(run, cell % 100, Math.floorDiv(cell, 100), 0, run);
            }
        }
        Field field = read(rows);
        assertThat(field.samples()).hasSize(25).allMatch(sheet -> sheet.cells() == 10_000);
        assertThat(field.note()).contains("25 samples shown");
        assertThat(field.samples()).map(Field.Sheet::name).contains("0", "21", "27", "28", "29");
        assertThat(field.rankings().get(0).samples()).map(Ranking.Entry::name).containsExactly("29", "28", "27");
    }

    @Test
    void longSamplesGiveUpTimesBeforeAnyIsLeftOut() {
        MemoryTable.Builder rows = table();
        for (int row = 0; row < 300_000; row++) {
            rows.addAll(Math.floorDiv(row, 50_000), row % 50_000, 0, 0, 1);
        }
        assertThat(read(rows, List.of()).samples()).hasSize(6).allMatch(sheet -> sheet.cells() >= 25_000);
    }

    @Test
    void pointsAreRankedBesideTheirOwnMeans() {
        Ranking ranking = read(table().addAll(1, 0, 0, 1, 2)
                        .addAll(1, 1, 0, 3, 4)
                        .addAll(1, 0, 7, 10, 17)
                        .addAll(1, 1, 7, 24, 17))
                .rankings()
                .get(0);
        assertThat(ranking.rmse()).isEqualTo(5);
        assertThat(ranking.constant()).isEqualTo(5);
        assertThat(ranking.points())
                .map(entry -> entry.point()[0] + ": " + entry.rmse())
                .containsExactly("7.0: 7.0", "0.0: 1.0");
    }

    @Test
    void aRecordThatSwingsKeepsEveryRowAndOpensOnAPart() {
        MemoryTable.Builder rows = table();
        for (int row = 0; row < 40_000; row++) {
            rows.addAll(1, row, 0, 0, Math.sin(Math.PI * (row + 0.5) / 10));
        }
        Field.Sheet sheet = read(rows, List.of()).samples().get(0);
        assertThat(sheet.averaged()).isFalse();
        assertThat(sheet.readable() * 40_000).isCloseTo(810, within(5.0));
    }

    @Test
    void tilesMeetExceptAtAGap() {
        MemoryTable.Builder rows = table();
        for (double t : new double[] {0, 2, 4, 100, 102}) {
            rows.addAll(1, t, 0, 0, 0);
        }
        Field.Ticks times = read(rows).samples().get(0).ticks().get(0);
        assertThat(times.lower()).containsExactly(-1, 1, 3, 99, 101);
        assertThat(times.upper()).containsExactly(1, 3, 5, 101, 103);
    }
}
