package org.ldnet.engine.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ldnet.engine.data.ReadProgress;
import org.ldnet.engine.data.Upload;
import org.ldnet.engine.io.simulation.ListedFile;

/** Copies from and to another file system, here a zip file. */
class OtherFileSystemsTest {
    @TempDir
    Path folder;

    private FileSystem remote;
    private Path scratch;

    @BeforeEach
    void open() throws IOException {
        remote = FileSystems.newFileSystem(folder.resolve("remote.zip"), Map.of("create", "true"));
        scratch = Files.createDirectory(folder.resolve("scratch"));
        Files.createDirectories(remote.getPath("/case/a_files"));
        for (String name : List.of("a.pvd", "a_files/0.vtu", "a_files/1.vtu", "other.txt")) {
            Files.writeString(remote.getPath("/case", name), "earlier");
        }
    }

    @AfterEach
    void close() throws IOException {
        remote.close();
    }

    @Test
    void aListedFileIsCopiedWhenItIsAskedFor() {
        try (LocalCopy copy = new LocalCopy(remote.getPath("/case/a.pvd"), scratch, ReadProgress.NONE)) {
            Path list = copy.path();

            assertThat(ListedFile.resolve(list, "a_files/1.vtu")).hasContent("earlier");
            assertThat(list.resolveSibling("a_files/0.vtu")).doesNotExist();
            assertThat(copy.restorePaths(list + " is bad").replace('\\', '/')).isEqualTo("/case/a.pvd is bad");
        }
        assertThat(scratch).doesNotExist();
    }

    @Test
    void aFolderIsCopiedWithItsName() {
        try (LocalCopy copy = new LocalCopy(remote.getPath("/case/a.pvd/.."), scratch, ReadProgress.NONE)) {
            assertThat(copy.path()).hasFileName("case");
            assertThat(copy.path().resolve("a_files/0.vtu")).hasContent("earlier");
        }
    }

    @Test
    void anUploadReplacesTheWholeSeriesAndNothingElse() throws IOException {
        upload(() -> {});

        assertThat(contents()).containsExactlyInAnyOrder("a.pvd new", "a_files/0.vtu new", "other.txt earlier");
    }

    @Test
    void aCancelledUploadChangesNothing() throws IOException {
        List<String> before = contents();
        int[] sent = {0};

        assertThatThrownBy(() -> upload(() -> {
                    if (++sent[0] == 2) {
                        throw new CancellationException();
                    }
                }))
                .isInstanceOf(CancellationException.class);
        assertThat(contents()).containsExactlyInAnyOrderElementsOf(before);
    }

    @Test
    void anUploadThatFailsAtItsLastFileBringsTheEarlierOnesBack() throws IOException {
        Files.delete(remote.getPath("/case/a.pvd"));
        Files.createDirectory(remote.getPath("/case/a.pvd"));
        List<String> before = contents();

        assertThatThrownBy(() -> upload(() -> {})).hasMessageContaining("a.pvd is in the way");
        assertThat(contents()).containsExactlyInAnyOrderElementsOf(before);
    }

    private void upload(Runnable progress) throws IOException {
        try (Upload upload = new Upload(scratch)) {
            Files.writeString(upload.draft("a.pvd"), "new");
            Files.writeString(Files.createDirectory(upload.draft("a_files")).resolve("0.vtu"), "new");
            upload.publish(remote.getPath("/case"), "a.pvd", progress);
        }
    }

    private List<String> contents() throws IOException {
        Path top = remote.getPath("/case");
        List<String> contents = new ArrayList<>();
        try (Stream<Path> all = Files.walk(top)) {
            for (Path file : all.filter(Files::isRegularFile).toList()) {
                contents.add(top.relativize(file) + " " + Files.readString(file));
            }
        }
        return contents;
    }
}
