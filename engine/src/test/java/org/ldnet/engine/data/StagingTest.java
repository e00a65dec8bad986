package org.ldnet.engine.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StagingTest {
    private static final List<String> NAMES = List.of("parts", "index");

    @TempDir
    Path folder;

    /** A writer in a process of its own, which waits for a line before it publishes. */
    public static void main(String[] arguments) throws IOException {
        try (Staging staging = Staging.in(Path.of(arguments[0]))) {
            create(staging, "parts/new");
            create(staging, "index");
            System.out.println("staged");
            if (System.in.read() >= 0) {
                staging.publish(NAMES);
            }
        }
    }

    private static void create(Staging staging, String file) throws IOException {
        try (OutputStream out = staging.create(file)) {
            out.write('n');
        }
    }

    @BeforeEach
    void writeTheEarlierFiles() throws IOException {
        Files.writeString(Files.createDirectory(folder.resolve("parts")).resolve("old"), "o");
        Files.writeString(folder.resolve("index"), "o");
    }

    private void assertOnly(String part, String index) {
        assertThat(folder.toFile().list()).containsOnly("parts", "index");
        assertThat(folder.resolve("parts").toFile().list()).containsOnly(part);
        assertThat(folder.resolve("index")).hasContent(index);
    }

    private Process writer() throws IOException {
        Process process = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-cp",
                        System.getProperty("java.class.path"),
                        StagingTest.class.getName(),
                        folder.toString())
                .start();
        assertThat(process.inputReader().readLine()).isEqualTo("staged");
        return process;
    }

    private void writeAnotherFile() throws IOException {
        AtomicFile.write(folder.resolve("other"), out -> out.write('x'));
        Files.delete(folder.resolve("other"));
    }

    @Test
    void aRenameThatFailsBringsAllEarlierFilesBack() throws IOException {
        try (Staging staging = Staging.in(folder)) {
            create(staging, "parts/new");
            create(staging, "index");
            assertThatThrownBy(() -> staging.publish(List.of("parts", "absent", "index")))
                    .isInstanceOf(IOException.class);
        }
        assertOnly("old", "o");
    }

    @Test
    void writersThatStillRunAreSpared() throws Exception {
        Process other = writer();
        try (Staging own = Staging.in(folder)) {
            create(own, "third");
            writeAnotherFile();
            assertThat(own.path().resolve("third")).exists();
        } finally {
            other.getOutputStream().write('\n');
            other.getOutputStream().close();
        }
        assertThat(other.waitFor()).isZero();
        assertOnly("new", "n");
    }

    @Test
    void aSignalLeavesNothing() throws Exception {
        assumeTrue(ProcessHandle.current().supportsNormalTermination());
        Process writer = writer();
        writer.toHandle().destroy();
        assertThat(writer.waitFor()).isEqualTo(143);
        assertOnly("old", "o");
    }

    @Test
    void theNextWriterClearsWhatAKillLeft() throws Exception {
        Process writer = writer();
        writer.toHandle().destroyForcibly();
        writer.waitFor();
        assertThat(folder.toFile().list()).hasSize(4);
        writeAnotherFile();
        assertOnly("old", "o");
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3, 4})
    void aKillBetweenTheRenamesIsMendedByTheNextWriter(int renames) throws IOException {
        Files.createFile(folder.resolve(".ldnet-1.lock"));
        Files.createDirectory(folder.resolve(".ldnet-1.earlier"));
        Files.writeString(
                Files.createDirectories(folder.resolve(".ldnet-1.tmp/parts")).resolve("new"), "n");
        Files.writeString(folder.resolve(".ldnet-1.tmp/index"), "n");
        String[][] moves = {
            {"index", ".ldnet-1.earlier/index"},
            {"parts", ".ldnet-1.earlier/parts"},
            {".ldnet-1.tmp/parts", "parts"},
            {".ldnet-1.tmp/index", "index"}
        };
        for (int i = 0; i < renames; i++) {
            Files.move(folder.resolve(moves[i][0]), folder.resolve(moves[i][1]));
        }
        writeAnotherFile();
        assertOnly(renames < 4 ? "old" : "new", renames < 4 ? "o" : "n");
    }
}
