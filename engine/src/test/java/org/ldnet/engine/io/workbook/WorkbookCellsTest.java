package org.ldnet.engine.io.workbook;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.LongRange;
import net.jqwik.api.lifecycle.AfterProperty;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.data.Cursor;
import org.ldnet.engine.io.ReadOptions;
import org.ldnet.engine.io.TableReader;

/** Workbooks in Strict Open XML, with the columns a and b. */
class WorkbookCellsTest {
    private static final String LINKS = "http://purl.oclc.org/ooxml/officeDocument/relationships";
    private static final String HEADER = "<row><c t='s'><v>0</v></c><c t='inlineStr'><is><t>b</t></is></c></row>";

    private final Path file;
    private final Map<String, String> parts = new HashMap<>();
    private final List<String> warnings = new ArrayList<>();

    WorkbookCellsTest() throws IOException {
        file = Files.createTempFile("book", ".xlsx");
        parts.put("xl/_rels/workbook.xml.rels", """
                <Relationships><Relationship Id='1' Type='%1$s/worksheet' Target='/xl/sheet.xml'/>
                <Relationship Id='2' Type='%1$s/styles' Target='styles.xml'/>
                <Relationship Id='3' Type='%1$s/sharedStrings' Target='strings.xml'/></Relationships>
                """.formatted(LINKS));
        parts.put("xl/strings.xml", """
                <sst uniqueCount='2000000000'><si><t>a</t></si>
                <si><r><t>on_x0020_</t></r><r><t>&amp; off</t></r><rPh><t>hint</t></rPh></si></sst>
                """);
        properties("");
        format("0");
    }

    @AfterEach
    @AfterProperty
    void deleteTheFile() throws IOException {
        Files.deleteIfExists(file);
    }

    private void properties(String attributes) {
        parts.put("xl/workbook.xml", """
                <workbook xmlns='http://purl.oclc.org/ooxml/spreadsheetml/main' xmlns:r='%s'>
                <workbookPr %s/><sheets><sheet name='S' r:id='1'/></sheets></workbook>
                """.formatted(LINKS, attributes));
    }

    /** Sets style 1, by a built-in number or a code. */
    private void format(String format) {
        parts.put("xl/styles.xml", """
                <styleSheet><numFmts><numFmt numFmtId='164' formatCode='%s'/></numFmts>
                <cellStyleXfs><xf numFmtId='14'/></cellStyleXfs><cellXfs><xf/><xf numFmtId='%s'/></cellXfs>
                <dxfs><dxf><numFmt numFmtId='164' formatCode='0'/></dxf></dxfs></styleSheet>
                """.formatted(format, format.matches("\\d+") ? format : "164"));
    }

    private static String sheet(String rows) {
        return "<worksheet><sheetData>" + HEADER + rows + "</sheetData></worksheet>";
    }

    /** Column b. */
    private List<String> read(String rows) throws IOException {
        parts.put("xl/sheet.xml", sheet(rows));
        return read(parts);
    }

