package org.ldnet.engine.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.io.simulation.SolverFiles;

class OtherFormatsTest {
    private static void isNamed(Path path, String words) {
        TableFiles files = new TableFiles(SolverFiles.plainContext(note -> {}), false);
        assertThatThrownBy(() -> files.open(List.of(path), Wanted.columns(List.of())))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(words)
                .hasMessageNotContainingAny("UTF-8", "damaged");
    }

    /** The starts have octal escapes, and zeros follow them. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            result.h5    | \\211HDF\\r\\n\\032\\n | .xdmf
            renamed.csv  | \\211HDF\\r\\n\\032\\n | HDF5
            wing.cgns    | \\211HDF\\r\\n\\032\\n | CGNS
            pipe.dat.h5  | \\211HDF\\r\\n\\032\\n | Fluent
            block.e      | CDF\\2                 | Exodus
            climate      | CDF\\1                 | NetCDF
            runs.mat     | MATLAB 5.0 MAT-file    | MATLAB
            runs.bin     | \\223NUMPY             | NumPy
            runs.xls     | \\320\\317\\21\\340    | .xls
            runs.csv.zst | (\\265/\\375           | Unpack
            job.odb      | x                      | Abaqus
            mesh.msh     | $MeshFormat\\n4.1 0 8  | Gmsh
            plot.png     | \\211PNG               | image
            """)
    void aFileAndItsFolderAreNamedByFirstBytesOrEnding(String name, String start, String words, @TempDir Path folder)
            throws IOException {
        byte[] bytes = Arrays.copyOf(start.translateEscapes().getBytes(ISO_8859_1), 100);
        bytes[99] = 1;
        isNamed(Files.write(folder.resolve(name), bytes), words);
        isNamed(folder, words);
    }

    @ParameterizedTest
    @CsvSource({
        "runs.csv, zip archive",
        "y.npy, NumPy",
        "xl/workbook.bin, .xlsb",
        "mimetype content.xml, .ods",
        "data.bin spec.xml, KNIME table",
        "model.json weights.bin, LDNet model"
    })
    void anArchiveIsNamedByItsEntries(String entries, String words, @TempDir Path folder) throws IOException {
        Path file = folder.resolve("data");
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file))) {
            for (String entry : entries.split(" ", -1)) {
                zip.putNextEntry(new ZipEntry(entry));
            }
        }
        isNamed(file, words);
    }

    @Test
    void whereParquetIsNotReadItsReaderInKnimeIsNamed(@TempDir Path folder) throws IOException {
        Files.writeString(folder.resolve("runs.parquet"), "PAR1\25");
        assertThatThrownBy(() -> OtherFormats.refuseAny(List.of(folder))).hasMessageContaining("Parquet Reader");
    }

    @Test
    void anyOtherBinaryFileIsNamedAsSuch(@TempDir Path folder) throws IOException {
        Random random = new Random(1);
        for (int i = 0; i < 50; i++) {
            byte[] bytes = new byte[300 + random.nextInt(2000)];
            random.nextBytes(bytes);
            isNamed(Files.write(folder.resolve("data.dat"), bytes), "a binary file");
        }
    }

    @ParameterizedTest
    @CsvSource({
        "a.mat, PAR1, UTF-8",
        "a.rst, ORC flow, windows-1252",
        "a.table, 温度, UTF-16LE",
        "a.nc, 温度, UTF-16BE",
        "a.csv, 温度, UTF-16",
        "a.csv, 温度, Shift_JIS",
        "a.csv, CDF, UTF-32LE"
    })
    void textPassesWhateverItsNameAndFirstColumn(String name, String column, String charset, @TempDir Path folder)
            throws IOException {
        Path file = Files.writeString(folder.resolve(name), column + ",t\n1,2\n3,4\n", Charset.forName(charset));
        assertThatCode(() -> OtherFormats.refuse(InputFile.open(file), null)).doesNotThrowAnyException();
    }
}
