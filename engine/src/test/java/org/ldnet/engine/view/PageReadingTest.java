package org.ldnet.engine.view;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.google.gson.JsonElement;
import java.awt.image.BufferedImage;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.ldnet.engine.data.Column;
import org.ldnet.engine.data.MemoryTable;
import org.ldnet.engine.data.Roles;

/** What a reader gets from a page: on paper, on a phone, and in its numbers. */
class PageReadingTest extends BrowserTest {
    private static final double DAY = 86_400;
    private static final double YEAR_2020 = 1_577_836_800;
    private static final String CURVES =
            "const chart = echarts.getInstanceByDom(document.querySelector('#curves .chart'));";
    private static final String LABELS =
            CURVES + "return chart.getZr().storage.getDisplayList(true).map(one => one.style.text ?? '').join('|');";

    private static MemoryTable.Builder table(String... columns) {
        return MemoryTable.builder(
                "results", Stream.of(columns).map(Column::number).toArray(Column[]::new));
    }

    private static Figure line(MemoryTable.Builder rows) {
        return Figure.field(rows.build(), "run", "t", List.of("x"), List.of("u"), List.of("p"));
    }

    /** Three years of a pressure that rises by 1 Pa, with an interval, one reading and ten days of warm-up. */
    static Figure pressure() {
        Column[] columns = Stream.concat(
                        Stream.of(Column.dateTime("date")),
                        Stream.of("Prediction (p)", "Lower (p)", "Upper (p)").map(Column::number))
                .toArray(Column[]::new);
        MemoryTable.Builder rows = MemoryTable.builder("results", columns);
        for (int day = -10; day <= 1000; day++) {
            double value = day < 0 ? 0 : 101_324.989 + day / 1000.0;
            rows.addAll(YEAR_2020 + day * DAY, value, value - 0.02, value + 0.03);
        }
        MemoryTable readings = MemoryTable.builder("readings", columns[0], Column.number("p"))
                .addAll(YEAR_2020 + 500 * DAY, 101_325.489)
                .build();
        Roles roles = Roles.builder().time("date").outputs(List.of("p")).build();
        return Figure.field(rows.build(), roles, readings, 0.8, sample -> YEAR_2020)
                .units("p=Pa");
    }

    @Test
    void aLongRecordGivesItsDigitsItsIntervalAndItsDatesWhenZoomed() throws Exception {
        Chromium page = open(pressure().html()).press("#time", "Home");
        assertThat(page.text("#readout"))
                .isEqualTo(
                        "date = 2020-01-01 \u00b7 Prediction: 101324.989 Pa \u00b7 80% interval: 101324.969 to 101325.019 Pa");
        assertThat(page.text("#note")).contains("warm-up is left out");
        page.run(CURVES + "chart.dispatchAction({ type: 'showTip', seriesIndex: 0, dataIndex: 0 });");
        assertThat(page.run("return byId('curves').textContent;").getAsString())
                .contains("Prediction: 101324.989", "80% interval: 101324.969 to 101325.019");
        assertThat(page.run(CURVES + """
                        const { series: [line, , readings], dataZoom } = chart.getOption();
                        return [readings.z > line.z, readings.symbolSize > 6, dataZoom[1].type];""")).hasToString("[true,true,\"slider\"]");
        assertThat(page.run(LABELS).getAsString()).contains("|101326|");
        page.run(CURVES + "chart.dispatchAction({ type: 'dataZoom', start: 10, end: 11 });");
        assertThat(page.run(LABELS).getAsString())
                .contains("Apr 2020", "|101325.1|")
                .doesNotContain("|101326|");
    }

    @Test
    void aWorstPointOpensInASampleThatHasIt() throws Exception {
        MemoryTable.Builder rows = table("run", "t", "x", "u", "p");
        for (int row = 0; row < 18; row++) {
            rows.addAll(row % 3, row / 3 % 3, Math.floorDiv(row, 9), 0, 0.1 * (1 + row % 3));
        }
        Chromium page = open(line(rows.addAll(2, 1, 7.5, 0, 4)).html());
        assertThat(page.text("#summary")).startsWith("u in sample 1");
        assertThat(page.text("#worst p + p button")).isEqualTo("x = 7.5: 4 (1 value)");
        assertThat(page.click("#worst p + p button").text("#readout")).contains("t = 1", "x = 7.5", "Error: 4");
        assertThat(page.text("#summary")).startsWith("u in sample 2").contains("largest error 4 at t = 1, x = 7.5.");
    }

