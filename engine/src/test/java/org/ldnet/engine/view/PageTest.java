package org.ldnet.engine.view;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class PageTest {
    static final String MARKUP = "</script><script>console.error(1)</script><img src=x> {a|b} %s \"'&amp;";

    /** Takes every control to both ends, and returns the fewest coloured pixels that a chart had. Axes are grey. */
    static final String USE_EVERYTHING = """
            const coloured = chart => {
              const copy = new OffscreenCanvas(200, 200).getContext('2d');
              copy.drawImage(chart.getDom().querySelector('canvas'), 0, 0, 200, 200);
              const pixels = new Uint32Array(copy.getImageData(0, 0, 200, 200).data.buffer);
              return pixels.filter(abgr => Math.abs((abgr >> 16 & 255) - (abgr & 255)) > 60).length;
            };
            const seen = charts().map(coloured);
            for (const control of document.querySelectorAll('select, input')) {
              for (const value of [0, control.options ? control.options.length - 1 : control.max]) {
                move(control.id, value);
                seen.push(...charts().map(coloured));
              }
            }
            return seen.length && Math.min(...seen);""";

    @TempDir
    Path folder;

    static Stream<Named<Figure>> examples() {
        return Examples.all().entrySet().stream().map(entry -> Named.of(entry.getKey(), entry.getValue()));
    }

    static Stream<Named<Figure>> examplesNamedWithMarkup() {
        return Stream.of(
                Named.of("field", Examples.wave(MARKUP + "s", MARKUP + "t", MARKUP + "x", MARKUP)),
                Named.of("latent", Examples.latent(MARKUP)),
                Named.of("trials", Examples.trials(MARKUP)));
    }

    private JsonElement run(Figure figure, String script) throws Exception {
        Chromium.Visit visit = Chromium.visit(folder, figure.html(), script);
        assertThat(visit.console()).as("the console").isEmpty();
        return visit.result();
    }

    @ParameterizedTest
    @MethodSource("examples")
    void everyPageDrawsWithAnEmptyConsole(Figure figure) throws Exception {
        assertThat(run(figure, USE_EVERYTHING).getAsInt()).isGreaterThan(20);
    }

    @Test
    void aPageMayLoadNothingAndTheConsoleIsHeard() throws Exception {
        Files.writeString(folder.resolve("other.js"), "document.title = 'loaded';");
        String html = Examples.curve("training").html().replace("</head>", "<script src=other.js></script></head>");
        Chromium.Visit visit = Chromium.visit(folder, html, "return document.title;");
        assertThat(visit.result().getAsString()).isEqualTo("LDNet");
        assertThat(visit.console()).singleElement().asString().contains("Content Security Policy");
    }

    @Test
    void theTimeSliderMovesTheSpot() throws Exception {
        JsonArray seen = run(Examples.plane(false), """
                        return [2, 9].map(time => {
                          move('slider0', time);
                          const peak = charts()[0].getOption().series[0].data.reduce((a, b) => (a[2] > b[2] ? a : b));
                          return { label: document.querySelector('output').textContent, x: peak[0] };
                        });""").getAsJsonArray();
        Map.of(0, 2, 1, 9).forEach((i, time) -> {
            JsonObject frame = seen.get(i).getAsJsonObject();
            assertThat(frame.get("label").getAsString()).isEqualTo(time.toString());
            assertThat(frame.get("x").getAsDouble()).isCloseTo(time / 10.0, within(0.02));
        });
    }

    @Test
    void thePageOpensOnTheMedianSampleAndThePickerChangesIt() throws Exception {
        JsonArray seen = run(Examples.wave("run", "t", "x", "u"), """
                        const state = () => [byId('summary').textContent, charts()[2].getOption().visualMap[0].max];
                        const before = state();
                        move('sample', 2);
                        return [...before, ...state()];""").getAsJsonArray();
        assertThat(seen.get(0).getAsString()).startsWith("u in sample run2").endsWith("largest error 0.02");
        assertThat(seen.get(1).getAsDouble()).isCloseTo(0.02, within(1e-6));
        assertThat(seen.get(2).getAsString()).startsWith("u in sample run3").endsWith("largest error 0.03");
        assertThat(seen.get(3).getAsDouble()).isCloseTo(0.03, within(1e-6));
    }

    @ParameterizedTest
    @MethodSource("examplesNamedWithMarkup")
    void namesStayTextInThePageAndItsTooltips(Figure figure) throws Exception {
        JsonObject seen = run(figure, """
                        const tips = charts().map(chart => {
                          chart.dispatchAction({ type: 'showTip', seriesIndex: 0, dataIndex: 1 });
                          return chart.getDom().textContent;
                        });
                        return { tips: tips.join(), elements: document.querySelectorAll('script, img').length };""").getAsJsonObject();
        assertThat(seen.get("tips").getAsString()).contains(MARKUP);
        assertThat(seen.get("elements").getAsInt())
                .as("the page's four scripts and the test's")
                .isEqualTo(5);
    }
}
