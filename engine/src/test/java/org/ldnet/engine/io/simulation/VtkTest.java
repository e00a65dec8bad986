package org.ldnet.engine.io.simulation;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.Gson;
import java.io.BufferedOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.data.Cursor;
import org.ldnet.engine.data.MemoryTable;
import org.ldnet.engine.io.SimulationReader;

class VtkTest extends SolverTest {
    private static final String ONE_POINT = """
            <VTKFile type="PolyData"><PolyData><Piece NumberOfPoints="%s">
            <Points><DataArray type="Float32" NumberOfComponents="3" format="ascii">0 0 0</DataArray></Points>
            <PointData><DataArray type="Float32" Name="%s" format="ascii">%s</DataArray></PointData>
            </Piece></PolyData></VTKFile>""";

    static Stream<Path> written() throws IOException {
        try (Stream<Path> files = Files.list(WRITTEN.resolve("vtk"))) {
            return files.sorted().toList().stream();
        }
    }

    @ParameterizedTest
    @MethodSource("written")
    void everyFormThatVtkWritesGivesTheSameFields(Path file) {
        MemoryTable table = read(file);
        assertThat(table.schema().names())
                .containsExactly("sample", "time", "x", "y", "z", "T", "Ux", "Uy", "Uz", "wall side", "q");
        assertThat(column(table, "time")).containsOnly(2.5);
        assertThat(table.rows()).isEqualTo(12 + (file.getFileName().toString().startsWith("surface") ? 3 : 2));
        assertThat(Arrays.copyOf(column(table, "T"), 12))
                .containsExactly(0, 1, 2, 10, 11, 12, 100, 101, 102, 110, 111, 112);
        for (int row = 0; row < table.rows(); row++) {
            double x = column(table, "x")[row];
            double y = column(table, "y")[row];
            double z = column(table, "z")[row];
            assertThat(column(table, row < 12 ? "T" : "q")[row]).isCloseTo(x + 10 * y + 100 * z, within(1e-8));
            assertThat(column(table, row < 12 ? "q" : "T")[row]).isNaN();
            if (row < 12) {
                assertThat(new double[] {
                            column(table, "Uy")[row], column(table, "Uz")[row], column(table, "wall side")[row]
                        })
                        .containsExactly(new double[] {-y, z / 2, -2 * x}, within(0.0));
            }
        }
        assertThat(notes).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"image.vti", "rectilinear.vtk", "raw-zlib.vtu", "ascii-old.vtk"})
    void aHexahedronKeepsItsCornersInOrder(String file) {
        Mesh mesh = Mesh.read(WRITTEN.resolve("vtk").resolve(file), Array.AXES, notes::add);
        assertThat(mesh.corners()).startsWith(0, 1, 4, 3, 6, 7, 10, 9);
        assertThat(mesh.types()[0]).isEqualTo((byte) 12);
    }

    @Test
    void aSeriesOfBlocksFromOpenFoamHasItsTimesAndPrefersPointsOrCells() {
        Path series = WRITTEN.resolve("openfoam/cavity/VTK");
        assertThat(column(read(series), "time")).containsOnly(0, 0.01, 0.02);
        Path step = series.resolve("cavity_1/internal.vtu");
        assertThat(read(step).rows()).isEqualTo(18);
        MemoryTable cells = read(new SimulationReader().cellData(true), step);
        assertThat(column(cells, "time")).containsExactly(0.01, 0.01, 0.01, 0.01);
        // The probes' file has these values for the upper two cells.
        assertThat(Arrays.copyOfRange(column(cells, "p"), 2, 4))
                .containsExactly(new double[] {-0.1, 0.206897}, within(1e-6));
        assertThat(column(cells, "x")).containsExactly(new double[] {0.025, 0.075, 0.025, 0.075}, within(1e-8));
    }

    @Test
    void aCollectionGivesTheTimesAndItsFilesAreNotReadTwice() throws IOException {
        write("r/a.vtp", ONE_POINT.formatted(1, "T", 20));
        write("r/b0.vtp", ONE_POINT.formatted(1, "T", 30));
        write("r/b.pvtp", "<VTKFile><PPolyData><Piece Source='b0.vtp'/></PPolyData></VTKFile>");
        write(
                "r/all.pvd",
                "<VTKFile><Collection><DataSet timestep='7' file='b.pvtp'/><DataSet timestep='0.5' file='a.vtp'/></Collection></VTKFile>");
        assertThat(lines(read(folder.resolve("r"))))
                .containsExactly("sample,time,x,y,z,T", "r,0.5,0,0,0,20", "r,7,0,0,0,30");
    }

    @ParameterizedTest
    @CsvSource({"gone.vtu, is not there", "../a.vtp, outside its folder", "all.pvd, in a circle"})
    void aCollectionMustListMeshesBesideIt(String listed, String words) throws IOException {
        write("a.vtp", ONE_POINT.formatted(1, "T", 20));
        Path list = write(
                "r/all.pvd",
                "<VTKFile><Collection><DataSet timestep='1' file='" + listed + "'/></Collection></VTKFile>");
        assertThatThrownBy(() -> read(list))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("all.pvd", words);
    }

    @ParameterizedTest
    @ValueSource(strings = {"link.vtp", "up/a.vtp", "up/../../a.vtp", "..\\a.vtp", "file:///a.vtp", "C:/a.vtp", "@"})
    void noNameLeadsOutOfAListsFolder(String name) throws IOException {
        Path outside = write("a.vtp", ONE_POINT.formatted(1, "T", 20));
        String listed = name.equals("@") ? outside.toString() : name;
        Path list = write("r/a.pvtp", "<VTKFile><Piece Source='" + listed + "'/></VTKFile>");
        Path series =
                write("r/a.vtp.series", new Gson().toJson(Map.of("files", List.of(Map.of("name", listed, "time", 0)))));
        Files.createSymbolicLink(folder.resolve("r/link.vtp"), outside);
        Files.createSymbolicLink(folder.resolve("r/up"), folder);
        assertThatThrownBy(() -> read(list)).hasMessageContaining("outside its folder");
        assertThatThrownBy(() -> read(series)).hasMessageContaining("outside its folder");
    }

    @Test
    void aListIsReadThroughALinkToItsFolder() throws IOException {
        write("r/a.vtp", ONE_POINT.formatted(1, "T", 20));
        write("r/a.vtpd", "<VTKFile><DataSet file='a.vtp'/><DataSet file='table.vtt'/></VTKFile>");
        write("r/table.vtt", "<VTKFile type='Table'/>");
        Path link = Files.createSymbolicLink(folder.resolve("link"), folder.resolve("r"));
        assertThat(column(read(link.resolve("a.vtpd")), "T")).containsExactly(20);
    }

    @Test
    void listsThatMultiplyAreRefused() throws IOException {
        write("3.vtp", ONE_POINT.formatted(1, "T", 20));
        for (int level = 0; level < 3; level++) {
            String entry = "<DataSet file='" + (level + 1) + (level < 2 ? ".vtm" : ".vtp") + "'/>";
            write(level + ".vtm", "<VTKFile>" + entry.repeat(500) + "</VTKFile>");
        }
        assertThatThrownBy(() -> read(folder.resolve("0.vtm"))).hasMessageContainingAll("0.vtm", "over 100,000 files");
    }

    @ParameterizedTest
    @CsvSource({"metadata.vtk, Z, 11", "metadata-binary.vtk, Z, 11", "variants.vtk, Z, 11", "extent.vtk, z, 6"})
    void whatFollowsMetadataVariantsOrAnExtentIsRead(String file, String name, double last) {
        assertThat(column(read(WRITTEN.resolve("vtk-special").resolve(file)), name))
                .hasSize(12)
                .endsWith(last);
    }

    @ParameterizedTest
    @ValueSource(strings = {"ascii-old.vtk", "ascii.vtu", "base64-zlib.vtu", "raw-big-endian.vtu"})
    void aFileThatIsCutGivesNoWrongNumber(String name) throws IOException {
        byte[] bytes = Files.readAllBytes(WRITTEN.resolve("vtk").resolve(name));
        MemoryTable whole = read(WRITTEN.resolve("vtk").resolve(name));
        for (int length = bytes.length - 1; length > bytes.length - 120; length--) {
            Path cut = Files.write(folder.resolve(name), Arrays.copyOf(bytes, length));
            try {
                MemoryTable table = read(cut);
                for (String field :
                        table.schema().names().subList(1, table.schema().size())) {
                    assertThat(column(table, field)).containsExactly(column(whole, field));
                }
            } catch (BadInputException e) {
                assertThat(e).hasMessageContainingAll(name, "again");
            }
        }
    }

    @Test
    void aLastNumberWithoutALineEndIsRefused() throws IOException {
        String text = "# vtk DataFile Version 3.0\n\nASCII\nDATASET POLYDATA\nPOINTS 1 float\n0 0 0\n"
                + "POINT_DATA 1\nSCALARS T double\nLOOKUP_TABLE default\n30";
        assertThat(column(read(write("a.vtk", text + "2.25\n")), "T")).containsExactly(302.25);
        assertThatThrownBy(() -> read(write("a.vtk", text))).hasMessageContainingAll("line 10", "cut short");
    }

    @Test
    void aCountIsCheckedAgainstTheFileBeforeAnyRowIsRead() throws IOException {
        Path file = write("a.vtp", ONE_POINT.formatted(20_000_000, "T", 20));
        assertThatThrownBy(() -> new SimulationReader().read(List.of(file), notes::add))
                .hasMessageContaining("fewer numbers than declared");
    }

    @Test
    void entitiesAreRefused() throws IOException {
        Path secret = write("secret.txt", "hidden");
        Path file = write(
                "a.vtp",
                "<!DOCTYPE VTKFile [<!ENTITY e SYSTEM '" + secret.toUri() + "'>]>" + ONE_POINT.formatted(1, "&e;", 20));
        assertThatThrownBy(() -> read(file)).hasMessageContainingAll("a.vtp, line 1", "entities");
    }

    @ParameterizedTest
    @CsvSource({"999999999999, 20, fewer numbers", "1, 20 21, more numbers", "-1, 20, not a count", "1, warm, line 3"})
    void sizesThatDoNotFitTheDataAreRefused(String points, String values, String words) throws IOException {
        Path file = write("a.vtp", ONE_POINT.formatted(points, "T", values));
        assertThatThrownBy(() -> read(file))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("a.vtp", words);
    }

    @Test
    void aHugeGridInATinyFileTakesNoMemory() throws IOException {
        Path file = write(
                "a.vtk", "# vtk DataFile Version 3.0\n\nASCII\nDATASET STRUCTURED_POINTS\nDIMENSIONS 9000 9000 9000\n");
        assertThatThrownBy(() -> Mesh.read(file, Array.AXES, notes::add)).hasMessageContaining("would not fit");
    }

    @Test
    void aFieldCalledLikeACoordinateKeepsBoth() throws IOException {
        assertThat(lines(read(write("a.vtp", ONE_POINT.formatted(1, "x", 20)))))
                .containsExactly("sample,x,y,z,x (field)", "a,0,0,0,20");
    }

    @Test
    void twoMillionValuesAreStreamedThroughASmallHeap() throws Exception {
        int points = 2_000_000;
        Path file = folder.resolve("large.vtk");
        try (DataOutputStream out = new DataOutputStream(new BufferedOutputStream(Files.newOutputStream(file)))) {
            out.writeBytes("# vtk DataFile Version 3.0\n\nBINARY\nDATASET POLYDATA\nPOINTS " + points + " float\n");
            for (int i = 0; i < 3 * points; i++) {
                out.writeFloat(i % 3);
            }
            out.writeBytes("\nPOINT_DATA " + points + "\nSCALARS T int\nLOOKUP_TABLE default\n");
            for (int i = 0; i < points; i++) {
                out.writeInt(i);
            }
        }
        Process java = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-Xmx24m",
                        "-cp",
                        System.getProperty("java.class.path"),
                        Sum.class.getName(),
                        file.toString())
                .redirectErrorStream(true)
                .start();
        assertThat(new String(java.getInputStream().readAllBytes(), UTF_8))
                .contains("sum " + (2L * points + (points - 1L) * points / 2));
    }

    static final class Sum {
        public static void main(String[] arguments) {
            long sum = 0;
            try (Cursor row = new SimulationReader()
                    .read(List.of(Path.of(arguments[0])), note -> {})
                    .open()) {
                while (row.next()) {
                    sum += (long) (row.number(3) + row.number(4));
                }
            }
            System.out.println("sum " + sum);
        }
    }
}
