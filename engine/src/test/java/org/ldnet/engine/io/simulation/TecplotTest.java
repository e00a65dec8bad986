package org.ldnet.engine.io.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ldnet.engine.io.Wanted;

class TecplotTest extends SolverTest {
    static final String POINTS = """
            # A comment
            TITLE = "plate"
            VARIABLES = "X [m]"
            "Y [m]", T
            ZONE T="step", I=2, J=2, F=POINT, SOLUTIONTIME=0.5
            0 0 1
            1 0 2
            0, 1, 3
            1 1 4.0D0
            zone t="time = 2 s" i=2 j=2 d=(1,2)
            5 6 2*7
            """;
    static final String CELLS = """
            VARIABLES = x, y, T, p
            DATASETAUXDATA Solver="a"
            ZONE NODES=4, ELEMENTS=2, ZONETYPE=FETRIANGLE, DATAPACKING=BLOCK
             VARLOCATION=([4]=CELLCENTERED), SOLUTIONTIME=1, DT=(SINGLE SINGLE SINGLE SINGLE)
             AUXDATA Note="b"
            0 3 3 3*0 2*3
            1 2 3 4
            10 20
            1 2 3
            1 3 4
            ZONE N=4, E=2, ZONETYPE=FETRIANGLE, VARLOCATION=([4]=CELLCENTERED), SOLUTIONTIME=2
             VARSHARELIST=([1-2]=1), CONNECTIVITYSHAREZONE=1, PASSIVEVARLIST=[3]
            30 40
            """;

    @Test
    void zonesOfPointsAreTimes() throws IOException {
        Path file = write("a.dat", POINTS);
        assertThat(lines(read(file)))
                .startsWith("sample,time,x,y,T", "a,0.5,0,0,1")
                .endsWith("a,2,1,1,7");
        assertThat(column(read(file), "T")).containsExactly(1, 2, 3, 4, 5, 6, 7, 7);
        assertThat(Mesh.read(file, Array.AXES, notes::add).corners()).containsExactly(0, 1, 3, 2);
    }

    @Test
    void valuesOfCellsStandAtTheirCentres() throws IOException {
        assertThat(lines(read(write("a.dat", CELLS))))
                .hasSize(9)
                .startsWith("sample,time,x,y,z,T,p", "a,1,0,0,0,1,")
                .endsWith("a,1,0,3,0,4,", "a,1,2,1,0,,10", "a,1,1,2,0,,20", "a,2,2,1,0,,30", "a,2,1,2,0,,40");
    }

    @ParameterizedTest
    @CsvSource({"'  0.50', 0.5", "TIME(S)= 3, 3", "t=1e-1 s, 0.1"})
    void aTitleMayGiveTheTime(String title, double time) throws IOException {
        Path file = write("a.dat", "VARIABLES = x, T\nZONE T=\"" + title + "\"\n0 1\n");
        assertThat(column(read(file), "time")).containsExactly(time);
    }

    @Test
    void aHistoryHasItsTimeAsAVariable() throws IOException {
        assertThat(lines(read(write("a.dat", "VARIABLES = \"Time\", \"CL\"\nZONE T=\"a\"\n0 1\n0.5 2\n"))))
                .containsExactly("sample,time,CL", "a,0,1", "a,0.5,2");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "ZONE N=1 E=1 ZONETYPE=FEPOLYGON | 'POLYGON' are not read",
                "GEOMETRY X=1 | 'GEOMETRY' is not read",
                "FILETYPE=SOLUTION | grid is in another file",
                "ZONE I=1 0 1 ZONE I=1 0 2 | SOLUTIONTIME",
                "ZONE I=1 0 1 2 3 | more numbers",
                "ZONE I=999999 J=999999 K=999999 | memory"
            })
    void whatIsNotReadIsNamed(String record, String cause) throws IOException {
        Path file = write("a.dat", "VARIABLES = x, T\n" + record + "\n");
        assertThatThrownBy(() -> read(file)).hasMessageContaining(cause).hasMessageNotContaining("damaged");
    }

    @Test
    void aBinaryFileIsNamedAndDoesNotHinderOtherResults() throws IOException {
        Path file = write("a.plt", "#!TDV112");
        assertThatThrownBy(() -> read(file)).hasMessageContaining("Tecplot's binary files are not read");
        write("a.vtk", ComsolTest.vtk("T"));
        assertThat(column(read(folder), "T")).containsExactly(1);
        assertThat(notes).singleElement().asString().contains("a.plt");
        Wanted absent = new Wanted(null, null, List.of("p"), List.of());
        assertThat(column(read(absent, folder), "T")).containsExactly(1);
    }
}
