package org.ldnet.cli.parquet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.RowGroup;
import org.apache.parquet.format.Util;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.data.Column;
import org.ldnet.engine.data.Cursor;
import org.ldnet.engine.data.Table;
import org.ldnet.engine.io.TableFiles;
import org.ldnet.engine.io.Wanted;
import org.ldnet.engine.io.simulation.SolverFiles;

/** The files are those of write_fixtures.py. */
class ParquetFormatTest {
    private static final Path FILES = Path.of("src/test/resources/org/ldnet/cli/parquet");
    private static final Wanted ANY = Wanted.columns(List.of());
    private static final List<String> LAYOUTS = List.of("snappy", "gzip", "zstd", "lz4", "none", "delta");

    private final List<String> notes = new ArrayList<>();
    private final TableFiles files = new TableFiles(SolverFiles.plainContext(notes::add), false);

    private Table open(String name, Wanted wanted) {
        return files.open(FILES.resolve(name), wanted);
    }

    private static Wanted time(String time) {
        return new Wanted(null, time, List.of("y"), List.of());
    }

    private static Object cell(Table table, Cursor cursor, int column) {
        return table.schema().column(column).kind() == Column.Kind.TEXT
                ? String.valueOf(cursor.text(column))
                : cursor.number(column);
    }

    private static List<Object> column(Table table, String name) {
        int column = table.schema().require(name, "test");
        List<Object> cells = new ArrayList<>();
        try (Cursor cursor = table.open()) {
            while (cursor.next()) {
                cells.add(cell(table, cursor, column));
            }
        }
        return cells;
    }

