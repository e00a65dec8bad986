package org.ldnet.engine.io.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.io.FileUtils;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.data.MemoryTable;
import org.ldnet.engine.data.ReadProgress;
import org.ldnet.engine.io.Wanted;

/** A text file that stops anywhere gives only values that the whole file has, or is refused. */
class CutFilesTest {
    private static final List<List<String>> FILES = List.of(
            List.of("T", "# Probe 0 (0 0 0)\n# Time 0\n1 %s\n2 %s\n"),
            List.of("l_T.xy", "1 %s\n2 %s\n"),
            List.of("l.raw", "# x T\n1 %s\n2 %s\n"),
            List.of("a.dat", "# Time  \tT\n1 %s\n2 %s\n"),
            List.of("a.out", "\"a\"\n(\"flow-time\" \"T\")\n1 %s\n2 %s\n"),
            List.of("plane", "nodenumber, x-coordinate, T\n1, 0, %s\n2, 1, %s\n"),
            List.of("a.txt", "%% Model: a\n%% Table: b\n%% Time (s)  T\n1 %s\n2 %s\n"),
            List.of("b.txt", "%% Model: a\n%% Dimension: 1\n%% Nodes: 2\n%% Expressions: 1\n%% x T\n1 %s\n2 %s\n"),
            List.of("b.dat", "VARIABLES = x, T\nZONE I=2\n1 %s\n2 %s\n"));

    @Property(tries = 200, seed = "3")
    void noNumberIsCutShort(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        List<String> kind = FILES.get(random.nextInt(FILES.size()));
        double[] values = random.doubles(2, 100, 1000).toArray();
        String whole = kind.get(1).formatted(values[0], values[1]);
        String text = random.nextBoolean() ? whole : whole.replace("\n", "\r\n");
        Path folder = Files.createTempDirectory("ldnet-cut");
        Path file = folder.resolve(kind.get(0));
        List<String> notes = new ArrayList<>();
        try {
            assertThat(read(Files.writeString(file, text), notes)).containsExactly(values);
            assertThat(notes).isEmpty();
            Files.writeString(file, text.substring(0, text.length() - 3 - random.nextInt(10)));
            try {
                assertThat(read(file, notes)).containsExactly(values[0]);
                assertThat(notes).singleElement().asString().contains("the last line has no end");
            } catch (BadInputException refused) {
                assertThat(refused).hasMessageContaining("ends without a line end");
            }
        } finally {
            FileUtils.deleteDirectory(folder.toFile());
        }
    }

    private static double[] read(Path file, List<String> notes) {
        SolverFiles files =
                new SolverFiles(SolverFiles.plainContext(notes::add), SolverOptions.DEFAULT, ReadProgress.NONE);
        Wanted wanted = new Wanted(null, null, List.of("T"), List.of());
        return SolverTest.column(MemoryTable.copyOf(files.open(List.of(file), wanted, false)), "T");
    }
}
