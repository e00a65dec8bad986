package org.ldnet.engine.view;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.List;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.ldnet.engine.view.chart.Axis;
import org.ldnet.engine.view.chart.Chart;
import org.ldnet.engine.view.chart.Report;
import org.ldnet.engine.view.chart.Units;

class PrefaceTest extends BrowserTest {
    private static final String HOSTILE = "</script><b>h</b> is at its bound.";

    private static Report report(Units units) {
        Chart.Series line = new Chart.Series("", Chart.Mark.LINE, "#000000", new double[] {0, 1}, new double[] {2, 3});
        Chart chart = new Chart("", Axis.linear("t"), Axis.linear("T").titled(units), List.of(line));
        return new Report("Calibration", "It fits.", List.of(chart));
    }

    private static Figure figure() {
        return Figure.of(PrefaceTest::report, List.of("T"));
    }

    @Test
    void warningsAndTablesStandAboveTheChartsAfterAReloadAndInPrint() throws Exception {
        Chromium page = open(figure().warnings(List.of(HOSTILE, "Second."))
                .listings(units -> List.of(
                        new Listing("", List.of("Name", "Value"), 1, List.of(List.of("T", units.amount("3", "T"))))))
                .units("T=K")
                .warnings(List.of("Second."))
                .html());
        page.reload().leave().back().printMedia();
        assertThat(page.text("body > :first-child")).isEqualTo(HOSTILE + "\nSecond.");
        assertThat(page.text("#listings td.number")).isEqualTo("3 K");
        assertThat(page.run("return document.title;").getAsString()).isEqualTo("Calibration");
        assertThat(page.pdf()).startsWith('%', 'P', 'D', 'F');
        page.desktop().phone();
        page.run("document.body.style.height = '3000px';");
        assertThat(page.swipe("h1", 0, -40)).isPositive();
    }

    @Test
    void aLongWarningIsWrappedInThePicture() throws IOException {
        int brief = height(figure().warnings(List.of("Brief.")));
        assertThat(brief).isGreaterThan(height(figure()));
        assertThat(height(figure().warnings(List.of("Rather long. ".repeat(40)))))
                .isGreaterThan(brief);
    }

    private static int height(Figure figure) throws IOException {
        return ImageIO.read(new ByteArrayInputStream(figure.png())).getHeight();
    }
}
