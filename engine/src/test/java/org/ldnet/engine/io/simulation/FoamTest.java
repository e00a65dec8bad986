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
import org.ldnet.engine.data.ReadProgress;
import org.ldnet.engine.io.SimulationReader;
import org.ldnet.engine.io.Wanted;

class FoamTest extends SolverTest {
    static final String FORCES = """
            # Forces
            # Time       forces(pressure viscous) moment(pressure viscous)
            1\t((1 2 3) (4 5 6)) ((7 8 9) (10 11 12))
            """;
    static final String MIN_MAX = """
            # Field minima and maxima
            # Time   \tfield\tmin\tlocation(min)\tmax\tlocation(max)
            1\tp\t2\t(0 0 0)\t3\t(1 0 0)
            1\tmag(U)\t4\t(0 0 0)\t5\t(7 0 0)
            """;
    private static final String PROBE = "# Probe 0 (1 2 3)\n# Time 0\n";
    private static final String AVERAGE = "# Faces : 2\n# Time   \tareaAverage(T)\n";

    private void post(String name, String text) throws IOException {
        write("a/postProcessing/" + name, text);
    }

    @Test
    void aRestartReplacesAllLaterRowsOfProbesReportsAndSamples() throws IOException {
        post("probes/0/T", PROBE + "0.5 1\n1 2\n1.3 99\n1.9 99\n");
        post("probes/1/T", PROBE + "1.25 3\n1.5 4\n");
        post("out/0/surfaceFieldValue.dat", AVERAGE + "1 2\n1.4 99\n");
        post("out/1/surfaceFieldValue.dat", AVERAGE + "1.5 4\n");
        post("line/1.3/l_p.xy", "0 99\n");
        post("line/1.5/l_p.xy", "0 7\n");
        MemoryTable table = read(folder);
        assertThat(column(table, "time")).containsExactly(0.5, 1, 1.25, 1.5, 1.5);
        assertThat(column(table, "T")).contains(1, 2, 3, 4).doesNotContain(99);
        assertThat(notes).hasSize(2).anyMatch(note -> note.contains("surfaceFieldValue.dat are left out"));
        assertThat(lines(read(new Wanted(null, "t", List.of("areaAverage(T)"), List.of()), folder)))
                .containsExactly("sample,t,areaAverage(T)", "a,1,2", "a,1.5,4");
    }

    @ParameterizedTest
    @CsvSource({"T, T_1", "mean.dat, mean_1.dat"})
    void aSecondStartFromTheSameTimeReplacesTheFirst(String first, String second) throws IOException {
        String header = first.equals("T") ? PROBE : "# Time T\n";
        post("f/0/" + first, header + "1 1\n2 99\n");
        post("f/1/" + first, header + "1.5 99\n9 99\n");
        post("f/1/" + second, header + "3 2\n");
        assertThat(column(read(folder), "T")).containsExactly(1, 2);
    }

    @Test
    void vectorsInBracketsGiveAColumnForEachComponent() throws IOException {
        assertThat(lines(read(write("force.dat", "# Time\t(total_x total_y total_z)\tsum(U)\n1\t(1 2 3)\t(4 5 6)\n"))))
                .containsExactly(
                        "sample,time,total_x,total_y,total_z,sum(U)_x,sum(U)_y,sum(U)_z", "force,1,1,2,3,4,5,6");
        MemoryTable table = read(write("forces.dat", FORCES));
        assertThat(column(table, "forces_viscous_y")).containsExactly(5);
        assertThat(column(table, "moment_pressure_z")).containsExactly(9);
    }

    @Test
    void linesAboutDifferentFieldsShareTheirTime() throws IOException {
        MemoryTable table = read(write("fieldMinMax.dat", MIN_MAX));
        assertThat(column(table, "max(p)")).containsExactly(3);
        assertThat(column(table, "min(mag(U))")).containsExactly(4);
    }

    @Test
    void wordsAreLeftOutAndNotAvailableIsMissing() throws IOException {
        Path file = write(
                "solverInfo.dat", "# Time\tsolver\tp\tUx\tok\n1\tGAMG\t0.5\tN/A\tfalse\n2\tGAMG\t0.25\t3\ttrue\n");
        assertThat(lines(read(file)))
                .containsExactly("sample,time,p,ok,Ux", "solverInfo,1,0.5,0,", "solverInfo,2,0.25,1,3");
    }

    @Test
    void reportsThatShareANameAreToldApart() throws IOException {
        post("in/0/surfaceFieldValue.dat", AVERAGE + "1 2\n");
        post("out/0/surfaceFieldValue.dat", AVERAGE + "1 3\n");
        post("wing/0/force.dat", "# Time total_x\n1 4\n");
        post("wing/0/moment.dat", "# Time total_x\n1 5\n");
        assertThat(lines(read(folder)))
                .containsExactly(
                        "sample,time,in:areaAverage(T),out:areaAverage(T),force:total_x,moment:total_x", "a,1,2,3,4,5");
    }

    @Test
    void aReportHasNoMeshToCompress() throws IOException {
        List<Path> files = List.of(write("forces.dat", FORCES));
        assertThatThrownBy(() -> new SimulationReader().compress(files, List.of(), notes::add, ReadProgress.NONE))
                .hasMessageContaining("has no coordinates");
    }

    @Test
    void anotherProgramsTableIsNoReport() throws IOException {
        assertThat(SolverFormat.of(write("a.dat", "# Time x T\n0 0 1\n0 1 2\n")))
                .isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"face", "point"})
    void aSurfaceOfTheFoundationsVersionKeepsItsCoordinatesAndItsLastLine(String prefix) throws IOException {
        String line = "%13s %13s %13s %13s";
        Path file = write(
                "1/wall.xy",
                String.join(
                        "\n",
                        "#"
                                + line.formatted(prefix + "_x", prefix + "_y", prefix + "_z", "p")
                                        .substring(1),
                        line.formatted(0, 1, 2, 10),
                        line.formatted(0, 3, 4, 11)));
        assertThat(lines(read(file))).first().isEqualTo("sample,time,x,y,z,p");
        assertThat(Mesh.read(file, Array.AXES, notes::add).points()).containsExactly(0, 1, 2, 0, 3, 4);
        assertThat(notes).isEmpty();
    }

    @Test
    void namesThatWereCutShortKeepTheirColumns() throws IOException {
        post("line/1/l.xy", "# distance x y z wallShearS... wallShearS...\n9 1 2 3 4 5\n");
        assertThat(lines(read(folder)))
                .containsExactly("sample,time,x,y,z,distance,wallShearS_1,wallShearS_2", "a,1,1,2,3,9,4,5");
        assertThat(notes).singleElement().asString().contains("numbered in order");
    }
}
