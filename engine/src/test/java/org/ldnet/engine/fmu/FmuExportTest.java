package org.ldnet.engine.fmu;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.xpath.XPathConstants;
import javax.xml.xpath.XPathFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.data.Roles;
import org.ldnet.engine.data.SampleReader;
import org.ldnet.engine.data.Table;
import org.ldnet.engine.data.TestTables;
import org.ldnet.engine.model.Model;
import org.ldnet.engine.model.ModelFile;
import org.ldnet.engine.testing.RandomModel;
import org.w3c.dom.NodeList;

/** What an FMU holds, and what is refused. These need no compiler and no importer. */
class FmuExportTest {
    private static final Table POINTS = TestTables.of("points.csv", "label,X", "left,0", "middle,0.5");

    @TempDir
    Path folder;

    private static Model rod(String input, String options) {
        Table table = TestTables.of("runs", "t,x," + input + ",T,p", "0,0,1,3,0", "0,1,1,4,1", "1,0,2,5,2");
        Roles roles = Roles.builder()
                .time("t")
                .space(List.of("x"))
                .inputs(List.of(input))
                .outputs(List.of("T", "p"))
                .build();
        return RandomModel.of(new Random(1), SampleReader.read(table, null, roles), options)
                .model();
    }

    private Path file() {
        return folder.resolve("3 rods.fmu");
    }

