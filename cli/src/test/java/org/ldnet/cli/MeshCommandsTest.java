package org.ldnet.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ldnet.engine.data.Cursor;
import org.ldnet.engine.model.ModelFile;
import org.ldnet.engine.testing.HeatedPlate;

/** From a solver's folder, on enough nodes to be compressed as it is read, to answers about the whole mesh. */
class MeshCommandsTest {
    private static final HeatedPlate PLATE = new HeatedPlate(33);
    private static final String ROLES = "--sample sample --time time --space x,y --input P,h --output T";

    @TempDir
    static Path folder;

    private static Path model;
    private static Path inputs;
    private static Path unseen;
    private static Outcome training;

    @BeforeAll
    static void train() throws IOException {
        model = folder.resolve("plate.ldnet");
        StringBuilder text = new StringBuilder("sample,time,P,h\n");
        try (Cursor row = HeatedPlate.inputs(12).open()) {
            while (row.next()) {
                text.append("%s,%s,%s,%s\n".formatted(row.text(0), row.number(1), row.number(2), row.number(3)));
            }
        }
        inputs = Files.writeString(folder.resolve("inputs.csv"), text);
        unseen = PLATE.write(folder.resolve("test"), 10, 12);
        training = Outcome.of(
                        "train --data",
                        PLATE.write(folder.resolve("runs"), 0, 10),
                        "--inputs",
                        inputs,
                        ROLES,
                        "--model",
                        model)
                .succeeds();
    }

    private static double cell(String csv, int row, String column) {
        List<String> lines = csv.lines().toList();
        return Double.parseDouble(lines.get(row + 1)
                .split(",", -1)[List.of(lines.get(0).split(",")).indexOf(column)]);
    }

    private static String scores(Path trained) {
        Path series = folder.resolve(trained.getFileName() + ".pvd");
        Outcome.of("predict --model", trained, "--data", unseen, "--inputs", inputs, "--out", series)
                .succeeds();
        return Outcome.of("score --data", series, "--out -").succeeds().out();
    }

    @Test
    void theVerdictIsOfAllNodes() {
        assertThat(training.out() + training.err())
                .contains("modes at 1,089 points", "Verdict: good", "the largest error is", "all 1,089 points");
    }

    @Test
    void scoreReadsEveryRunOfTheSeries() {
        String scores = scores(model);
        assertThat(cell(scores, 0, "Count")).isEqualTo(2 * HeatedPlate.TIMES * 33 * 33);
        assertThat(cell(scores, 0, "RMSE")).isLessThan(0.02);
    }

    @Test
    void aThinnedModelIsJudgedOnPointsThatItNeverSawAndKeepsThePeak() {
        Path thinned = folder.resolve("thinned.ldnet");
        Outcome.of(
                        "train --modes --max-points 100 --data",
                        folder.resolve("runs"),
                        "--inputs",
                        inputs,
                        ROLES,
                        "--model",
                        thinned)
                .succeeds();
        String scores = scores(thinned);
        assertThat(ModelFile.read(thinned).verdict().orElseThrow().overall().heldOut())
                .isCloseTo(cell(scores, 0, "RMSE"), withinPercentage(60));
        assertThat(Math.abs(cell(scores, 0, "Peak error"))).isLessThan(0.3);
    }

    private static double allowedPower(Object... limit) throws IOException {
        Path fixed = Files.writeString(Files.createTempFile(folder, "fixed", ".csv"), "sample,time,h\na,0,1\na,2,1\n");
        return cell(
                Outcome.of(
                                "optimize --model",
                                model,
                                "--inputs",
                                fixed,
                                "--vary P --maximize P --out - --subject-to",
                                List.of(limit))
                        .succeeds()
                        .out(),
                0,
                "Value");
    }

    @Test
    void aLimitHoldsOverTheWholeMesh() throws IOException {
        double rise = PLATE.peak(HeatedPlate.solve(time -> 1, time -> 1)[HeatedPlate.TIMES - 1]) - 20;
        assertThat(allowedPower("max(T) <= 45")).isCloseTo(25 / rise, withinPercentage(0.2));
    }

    @Test
    void aPeakBetweenTheRowsOfTheInputsCounts() throws IOException {
        Path falling = Files.writeString(folder.resolve("falling.csv"), "sample,time,P\na,0,4\na,2,0\n");
        double peak = Arrays.stream(HeatedPlate.solve(time -> 4 - 2 * time, time -> 1))
                .mapToDouble(PLATE::peak)
                .max()
                .orElseThrow();
        String aims = Outcome.of(
                        "optimize --model",
                        model,
                        "--inputs",
                        falling,
                        "--vary h=1..1.0001 --minimize max(T) --aims-out - --out",
                        folder.resolve("h.csv"))
                .succeeds()
                .out();
        assertThat(cell(aims, 0, "Reached")).isCloseTo(peak, within(0.1));
    }

    @Test
    void aLimitHoldsOverANamedRegion() throws IOException {
        double[] last = HeatedPlate.solve(time -> 1, time -> 1)[HeatedPlate.TIMES - 1];
        double rise = IntStream.range(0, 33 * 33)
                .filter(node -> PLATE.nodes[0][node] <= -0.5)
                .mapToDouble(node -> HeatedPlate.fields(last, PLATE.nodes[0][node], PLATE.nodes[1][node])[0] - 20)
                .max()
                .orElseThrow();
        assertThat(allowedPower("max(T in left) <= 32", "--region", "left=x:..-0.5"))
                .isCloseTo(12 / rise, withinPercentage(0.2));
    }

    @Test
    void anUnknownOrEmptyRegionIsRefused() {
        Object[] question = {"sensitivity --model", model, "--vary P h --out - --of", List.of("max(T in chip)")};
        Outcome.of(question).isRefused("chip", "region");
        Outcome.of(Stream.concat(Stream.of(question), Stream.of("--region chip=x:5..6"))
                        .toArray())
                .isRefused("chip", "No point");
    }

    @Test
    void anFmuTakesAMeshAndQuantities() throws IOException {
        Path fmu = folder.resolve("plate.fmu");
        Outcome.of(
                        "export --model",
                        model,
                        "--points",
                        unseen.resolve("r10/step_00.vtk"),
                        "--quantity max(T) --out",
                        fmu)
                .succeeds();
        try (ZipFile zip = new ZipFile(fmu.toFile())) {
            assertThat(new String(
                            zip.getInputStream(zip.getEntry("modelDescription.xml"))
                                    .readAllBytes(),
                            StandardCharsets.UTF_8))
                    .contains("max(T)")
                    .doesNotContain("T[1]");
        }
        Outcome.of("export --model", model, "--quantity max(T) --out", folder.resolve("plate.onnx"))
                .isRefused("FMU");
    }
}
