package org.ldnet.engine.io.simulation;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.io.FileUtils;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.data.MemoryTable;
import org.ldnet.engine.io.SimulationReader;

/** Any bytes give a table, or a message that names the file. */
class DamagedFilesTest {
    private static final Map<String, byte[]> SEEDS = seeds();
    private static final List<String> WORDS = List.of(
            "999999999999", "2147483647", "-1", "0", "1e999", "nan", "<", ">", "\"", "(", ")", "\n", " @ t=", "=", "%");

    private static Map<String, byte[]> seeds() {
        Map<String, byte[]> seeds = new TreeMap<>();
        try (Stream<Path> files = Files.walk(SolverTest.WRITTEN)) {
            for (Path file : files.filter(path -> SolverFormat.of(path).isPresent())
                    .sorted()
                    .toList()) {
                seeds.put(file.getFileName().toString(), Files.readAllBytes(file));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        seeds.put(
                "a.txt",
                "% Model: a\n% Dimension: 1\n% Nodes: 2\n% Expressions: 2\n% x T (K) @ t=0 T (K) @ t=1\n0 1 2\n1 3 4\n"
                        .getBytes(UTF_8));
        seeds.put("a.out", "\"a\"\n(\"Time Step\" \"a\" \"flow-time\")\n0 1 0\n1 2 0.5\n".getBytes(UTF_8));
        Map.of(
                        "force.dat", FoamTest.FORCES,
                        "fieldMinMax.dat", FoamTest.MIN_MAX,
                        "table.txt", ComsolTest.TABLE + "% P (W)  Time (s)  T (K)\n1 0 2\n1 1 3\n2 0 4\n",
                        "sweep.vtk", ComsolTest.vtk("T_@_t=0,_P=1", "T_@_t=1,_P=1"),
                        "plane-1", FluentTest.EXPORT,
                        "points.dat", TecplotTest.POINTS,
                        "cells.dat", TecplotTest.CELLS)
                .forEach((name, text) -> seeds.put(name, text.getBytes(UTF_8)));
        return seeds;
    }

    @Property(tries = 1500, seed = "1")
    void aFileWithChangedBytes(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        String name = List.copyOf(SEEDS.keySet()).get(random.nextInt(SEEDS.size()));
        StringBuilder text = new StringBuilder(new String(SEEDS.get(name), ISO_8859_1));
        for (int edits = 1 + random.nextInt(2); edits > 0 && text.length() > 0; edits--) {
            int at = random.nextInt(text.length());
            switch (random.nextInt(5)) {
                case 0 -> text.setLength(at);
                case 1 -> text.setCharAt(at, (char) random.nextInt(256));
                case 2 -> text.delete(at, at + random.nextInt(40));
                case 3 -> text.insert(at, WORDS.get(random.nextInt(WORDS.size())));
                default -> {
                    Matcher number = Pattern.compile("\\d+").matcher(text.toString());
                    if (number.find(at)) {
                        text.replace(number.start(), number.end(), WORDS.get(random.nextInt(6)));
                    }
                }
            }
        }
        check(name, text.toString().getBytes(ISO_8859_1));
    }

    @Property(tries = 100, seed = "2")
    void anyBytes(@ForAll byte[] bytes, @ForAll @IntRange(max = 1000) int which) throws IOException {
        check(List.copyOf(SEEDS.keySet()).get(which % SEEDS.size()), bytes);
    }

    private static void check(String name, byte[] bytes) throws IOException {
        Path folder = Files.createTempDirectory("ldnet-damaged");
        Path file = Files.write(folder.resolve(name), bytes);
        try {
            for (Runnable use : List.<Runnable>of(
                    () -> MemoryTable.copyOf(new SimulationReader().read(List.of(file), note -> {})),
                    () -> Mesh.read(file, Array.AXES, note -> {}))) {
                try {
                    use.run();
                } catch (BadInputException e) {
                    assertThat(e.getMessage()).contains(file.toString());
                    if (e.getMessage().contains(Place.DAMAGED)) {
                        assertThat(e.getMessage()).containsPattern(", (line|byte) \\d+: ");
                    }
                }
            }
        } finally {
            FileUtils.deleteDirectory(folder.toFile());
        }
    }
}
