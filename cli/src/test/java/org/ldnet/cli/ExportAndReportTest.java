package org.ldnet.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ldnet.engine.model.ModelFile;
import org.ldnet.engine.onnx.OnnxExport;

/** The files that take a model and its story elsewhere. The engine's tests run them in ONNX Runtime and Chromium. */
class ExportAndReportTest {
    @TempDir
    static Path folder;

    private static Path model;
    private static Outcome demo;

    @BeforeAll
    static void runTheDemo() {
        demo = Outcome.of("demo --samples 2 --points 2 --out", folder, Outcome.QUICK)
                .succeeds();
        model = folder.resolve("model.ldnet");
    }

    @Test
    void theDemoWritesAReportOnItsUnseenSamples() {
        Path report = folder.resolve("report.html");
        assertThat(demo.out()).contains(report.toString());
        assertThat(report).content().contains("Errors on test samples", "observations in 10 samples");
    }

    @Test
    void exportWritesTheModelsGraph() throws IOException {
        Path file = folder.resolve("new/model.onnx");
        assertThat(Outcome.of("export --model", model, "--out", file).succeeds().out())
                .contains(file.toString());
        assertThat(file).hasBinaryContent(OnnxExport.toBytes(ModelFile.read(model)));
    }

    @Test
    void exportKeepsTheModelAndRefusesOtherFiles() throws IOException {
        byte[] before = Files.readAllBytes(model);
        Outcome.of("export --model", model, "--out", model).isRefused("would be replaced");
        assertThat(model).hasBinaryContent(before);
        Path file = folder.resolve("none.onnx");
        Outcome.of("export --model", folder.resolve("predictions.csv"), "--out", file)
                .isRefused("predictions.csv");
        assertThat(file).doesNotExist();
    }
}
