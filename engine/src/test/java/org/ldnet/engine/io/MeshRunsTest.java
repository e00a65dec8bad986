package org.ldnet.engine.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ldnet.engine.data.MemoryTable;
import org.ldnet.engine.data.ReadProgress;
import org.ldnet.engine.data.Table;
import org.ldnet.engine.io.simulation.CellShapes;
import org.ldnet.engine.prediction.Extras;
import org.ldnet.engine.prediction.Predictor;
import org.ldnet.engine.prediction.RunsPrediction;
import org.ldnet.engine.testing.HeatedPlate;
import org.ldnet.engine.testing.Oracle;

class MeshRunsTest {
    private static final HeatedPlate PLATE = new HeatedPlate(14);
    private static final Path RESOURCES =
            Path.of(System.getProperty("ldnet.root", ".."), "engine/src/test/resources/org/ldnet/engine/io");

    @TempDir
    Path folder;

    private MeshRuns read() {
        return new SimulationReader().compress(List.of(folder), List.of(), warning -> {}, ReadProgress.NONE);
    }

    private static double[] column(Table table, String name) {
        MemoryTable rows = MemoryTable.copyOf(table);
        return Oracle.vector(rows.rows(), row -> rows.number(row, rows.schema().find(name)));
    }

    @Test
    void theRunsAreTheFilesTableWithTheirMeshAndPeaks() throws IOException {
        PLATE.write(folder, 0, 3);
        MeshRuns runs = read();
        assertThat(runs.summary()).isEqualTo("3 runs, 63 snapshots of T, S at 196 points");
        assertThat(runs.mesh().orElseThrow().types()).hasSize(13 * 13);
        assertThat(column(runs, "T")).containsExactly(column(PLATE.table(0, 3), "T"), within(1e-4));
        assertThat(column(runs.peaks(), "max(T)")[62]).isEqualTo(PLATE.peak(HeatedPlate.solve(2)[20]));
    }

    @Test
    void storedRunsComeBackWholeAndCutOnesAreRefused() throws IOException {
        PLATE.write(folder, 0, 2);
        MeshRuns runs = read();
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        MeshRunsFile.write(runs, out);
        MeshRuns back = MeshRunsFile.read(new ByteArrayInputStream(out.toByteArray()), "the runs");
        assertThat(column(back, "S")).containsExactly(column(runs, "S"));
        assertThat(column(back.draw(), "S")).containsExactly(column(runs.draw(), "S"));
        assertThat(back.mesh().orElseThrow().corners())
                .containsExactly(runs.mesh().orElseThrow().corners());
        assertThatThrownBy(() ->
                        MeshRunsFile.read(new ByteArrayInputStream(out.toByteArray(), 0, out.size() - 9), "the runs"))
                .isInstanceOf(IOException.class);
    }

    @Test
    void storedRunsKeepTheShapesOfTheirCells() throws IOException {
        for (String file : List.of("bezier.vtu", "concave.vtu")) {
            MeshRuns runs = new SimulationReader()
                    .compress(
                            List.of(RESOURCES.resolve("simulation/vtk-special/" + file)),
                            List.of(),
                            warning -> {},
                            ReadProgress.NONE);
            ByteArrayOutputStream out = new ByteArrayOutputStream();
            MeshRunsFile.write(runs, out);
            MeshRuns back = MeshRunsFile.read(new ByteArrayInputStream(out.toByteArray()), "the runs");
            assertThat(back.mesh().orElseThrow().shapes())
                    .usingRecursiveComparison()
                    .isEqualTo(runs.mesh().orElseThrow().shapes())
                    .isNotEqualTo(CellShapes.NONE);
        }
    }

    @Test
    void runsOfTheFirstFormatStillOpen() throws IOException {
        try (InputStream in = Files.newInputStream(RESOURCES.resolve("runs-version-1.bin"))) {
            MeshRuns runs = MeshRunsFile.read(in, "the runs");
            assertThat(runs.mesh().orElseThrow().ends()).containsExactly(8, 16);
            assertThat(column(runs, "T"))
                    .containsExactly(
                            new double[] {492, 493, 494, 502, 503, 504, 592, 593, 594, 602, 603, 604}, within(1e-3));
        }
    }

    @Test
    void runsOnTwoMeshesAreRefused() throws IOException {
        PLATE.write(folder, 0, 1);
        new HeatedPlate(9).write(folder, 1, 2);
        assertThatThrownBy(this::read).hasMessageContaining("one fixed mesh");
    }

    @Test
    void readingShowsItsProgress() throws IOException {
        List<Double> shares = new ArrayList<>();
        new SimulationReader()
                .compress(
                        List.of(PLATE.write(folder, 0, 2)),
                        List.of("T"),
                        warning -> {},
                        (share, activity) -> shares.add(share));
        assertThat(shares).anyMatch(share -> share > 0.4 && share < 0.6);
    }

    @Test
    void aPredictionOfRunsIsThatOfTheirRows() throws IOException {
        PLATE.write(folder, 12, 14);
        Predictor plain = new Predictor(HeatedPlate.model());
        for (Predictor predictor : List.of(plain, plain.extras(new Extras(false, 0.9, false)))) {
            Table rows = predictor
                    .predict(PLATE.table(12, 14), HeatedPlate.inputs(14))
                    .values();
            MeshRuns runs = RunsPrediction.of(predictor, read(), HeatedPlate.inputs(14), ReadProgress.NONE)
                    .runs();
            for (String name : rows.schema().names()) {
                assertThat(column(runs, name)).as(name).containsExactly(column(rows, name), within(1e-3));
            }
        }
    }
}