    private List<String> read(Map<String, String> content) throws IOException {
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file))) {
            for (Map.Entry<String, String> part : content.entrySet()) {
                zip.putNextEntry(new ZipEntry(part.getKey()));
                zip.write(part.getValue().getBytes(UTF_8));
            }
        }
        List<String> cells = new ArrayList<>();
        try (Cursor cursor = new TableReader(ReadOptions.DEFAULT, warnings::add)
                .read(file, "a", "b")
                .open()) {
            while (cursor.next()) {
                cells.add(String.valueOf(cursor.verbatim(1)));
            }
        }
        return cells;
    }

    private String cell(String type, String content) throws IOException {
        return read("<row><c><v>1</v></c><c s='1' t='%s'>%s</c></row>".formatted(type, content))
                .get(0);
    }

    @ParameterizedTest
    @ValueSource(
            ints = {
                14, 15, 16, 17, 27, 28, 29, 30, 31, 34, 35, 36, 50, 51, 52, 53, 54, 55, 56, 57, 58, 71, 72, 73, 74, 81
            })
    void builtInDates(int id) throws IOException {
        format(String.valueOf(id));
        assertThat(cell("n", "<v>45352</v>")).isEqualTo("2024-03-01");
    }

    @ParameterizedTest
    @ValueSource(ints = {18, 19, 20, 21, 32, 33, 34, 35, 45, 46, 47, 52, 53, 55, 56, 75, 76, 78, 79, 80})
    void builtInTimes(int id) throws IOException {
        format(String.valueOf(id));
        assertThat(cell("n", "<v>0.5</v>")).isEqualTo("12:00:00");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            22                          | n | 45352.604166666664               | 2024-03-01T14:30:00
            77                          | n | 45352                            | 2024-03-01T00:00:00
            14                          | n | 45352.5                          | 2024-03-01T12:00:00
            [$-F800]dddd\\, mmmm dd      | n | 45352                            | 2024-03-01
            [$-411]ggge"年"m"月"        | n | 45352                            | 2024-03-01
            ว/ด/ปปปป                    | n | 45352                            | 2024-03-01
            MMMM                        | n | 45352                            | 2024-03-01
            yyyy-mm-dd hh:mm:ss.000;@   | n | 45352.00000289352                | 2024-03-01T00:00:00.25
            h:mm AM/PM                  | n | 45352.75                         | 2024-03-01T18:00:00
            h:mm                        | n | 0.99999999999                    | 24:00:00
            [h]:mm:ss.0                 | n | 1.041662037037037                | 24:59:59.6
            [h]:mm:ss.0                 | n | 1.0416689814814815               | 25:00:00.2
            [mm]:ss                     | n | 400                              | 9600:00:00
            [s].00                      | n | -0.0625                          | -01:30:00
            14                          | n | 59                               | 1900-02-28
            14                          | n | 60                               | 1900-02-29
            14                          | n | 61                               | 1900-03-01
            14                          | n | 1709251200                       | 1709251200
            0.0 "days"                  | n | 45352                            | 45352
            [Red]0.00E+00               | n | 2.5                              | 2.5
            0.0 mm                      | n | 2.5                              | 2.5
            General\\ \\s                 | n | 2.5                              | 2.5
            59                          | n | 2.5                              | 2.5
            14                          | d | 2024-03-01T00:00:00              | 2024-03-01
            22                          | d | 2024-03-01T14:29:59.999999999790 | 2024-03-01T14:30:00
            0                           | d | 2024-03-01T14:30:00+01:00        | 2024-03-01T14:30:00+01:00
            21                          | d | 14:30:00.2500000000001           | 14:30:00.25
            21                          | d | 1899-12-30T14:30:00              | 14:30:00
            46                          | d | 1900-01-01T01:00:00              | 25:00:00
            46                          | d | PT25H0M0.2S                      | 25:00:00.2
            14                          | e | #DIV/0!                          | #DIV/0!
            0                           | b | 1                                | true
            0                           | s | 1                                | on & off
            """)
    void aCellIsWhatItsFormatShows(String format, String type, String stored, String meant) throws IOException {
        format(format);
        assertThat(cell(type, "<f>A1</f><v>" + stored + "</v>")).isEqualTo(meant);
    }

    @ParameterizedTest
    @CsvSource({"date1904='1', 1904-01-03", "date1904='true', 1904-01-03", "dateCompatibility='0', 1900-01-01"})
    void otherDateSystems(String attributes, String meant) throws IOException {
        properties(attributes);
        format("14");
        assertThat(cell("n", "<v>2</v>")).isEqualTo(meant);
    }

    @Property(tries = 300, seed = "1")
    void anyTimeKeepsItsMilliseconds(@ForAll @LongRange(min = 6_000_000_000L, max = 9_000_000_000_000L) long millis) {
        assertThat(LocalDateTime.parse(
                        DateSystem.FROM_1900.ofSerial(String.valueOf((double) millis / 864e5), CellFormat.DATE_TIME)))
                .isEqualTo(LocalDateTime.of(1899, 12, 30, 0, 0).plus(Duration.ofMillis(millis)));
    }

    @Test
    void aFormulaWithoutAResultIsEmptyWithAWarning() throws IOException {
        assertThat(cell("n", "<f>A2</f><v/>")).isEqualTo("null");
        assertThat(warnings).singleElement().asString().contains("line 2", "formula");
    }

    @Test
    void theLastCellOfASheetIsLegal() throws IOException {
        assertThat(read("<row r='1048576'><c><v>1</v></c><c><v>2</v></c><c r='XFD1048576'><v>3</v></c></row>"))
                .containsExactly("2");
    }

    @Test
    void whatNoSpreadsheetWritesIsRefused() {
        Map.of(
                        "<row><c r='XFE2'><v>1</v></c></row>",
                        "last column",
                        "<row><c r='ZZZZZZZZZ2'><v>1</v></c></row>",
                        "last column",
                        "<row r='1048577'/>",
                        "last row",
                        "<row><c t='s'><v>1999999999</v></c></row>",
                        "is missing",
                        "<a>".repeat(200),
                        "nested",
                        "<row a='" + "x".repeat(5 << 20) + "'/>",
                        "unpacks",
                        ("<a b='" + "x".repeat(1 << 20) + "'/>").repeat(24),
                        "unpacks")
                .forEach((rows, cause) -> assertThatThrownBy(() -> read(rows))
                        .isInstanceOf(BadInputException.class)
                        .hasMessageContainingAll("damaged", cause));
    }

    /** Any other exception fails the test. */
    @Property(tries = 300, seed = "1")
    void anyDamageGivesRowsOrAMessage(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        Map<String, String> damaged = new HashMap<>(parts);
        damaged.put("xl/sheet.xml", sheet("<row r='2'><c r='A2' s='1'><v>1</v></c><c r='B2' t='s'><v>1</v></c></row>"));
        String name = damaged.keySet().stream().sorted().toList().get(random.nextInt(damaged.size()));
        StringBuilder text = new StringBuilder(damaged.getOrDefault(name, ""));
        int at = random.nextInt(text.length());
        text.replace(at, at + random.nextInt(2), String.valueOf("09-AZ<'/".charAt(random.nextInt(8))));
        damaged.put(name, text.toString());
        try {
            assertThat(read(damaged)).hasSize(1);
        } catch (BadInputException e) {
            assertThat(e.getMessage()).startsWith(file.toString()).endsWith(".");
        }
    }
}
