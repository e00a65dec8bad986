package org.ldnet.knime.inknime;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.nio.file.Files;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.knime.core.data.image.ImageValue;
import org.knime.core.data.image.png.PNGImageContent;
import org.knime.core.node.port.image.ImagePortObject;

class ViewTest extends FlowTest {
    /** Runs the page that KNIME serves, and saves the picture at the image port beside its screenshot. */
    static void check(String name, Step step, int imagePort) throws Exception {
        byte[] page = step.page().getBytes(UTF_8);
        String dom = Browser.show("view-" + name, 1100, 760, (path, body) -> path.equals("index.html") ? page : null);
        assertThat(dom).as("a chart in " + name).containsPattern("<(canvas|svg)[^>]* (data-zr-dom-id|baseProfile)=");

        byte[] png = ((PNGImageContent)
                        ((ImageValue) ((ImagePortObject) step.out(imagePort)).toDataCell()).getImageContent())
                .getByteArray();
        assertThat(ImageIO.read(new ByteArrayInputStream(png)).getWidth()).isGreaterThan(300);
        Files.write(Flow.OUT.resolve("picture-" + name + ".png"), png);
    }

    @Test
    void everyViewRunsAndSurvivesAReload() throws Exception {
        Step data = flow.add(Flow.EXAMPLE_DATA).set("samples", 12);
        Step learner = Flow.quick(flow.add(Flow.LEARNER).in(0, data, 0).in(1, data, 1));
        Step field = flow.predictor(learner, data).in(2, data, 1).set("picture", "field");
        Step latent = flow.predictor(learner, data).in(2, data, 1);
        Step metrics = flow.add(Flow.METRICS).in(0, latent, 0);
        flow.executeAll();

        check("learner", learner, 2);
        check("predictor-latent", latent, 2);
        check("predictor-field", field, 2);
        check("metrics", metrics, 2);
        try (Flow reloaded = flow.reopen()) {
            assertThat(reloaded.find(Flow.METRICS).page()).isEqualTo(metrics.page());
        }
        flow.manager.resetAndConfigureAll();
        assertThat(metrics.page()).contains("nothing to show");
    }

    @Test
    void aFieldInTwoDimensionsRunsAndItsNameStaysText() throws Exception {
        String name = "</script><img src=lost onerror=console.error(1)>";
        Step table = flow.source(Rows.of("time,x,y," + name + ",Prediction (" + name + ")", 5 * 144, r -> {
            double value = Math.sin(r % 12 / 3.0 + r / 144) * (r / 12 % 12);
            return new Object[] {r / 144, r % 12, r / 12 % 12, value, 0.9 * value};
        }));
        Step metrics = flow.add(Flow.METRICS).in(0, table, 0).execute();

        check("metrics-2d", metrics, 2);
        assertThat(metrics.page()).doesNotContain(name);
    }
}
