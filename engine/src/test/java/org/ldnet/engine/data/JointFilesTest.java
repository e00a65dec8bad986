package org.ldnet.engine.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Files that belong together are replaced together. */
class JointFilesTest {
    @TempDir
    private Path folder;

    @Test
    void noneIsReplacedUntilAllAreWritten() throws IOException {
        Path first = Files.writeString(folder.resolve("first.csv"), "old");
        Path second = folder.resolve("second.csv");
        Map<Path, AtomicFile.Draft> files = new LinkedHashMap<>();
        files.put(first, path -> Files.writeString(path, "new"));
        files.put(second, path -> {
            throw new IOException("No space left on device");
        });

        assertThatThrownBy(() -> AtomicFile.writeAll(files)).hasMessageContainingAll(second.toString(), "disk is full");
        assertThat(first).hasContent("old");
        assertThat(folder.toFile().list()).containsExactly("first.csv");

        files.put(second, path -> Files.writeString(path, "too"));
        AtomicFile.writeAll(files);
        assertThat(first).hasContent("new");
        assertThat(second).hasContent("too");
        assertThat(folder.toFile().list()).hasSize(2);
    }
}
