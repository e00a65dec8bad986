package org.ldnet.engine.io.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ldnet.engine.io.Wanted;

class FluentTest extends SolverTest {
    static final String EXPORT = """
            nodenumber,    x-coordinate,    y-coordinate,     temperature,    x-coordinate
                     1, 0.000000000E+00, 5.000000000E-01, 3.000000000E+02, 0.000000000E+00
                     2, 1.000000000E+00, 5.000000000E-01, 3.010000000E+02, 1.000000000E+00
            """;

    @ParameterizedTest
    @CsvSource({"node, ',', ''", "cell, ' ', ''", "node, ',', .csv"})
    void anExportHasAFileForEachStep(String place, String separator, String extension) throws IOException {
        for (String step : List.of("0010", "0020")) {
            write("a/plane-" + step + extension, EXPORT.replace("node", place).replace(",", separator));
        }
        assertThat(lines(read(folder.resolve("a"))))
                .hasSize(5)
                .startsWith("sample,time,x,y,temperature", "a,10,0,0.5,300")
                .endsWith("a,20,1,0.5,301");
    }

    @Test
    void theCoordinatesMayBeAskedForByTheirOwnNames() throws IOException {
        List<String> space = List.of("x-coordinate", "y-coordinate");
        Wanted wanted = new Wanted(null, "", List.of("temperature"), space, space, false);
        assertThat(column(read(wanted, write("plane", EXPORT)), "x-coordinate")).containsExactly(0, 1);
    }

    @Test
    void aRepeatedNameWithOtherValuesIsKept() throws IOException {
        Path file = write("plane", EXPORT.replace("02, 1.0", "02, 7.0"));
        assertThat(column(read(file), "x-coordinate (2)")).containsExactly(0, 7);
    }

    @Test
    void aReportThatGoesBackReplacesItsLaterRows() throws IOException {
        Path file = write("a.out", "\"a\"\n(\"Time Step\" \"T\" \"flow-time\")\n1 1 1\n2 99 2\n3 99 3\n2 2 1.5\n");
        assertThat(column(read(file), "T")).containsExactly(1, 2);
        assertThat(notes).singleElement().asString().contains("goes back");
    }
}
