package org.ldnet.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ldnet.engine.data.MemoryTable;
import org.ldnet.engine.io.SimulationReader;
import org.ldnet.engine.io.simulation.Mesh;

class SolverCommandsTest {
    private static final Path ROOT = Path.of(System.getProperty("ldnet.root", ".."));
    private static final Path CASES = ROOT.resolve("cli/src/test/resources/solvers");
    private static final Path WRITTEN = ROOT.resolve("engine/src/test/resources/org/ldnet/engine/io/simulation");
    private static final String ROLES = "--sample run --time t --space x,y,z --input P --output T";

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "comsol-time-columns/slab.csv | --time t --space X,Y --output T | sample,time,x,y,T",
                "comsol-time-columns/slab.txt | --time t --space X,Y --output T | sample,time,x,y,T",
                "fluent-report/outlet-rfile.out | --time flow-time --output outlet-temp | sample,time,outlet-temp",
                "openfoam-probes/T | --time Time --space x,y,z --output T | sample,time,x,y,z,T",
                "openfoam-probe-outside-mesh/p | --time Time --space x,y,z --output p | sample,time,x,y,z,p",
                "openfoam-vector-probes/U | --time Time --space x,y,z --output Ux,Uy,Uz | sample,time,x,y,z,Ux,Uy,Uz",
                "folder-per-time-step/cut | --time time --space y --output T | sample,time,x,T"
            })
    void aSolversFileConvertsAndTrainsAsThePlainTableDoes(String name, String roles, String header) throws IOException {
        Path file = CASES.resolve(name);
        Path clean = file.resolveSibling("clean.csv");
        String converted = Outcome.of("convert", file, "--out -").succeeds().out();
        assertThat(converted).startsWith(header + "\n");
        assertThat(numbers(converted, 1)).isEqualTo(numbers(Files.readString(clean), 0));
        assertThat(predictions(clean, file, roles)).isEqualTo(predictions(clean, clean, roles));
    }

    private static List<List<Double>> numbers(String csv, int skipped) {
        return csv.lines()
                .skip(1)
                .map(line -> Stream.of(line.split(","))
                        .skip(skipped)
                        .map(cell -> Double.parseDouble(cell) + 0.0)
                        .toList())
                .toList();
    }

    private String predictions(Path query, Object... training) {
        Path model = folder.resolve("m.ldnet");
        Outcome.of(Stream.of(Stream.of("train --model", model, Outcome.QUICK, "--data"), Stream.of(training))
                        .flatMap(parts -> parts)
                        .toArray())
                .succeeds();
        return Outcome.of("predict --model", model, "--data", query, "--out -")
                .succeeds()
                .out();
    }

    @Test
    void flagsForWideTablesGiveTheSameModel() {
        Path slab = CASES.resolve("comsol-time-columns/clean.csv");
        String roles = "--time t --space X,Y --output T";
        assertThat(predictions(slab, slab.resolveSibling("slab.csv"), roles, List.of("--wide", "T (K) @ t=*")))
                .isEqualTo(predictions(slab, slab, roles));
        Path probes = CASES.resolve("openfoam-probes/clean.csv");
        roles = "--time Time --space x,y,z --output T";
        assertThat(predictions(
                        probes,
                        probes.resolveSibling("T"),
                        roles,
                        "--locations",
                        probes.resolveSibling("locations.csv")))
                .isEqualTo(predictions(probes, probes, roles));
    }

    @Test
    void probesCanStillBeOutputsOfTheirOwn() {
        Path probes = CASES.resolve("openfoam-probes/T");
        assertThat(predictions(probes, probes, "--time Time --output 0,1,2")).contains("Prediction (2)");
    }

    @Test
    void plainTablesGoBeforeTheSolversFilesBesideThem() throws IOException {
        Path runs = runs();
        for (String table : List.of("inputs.csv", "a.dat", "b.dat")) {
            Files.delete(runs.resolve(table));
        }
        Files.writeString(runs.resolve("table.csv"), "t,T\n0,1\n1,2\n2,4\n");
        assertThat(predictions(runs, runs, "--time t --output T").lines()).hasSize(4);
    }

    /** Two runs, among the other files that CalculiX leaves and a table of parameters. */
    private Path runs() throws IOException {
        Path runs = Files.createDirectories(folder.resolve("runs"));
        for (String run : List.of("a", "b")) {
            Files.copy(WRITTEN.resolve("calculix/text.frd"), runs.resolve(run + ".frd"));
            Files.writeString(runs.resolve(run + ".dat"), " temperatures for set TIP\n 15 60\n");
        }
        Files.writeString(runs.resolve("inputs.csv"), "run,P\na,1\nb,2\n");
        return runs;
    }

    private Object[] predict(Object... more) throws IOException {
        Path runs = folder.resolve("runs");
        Path model = folder.resolve("m.ldnet");
        if (!Files.exists(model)) {
            Outcome.of(
                            "train --data",
                            runs(),
                            "--inputs",
                            runs.resolve("inputs.csv"),
                            ROLES,
                            "--model",
                            model,
                            Outcome.QUICK)
                    .succeeds();
        }
        return Stream.concat(
                        Stream.of("predict --model", model, "--inputs", runs.resolve("inputs.csv")), Stream.of(more))
                .toArray();
    }

    private static MemoryTable read(Path file) {
        return MemoryTable.copyOf(new SimulationReader().read(List.of(file), note -> {}));
    }

    @Test
    void aSeriesHoldsThePredictionTheTruthAndTheError() throws IOException {
        Path runs = folder.resolve("runs");
        Path out = runs.resolve("p.pvd");
        List<List<Double>> table = numbers(
                Outcome.of(predict("--data", runs, "--out -")).succeeds().out(), 1);
        for (int repeat = 0; repeat < 2; repeat++) {
            assertThat(Outcome.of(predict("--data", runs, "--out", out))
                            .succeeds()
                            .err())
                    .contains("2 samples");
        }
        MemoryTable second = read(runs.resolve("p_files/b.pvd"));
        assertThat(second.schema().names())
                .containsExactly("sample", "time", "x", "y", "z", "Prediction (T)", "T", "Error (T)");
        assertThat(second.rows()).isEqualTo(16);
        assertThat(read(out).rows()).isEqualTo(2 * 16);
        for (int row = 0; row < 16; row++) {
            List<Double> expected = table.get(16 + row);
            double predicted = expected.get(expected.size() - 1);
            assertThat(second.number(row, 5)).isCloseTo(predicted, within(1e-5));
            assertThat(second.number(row, 7)).isCloseTo(predicted - expected.get(7), within(1e-5));
        }
    }

    @Test
    void aMeshIsPredictedFromInputsAloneOrAroundAFewObservations() throws IOException {
        Path mesh = WRITTEN.resolve("vtk/raw-zlib.vtu");
        Path out = folder.resolve("p.pvd");
        Outcome.of(predict("--mesh", mesh, "--grid-step 0.25 --grid-duration 0.5 --out", out))
                .succeeds();
        assertThat(read(out).rows()).isEqualTo(2 * 3 * 12);
        assertThat(Mesh.read(out, List.of(), note -> {}))
                .usingRecursiveComparison()
                .ignoringFields("name")
                .isEqualTo(Mesh.read(mesh, List.of(), note -> {}));

        Path few = Files.writeString(folder.resolve("few.csv"), "run,t,x,y,z,T\na,1,1.000001,0,0,55\na,1,0.3,0,0,66\n");
        assertThat(Outcome.of(predict("--mesh", mesh, "--data", few, "--out", out))
                        .succeeds()
                        .err())
                .contains("1 row of", "no point");
        MemoryTable around = read(out);
        assertThat(IntStream.range(0, around.rows()).mapToObj(row -> around.text(row, 6)))
                .hasSize(12)
                .startsWith(null, "55", null)
                .containsOnly(null, "55");
        assertThat(folder.resolve("p_files/b.pvd")).doesNotExist();
        assertThat(Outcome.of(predict("--mesh", mesh, "--data", few, "--out -"))
                        .succeeds()
                        .out()
                        .lines())
                .hasSize(1 + 13);
    }

    @Test
    void observationsAtCellsArePredictedThereAndNamesStayText() throws IOException {
        String name = "a<b>&\"c\"";
        Path table = Files.writeString(
                folder.resolve("t.csv"),
                "run,t,x,y,z,\"a<b>&\"\"c\"\"\"\n../r,0,0.5,0.5,0.5,1\n../r,1,0.5,0.5,0.5,2\n../r,1,1.5,0.5,0.5,3\n");
        Path model = folder.resolve("m.ldnet");
        Outcome.of(
                        "train --data",
                        table,
                        "--sample run --time t --space x,y,z --output",
                        List.of(name),
                        "--model",
                        model,
                        Outcome.QUICK)
                .succeeds();
        Path out = folder.resolve("p.pvd");
        Outcome.of("predict --model", model, "--data", table, "--mesh", WRITTEN.resolve("vtk/image.vti"), "--out", out)
                .succeeds();
        MemoryTable cells = read(out);
        assertThat(IntStream.range(0, cells.rows())
                        .mapToObj(row -> cells.text(row, cells.schema().find(name))))
                .containsExactly("1", null, "2", "3");
        assertThat(folder.resolve("p_files/___r.pvd")).exists();
    }

    @Test
    void nothingOfTheUsersIsReplaced() throws IOException {
        Path runs = folder.resolve("runs");
        Object[] command = predict("--data", runs, "--out", folder.resolve("p.pvd"));
        Path own = Files.writeString(
                Files.createDirectory(folder.resolve("p_files")).resolve("notes.txt"), "mine");
        Outcome.of(command).isRefused("notes.txt", "would be replaced");
        assertThat(own).hasContent("mine");
        Outcome.of("convert", runs, "--out", runs.resolve("a.frd")).isRefused("also read");
    }

    @Test
    void runsNeedASampleColumnAndTheOutput() throws IOException {
        Path runs = runs();
        Path model = folder.resolve("m.ldnet");
        Outcome.of("train --data", runs, "--time t --space x,y,z --output T --model", model)
                .isRefused("2 runs", "--sample");
        Outcome.of("train --data", runs, "--sample run --time t --space x,y,z --output Temp --model", model)
                .isRefused("no column 'Temp'", "SXX");
    }
}
