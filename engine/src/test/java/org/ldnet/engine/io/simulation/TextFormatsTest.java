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
import org.ldnet.engine.io.SimulationReader;

class TextFormatsTest extends SolverTest {
    private static final Path SAMPLED = WRITTEN.resolve("openfoam/cavity/postProcessing");
    private static final String PROBE = "# Probe 0 (1 2 3)\n# Time 0\n";
    private static final String COMSOL =
            "%% Model: a.mph\n%% Dimension: 2\n%% Nodes: 1\n%% Expressions: %s\n%% %s\n%s\n";

    @Test
    void theProbesOfSeveralFieldsShareTheirRows() {
        assertThat(lines(read(SAMPLED.resolve("probes"))))
                .hasSize(5)
                .startsWith(
                        "sample,time,x,y,z,Ux,Uy,Uz,p", "cavity,0.01,0.025,0.075,0.005,0.0408788,0.00806452,0,-0.1");
        assertThat(notes).singleElement().asString().contains("probe 2 lies outside");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "lines | sample,time,x,y,z,Ux,Uy,Uz,p | cavity,0.01,0.025,0.075,0.005,0.0408788,0.00806452,0,-0.1",
                "csv | sample,time,y,U_0,U_1,U_2,p | cavity,0.01,0.075,0.0408788,0.00806452,0,-0.1",
                "surf | sample,time,x,y,z,U_x,U_y,U_z,p | cavity,0.01,0.075,0.1,0.005,1,0,0,0.206897"
            })
    void sampledSetsAndSurfacesTakeTheirTimesFromFolders(String name, String header, String row) {
        assertThat(lines(read(SAMPLED.resolve(name))))
                .hasSize(5)
                .startsWith(header)
                .contains(row);
        assertThat(notes).isEmpty();
    }

    @Test
    void aSetsNameMustSettleItsColumns() throws IOException {
        assertThat(lines(read(write("1/mid_line_p_rgh_T.xy", "0 1 2\n"))))
                .first()
                .isEqualTo("sample,time,x,p_rgh,T");
        Path unclear = write("2/line_c.xy", "0 1 2 3\n");
        assertThatThrownBy(() -> read(unclear)).hasMessageContainingAll("line_c.xy", "4 columns", "setFormat csv");
    }

    @Test
    void aRestartReplacesTheTimesThatItRepeats() throws IOException {
        write("probes/0/T", PROBE + "5 1\n10 2\n15 3\n");
        write("probes/10/T", PROBE + "15 4\n20 5\n");
        assertThat(column(read(folder.resolve("probes")), "T")).containsExactly(1, 2, 4, 5);
        assertThat(notes).singleElement().asString().contains("A restart replaces", "time 15");
    }

    @Test
    void numberedRunsAreNotTakenForRestarts() throws IOException {
        write("1/T", PROBE + "5 1\n");
        write("2/T", PROBE + "5 2\n");
        assertThatThrownBy(() -> read(folder)).hasMessageContainingAll("both hold 'T'", "file-per-sample");
        assertThat(lines(read(new SimulationReader().filePerSample(true), folder)))
                .endsWith("1,5,1,2,3,1", "2,5,1,2,3,2");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "r  z  T (K) @ t=0, Q=5 T (K) @ t=2, Q=5  T (K) @ t=0, Q=7.5  T (K) @ t=2, Q=7.5",
                "r,z,\"T (K) @ Q=5 W, t=0 s\",\"T (K) @ Q=5 W, t=2 s\",\"T (K) @ Q=7.5 W, t=0 s\",\"T (K) @ Q=7.5 W, t=2 s\"",
                "r,z,T (K) @ t=0; Q=5,T (K) @ t=2; Q=5,T (K) @ t=0; Q=7.5,T (K) @ t=2; Q=7.5"
            })
    void aParameterSweepGivesASampleForEachCase(String header) throws IOException {
        assertThat(lines(read(write("a.txt", COMSOL.formatted(4, header, "1 2 10 11 20 21")))))
                .containsExactly(
                        "sample,time,r,z,T,Q",
                        "a Q=5,0,1,2,10,5",
                        "a Q=5,2,1,2,11,5",
                        "a Q=7.5,0,1,2,20,7.5",
                        "a Q=7.5,2,1,2,21,7.5");
    }

    @ParameterizedTest
    @ValueSource(strings = {"x  y  T (K)  ht.k (W/(m*K))  u", "x,y,T (K),ht.k (W/(m*K)),u"})
    void aStationaryExportHasNoTime(String header) throws IOException {
        assertThat(lines(read(write("a.txt", COMSOL.formatted(3, header, "1 2 10 NaN 3")))))
                .containsExactly("sample,x,y,T,ht.k,u", "a,1,2,10,,3");
    }

    @Test
    void complexValuesAreRefusedAtTheirLine() throws IOException {
        Path file = write("a.txt", COMSOL.formatted(1, "x y p (Pa) @ t=0", "1 2 3+4i"));
        assertThatThrownBy(() -> read(file)).hasMessageContainingAll("a.txt, line 6", "3+4i");
    }

    @Test
    void theReportsOfOneFluentRunAreJoined() throws IOException {
        for (String field : List.of("in", "out")) {
            write(
                    "a/" + field + ".out",
                    "\"title\"\n(\"Time Step\" \"%s\" \"flow-time\")\n1 %s 0.5\n".formatted(field, field.length()));
        }
        assertThat(lines(read(folder.resolve("a")))).containsExactly("sample,time,in,out", "a,0.5,2,3");
    }
}
