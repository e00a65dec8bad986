package org.ldnet.engine.io.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.Writer;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.lifecycle.AfterProperty;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.data.Column;
import org.ldnet.engine.data.MemoryTable;
import org.ldnet.engine.data.Roles;
import org.ldnet.engine.data.SampleReader;
import org.ldnet.engine.data.Table;
import org.ldnet.engine.io.ReadOptions;
import org.ldnet.engine.io.TableReader;

class TextTableTest {
    private static final String CLEAN =
            "run;t;x;y\n\"a\";01/02/2024 10:30+01:00;0,5;1.234,5\na;13/02/2024 1:00 PM CET;1;NA\nb;2024-02-14T00:00Z;2;-3e2\n";
    private static final Roles ROLES = Roles.builder()
            .sample("run")
            .time("t")
            .space(List.of("x"))
            .outputs(List.of("y"))
            .build();

    private final Path file;

    TextTableTest() throws IOException {
        file = Files.createTempFile("table", ".csv");
    }

    @AfterEach
    @AfterProperty
    void deleteTheFile() throws IOException {
        Files.deleteIfExists(file);
    }

    private Table open(byte[] bytes, String... wanted) throws IOException {
        return new TableReader(ReadOptions.DEFAULT, note -> {}).read(Files.write(file, bytes), wanted);
    }

    private MemoryTable read(String text, String... wanted) throws IOException {
        return MemoryTable.copyOf(open(text.getBytes(StandardCharsets.UTF_8), wanted));
    }

    /** Any other exception fails the test. */
    private void givesSamplesOrAMessage(byte[] bytes) throws IOException {
        try {
            Table table = open(bytes, "run", "t", "x", "y");
            CsvOutput.write(table, Writer.nullWriter(), false, rows -> {});
            assertThat(SampleReader.read(table, null, ROLES).rows()).isPositive();
        } catch (BadInputException e) {
            assertThat(e.getMessage()).startsWith(file.toString()).endsWith(".").hasSizeLessThan(2000);
        }
    }

    @Property(tries = 300, seed = "1")
    void anyBytes(@ForAll byte[] bytes, @ForAll boolean gzip) throws IOException {
        givesSamplesOrAMessage(
                gzip
                        ? ByteBuffer.allocate(bytes.length + 3)
                                .put(new byte[] {0x1f, (byte) 0x8b, 8})
                                .put(bytes)
                                .array()
                        : bytes);
    }

    @Property(tries = 2000, seed = "1")
    void anyDamageToATable(@ForAll long seed, @ForAll @IntRange(max = 6) int edits) throws IOException {
        Random random = new Random(seed);
        String likely = "0123456789999;;,,..\"\n\r\t -+:/eTZ#'\0é−";
        StringBuilder text = new StringBuilder(CLEAN);
        for (int edit = 0; edit < edits; edit++) {
            int at = random.nextInt(text.length());
            text.replace(
                    at,
                    at + random.nextInt(3),
                    String.valueOf(likely.charAt(random.nextInt(likely.length())))
                            .repeat(random.nextInt(3)));
        }
        givesSamplesOrAMessage(
                text.toString().getBytes(random.nextBoolean() ? StandardCharsets.UTF_8 : StandardCharsets.ISO_8859_1));
    }

    @Provide
    Arbitrary<String> labels() {
        return Arbitraries.strings().withChars("=+-@'\",; \nxé").ofMaxLength(6).map(text -> (text + "z").strip());
    }

    @Property(tries = 300, seed = "1")
    void whatIsWrittenIsReadBack(
            @ForAll long bits,
            @ForAll @IntRange(min = -5000, max = 5000) int thousandths,
            @ForAll("labels") String label,
            @ForAll boolean decimalComma)
            throws IOException {
        double value = Double.isInfinite(Double.longBitsToDouble(bits)) ? 0 : Double.longBitsToDouble(bits) + 0.0;
        MemoryTable table = MemoryTable.builder(
                        "table",
                        Column.text("label"),
                        Column.number("value"),
                        Column.number("short"),
                        Column.dateTime("time"))
                .add(label)
                .addAll(value, thousandths / 1000.0, 1000.25 * thousandths)
                .add("other")
                .addAll(0.5, 1, 0)
                .build();
        CsvOutput.write(table, file, decimalComma, rows -> {});
        assertThat(Files.readString(file))
                .endsWith("1970-01-01T00:00:00Z\n")
                .doesNotContainPattern("(?s)\\A[^\n]*\n\"?[-=+@]");
        MemoryTable back = MemoryTable.copyOf(open(Files.readAllBytes(file), "label", "value"));
        assertThat(back.text(0, 0)).isEqualTo(label);
        for (int c = 1; c < 4; c++) {
            assertThat((Object) back.number(0, c)).isEqualTo(table.number(0, c));
        }
    }

    @Test
    void aLateRowSettlesTheDateOrderAndTheDecimalMark() throws IOException {
        MemoryTable table = read("t;y\n" + "01/02/2024;1,250\n".repeat(1500) + "02/13/2024;1,000.5\n");
        assertThat(table.text(0, 0)).isEqualTo("2024-01-02");
        assertThat(table.number(0, 1)).isEqualTo(1250);
        assertThat(read("t,y\n" + "1,0\n".repeat(1500) + "2,1.250\n").number(1500, 1))
                .isEqualTo(1.25);
    }

    @Test
    void aLateByteSettlesTheEncoding() throws IOException {
        byte[] bytes = ("name,y\n" + "plain,1\n".repeat(20_000) + "5 €,2\n").getBytes("windows-1252");
        assertThat(MemoryTable.copyOf(open(bytes)).text(20_000, 0)).isEqualTo("5 €");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            20240331                        | 2024-03-31
            202403311430                    | 2024-03-31T14:30:00Z
            2024-03                         | 2024-03-01
            2024/3/31 24:00                 | 2024-04-01
            31-Mar-24                       | 2024-03-31
            3/31/2024 12:05 AM              | 2024-03-31T00:05:00Z
            2024-03-31T14:30:00.25-0530     | 2024-03-31T20:00:00.250Z
            2024-03-31 14:30 UTC+2          | 2024-03-31T12:30:00Z
            2024-03-31 14:30 Europe/Paris   | 2024-03-31T12:30:00Z
            Sun 31 March 2024 14:30:00 GMT  | 2024-03-31T14:30:00Z
            """)
    void readsDates(String written, String meant) throws IOException {
        assertThat(read("date,y\n" + written + ",1\n").text(0, 0)).isEqualTo(meant);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"12 kg", "1d", "0x10", "10²", "(5)", "5-", "1.2.3", "12%", "1e", "#DIV/0!", "<0.1", "1 2", "1,5"
            })
    void refusesSpoiledNumbers(String cell) {
        assertThatThrownBy(() -> read("t;y\n0;1.5\n1;" + cell + "\n"))
                .hasMessageContainingAll("line 3", "'y'", "'" + cell + "'");
    }

    @Test
    void readsColumnsAlignedWithSpaces() throws IOException {
        MemoryTable table = read("# t    y\n  0   1.5\n 10  -2.5\n", "t", "y");
        assertThat(table.schema().names()).containsExactly("t", "y");
        assertThat(table.number(1, 1)).isEqualTo(-2.5);
    }

    @Test
    void keepsRowsThatOnlyLookLikeClutter() throws IOException {
        assertThat(read("run,y\n#1,1\n# 2,2\n\"two\nlines\",3\ntotal,4\ntotal,5\n", "run", "y")
                        .rows())
                .isEqualTo(5);
    }
}
