package org.ldnet.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ldnet.engine.model.ModelFile;
import org.ldnet.engine.onnx.OnnxExport;

/** The files that take a model and its story elsewhere. The engine's tests run them in ONNX Runtime, FMPy and Chromium. */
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
    void theDemoAndViewWriteTheExplorer() {
        assertThat(demo.out()).contains(folder.resolve("explorer.html").toString());
        assertThat(folder.resolve("explorer.html")).content().contains("What if: z", "\"name\":\"10\"");
        Path page = folder.resolve("what-if.html");
        Outcome.of("view --units z=mV --model", model, "--data", folder.resolve("predictions.csv"), "--out", page)
                .isRefused("amplitude");
        Outcome.of("view --units z=mV --model", model, "--out", page).succeeds();
        assertThat(page).content().contains("What if: z", "[\"z\",\"mV\"]", "middle of its range");
        Outcome.of("view --model", model, "--out", folder.resolve("what-if.png"))
                .isRefused("ends in .html");
    }

    @Test
    void predictDrawsWhatItPredicts() throws IOException {
        Path inputs = Files.writeString(
                folder.resolve("inputs.csv"), "sample,time,amplitude,phase\nnew,0,0.1,0\nnew,1,0.2,0\n");
        Path page = folder.resolve("new.html");
        Path out = folder.resolve("new.csv");
        Outcome.of("predict --units Z=mV,w=m --model", model, "--inputs", inputs, "--out", out, "--view", page)
                .isRefused("'w'");
        assertThat(out).doesNotExist();
        Outcome.of("predict --units Z=mV --model", model, "--inputs", inputs, "--out", out, "--view", page)
                .succeeds();
        assertThat(page).content().contains("\"name\":\"new\"", "[\"z\",\"mV\"]");
    }

    @Test
    void exportWritesTheModelsGraph() throws IOException {
        Path file = folder.resolve("new/model.onnx");
        assertThat(Outcome.of("export --model", model, "--out", file).succeeds().out())
                .contains(file.toString());
        assertThat(file).hasBinaryContent(OnnxExport.toBytes(ModelFile.read(model)));
    }

    @Test
    void exportWritesAnFmuAtThePointsOfATable() throws IOException {
        Path points = Files.writeString(folder.resolve("points.csv"), "name;x\nnear;0,5\nfar;70,5\n");
        Path file = folder.resolve("new/Plant.FMU");
        assertThat(Outcome.of("export --model", model, "--points", points, "--out", file)
                        .succeeds()
                        .err())
                .contains("'x' is outside its training range");
        assertThat(description(file)).contains("fmiVersion=\"2.0\"", "modelIdentifier=\"Plant\"", "z[2]", "x = 0.5");
        Outcome.of("export --fmi 3 --model", model, "--points", points, "--out", file)
                .succeeds();
        assertThat(description(file)).contains("fmiVersion=\"3.0\"");

        Outcome.of("export --model", model, "--out", file).isRefused("Give a table of points");
        Outcome.of("export --fmi 1 --model", model, "--points", points, "--out", file)
                .isRefused("2.0 or 3.0");
        Outcome.of("export --model", model, "--points", points, "--out", folder.resolve("plant.onnx"))
                .isRefused("ends in .fmu");
        assertThat(description(file)).contains("fmiVersion=\"3.0\"");
    }

    private static String description(Path fmu) throws IOException {
        try (FileSystem zip = FileSystems.newFileSystem(fmu)) {
            return Files.readString(zip.getPath("modelDescription.xml"));
        }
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
