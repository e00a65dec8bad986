package org.ldnet.engine.io.xdmf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.jhdf.HdfFile;
import io.jhdf.WritableHdfFile;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.io.FileUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.data.MemoryTable;
import org.ldnet.engine.io.SimulationReader;

class XdmfTest {
    private static final String MESH = """
            <Topology TopologyType="Polyvertex" NumberOfElements="2"/>
            <Geometry GeometryType="XY"><DataItem Dimensions="2 2" Format="XML">0 0 1 0</DataItem></Geometry>""";

    @TempDir
    Path folder;

    private final List<String> notes = new ArrayList<>();

    private static String field(String name, String item) {
        return "<Attribute Name='" + name + "'>" + item + "</Attribute>";
    }

    private static String numbers(String list) {
        return "<DataItem Dimensions='" + Tag.words(list).length + "'>" + list + "</DataItem>";
    }

    private static String grid(String content) {
        return "<Grid>" + MESH + content + "</Grid>";
    }

    private static String xdmf(String domain) {
        return "<Xdmf xmlns:xi='http://www.w3.org/2001/XInclude'><Domain>" + domain + "</Domain></Xdmf>";
    }

    private Path write(String name, String text) throws IOException {
        Files.createDirectories(folder.resolve(name).getParent());
        return Files.writeString(folder.resolve(name), text);
    }

    private MemoryTable read(Path path) {
        return MemoryTable.copyOf(new SimulationReader().read(List.of(path), notes::add));
    }

    private List<String> lines(Path path) {
        MemoryTable table = read(path);
        List<String> lines =
                new ArrayList<>(List.of(String.join(",", table.schema().names())));
        IntStream.range(0, table.rows())
                .forEach(row -> lines.add(IntStream.range(0, table.schema().size())
                        .mapToObj(column -> String.valueOf(table.text(row, column)))
                        .collect(Collectors.joining(","))));
        return lines;
    }

    private List<String> lines(String domain) throws IOException {
        return lines(write("a.xdmf", xdmf(domain)));
    }

    private void assertRefused(String text, String cause) throws IOException {
        Path file = write("in/a.xdmf", text);
        assertThatThrownBy(() -> read(file))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(cause);
    }

    @Test
    void pointsWithoutCells() throws IOException {
        assertThat(lines(grid(field("T", numbers("301 302")))))
                .containsExactly("sample,x,y,z,T", "a,0,0,0,301", "a,1,0,0,302");
    }

    @Test
    void aCollectionForEachFunctionAsFenicsWrites() throws IOException {
        String step = """
                <Grid GridType="Uniform"><Time Value="%s"/>%s<xi:include
                xpointer="xpointer(/Xdmf/Domain/Grid[@GridType='Uniform'][1]/*[self::Topology or self::Geometry])"/></Grid>""";
        String series = "<Grid Name='%s' GridType='Collection' CollectionType='Temporal'>%s%s</Grid>";
        assertThat(lines("<Grid Name='mesh' GridType='Uniform'>" + MESH + "</Grid>"
                        + series.formatted(
                                "T",
                                step.formatted(0, field("T", numbers("1 2"))),
                                step.formatted(0.5, field("T", numbers("3 4"))))
                        + series.formatted(
                                "p",
                                step.formatted(0, field("p", numbers("5 6"))),
                                step.formatted(0.5, field("p", numbers("7 8"))))))
                .containsExactly(
                        "sample,time,x,y,z,T,p",
                        "a,0,0,0,0,1,5",
                        "a,0,1,0,0,2,6",
                        "a,0.5,0,0,0,3,7",
                        "a,0.5,1,0,0,4,8");
        assertThat(notes).isEmpty();
    }