    @Test
    void theWorstSamplesAreKeptThoughTheyComeLast() throws Exception {
        MemoryTable.Builder rows = table("run", "t", "x", "u", "p");
        IntStream.range(0, 2 * 230).forEach(row -> rows.addAll(row >> 1, row % 2, 0, 0, row >> 1));
        Chromium page = open(line(rows).html());
        assertThat(page.text("#note")).contains("Only 200 samples");
        for (int place = 1; place <= 3; place++) {
            assertThat(page.click("#worst button:nth-of-type(" + place + ")").text("#summary"))
                    .startsWith("u in sample " + (230 - place));
        }
    }

    @Test
    void aRoomIsDrawnAgainForPrintAndTrapsNoScrolling() throws Exception {
        Chromium page = open(Examples.room().html());
        page.run("""
                matchMedia('print').onchange = ({ matches }) => {
                  if (!matches) return;
                  window.printed = {
                    stretched: [...document.querySelectorAll('.frame canvas')]
                      .filter(canvas => Math.abs(canvas.width - canvas.closest('.frame').clientWidth) > 1).length,
                    mapRows: new Set([...document.querySelectorAll('.map')].map(map => map.offsetTop)).size,
                  };
                };""");
        page.pdf();
        assertThat(page.run("return printed;")).hasToString("{\"stretched\":0,\"mapRows\":1}");
        assertThat(page.run("return document.body.offsetWidth;").getAsInt()).isGreaterThan(1100);

        page.run("document.body.style.paddingBottom = '3000px';");
        page.click("#volume");
        String zoom = CURVES + "return chart.getOption().dataZoom[0].start;";
        for (String part : List.of("#volume", "#curves .frame")) {
            assertThat(page.wheel(part, 100, false)).as(part).isPositive();
        }
        assertThat(page.run(zoom).getAsDouble()).isZero();
        page.wheel("#curves .frame", -100, true);
        assertThat(page.run(zoom).getAsDouble()).isPositive();
        page.phone();
        for (String part : List.of("#volume", "#curves .frame")) {
            assertThat(page.swipe(part, 0, -120)).as(part).isGreaterThan(50);
        }
        String picture = "return document.querySelector('#volume canvas + canvas').toDataURL();";
        JsonElement before = page.run(picture);
        page.swipe("#volume", 120, 0);
        assertThat(page.run(picture)).isNotEqualTo(before);
    }

    @Test
    void theMapsTheColourBarsAndTheVolumeReachThePaper() throws Exception {
        Optional<Path> rasteriser = Chromium.find("pdftoppm");
        assumeTrue(rasteriser.isPresent(), "Skipped: there is no pdftoppm on PATH");
        Chromium page = open(Examples.room().html());
        for (String part : List.of(".map .frame", ".legend", "#volume")) {
            page.run("""
                    document.body.style.visibility = 'hidden';
                    for (const one of document.querySelectorAll('.frame, .legend'))
                      one.style.visibility = one.matches('%s') ? 'visible' : '';""".formatted(part));
            Path pdf = Files.write(folder.resolve("page.pdf"), page.pdf());
            Process process = new ProcessBuilder(
                            rasteriser.get().toString(), "-png", "-r", "50", "-l", "1", pdf.toString())
                    .start();
            BufferedImage paper = ImageIO.read(process.getInputStream());
            int[] pixels = paper.getRGB(0, 0, paper.getWidth(), paper.getHeight(), null, 0, paper.getWidth());
            assertThat(IntStream.of(pixels)
                            .filter(rgb -> (rgb & 255) - (rgb >> 8 & 255) > 40)
                            .count())
                    .as("the purple pixels of " + part)
                    .isGreaterThan(10);
        }
    }

    @Test
    void aPhoneShowsEveryNumberOfAWideTableWhole() throws Exception {
        List<String> heads = IntStream.range(0, 8).mapToObj(c -> "Bound " + c).toList();
        List<String> cells =
                IntStream.range(0, 8).mapToObj(c -> "101324.98" + c).toList();
        Chromium page = open(Examples.curve("training")
                .listings(units -> List.of(new Listing("Bounds", heads, 0, List.of(cells, cells))))
                .html());
        String lines = """
                const boxes = [...document.querySelectorAll('td')].map(cell => cell.getBoundingClientRect());
                return [new Set(boxes.map(box => box.top)).size, boxes.every(box => box.right <= screen.width)];""";
        assertThat(page.run(lines).getAsJsonArray().get(0).getAsInt()).isEqualTo(2);
        assertThat(page.phone().run(lines)).hasToString("[16,true]");
    }
}
