package org.ldnet.engine.io.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ldnet.engine.data.MemoryTable;
import org.ldnet.engine.io.SimulationReader;

class RunsTest extends SolverTest {
    private static final String STEP = """
            # vtk DataFile Version 3.0

            ASCII
            DATASET POLYDATA
            POINTS 1 float
            0 0 0
            POINT_DATA 1
            SCALARS T float
            LOOKUP_TABLE default
            1
            """;

    private void writeAll(String files) throws IOException {
        for (String name : files.split(" ", -1)) {
            write(
                    "all/" + name,
                    name.endsWith(".frd")
                            ? Files.readString(WRITTEN.resolve("calculix/text.frd"))
                            : name.endsWith(".csv") ? "Points:0,T\n0,1\n" : name.endsWith(".xy") ? "0 1\n" : STEP);
        }
    }

    /** Each sample with its times. */
    private static String moments(MemoryTable table) {
        boolean timed = table.schema().find("time") >= 0;
        return IntStream.range(0, table.rows())
                .mapToObj(row -> table.text(row, 0) + (timed ? "@" + table.text(row, 1) : ""))
                .distinct()
                .collect(Collectors.joining(" "));
    }

    @ParameterizedTest
    @CsvSource({
        "a.frd b.frd, a@0.5 a@1 b@0.5 b@1",
        "1/job.frd 2/job.frd, 1@0.5 1@1 2@0.5 2@1",
        "a/out/job.frd b/out/job.frd, a@0.5 a@1 b@0.5 b@1",
        "s_10.vtk s_2.vtk s_0.5.vtk, all@0.5 all@2 all@10",
        "r1_05.vtk r1_10.vtk r2_05.vtk r2_10.vtk, r1@5 r1@10 r2@5 r2@10",
        "s05_run1.vtk s10_run1.vtk s05_run2.vtk s10_run2.vtk, s_run1@5 s_run1@10 s_run2@5 s_run2@10",
        "1/s_1.vtk 1/s_2.vtk 2/s_1.vtk 2/s_2.vtk, 1@1 1@2 2@1 2@2",
        "0.5/plane.vtk 1e-05/plane.vtk, all@1.0E-5 all@0.5",
        "run1.vtk run2.vtk, run1 run2",
        "p_ts_0_t_0.000000.vtk p_ts_4_t_0.500000.vtk p_ts_10_t_2.000000.vtk, all@0 all@0.5 all@2",
        "p_time0.5_step10.vtk p_time1e+01_step20.vtk, all@0.5 all@10",
        "p_01_t0.5.vtk p_02_t1.vtk, all@0.5 all@1",
        "p_iter5_0.25.vtk p_iter9_1.vtk, all@0.25 all@1",
        "r1_ts_1_t_2.vtk r1_ts_2_t_4.vtk r2_ts_1_t_3.vtk r2_ts_3_t_4.vtk, r1@2 r1@4 r2@3 r2@4",
        "p_1_t0.vtk p_1_t1.vtk p_2_t0.vtk p_2_t1.vtk, p_1_t@0 p_1_t@1 p_2_t@0 p_2_t@1",
        "t0_Re10.vtk t1_Re10.vtk t0_Re20.vtk t1_Re20.vtk, t_Re10@0 t_Re10@1 t_Re20@0 t_Re20@1",
        "Re10_Pr0.7.vtk Re20_Pr0.9.vtk, Re10_Pr0.7 Re20_Pr0.9",
        "a/postProcessing/cut/5/l_T.xy b/postProcessing/cut/5/l_T.xy, a@5 b@5",
        "a/d.0.csv a/d.1.csv b/d.0.csv b/d.1.csv, a@0 a@1 b@0 b@1"
    })
    void namesAndFoldersGiveTheSamplesAndTimes(String files, String expected) throws IOException {
        writeAll(files);
        assertThat(moments(read(folder.resolve("all")))).isEqualTo(expected);
    }

    @Test
    void numbersInNamesAreReportedAndCanBeScaledOrTakenAsRuns() throws IOException {
        writeAll("s1.vtk s3.vtk");
        Path all = folder.resolve("all");
        assertThat(moments(read(new SimulationReader().timePerNumber(0.1), all)))
                .isEqualTo("all@0.1 all@0.3");
        assertThat(moments(read(new SimulationReader().filePerSample(true), all)))
                .isEqualTo("s1 s3");
        assertThat(notes).isEmpty();
        read(all);
        assertThat(notes).singleElement().asString().contains("numbers in the files' names");
    }

    private static String polyData(String points, String values) {
        int count = values.split(" ", -1).length;
        return STEP.replace("POINTS 1 float\n0 0 0", "POINTS " + count + " float\n" + points)
                .replace("POINT_DATA 1", "POINT_DATA " + count)
                .replace("default\n1", "default\n" + values);
    }

    @ParameterizedTest
    @CsvSource({
        "flow, surface_flow, 9, all@1 all@2",
        "soln_volume, soln_surface, 9, all@1 all@2",
        "domain, blade, 6, all@1 all@2",
        "fine, coarse, 9, coarse@1 coarse@2 fine@1 fine@2",
        "thin, wall, 9, thin@1 thin@2 wall@1 wall@2"
    })
    void aSurfaceBesideItsVolumeIsNoSecondRun(String volume, String surface, String value, String expected)
            throws IOException {
        for (int step = 1; step <= 2; step++) {
            write("all/" + volume + "_" + step + ".vtk", polyData("0 0 0 1 0 0", "5 6"));
            write("all/" + surface + "_" + step + ".vtk", polyData("1 0 0", value));
        }
        MemoryTable table = read(folder.resolve("all"));
        assertThat(moments(table)).isEqualTo(expected);
        assertThat(column(table, "T")).contains(5);
        assertThat(notes.toString().contains("The surface is left out")).isEqualTo(expected.startsWith("all"));
    }

    @Test
    void numberedTablesOfWholeRunsAreNotSteps() throws IOException {
        write("e1.csv", "day,x,T\n0,0,1\n1,0,2\n");
        write("e2.csv", "day,x,T\n0,0,1\n1,0,2\n");
        assertThatThrownBy(() -> read(folder)).hasMessageContaining("No solver's results");
    }

    @Test
    void aRunWithoutTimeBesideRunsWithTimeIsRefused() throws IOException {
        writeAll("a.frd b.vtk");
        assertThatThrownBy(() -> read(folder)).hasMessageContaining("b.vtk has no time");
    }

    @Test
    void thinningKeepsTheSamePointsAtEachKeptTime() throws IOException {
        String rows = IntStream.range(0, 100)
                .mapToObj(i -> i % 10 + "," + i / 10 + "," + i + "\n")
                .collect(Collectors.joining());
        for (int step = 0; step < 5; step++) {
            write("s" + step + ".csv", "x,y,T\n" + rows);
        }
        MemoryTable table = read(new SimulationReader().thinned(10, 2), folder);
        assertThat(column(table, "time")).hasSize(30).containsOnly(0, 2, 4);
        assertThat(Arrays.stream(column(table, "T")).distinct()).hasSize(10);
        assertThat(column(table, "y")).startsWith(0, 1, 2, 3, 4, 5, 6, 7, 8, 9);
        assertThat(Arrays.stream(column(table, "x")).distinct())
                .as("not one line of the grid")
                .hasSizeGreaterThan(3);
        assertThat(column(table, "T")[17]).isEqualTo(column(table, "x")[17] + 70);
    }
}