    private static List<List<Object>> columns(Table table) {
        return table.schema().names().stream().map(name -> column(table, name)).toList();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "int8 int16 int32 int64 uint8 uint16 uint32 uint64 nullable flag",
                "float16 float32 float64 decimal lag",
                "word category day ms us ns",
                "berlin"
            })
    void everyTypeHasTheValuesThatPandasGives(String names) {
        for (String name : names.split(" ", -1)) {
            assertThat(column(open("types.parquet", ANY), name))
                    .as(name)
                    .isEqualTo(column(open("types.csv", ANY), name));
        }
    }

    @Test
    void int96AndADayWithItsClockAreDates() {
        assertThat(column(open("int96.parquet", ANY), "ns")).isEqualTo(column(open("types.csv", ANY), "ns"));
        assertThat(column(open("types.parquet", time("day,clock")), "day,clock"))
                .containsExactly(-86_400.0, Double.NaN, 1_709_251_199.25);
    }

    @Test
    void timesWithAZoneAreRefusedBesideTimesWithoutOne() {
        Table table = open("types.parquet", ANY);
        column(table, "berlin");
        assertThatThrownBy(() -> column(table, "ms")).hasMessageContaining("--time-zone");
    }

    @Test
    void theIndexIsTheFirstColumn() {
        assertThat(columns(open("range.parquet", ANY))).containsExactly(List.of(10.0, 15.0), List.of(1.5, 2.5));
        assertThat(open("unnamed.parquet", ANY).schema().names()).containsExactly("", "y");
        for (String name : List.of("Unnamed", "__index_level_0__")) {
            assertThat(column(open("unnamed.parquet", time(name)), name))
                    .containsExactly(1_704_067_200.0, 1_704_153_600.0);
        }
    }

    @Test
    void aTimeInSinglePrecisionIsReadAsItWasTyped() {
        assertThat(column(open("single.parquet", time("t")), "t")).containsExactly(0.1, 0.2);
    }

    @Test
    void whatIsNotReadIsNamedOnlyWhenItIsUsed() {
        Table table = open("nested.parquet", time("t"));
        assertThat(column(table, "y")).containsExactly(1.5, 2.5);
        assertThat(column(table, "t")).containsExactly(1_704_103_200.0, 1_704_106_800.0);
        assertThat(notes).isEmpty();
        column(table, "point");
        assertThat(notes).singleElement().asString().contains("'point' holds lists or records");
        assertThatThrownBy(() -> open("nested.parquet", time("month"))).hasMessageContaining("to_timestamp");
        Table brotli = open("brotli.parquet", ANY);
        assertThatThrownBy(() -> column(brotli, "y")).hasMessageContaining("BROTLI, which is not read");
    }

    private static void copy(String name, Path to) throws IOException {
        Files.createDirectories(to.resolve("..").normalize());
        Files.copy(FILES.resolve(name), to);
    }

    @Test
    void partitionsKeepTheirColumns(@TempDir Path folder) throws IOException {
        copy("range.parquet", folder.resolve("run=3/site=a%2Fb+c/data.parquet"));
        copy("range.parquet", folder.resolve("run=__HIVE_DEFAULT_PARTITION__/site=d/data.parquet"));
        Table table = files.open(List.of(folder), new Wanted("sample", "t", List.of("y"), List.of()));
        assertThat(table.schema().names()).containsExactly("t", "y", "run", "site");
        assertThat(column(table, "run")).containsExactly(3.0, 3.0, Double.NaN, Double.NaN);
        assertThat(column(table, "site")).containsExactly("a/b+c", "a/b+c", "d", "d");
    }

    @Test
    void partFilesAreOneTableAndNotASampleEach(@TempDir Path folder) throws IOException {
        copy("empty.parquet", folder.resolve("part-00000-c000.snappy.parquet"));
        copy("snappy.parquet", folder.resolve("part-00001-c000.snappy.parquet"));
        Files.createFile(folder.resolve("_SUCCESS"));
        Files.createFile(folder.resolve(".part-00001-c000.snappy.parquet.crc"));
        assertThat(columns(files.open(List.of(folder), new Wanted("sample", null, List.of("tag"), List.of()))))
                .isEqualTo(columns(open("rows.csv", ANY)));
    }

    private static Path withFooter(Path folder, Consumer<FileMetaData> change) throws IOException {
        byte[] bytes = Files.readAllBytes(FILES.resolve("none.parquet"));
        int length = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).getInt(bytes.length - 8);
        int start = bytes.length - 8 - length;
        FileMetaData footer = Util.readFileMetaData(new ByteArrayInputStream(bytes, start, length));
        change.accept(footer);
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        out.write(bytes, 0, start);
        Util.writeFileMetaData(footer, out);
        out.write(ByteBuffer.allocate(8)
                .order(ByteOrder.LITTLE_ENDIAN)
                .putInt(out.size() - start)
                .put(bytes, 0, 4)
                .array());
        return Files.write(folder.resolve("changed.parquet"), out.toByteArray());
    }

    private static RowGroup firstGroup(FileMetaData footer) {
        return footer.getRow_groups().get(0);
    }

    @Test
    void falseSizesAreRefusedBeforeAnyCellIsRead(@TempDir Path folder) throws IOException {
        List<Consumer<FileMetaData>> changes = List.of(
                footer -> footer.setNum_rows(61),
                footer -> firstGroup(footer).getColumns().get(1).getMeta_data().setTotal_compressed_size(1L << 40),
                footer -> {
                    footer.setNum_rows((1L << 50) + 35);
                    firstGroup(footer).setNum_rows(1L << 50).getColumns().forEach(chunk -> {
                        ColumnMetaData column = chunk.getMeta_data();
                        column.setNum_values(1L << 50);
                    });
                });
        for (Consumer<FileMetaData> change : changes) {
            Path file = withFooter(folder, change);
            assertThatThrownBy(() -> {
                        try (Cursor cursor = files.open(file, ANY).open()) {
                            cursor.next();
                        }
                    })
                    .hasMessageContaining("damaged or incomplete Parquet file");
        }
    }

    @Test
    void aFileThatAChunkNamesIsNotOpened(@TempDir Path folder) throws IOException {
        copy("none.parquet", folder.resolve("other.parquet"));
        Path file = withFooter(
                folder, footer -> firstGroup(footer).getColumns().get(0).setFile_path("other.parquet"));
        assertThatThrownBy(() -> files.open(file, ANY)).hasMessageContaining("other Parquet files");
    }

    @Property(tries = 60, seed = "1")
    void anyChoiceOfCellsHasTheValuesOfTheCsvFile(@ForAll long seed) {
        Random random = new Random(seed);
        List<List<Object>> expected = columns(open("rows.csv", ANY));
        Table table = open(LAYOUTS.get(random.nextInt(LAYOUTS.size())) + ".parquet", ANY);
        int row = 0;
        try (Cursor cursor = table.open()) {
            for (; cursor.next(); row++) {
                for (int asked = random.nextInt(3); asked > 0; asked--) {
                    int column = random.nextInt(expected.size());
                    assertThat(cell(table, cursor, column))
                            .isEqualTo(expected.get(column).get(row));
                }
            }
        }
        assertThat(row).isEqualTo(60);
    }

    @Property(tries = 300, seed = "1")
    void aDamagedFileHasAllItsRowsOrIsRefusedByName(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        byte[] bytes = Files.readAllBytes(FILES.resolve(LAYOUTS.get(random.nextInt(LAYOUTS.size())) + ".parquet"));
        int at = 5 + random.nextInt(bytes.length - 5);
        bytes[at] = (byte) random.nextInt();
        Path file = Files.createTempFile("damaged", ".parquet");
        try {
            Files.write(file, random.nextInt(10) == 0 ? Arrays.copyOf(bytes, at) : bytes);
            assertThat(columns(files.open(file, ANY))).allMatch(cells -> cells.size() == 60);
        } catch (BadInputException refused) {
            assertThat(refused).hasMessageStartingWith(file.toString());
        } finally {
            Files.delete(file);
        }
    }
}
