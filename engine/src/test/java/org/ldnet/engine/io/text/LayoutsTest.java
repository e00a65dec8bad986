package org.ldnet.engine.io.text;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.io.ReadOptions;
import org.ldnet.engine.io.TableReader;

/** Text files that are copied without chosen columns. In the tables here, ~ ends a line. */
class LayoutsTest {
    @TempDir
    Path folder;

    private final List<String> warnings = new ArrayList<>();

    private String copy(byte[] bytes, String... columns) throws IOException {
        Path file = Files.write(folder.resolve("table.txt"), bytes);
        StringWriter out = new StringWriter();
        CsvOutput.write(
                new TableReader(ReadOptions.DEFAULT, warnings::add).read(file, columns), out, false, rows -> {});
        return out.toString().strip().replace('\n', '~');
    }

    private String copy(String text, String... columns) throws IOException {
        return copy(text.replace('~', '\n').getBytes(UTF_8), columns);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            [Protocol]~{"a":1,"b":2,"c":3,"d":4}~[End]~[Data]~t,u,y~0,1,2~3,4,5
            rig,north,hall~~t,u,y~0,1,2~3,4,5~
            Clock,,Signals~t,u,y~0,1,2~3,4,5~
            TOA5,station,1042,program~t,u,y~s,V,K~0,1,2~3,4,5~
            t,u,y~~[s],[V],[K]~0,1,2~3,4,5~
            t,u,y~-,-,-~0,1,2~3,4,5~
            t u y~0 1 2~3 4 5~
            Results of run~~t  u  y~-------~0  1  2~3  4  5~
            """)
    void findsTheTable(String text) throws IOException {
        assertThat(copy(text)).isEqualTo("t,u,y~0,1,2~3,4,5");
    }

    @Test
    void namesInAReportMayHaveSpacesAndSeveralLines() throws IOException {
        String report = """

                      X         NT11 PI: A   NT11 PI: A
                                   N: 4         N: 9

                        0          300.         300.
                      0.5          300.5        301.
                """;
        String table = "X,NT11 PI: A N: 4,NT11 PI: A N: 9~0,300.,300.~0.5,300.5,301.";
        assertThat(copy(report)).isEqualTo(table);
        assertThat(copy(report, "X", "NT11 PI: A N: 9")).isEqualTo(table);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            <?xml version="1.0"?>~<a>~1,2,3~4,5,6~</a>~             | is XML
            <!DOCTYPE html>~<html><body>Hi, there</body></html>~    | is HTML
            [["t","x","y"],~[0,1.5,2],~[1,2,3]]~                    | is JSON
            {"t":1,"x":2}~{"t":2,"x":3}~                            | is JSON
            {"t":[1,2,3]}                                           | is JSON
            *NODE, NSET=all~1,0~2,1~                                | input deck
            Dear all,~it went well, I think.~We did 3 runs, or 4.~  | prose
            Starting time loop~Time = 0.1~Time = 0.2~               | a log
            1 2~3 4~5 6~                                            | names the columns
            t,a~0,1~1,2~~t,b~0,5~1,6~                               | line 5
            t,a,b~0,1,2~1,2,3~2,3,4~3 4 5~                          | line 5
            Key,Key,Water~t,x,y~0,1,2~3,4,5~                        | --header-line
            """)
    void refusesOtherText(String text, String cause) {
        assertThatThrownBy(() -> copy(text))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(cause);
    }

    @ParameterizedTest
    @CsvSource({"UTF-8, Δp (Pa)", "UTF-16, T (°C)", "windows-1252, T (°C)", "windows-1252, d (µm)", "windows-1252, Höhe"
    })
    void findsTheEncoding(String encoding, String name) throws IOException {
        assertThat(copy(("t," + name + "\n0,1.5\n").getBytes(encoding))).isEqualTo("t," + name + "~0,1.5");
        assertThat(warnings).isEmpty();
    }

    @Test
    void aFullWidthNumberInTheFirstRowIsNoUnit() throws IOException {
        assertThat(copy("name,x~a,０．５~b,0.75~c,1 015~", "x")).isEqualTo("name,x~a,0.5~b,0.75~c,1015");
    }

    @Test
    void aLateCharacterOfUtf8IsKept() throws IOException {
        assertThat(copy("site,y~" + "plain,1~".repeat(20_000) + "Zürich,2~")).endsWith("~Zürich,2");
    }

    @Test
    void aRarerEncodingIsNamed() throws IOException {
        assertThat(copy("время,температура воздуха,давление\n0,1.5,2\n".getBytes("windows-1251")))
                .isEqualTo("время,температура воздуха,давление~0,1.5,2");
        assertThat(warnings).singleElement().asString().contains("windows-1251", "--encoding");
    }
}
