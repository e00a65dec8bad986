package org.ldnet.engine.io.hdf5;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.ldnet.engine.io.hdf5.Hdf5Test.WRITTEN;

import io.jhdf.HdfFile;
import io.jhdf.WritableHdfFile;
import io.jhdf.api.WritableGroup;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.io.FileUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.data.MemoryTable;
import org.ldnet.engine.io.SimulationReader;
import org.ldnet.engine.io.simulation.Array;
import org.ldnet.engine.io.simulation.Mesh;

/** XDMF and VTKHDF as VTK and meshio write them, against what those read back. */
class WrittenMeshesTest {
    private static final List<String> COLUMNS = List.of("time", "x", "y", "z", "Ux", "Uy", "Uz", "c");

    static List<String> names() throws IOException {
        try (Stream<Path> files = Files.list(WRITTEN)) {
            return files.map(file -> file.getFileName().toString())
                    .filter(name -> name.endsWith(".csv"))
                    .map(name -> name.replace(".csv", ""))
                    .sorted()
                    .toList();
        }
    }

    private static MemoryTable read(Path path) {
        return MemoryTable.copyOf(new SimulationReader().read(List.of(path), note -> {}));
    }

    private static List<String> rounded(DoubleStream row) {
        return row.mapToObj(value -> String.format(Locale.ROOT, "%.5f", value + 0.0))
                .toList();
    }

    @ParameterizedTest
    @MethodSource("names")
    void givesTheWritersOwnValues(String name) throws IOException {
        MemoryTable table = read(WRITTEN.resolve(name));
        assertThat(IntStream.range(0, table.rows())
                        .mapToObj(row -> rounded(COLUMNS.stream()
                                .mapToInt(table.schema()::find)
                                .mapToDouble(column -> column < 0 ? 0 : table.number(row, column)))))
                .containsExactlyInAnyOrderElementsOf(Files.readAllLines(WRITTEN.resolve(name + ".csv")).stream()
                        .map(line ->
                                rounded(Arrays.stream(line.replace("nan", "NaN").split(",", -1))
                                        .mapToDouble(Double::parseDouble)))
                        .toList());
    }

    @Test
    void theCellsAreThoseOfTheFirstTime() {
        for (String name : List.of("static.vtkhdf", "mixed-hdf.xdmf", "unstructured.xmf")) {
            Mesh mesh = Mesh.read(WRITTEN.resolve(name), Array.AXES, note -> {});
            assertThat(mesh.types()).containsExactly(3, 5, 9, 10);
            assertThat(mesh.corners()).containsExactly(1, 5, 1, 5, 2, 0, 1, 2, 3, 0, 1, 3, 4);
        }
    }

    @Test
    void filesThatHoldAnothersDataAreNotRuns(@TempDir Path folder) throws IOException {
        for (String name : List.of("linked.vtkhdf", "series.xdmf")) {
            Path own = folder.resolve(name + " run");
            copy(name, own);
            assertThat(read(own).rows()).isEqualTo(read(WRITTEN.resolve(name)).rows());
        }
    }

    /** Copies a file with those that hold its data. */
    private static void copy(String name, Path folder) throws IOException {
        String stem = name.substring(0, name.indexOf('.'));
        FileUtils.copyDirectory(
                WRITTEN.toFile(),
                folder.toFile(),
                file -> file.getName().startsWith(stem) && !file.getName().endsWith(".csv"));
    }

    private static Path vtkhdf(Path folder, String type, Consumer<WritableGroup> content) {
        Path file = folder.resolve("a.hdf");
        try (WritableHdfFile out = HdfFile.write(file)) {
            WritableGroup root = out.putGroup("VTKHDF");
            root.putAttribute("Type", type);
            content.accept(root);
        }
        return file;
    }

    @Test
    void ghostPointsAreLeftOut(@TempDir Path folder) {
        MemoryTable table = read(vtkhdf(folder, "ImageData", root -> {
            root.putAttribute("WholeExtent", new int[] {0, 2, 0, 0, 0, 0});
            WritableGroup fields = root.putGroup("PointData");
            fields.putDataset("T", new double[] {5, 6, 7});
            fields.putDataset("vtkGhostType", new byte[] {0, 2, 0});
        }));
        assertThat(table.schema().names()).containsExactly("sample", "x", "y", "z", "T");
        assertThat(IntStream.range(0, table.rows()).mapToDouble(row -> table.number(row, 4)))
                .containsExactly(5.0, 7.0);
    }

    @Test
    void anotherTypeIsNamed(@TempDir Path folder) {
        assertThatThrownBy(() -> read(vtkhdf(folder, "OverlappingAMR", root -> {})))
                .hasMessageContaining("'OverlappingAMR' cannot be read")
                .hasMessageNotContaining("damaged");
    }

    @Test
    void aClaimOfBillionsIsRefused(@TempDir Path folder) {
        assertThatThrownBy(() -> read(vtkhdf(folder, "ImageData", root -> {
                    root.putAttribute("WholeExtent", new int[] {0, 1999, 0, 1999, 0, 1999});
                    root.putGroup("PointData").putDataset("T", new double[] {5, 6, 7});
                })))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("has 3 numbers, which does not fit");
    }

    @Property(tries = 100, seed = "1")
    void changedBytesGiveATableOrNameTheFile(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        List<String> names = List.of(
                "series.xdmf",
                "mixed-hdf.xdmf",
                "mixed-xml.xdmf",
                "version2.xmf",
                "static.vtkhdf",
                "collection.vtkhdf");
        String name = names.get(random.nextInt(names.size()));
        Path folder = Files.createTempDirectory("ldnet-damaged");
        try {
            copy(name, folder);
            Path data = folder.resolve(name.replace(".xdmf", ".h5"));
            Path changed = Files.exists(data) && random.nextBoolean() ? data : folder.resolve(name);
            byte[] bytes = Files.readAllBytes(changed);
            for (int edits = changed.toString().endsWith("mf") ? 1 : 20; edits > 0; edits--) {
                bytes[random.nextInt(bytes.length)] =
                        (byte) (random.nextBoolean() ? '0' + random.nextInt(10) : random.nextInt(256));
            }
            Files.write(changed, random.nextInt(10) == 0 ? Arrays.copyOf(bytes, random.nextInt(bytes.length)) : bytes);
            read(folder.resolve(name));
            Mesh.read(folder.resolve(name), Array.AXES, note -> {});
        } catch (BadInputException e) {
            assertThat(e.getMessage()).contains(folder.toString());
        } finally {
            FileUtils.deleteDirectory(folder.toFile());
        }
    }
}
