package org.ldnet.engine.io.simulation;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.ldnet.engine.data.MemoryTable;
import org.ldnet.engine.data.ReadProgress;
import org.ldnet.engine.io.SimulationReader;
import org.ldnet.engine.io.Wanted;

/** What the tests of the readers share. */
abstract class SolverTest {
    static final Path WRITTEN =
            Path.of(System.getProperty("ldnet.root", ".."), "engine/src/test/resources/org/ldnet/engine/io/simulation");

    @TempDir
    Path folder;

    final List<String> notes = new ArrayList<>();

    MemoryTable read(Path... paths) {
        return read(new SimulationReader(), paths);
    }

    MemoryTable read(SimulationReader reader, Path... paths) {
        return MemoryTable.copyOf(reader.read(List.of(paths), notes::add));
    }

    /** Reads as a command does that names its columns. */
    MemoryTable read(Wanted wanted, Path path) {
        SolverFiles files =
                new SolverFiles(SolverFiles.plainContext(notes::add), SolverOptions.DEFAULT, ReadProgress.NONE);
        return MemoryTable.copyOf(files.open(List.of(path), wanted, false));
    }

    Path write(String name, String text) throws IOException {
        Path file = folder.resolve(name);
        Files.createDirectories(file.getParent());
        return Files.writeString(file, text);
    }

    static double[] column(MemoryTable table, String name) {
        int column = table.schema().require(name, "tested");
        return IntStream.range(0, table.rows())
                .mapToDouble(row -> table.number(row, column) + 0.0)
                .toArray();
    }

    /** The header and the rows, with commas between the cells. */
    static List<String> lines(MemoryTable table) {
        return Stream.concat(
                        Stream.of(String.join(",", table.schema().names())),
                        IntStream.range(0, table.rows())
                                .mapToObj(row -> IntStream.range(
                                                0, table.schema().size())
                                        .mapToObj(column -> Objects.requireNonNullElse(table.text(row, column), ""))
                                        .collect(Collectors.joining(","))))
                .toList();
    }
}