    private Map<String, byte[]> entries() throws IOException {
        Map<String, byte[]> entries = new LinkedHashMap<>();
        try (ZipInputStream zip = new ZipInputStream(Files.newInputStream(file()))) {
            for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
                entries.put(entry.getName(), zip.readAllBytes());
            }
        }
        return entries;
    }

    private List<String> described(String xpath) throws Exception {
        NodeList nodes = (NodeList) XPathFactory.newInstance()
                .newXPath()
                .evaluate(
                        xpath,
                        DocumentBuilderFactory.newInstance()
                                .newDocumentBuilder()
                                .parse(new ByteArrayInputStream(entries().get("modelDescription.xml"))),
                        XPathConstants.NODESET);
        return IntStream.range(0, nodes.getLength())
                .mapToObj(i -> nodes.item(i).getNodeValue())
                .toList();
    }

    @ParameterizedTest
    @EnumSource
    void variablesAreNamedAfterColumnsAndRows(FmiVersion version) throws Exception {
        List<String> warnings = Fmus.write(rod("time", "initial-state=yes"), POINTS, version, file());

        assertThat(described("//*[@causality='independent']/@name")).containsExactly("time_");
        assertThat(described("//*[@causality='input']/@name")).containsExactly("time");
        assertThat(described("//*[@causality='parameter']/@name"))
                .containsExactly("T_start[1]", "T_start[2]", "p_start[1]", "p_start[2]");
        assertThat(described("//*[@causality='output']/@name")).containsExactly("T[1]", "T[2]", "p[1]", "p[2]");
        assertThat(described("//*[@name='p[2]']/@description")).containsExactly("p at x = 0.5");
        assertThat(described("//@modelIdentifier")).containsExactly("ldnet_3_rods");
        assertThat(warnings).anyMatch(warning -> warning.contains("'T_start[1]'"));
    }

    @ParameterizedTest
    @EnumSource
    void onlyDirectInputsAreDeclaredToActAtOnce(FmiVersion version) throws Exception {
        Fmus.write(Fmus.tank(""), null, version, file());
        assertThat(described("//@dependencies")).containsExactly("");
        Fmus.write(Fmus.tank("direct-inputs=yes"), null, version, file());
        assertThat(described("//@dependencies")).isEmpty();
    }

    @ParameterizedTest
    @EnumSource
    void namesStayTextInXmlAndNeverEnterTheCode(FmiVersion version) throws Exception {
        Fmus.write(Fmus.tank(""), null, version, file());
        assertThat(described("//ModelVariables/*/@name")).containsExactly("time", Fmus.FLOW, "mode", Fmus.LEVEL);
        assertThat(described("//Item/@name")).containsExactly("<drain>", "fill");
        Map<String, byte[]> code = entries();
        code.keySet().removeIf(name -> name.matches("modelDescription.xml|resources/.*"));

        Fmus.write(rod("a\tb\nc\u0000d\uffffe\ud800f", ""), POINTS, version, file());
        assertThat(described("//*[@causality='input']/@name")).containsExactly("a b c d e f");
        assertThat(entries()).containsAllEntriesOf(code).containsKey("sources/simulation.h");
    }

    @ParameterizedTest
    @CsvSource({"FMI_2, linux64, win64", "FMI_3, x86_64-linux, x86_64-windows"})
    void aBuildWithBothCompilersGivesBothBinaries(FmiVersion version, String linux, String windows) throws IOException {
        assumeTrue(Fmpy.PYTHON != null, "Skipped: only a run that sets LDNET_FMPY must have both compilers");
        assertThat(Fmus.write(rod("u", ""), POINTS, version, file())).isEmpty();
        assertThat(entries().get("binaries/" + linux + "/ldnet_3_rods.so")).startsWith(0x7f, 'E', 'L', 'F');
        assertThat(entries().get("binaries/" + windows + "/ldnet_3_rods.dll")).startsWith('M', 'Z');
    }

    @Test
    void aBuildWithoutCompilersSaysWhatItLeftOut() throws IOException {
        assertThat(Fmus.write(rod("u", ""), POINTS, FmiVersion.FMI_2, file(), false))
                .satisfiesExactly(
                        warning -> assertThat(warning).contains("no binary for Linux", "C source"),
                        warning -> assertThat(warning).contains("no binary for Windows", "MinGW"));
        assertThat(entries().keySet()).contains("sources/fmi2.c").noneMatch(name -> name.startsWith("binaries"));
    }

    @Test
    void theSameModelGivesTheSameBytesAndAnotherGivesAnotherToken() throws Exception {
        Fmus.write(rod("u", ""), POINTS, FmiVersion.FMI_2, file());
        byte[] first = Files.readAllBytes(file());
        List<String> token = described("//@guid");
        Fmus.write(rod("u", ""), POINTS, FmiVersion.FMI_2, file());
        assertThat(file()).hasBinaryContent(first);
        Fmus.write(rod("u", "leak=yes"), POINTS, FmiVersion.FMI_2, file());
        assertThat(described("//@guid")).hasSize(1).isNotEqualTo(token);
    }

    @Test
    void pointsOutsideTrainingGetAWarning() throws IOException {
        Table points = TestTables.of("points", "x", "1.02", "500", "-3");
        assertThat(Fmus.write(rod("u", ""), points, FmiVersion.FMI_3, file()))
                .anyMatch(warning -> warning.startsWith("'x' is outside its training range, 0 to 1, at 2 points."));
    }

    @Test
    void whatCannotBeExportedIsRefused() {
        Model rod = rod("u", "");
        assertRefused(rod, null, "Give a table of points", "a column for x");
        assertRefused(rod, TestTables.of("points.csv", "y", "1"), "points.csv has no column 'x'");
        assertRefused(rod, TestTables.of("points.csv", "x"), "points.csv has no rows");
        assertRefused(rod, TestTables.of("points.csv", "x,y", "1,1", ",2"), "'x' (coordinate) is empty");
        assertRefused(rod("u", "mask=1/x"), POINTS, "no finite value at the point [0.0]");
        assertRefused(rod("T[2]", ""), POINTS, "would be called 'T[2]'");
        assertRefused(Fmus.tank(""), POINTS, "no coordinates", "Leave out points.csv");
        Path baseline = Path.of(
                System.getProperty("ldnet.root"),
                "engine/src/test/resources/org/ldnet/engine/model/version-2-pod.ldnet");
        assertRefused(ModelFile.read(baseline), POINTS, "not an LDNet");
    }

    private void assertRefused(Model model, Table points, String... words) {
        assertThatThrownBy(() -> Fmus.write(model, points, FmiVersion.FMI_2, file()))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll(words);
    }
}
