package org.ldnet.engine.view;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonObject;
import java.nio.file.Files;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.ldnet.engine.data.Column;
import org.ldnet.engine.data.MemoryTable;

class PageTest extends BrowserTest {
    static final String MARKUP = "</script><script>console.error(1)</script><img src=x> {a|b} %s \"'&amp;";

    /** Takes every control to both ends, and returns the fewest coloured pixels that a chart had. Axes are grey. */
    static final String USE_EVERYTHING = """
            const coloured = chart => {
              const copy = new OffscreenCanvas(200, 200).getContext('2d');
              copy.drawImage(chart.parentElement.querySelector('canvas'), 0, 0, 200, 200);
              const pixels = new Uint32Array(copy.getImageData(0, 0, 200, 200).data.buffer);
              return pixels.filter(abgr => [0, 8].some(other => Math.abs((abgr >> 16 & 255) - (abgr >> other & 255)) > 60)).length;
            };
            const seen = charts().map(coloured);
            for (const control of [...document.querySelectorAll('select, [type=range]')].filter(one => one.offsetWidth)) {
              for (const value of [0, control.options ? control.options.length - 1 : control.max]) {
                move(control.id, value);
                seen.push(...charts().map(coloured));
              }
            }
            return seen.length && Math.min(...seen);""";

    static Stream<Named<Figure>> examples() {
        return Examples.all().entrySet().stream().map(entry -> Named.of(entry.getKey(), entry.getValue()));
    }

    static Stream<Named<Figure>> examplesNamedWithMarkup() {
        return Stream.of(
                Named.of("field", Examples.wave(MARKUP + "s", MARKUP + "t", MARKUP + "x", MARKUP)),
                Named.of("latent", Examples.latent(MARKUP)),
                Named.of("trials", Examples.trials(MARKUP)));
    }

    @ParameterizedTest
    @MethodSource("examples")
    void everyPageDrawsWithAnEmptyConsole(Figure figure) throws Exception {
        assertThat(open(figure.html()).run(USE_EVERYTHING).getAsInt()).isGreaterThan(20);
    }

    @Test
    void aPageMayLoadNothingAndTheConsoleAndTheRequestsAreHeard() throws Exception {
        Files.writeString(folder.resolve("other.js"), "document.title = 'loaded';");
        String html = Examples.curve("training").html().replace("</head>", "<script src=other.js></script></head>");
        Chromium page = open(html);
        assertThat(page.run("return document.title;").getAsString()).isEqualTo("Learning curve");
        assertThat(page.console()).singleElement().asString().contains("Content Security Policy");
        assertThat(page.requests()).singleElement().asString().endsWith("other.js");
        page.console().clear();
        page.requests().clear();
    }

    @Test
    void theTimeSliderMovesTheSpotAndAClickShowsAPointsCurve() throws Exception {
        Chromium page = open(Examples.plane(false).html());
        for (int time : new int[] {2, 9}) {
            double brightest = page.run("""
                    move('time', %s);
                    const canvas = document.querySelector('.map canvas');
                    const copy = new OffscreenCanvas(canvas.width, canvas.height).getContext('2d');
                    copy.drawImage(canvas, 0, 0);
                    const { data } = copy.getImageData(0, 0, canvas.width, canvas.height);
                    const where = test => [...Array(data.length / 4).keys()].filter(test).map(i => i %% canvas.width);
                    const drawn = where(i => data[4 * i + 3] === 255).sort((a, b) => a - b);
                    const yellow = where(i => data[4 * i] > 200 && data[4 * i + 2] < 60);
                    return (yellow.reduce((a, b) => a + b) / yellow.length - drawn[0]) / (drawn.at(-1) - drawn[0]);
                    """.formatted(time)).getAsDouble();
            assertThat(page.text("#time + output")).isEqualTo("t = " + time);
            assertThat(brightest).isCloseTo(time / 10.0, within(0.04));
        }
        String before = page.text("#curves h2");
        assertThat(page.click(".map .frame").text("#curves h2"))
                .startsWith("At x = 0.")
                .isNotEqualTo(before);
    }