    @Test
    void listedTimesWithSlicesOfOneDatasetByReferenceAndEntity() throws IOException {
        try (WritableHdfFile out = HdfFile.write(folder.resolve("all.hdf"))) {
            out.putDataset("T", new float[][] {{1, 2}, {3, 4}});
        }
        String slice = grid(field("T", """
                <DataItem ItemType="HyperSlab" Dimensions="1 2"><DataItem Dimensions="3 2">%s 0 1 1 1 2</DataItem>
                <DataItem Reference="XML">/Xdmf/Domain/DataItem[@Name="all"]</DataItem></DataItem>"""));
        for (String time : List.of("List'>" + numbers("0.1 0.3"), "HyperSlab'>" + numbers("0.1 0.2 2"))) {
            write(
                    "a.xmf",
                    "<!DOCTYPE Xdmf SYSTEM 'Xdmf.dtd' [<!ENTITY data 'all.hdf'>]>"
                            + xdmf("<DataItem Name='all' Format='HDF' Dimensions='2 2'>&data;:/T</DataItem>"
                                    + "<Grid GridType='Collection' CollectionType='Temporal'><Time TimeType='" + time
                                    + "</Time>"
                                    + slice.formatted(0) + slice.formatted(1) + "</Grid>"));
            assertThat(lines(folder.resolve("a.xmf")))
                    .containsExactly(
                            "sample,time,x,y,z,T", "a,0.1,0,0,0,1", "a,0.1,1,0,0,2", "a,0.3,0,0,0,3", "a,0.3,1,0,0,4");
            assertThat(read(folder).rows()).isEqualTo(4);
        }
    }

    @Test
    void aFileForEachTimeWithOrWithoutAList() throws IOException {
        for (int step = 1; step <= 2; step++) {
            write(
                    "run/s" + step + ".xmf",
                    xdmf(grid("<Time Value='" + step + "0'/>" + field("T", numbers(step + " 9")))));
        }
        List<String> expected =
                List.of("sample,time,x,y,z,T", "run,10,0,0,0,1", "run,10,1,0,0,9", "run,20,0,0,0,2", "run,20,1,0,0,9");
        assertThat(lines(folder.resolve("run"))).isEqualTo(expected);
        String include = "<xi:include href='s%s.xmf' xpointer='xpointer(//Xdmf/Domain/Grid)'/>";
        write(
                "run/all.xmf",
                xdmf("<Grid GridType='Collection' CollectionType='Temporal'>" + include.formatted(1)
                        + include.formatted(2) + "</Grid>"));
        assertThat(lines(folder.resolve("run"))).isEqualTo(expected);
    }

    @Test
    void separateCoordinatesJoinedComponentsAndBigEndianBytes() throws IOException {
        Files.write(
                folder.resolve("u.raw"),
                ByteBuffer.allocate(12).putInt(8).putFloat(1.5f).putFloat(2.5f).array());
        assertThat(lines("<Grid><Topology Type='2DSMesh' Dimensions='1 2'/><Geometry Type='X_Y_Z'>"
                        + numbers("1 2") + numbers("3 4") + numbers("5 6") + "</Geometry>"
                        + field(
                                "U",
                                "<DataItem ItemType='Function' Function='JOIN($0, $1)' Dimensions='2 2'>"
                                        + "<DataItem Format='Binary' Endian='Big' Seek='4' Dimensions='2'>u.raw</DataItem>"
                                        + numbers("7 8") + "</DataItem>")
                        + "</Grid>"))
                .containsExactly("sample,x,y,z,Ux,Uy", "a,1,3,5,1.5,7", "a,2,4,6,2.5,8");
    }

    @Test
    void mixedCellsAreCountedWhereVtkDeclaresTheLengthOfTheirList() throws IOException {
        assertThat(lines("<Grid><Topology Type='Mixed' Dimensions='7'>" + numbers("2 2 0 1 1 1 1")
                        + "</Topology><Geometry>"
                        + numbers("0 0 0 1 0 0") + "</Geometry><Attribute Name='c' Center='Cell'>" + numbers("5 6")
                        + "</Attribute></Grid>"))
                .containsExactly("sample,x,y,z,c", "a,0.5,0,0,5", "a,1,0,0,6");
    }

    @Test
    void aCheckpointIsNamed() throws IOException {
        String checkpoint = "<Attribute Name='u' ItemType='FiniteElementFunction' Center='Other'>" + numbers("0 1")
                + "</Attribute>";
        assertRefused(xdmf(grid(checkpoint)), "write_checkpoint");
        assertThat(lines(grid(checkpoint + field("T", numbers("1 2"))))).first().isEqualTo("sample,x,y,z,T");
        assertThat(notes).singleElement().asString().contains("FiniteElementFunction");
    }

    @Test
    void sizesThatDoNotFitAreRefused() throws IOException {
        assertRefused(xdmf(grid(field("T", numbers("1 2 3 4")))), "does not fit the 2 points of 'T'");
        assertRefused(
                xdmf(grid(field("T", "<DataItem Dimensions='2'>1 2 3</DataItem>"))), "more numbers than declared");
        assertRefused(xdmf(grid(field("T", "<DataItem Dimensions='9000000000'>1 2</DataItem>"))), "fewer numbers");
        write("in/t.raw", "12345678");
        assertRefused(
                xdmf(grid(field("T", "<DataItem Dimensions='9000000000' Format='Binary'>t.raw</DataItem>"))),
                "ends before");
    }

