package org.ldnet.engine.io.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.ldnet.engine.data.MemoryTable;
import org.ldnet.engine.io.Wanted;

class ComsolTest extends SolverTest {
    static final String TABLE = "% Model: a.mph\n% Table: Table 1\n";
    private static final String EXPORT = "% Model: a.mph\n% Dimension: 1\n% Nodes: 1\n% Expressions: 2\n% ";

    /** One point, whose arrays hold 1, 2 and so on. */
    static String vtk(String... names) {
        StringBuilder text = new StringBuilder(
                "# vtk DataFile Version 3.0\n\nASCII\nDATASET POLYDATA\nPOINTS 1 float\n0 0 0\nPOINT_DATA 1\n");
        for (int i = 0; i < names.length; i++) {
            text.append("SCALARS %s float\nLOOKUP_TABLE default\n%s\n".formatted(names[i], i + 1));
        }
        return text.toString();
    }

    @ParameterizedTest
    @ValueSource(strings = {";", "|", "\t", ",", ":"})
    void anySeparatorWillDo(String mark) throws IOException {
        Path timed = write("a.txt", EXPORT + "X;T (K) @ t=0;T (K) @ t=2\n0.5;1;2\n".replace(";", mark));
        assertThat(lines(read(timed))).containsExactly("sample,time,x,T", "a,0,0.5,1", "a,2,0.5,2");
        Path steady = write("b.txt", EXPORT + "X;T (K);u\n0.5;1;2\n".replace(";", mark));
        assertThat(lines(read(steady))).containsExactly("sample,x,T,u", "b,0.5,1,2");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "T (K) @ 1: Time=0 s, P=5 W T (K) @ 2: Time=2 s, P=5 W | a P=5,2,0,2,5",
                "T (K) @ P=5 W, t=0 sT (K) @ P=5 W, t=2 s | a P=5,2,0,2,5",
                "Ex (V/m) @ t=0Ex (V/m) @ t=2 | a,2,0,2",
                "T (K) @ 1: t=1 mm  T (K) @ 2: t=2 mm | a t=2,0,2,2",
                "T (K) @ t=1 mm, Time=3 s  T (K) @ t=2 mm, Time=3 s | a t=2,3,0,2,2"
            })
    void aSweepsTimesAndCasesAreKeptApart(String header, String last) throws IOException {
        assertThat(lines(read(write("a.txt", EXPORT + "x " + header + "\n0 1 2\n"))))
                .hasSize(3)
                .endsWith(last);
    }

    @Test
    void theArraysOfAVtkFileAreSplitByTimeAndCase() throws IOException {
        write("a1.vtk", vtk("T_@_t=0,_h_top=5", "T_@_t=2.5E1,_h_top=5", "T_@_t=0,_h_top=7", "k"));
        write("a2.vtk", vtk("T_@_1:_t=0_s", "T_@_2:_t=1_s"));
        assertThat(lines(read(folder)))
                .containsExactly(
                        "sample,time,x,y,z,k,T,h_top",
                        "a1 h_top=5,0,0,0,0,4,1,5",
                        "a1 h_top=5,25,0,0,0,4,2,5",
                        "a1 h_top=7,0,0,0,0,4,3,7",
                        "a2,0,0,0,0,,1,",
                        "a2,1,0,0,0,,2,");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "T (K) | p (Pa)",
                "Temperature (K), Point: 101 | Temperature (K), Point: 102",
                "Temperature (K), Point: 1 | Pressure (Pa), Point: 12",
                "Pressure (Pa), Point: 12 | T (K)",
                "Temperature (K), Point: (0, 0.5) | abs(p) (Pa), Point: (1, 0)",
                "Thermal conductivity (W/(m*K)) | Second Piola-Kirchhoff stress, 11 component (Pa)"
            })
    void aTablesNamesAreFoundInTextAndInCsv(String first, String second) throws IOException {
        String padded = "%-25s%-25s%-25s\n";
        Path text = write("a.txt", TABLE + padded.formatted("% Time (s)", first, second) + padded.formatted(0.5, 1, 2));
        Path csv = write("a.csv", TABLE + "%% Time (s),\"%s\",\"%s\"\n0.5,1,2\n".formatted(first, second));
        for (Path file : List.of(text, csv)) {
            MemoryTable table = read(new Wanted(null, null, List.of(), List.of()), file);
            assertThat(table.schema().names()).containsExactly("sample", "Time (s)", first, second);
            assertThat(lines(table)).endsWith("a,0.5,1,2");
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "% P (W)  Time (s)  T (K)\n5 0 1\n5 1 2\n7 0 1\n7 1 4\n",
                "% Time (s)  P (W)  T (K)\n0 5 1\n0 7 1\n1 5 2\n1 7 4\n"
            })
    void aTablesSweepGivesASampleForEachCase(String rows) throws IOException {
        assertThat(lines(read(write("a.txt", TABLE + rows))))
                .containsExactly("sample,time,P (W),T (K)", "a P=5,0,5,1", "a P=5,1,5,2", "a P=7,0,7,1", "a P=7,1,7,4");
    }

    @Test
    void aTableOfFrequenciesHasNoTime() throws IOException {
        assertThat(lines(read(write("a.txt", TABLE + "% freq (Hz)  p (Pa)\n10 1\n20 2\n"))))
                .containsExactly("sample,freq (Hz),p (Pa)", "a freq=10,10,1", "a freq=20,20,2");
    }

    @Test
    void aTableThatWasFilledTwiceIsRefused() throws IOException {
        Path file = write("a.txt", TABLE + "% Time (s)  T (K)\n0 1\n1 2\n0 1\n1 3\n");
        assertThatThrownBy(() -> read(file)).hasMessageContainingAll("repeats its times", "Clear the table");
    }
}
