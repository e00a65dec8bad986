package org.ldnet.engine.io.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.ldnet.engine.io.vtk.PvdWriter;

/** Cells of higher order and polyhedra keep their shape on the way to ParaView. */
class CellShapesTest extends SolverTest {
    private static final Path BEZIER = WRITTEN.resolve("vtk-special/bezier.vtu");

    private Mesh mesh(Path file) {
        return Mesh.read(file, Array.AXES, notes::add);
    }

    /** Writes a field on the mesh, and checks that the same mesh is read from that. */
    private Path rewritten(Mesh mesh) throws IOException {
        new PvdWriter(MeshPlaces.of(mesh, Array.AXES, null), folder.resolve("out.pvd"))
                .write(each -> each.visit("a", 0, Map.of("P", new float[mesh.points().length / 3])), () -> {});
        Path file = folder.resolve("out_files/a_0000.vtu");
        assertThat(mesh(file)).usingRecursiveComparison().ignoringFields("name").isEqualTo(mesh);
        return file;
    }

    @ParameterizedTest
    @CsvSource({"2.3, false", "2.1, false", "2.0, true", "0.1, true"})
    void anOldXmlFileHasTwoEdgesSwapped(String version, boolean old) throws IOException {
        Mesh mesh = mesh(write("a.vtu", Files.readString(BEZIER).replace("\"2.3\"", '"' + version + '"')));
        // With the degrees 2, 3 and 4, the last two edges have the nodes 26 to 28 and 29 to 31.
        assertThat(mesh.corners())
                .containsExactly(IntStream.range(0, 60)
                        .map(node -> !old || node < 26 || node > 31 ? node : 26 + (node - 23) % 6)
                        .toArray());
        assertThat(SolverFormat.head(rewritten(mesh))).contains("version=\"2.2\"");
    }

    @ParameterizedTest
    @CsvSource({"4.2, 19", "5.1, 18"})
    void soHasAnOldLegacyFile(String version, int node) throws IOException {
        String nodes = IntStream.range(0, 27).mapToObj(String::valueOf).collect(Collectors.joining(" "));
        String cells = version.equals("4.2") ? "1 28\n27 " : "2 27\nOFFSETS int\n0 27\nCONNECTIVITY int\n";
        Path file = write(
                "a.vtk",
                "# vtk DataFile Version " + version + "\n\nASCII\nDATASET UNSTRUCTURED_GRID\nPOINTS 27 float\n"
                        + "0 ".repeat(81) + "\nCELLS " + cells + nodes + "\nCELL_TYPES 1\n72\n");
        assertThat(mesh(file).corners()[18]).isEqualTo(node);
    }

    @Test
    void degreesAndWeightsBelongToTheMeshUnderAnyName() throws IOException {
        Path file = write("a.vtu", Files.readString(BEZIER).replace("\"RationalWeights\"", "\"w\""));
        assertThat(read(file).schema().names()).containsExactly("sample", "x", "y", "z", "T");
        assertThat(mesh(file).shapes().degrees()).containsExactly(2, 3, 4);
        assertThat(mesh(file).shapes().weights()).hasSize(60).startsWith(1).endsWith(2);
        assertThat(new Surface(mesh(file), Array.AXES).triangles()).hasSize(3 * 12);
    }

    @ParameterizedTest
    @ValueSource(strings = {"concave.vtu", "concave.vtk"})
    void aPolyhedronKeepsItsFaces(String name) throws IOException {
        Mesh mesh = mesh(WRITTEN.resolve("vtk-special").resolve(name));
        assertThat(mesh.types()).containsExactly(10, 42, 10, 42);
        assertThat(mesh.shapes().facesOf(2)).isEmpty();
        assertThat(mesh.shapes().facesOf(3).length).isEqualTo(8);
        assertThat(mesh.shapes().facesOf(3)[7]).containsExactly(5, 0, 6, 11);
        rewritten(mesh);
    }
}