    @Test
    void nothingOutsideTheFolderIsRead() throws IOException {
        Path outside = write("b.xdmf", xdmf(grid(field("T", numbers("1 2")))));
        for (String name : List.of("../b.xdmf", outside.toString())) {
            assertRefused(xdmf("<xi:include href='" + name + "'/>"), "outside its folder");
            assertRefused(
                    xdmf(grid(field("T", "<DataItem Format='HDF'>" + name + ":/T</DataItem>"))), "outside its folder");
            assertRefused(
                    xdmf(grid(field("T", "<DataItem Format='Binary' Dimensions='2'>" + name + "</DataItem>"))),
                    "outside its folder");
        }
        assertRefused("<!DOCTYPE Xdmf [<!ENTITY e SYSTEM '../b.xdmf'>]>" + xdmf("&e;"), "stands for another file");
        Path dtd = write("b.dtd", "<!ATTLIST Attribute Center CDATA 'Face'>");
        assertThat(lines(
                        write("in/a.xdmf", "<!DOCTYPE Xdmf SYSTEM '" + dtd.toUri() + "'>" + Files.readString(outside))))
                .hasSize(3);
    }

    @Test
    void loopsAndNestsAreRefused() throws IOException {
        assertRefused(xdmf("<xi:include href='a.xdmf'/>"), "in a circle");
        assertRefused(xdmf("<xi:include xpointer='element(/1/1/1)'/>"), "in a circle");
        assertRefused(xdmf(grid(field("T", "<DataItem Reference='//Attribute/DataItem'/>"))), "in a circle");
        for (int level = 0; level < 9; level++) {
            write("in/" + level + ".xmf", xdmf(("<xi:include href='" + (level + 1) + ".xmf'/>").repeat(10)));
        }
        write("in/9.xmf", xdmf(grid(field("T", numbers("1 2")))));
        assertRefused(xdmf("<xi:include href='0.xmf'/>"), "too often");
    }

    @Property(tries = 15, seed = "1")
    void anyFieldOnAnyEvenGridInEachFormat(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        int[] sizes = random.ints(3, 1, 8).toArray();
        double[] values = random.doubles((long) sizes[0] * sizes[1] * sizes[2]).toArray();
        Path own = Files.createTempDirectory("ldnet-xdmf");
        try {
            ByteBuffer bytes = ByteBuffer.allocate(Double.BYTES * values.length);
            bytes.asDoubleBuffer().put(values);
            Files.write(own.resolve("a.raw"), bytes.array());
            try (WritableHdfFile out = HdfFile.write(own.resolve("a.h5"))) {
                out.putDataset("T", values);
            }
            String text = Arrays.stream(values)
                    .mapToObj(value -> value
                            + List.of(" ", "\r\n", "\t", random.nextInt(9) == 0 ? " <!-- 1 > 2 --> " : " ")
                                    .get(random.nextInt(4)))
                    .collect(Collectors.joining());
            String shape = "%s %s %s".formatted(sizes[2], sizes[1], sizes[0]);
            for (String data : List.of("XML'>" + text, "HDF'>a.h5:/T", "Binary' Endian='Big' Precision='8'>a.raw")) {
                MemoryTable table = read(Files.writeString(
                        own.resolve("a.xdmf"),
                        xdmf("<Grid><Topology Type='3DCoRectMesh' Dimensions='" + shape
                                + "'/><Geometry Type='ORIGIN_DXDYDZ'>" + numbers("30 20 10") + numbers("3 2 1")
                                + "</Geometry>"
                                + field("T", "<DataItem Dimensions='" + shape + "' Format='" + data + "</DataItem>")
                                + "</Grid>")));
                assertThat(table.rows()).isEqualTo(values.length);
                for (int i = 0; i < values.length; i++) {
                    int[] point = {10 + i % sizes[0], 20 + i / sizes[0] % sizes[1] * 2, 30 + i / sizes[0] / sizes[1] * 3
                    };
                    assertThat(new double[] {
                                table.number(i, 1), table.number(i, 2), table.number(i, 3), table.number(i, 4)
                            })
                            .containsExactly(point[0], point[1], point[2], values[i]);
                }
            }
        } finally {
            FileUtils.deleteDirectory(own.toFile());
        }
    }
}
