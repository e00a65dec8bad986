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
import org.knime.core.webui.node.view.NodeViewManager;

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
        Step field = flow.predictor(learner, data).in(2, data, 1);
        Step latent = flow.predictor(learner, data).in(2, data, 1).set("picture", "latent");
        Step metrics = flow.add(Flow.METRICS).in(0, latent, 0);
        Step explorer = flow.add(Flow.EXPLORER).in(0, learner, 0).in(1, data, 0).in(2, data, 1);
        assertThat(explorer.set("units", "depth=m").refusal()).contains("'depth', which is not a column");
        explorer.set("units", "z=mV").set("file/path/path", "what-if.html");
        field.set("units", "z=mV");
        flow.executeAll();

        byte[] page = explorer.page().getBytes(UTF_8);
        assertThat(Browser.show("view-explorer", 1100, 760, (path, body) -> page))
                .containsPattern("Highest z</span><strong>[\\d.]+ mV<");
        assertThat(flow.folder.resolve("data/what-if.html"))
                .content(UTF_8)
                .as("the view without what speaks to KNIME")
                .isEqualTo(explorer.page().replaceFirst("(?s)<script id=\"knime-report\">.*</script>", ""));
        assertThat(field.page()).contains("[\"z\",\"mV\"]");
        check("learner", learner, 2);
        assertThat(learner.page()).contains("Model of z", "Training data");
        assertThat(field.page()).contains("\"prediction\":{\"packed\"").isNotEqualTo(latent.page());
        check("predictor-latent", latent, 2);
        check("predictor-field", field, 2);
        check("metrics", metrics, 2);
        try (Flow reloaded = flow.reopen()) {
            assertThat(reloaded.find(Flow.METRICS).page()).isEqualTo(metrics.page());
            assertThat(reloaded.find(Flow.EXPLORER).page()).isEqualTo(explorer.page());
        }
        flow.manager.resetAndConfigureAll();
        assertThat(metrics.page()).contains("nothing to show");
    }

    /** The page around the view stands in for KNIME's report, and speaks its protocol. */
    @Test
    void aViewHandsItsPictureToAReport() throws Exception {
        Step metrics = flow.add(Flow.METRICS)
                .in(0, flow.source(Rows.of("time,u,Prediction (u)", 9, r -> new Object[] {r, 1.0 * r, 0.9 * r})), 0)
                .execute();
        String report = """
                <!DOCTYPE html><main></main><script>
                addEventListener("message", ({ source, data: { type, requestId, payload } }) => {
                  if (type === "UIExtensionRequest" && payload.method === "getConfig") {
                    const config = { renderingConfig: { type: "REPORT", canBeUsedInReport: true } };
                    source.postMessage({ type: "UIExtensionResponse", requestId, payload: config }, "*");
                  } else if (payload.method === "setReportingContent") {
                    document.querySelector("main").innerHTML = payload.params[0];
                  }
                });
                </script><iframe src="view.html"></iframe>""";

        assertThat(NodeViewManager.getInstance().canBeUsedInReport(metrics.node()))
                .isTrue();
        assertThat(Browser.show(
                        "report",
                        900,
                        600,
                        (path, body) -> (path.equals("index.html") ? report : metrics.page()).getBytes(UTF_8)))
                .containsPattern("<main><img [^>]*src=\"data:image/png;base64,iVBOR");
    }

    @Test
    void everyPortHasAView() throws Exception {
        Step normalizer = flow.add(Flow.NORMALIZER)
                .in(
                        0,
                        flow.source(Rows.of("run,time,x,<b>power,temperature", 630, r -> new Object[] {
                            r / 105,
                            r / 5 % 21,
                            r % 5,
                            100 + r / 105 * 20,
                            Rows.temperature(100 + r / 105 * 20, r / 5 % 21, r % 5 * 0.25)
                        })),
                        0);
        Step tuner = Flow.quick(flow.add(Flow.TUNER).in(0, normalizer, 0))
                .set("tuning/trials", "1")
                .set("tuning/folds", "2")
                .set("tuning/rung-iterations", "2");
        assertThat(tuner.portPage(0)).contains("<th>Outputs<td>temperature").doesNotContain("Weights");
        flow.executeAll();

        assertThat(showPort("model", tuner, 0)).contains("Verdict", "&lt;b&gt;power", "<th>Latent states</th><td>2");
        assertThat(showPort("hyperparameters", tuner, 1)).contains("<th>Latent states</th><td>2");
        assertThat(showPort("normalization", normalizer, 2)).contains("100 to 200");
    }

    private static String showPort(String name, Step step, int port) throws Exception {
        byte[] page = step.portPage(port).getBytes(UTF_8);
        return Browser.show("port-" + name, 1100, 560, (path, body) -> page);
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
