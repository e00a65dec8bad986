package org.ldnet.engine.view;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.awt.Color;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.data.Column;
import org.ldnet.engine.data.MemoryTable;
import org.ldnet.engine.data.Roles;
import org.ldnet.engine.data.Table;
import org.ldnet.engine.data.TestTables;
import org.ldnet.engine.view.chart.Palette;

class FigureTest {
    private static final List<String> SPACE = List.of("x", "y", "z");

    private static MemoryTable.Builder table() {
        return MemoryTable.builder(
                "results.csv",
                List.of("run", "t", "x", "y", "z", "u", "p").stream()
                        .map(Column::number)
                        .toArray(Column[]::new));
    }

    private static Figure field(Table table, int coordinates) {
        return Figure.field(table, "run", "t", SPACE.subList(0, coordinates), List.of("u"), List.of("p"));
    }

    private static BufferedImage picture(Figure figure) throws IOException {
        return ImageIO.read(new ByteArrayInputStream(figure.png()));
    }

    @ParameterizedTest
    @MethodSource("org.ldnet.engine.view.PageTest#examples")
    void everyPictureHasColouredMarks(Figure figure) throws IOException {
        BufferedImage image = picture(figure);
        int[] pixels = image.getRGB(0, 0, image.getWidth(), image.getHeight(), null, 0, image.getWidth());
        // Text, axes and grid lines are grey.
        assertThat(Arrays.stream(pixels).filter(rgb -> Math.abs((rgb >> 16 & 255) - (rgb & 255)) > 60))
                .hasSizeGreaterThan(1000);
    }

    @Test
    void truthPredictionAndErrorStandSideBySide() throws IOException {
        MemoryTable.Builder rows = table();
        for (int cell = 0; cell < 4; cell++) {
            rows.addAll(1, cell % 2, cell >> 1, 0, 0, 10, 30);
        }
        BufferedImage image = picture(field(rows.build(), 1));
        assertThat(List.of(1, 3, 5))
                .map(sixth -> new Color(image.getRGB(image.getWidth() * sixth / 6, 200)))
                .containsExactly(
                        Color.decode(Palette.VALUES.get(0)),
                        Color.decode(Palette.VALUES.get(Palette.VALUES.size() - 1)),
                        Color.decode(Palette.ERRORS.get(Palette.ERRORS.size() - 1)));
    }

    @ParameterizedTest
    @CsvSource({"0,1,0", "1,1,0", "2,1e99,1", "3,1e-300,1", "0,1e9,1e-15", "1,1e9,1e-15", "2,0,0"})
    void constantAndExtremeValuesAreDrawn(int coordinates, double size, double spread) throws IOException {
        MemoryTable.Builder rows = table();
        for (int i = 0; i < 3; i++) {
            double value = size * (1 + i * spread);
            rows.addAll(1, value, value, value, value, value, value);
        }
        Figure figure = field(rows.build(), coordinates);
        assertThat(picture(figure).getHeight()).isGreaterThan(300);
        assertThat(figure.html()).contains("\"layers\"");
    }

    @ParameterizedTest
    @CsvSource({"0,300", "1,40", "3,10"})
    void aPageOfManyScatteredRowsStaysSmall(int coordinates, int samples) {
        MemoryTable.Builder rows = table();
        Random random = new Random(4);
        for (int row = 0; row < 400_000; row++) {
            rows.add(row % samples).addAll(random.doubles(6).toArray());
        }
        assertThat(field(rows.build(), coordinates).html()).hasSizeLessThan(10_000_000);
    }

    @Test
    void aPictureOfAPlaneIsInTrueProportion() throws IOException {
        MemoryTable.Builder rows = table();
        for (int cell = 0; cell < 24; cell++) {
            rows.addAll(1, 0, cell % 12, Math.floorDiv(cell, 12), 0, Double.NaN, 5);
        }
        BufferedImage image = picture(field(rows.build(), 2));
        int[] middle = {image.getWidth() / 2, image.getHeight() / 2};
        int colour = image.getRGB(middle[0], middle[1]);
        long width = IntStream.range(0, image.getWidth() - 80)
                .filter(x -> image.getRGB(x, middle[1]) == colour)
                .count();
        long height = IntStream.range(0, image.getHeight())
                .filter(y -> image.getRGB(middle[0], y) == colour)
                .count();
        assertThat((double) width / (double) height).isBetween(5.8, 6.2);
    }

    @Test
    void anEmptyTableGivesAFigureThatSaysSo() throws IOException {
        Table empty = table().build();
        for (Figure figure : List.of(
                field(empty, 2),
                Figure.latent(empty, "run", "t"),
                Figure.learningCurve(empty, "t", List.of("u")),
                Figure.trials(empty, "t", "u", SPACE))) {
            assertThat(figure.html()).containsPattern("\"summary\":\"(There are no|No trial)");
            assertThat(picture(figure).getHeight()).isLessThan(100);
        }
    }

    @Test
    void aFigureOfNothingButAWarmUpSaysSo() {
        Table rows = TestTables.of("results", "t,Prediction (u)", "0,1", "1,2");
        Roles roles = Roles.builder().time("t").outputs(List.of("u")).build();
        assertThat(Figure.field(rows, roles, null, null, sample -> 2).html())
                .contains("There are no rows to show. The warm-up is left out.");
    }

    @Test
    void aMissingColumnIsNamed() {
        assertThatThrownBy(() -> Figure.field(table().build(), null, "t", List.of(), List.of("u"), List.of("guess")))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("results.csv has no column 'guess' (prediction)");
    }
}
