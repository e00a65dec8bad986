package org.ldnet.engine.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AtomicFileTest {
    @TempDir
    Path folder;

    @Test
    void aFailedWriteLeavesTheEarlierFileAndNothingElse() throws IOException {
        Path file = Files.writeString(folder.resolve("model"), "earlier");
        assertThatThrownBy(() -> AtomicFile.write(file, out -> {
                    out.write(new byte[200_000]);
                    throw new IOException("No space left on device");
                }))
                .hasMessageContainingAll(file.toString(), "The disk is full", "unchanged");
        assertThat(file).hasContent("earlier");
        assertThat(folder.toFile().list()).containsExactly("model");
    }

    @Test
    void makesFoldersAndLetsTheContentCloseTheStream() throws IOException {
        Path file = folder.resolve("new/deeper/file");
        AtomicFile.write(file, out -> {
            out.write('x');
            out.close();
        });
        assertThat(file).hasContent("x");
        assertThatThrownBy(() -> AtomicFile.checkWritable(file.resolve("below")))
                .hasMessageContaining("cannot be written");
        assertThatThrownBy(() -> AtomicFile.checkWritable(folder)).hasMessageContaining("is a folder");
    }

    @Test
    void writesThroughALink() throws IOException {
        assumeTrue(folder.getFileSystem().supportedFileAttributeViews().contains("posix"));
        Path file = Files.writeString(folder.resolve("file"), "earlier");
        Path link = Files.createSymbolicLink(folder.resolve("link"), file);
        AtomicFile.write(link, out -> out.write('x'));
        assertThat(link).isSymbolicLink();
        assertThat(file).hasContent("x");
    }
}