    @Test
    void thePageOpensOnTheMedianSampleAndNamesTheWorst() throws Exception {
        Chromium page = open(Examples.wave("run", "t", "x", "u").units("u=mV").html());
        assertThat(page.text("#summary")).startsWith("u in sample run2").contains("largest error 0.02 mV at t = ");
        assertThat(page.text(".map:last-child .legend")).containsSubsequence("-0.02", "0.02 mV");
        assertThat(page.text("#worst"))
                .containsSubsequence("Worst samples", "run3", "run2", "Worst points", "x = 0: 0.0216 mV");
        page.click("#worst button");
        assertThat(page.text("#summary")).startsWith("u in sample run3").contains("largest error 0.03 mV at t = ");
        assertThat(page.text(".map:last-child .legend")).containsSubsequence("-0.03", "0.03 mV");
    }

    @Test
    void aRoomIsCutUprightInTrueProportionAndItsSensorsHaveNames() throws Exception {
        Chromium page = open(Examples.room().html());
        assertThat(page.text(".map h2")).isEqualTo("Truth, mean along y");
        String shape = """
                const { width, height } = echarts.getInstanceByDom(document.querySelector('.map .chart')).getOption().grid[0];
                return width / height;""";
        assertThat(page.run(shape).getAsDouble()).isCloseTo(12 / 3.0, within(1e-6));
        assertThat(page.press("#cut-axis", "End").run(shape).getAsDouble()).isCloseTo(12 / 4.0, within(1e-6));
        assertThat(page.press("#cut", "Home").text(".map h2")).isEqualTo("Truth, z = 0");
        assertThat(page.click("#worst button").text("#curves h2")).isEqualTo("At TC5");
        assertThat(
                        page.run(
                                "return echarts.getInstanceByDom(document.querySelector('#curves .chart')).getOption().legend[0].data;"))
                .hasToString("[\"Truth\",\"Prediction\",\"Interval\",\"Readings\"]");
    }

    @Test
    void aFlowHasArrowsThatPointItsWay() throws Exception {
        MemoryTable.Builder rows = MemoryTable.builder(
                "flow",
                Stream.of("x", "y", "Prediction (vx)", "Prediction (vy)")
                        .map(Column::number)
                        .toArray(Column[]::new));
        IntStream.range(0, 4).forEach(p -> rows.addAll(p % 2, p >> 1, 3, 4));
        String spy = """
                <script>
                const [strokes, pen] = [[], CanvasRenderingContext2D.prototype];
                for (const name of ['moveTo', 'lineTo']) {
                  const real = pen[name];
                  pen[name] = function (x, y) { if (this.canvas.matches('.frame > canvas')) strokes.push([x, y]); real.call(this, x, y); };
                }
                </script></head>""";
        Figure flow = Figure.field(
                rows.build(),
                null,
                null,
                List.of("x", "y"),
                List.of("vx", "vy"),
                List.of("Prediction (vx)", "Prediction (vy)"));
        assertThat(open(flow.html().replace("</head>", spy))
                        .run("const [tip, tail] = strokes; return Math.atan2(tail[1] - tip[1], tip[0] - tail[0]);")
                        .getAsDouble())
                .isCloseTo(Math.atan2(4, 3), within(1e-9));
    }

    @Test
    void withoutWebGlThePointsAreStillDrawn() throws Exception {
        String off = """
                <script>
                const get = HTMLCanvasElement.prototype.getContext;
                HTMLCanvasElement.prototype.getContext = function (kind) { return kind === '2d' ? get.call(this, kind) : null; };
                </script></head>""";
        assertThat(open(Examples.volume().html().replace("</head>", off))
                        .run("""
                const canvas = document.querySelector('#volume canvas + canvas');
                const { data } = canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height);
                return new Uint32Array(data.buffer).filter(abgr => (abgr >> 16 & 255) - (abgr >> 8 & 255) > 40).length;
                """)
                        .getAsInt())
                .isGreaterThan(1000);
    }

    @ParameterizedTest
    @MethodSource("examplesNamedWithMarkup")
    void namesStayTextInThePageAndItsTooltips(Figure figure) throws Exception {
        JsonObject seen = open(figure.html()).hover(".frame").run("""
                        const tips = charts().map(chart => {
                          echarts.getInstanceByDom(chart).dispatchAction({ type: 'showTip', seriesIndex: 0, dataIndex: 1 });
                          return chart.parentElement.textContent;
                        });
                        return { tips: tips.join(), elements: document.querySelectorAll('script, img').length };""").getAsJsonObject();
        assertThat(seen.get("tips").getAsString()).contains(MARKUP);
        assertThat(seen.get("elements").getAsInt()).as("the page's own scripts").isEqualTo(5);
    }
}
