package org.ldnet.engine.io.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ldnet.engine.data.MemoryTable;
import org.ldnet.engine.io.Wanted;
import org.ldnet.engine.io.vtk.VtkXml;

/** Ghost and hidden points and cells are no data. */
class BlankingTest extends SolverTest {
    /** Four points at 0 to 3, and the three cells between them. */
    private Path line(String name, String pointMarks, String cellMarks) throws IOException {
        String array = "<DataArray type='UInt8' Name='%s' format='ascii'>%s</DataArray>";
        return write(
                "a.vti",
                "<VTKFile type='ImageData'><ImageData><Piece Extent='0 3 0 0 0 0'><PointData>"
                        + array.formatted("T", "0 1 2 3")
                        + (pointMarks == null ? "" : array.formatted(name, pointMarks))
                        + "</PointData><CellData>"
                        + array.formatted("q", "5 15 25")
                        + (cellMarks == null ? "" : array.formatted(name, cellMarks))
                        + "</CellData></Piece></ImageData></VTKFile>");
    }

    @ParameterizedTest
    @CsvSource({
        "vtkGhostType, 0 0 2 2, , 0 1 0.5, 2",
        "vtkGhostType, 2 0 0 0, , 1 2 3 1.5 2.5, 3",
        "vtkGhostType, 0 2 0 0, 32 32 0, 0 2 3 2.5, 3",
        "vtkGhostType, , 32 0 0, 1 2 3 1.5 2.5, 3",
        "vtkGhostType, , 0 8 16, 0 1 2 3 0.5 2.5, 4",
        "vtkGhostType, , 0 0 1, 0 1 2 0.5 1.5, 3",
        "vtkGhostType, 0 0 1 1, 0 0 1, 0 1 0.5 1.5, 3",
        "vtkGhostType, 0 0 0 1, 0 1 1, 0 1 2 0.5, 3",
        "vtkGhostLevels, 0 0 0 2, 0 0 2, 0 1 2 0.5 1.5, 3",
        "vtkValidPointMask, 0 1 1 0, , 1 2 1.5, 2"
    })
    void marksLeaveOutRowsAndShrinkTheMesh(String name, String points, String cells, String kept, int nodes)
            throws IOException {
        Path file = line(name, points, cells);
        MemoryTable table = read(file);
        double[] x = column(table, "x");
        assertThat(table.schema().names()).containsExactly("sample", "x", "y", "z", "T", "q");
        assertThat(x).containsExactly(Place.start(file).numbers(kept));
        for (int row = 0; row < x.length; row++) {
            assertThat(x[row] % 1 == 0 ? column(table, "T")[row] : column(table, "q")[row] / 10)
                    .isEqualTo(x[row]);
        }
        Mesh mesh = Mesh.read(file, Array.AXES, notes::add);
        assertThat(mesh.points()).hasSize(3 * nodes);
        for (int cell = 0; cell < mesh.ends().length; cell++) {
            assertThat(mesh.centres()[3 * cell]).isEqualTo(x[x.length - mesh.ends().length + cell]);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "resampled.vti, 12, 2",
        "hidden-cell.vtk, 12, 2",
        "hidden-point.vts, 15, 2",
        "probe.vtp, 3, 3",
        "ghosts.pvtu, 42, 10"
    })
    void whatVtkMarksIsLeftOut(String name, int rows, int cells) {
        Path file = WRITTEN.resolve("vtk-special").resolve(name);
        MemoryTable table = read(file);
        assertThat(table.rows()).isEqualTo(rows);
        for (int row = 0; row < rows; row++) {
            assertThat(column(table, "T")[row])
                    .isEqualTo(column(table, "x")[row] + 10 * column(table, "y")[row] + 100 * column(table, "z")[row]);
        }
        assertThat(Mesh.read(file, Array.AXES, notes::add).ends()).hasSize(cells);
    }

    @Test
    void anOldStructuredGridHasItsOwnKeyword() throws IOException {
        Path file = write("a.vtk", """
                # vtk DataFile Version 3.0

                ASCII
                DATASET STRUCTURED_GRID
                DIMENSIONS 3 1 1
                POINTS 3 float
                0 0 0 1 0 0 2 0 0
                BLANKING 3 unsigned_char
                0 1 1
                POINT_DATA 3
                FIELD f 1
                T 1 3 float
                0 21 22
                """);
        assertThat(column(read(file), "T")).containsExactly(21, 22);
    }

    @Test
    void otherHiddenCellsOnTheSamePointsAreOtherPlaces() throws IOException {
        assertThat(digest("0 0 0")).isNotEqualTo(digest("0 32 0"));
        assertThat(digest("32 0 0")).isEqualTo(digest("32 0 0")).isNotEqualTo(digest("0 0 32"));
    }

    private long digest(String cellMarks) throws IOException {
        SolverContext reading = new SolverContext(
                new Wanted(null, null, List.of(), List.of()),
                SolverOptions.DEFAULT,
                SolverFiles.plainContext(notes::add));
        Geometry mesh = new VtkXml()
                .read(line("vtkGhostType", null, cellMarks), reading)
                .get(0)
                .geometry();
        try (NumberStream points = mesh.coordinates().get()) {
            return points.digest(3 * mesh.points());
        }
    }
}
