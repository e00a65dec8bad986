package org.ldnet.engine.data;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;

/**
 * Puts files on another file system, all or none. They are written on this computer, sent to a folder beside their
 * place, and only then renamed. It asks for no locks and no atomic moves, which such systems often lack.
 */
public final class Upload implements AutoCloseable {
    private final Path drafts;

    /** One step that takes back a renaming. */
    private interface Undo {
        void run() throws IOException;
    }

    /** @param drafts an empty folder on this computer, which is deleted on closing */
    public Upload(Path drafts) {
        this.drafts = drafts;
    }

    /** Where to write what is to have this name. */
    public Path draft(String name) {
        return drafts.resolve(name);
    }

    /**
     * Puts the drafts, which are files or folders, in place of whatever has their names in the folder. The one named last
     * appears last and vanishes first, so it should list the others.
     *
     * @param progress is run before each file is sent, and may throw to cancel
     */
    public void publish(Path folder, String last, Runnable progress) throws IOException {
        List<String> names;
        try (Stream<Path> entries = Files.list(drafts)) {
            names = Stream.concat(
                            entries.map(entry -> String.valueOf(entry.getFileName()))
                                    .filter(name -> !name.equals(last)),
                            Stream.of(last))
                    .toList();
        }
        // Not a hidden name, which some systems refuse.
        Path staging = folder.resolve("ldnet-" + UUID.randomUUID() + ".tmp");
        Path sent = staging.resolve("new");
        Path earlier = staging.resolve("earlier");
        Deque<Undo> undo = new ArrayDeque<>();
        try {
            List<Path> files = files(drafts, names);
            for (Path file : files) {
                progress.run();
                try (OutputStream out = Files.newOutputStream(place(sent, file))) {
                    Files.copy(drafts.resolve(file), out);
                }
            }
            List<Path> replaced = files(folder, names);
            Collections.reverse(replaced);
            for (Path file : replaced) {
                Files.move(place(folder, file), place(earlier, file));
                undo.push(() -> Files.move(place(earlier, file), place(folder, file)));
            }
            for (Path file : files) {
                Path target = place(folder, file);
                if (Files.exists(target)) {
                    throw new FileAlreadyExistsException(target + " is in the way");
                }
                // First, since a move that copies may leave a part behind.
                undo.push(() -> Files.deleteIfExists(target));
                Files.move(place(sent, file), target);
            }
            undo.clear();
        } finally {
            finish(undo, staging, earlier);
        }
    }

    private static void finish(Deque<Undo> undo, Path staging, Path earlier) {
        // A cancelled thread could do no more I/O.
        boolean interrupted = Thread.interrupted();
        try {
            for (Undo step : undo) {
                step.run();
            }
            deleteQuietly(staging);
        } catch (IOException e) {
            throw new BadInputException(
                    "Writing failed (%s), and the earlier files could not be put back. Move them back from %s."
                            .formatted(e.getMessage(), earlier),
                    e);
        } finally {
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }

    /** The files that have these names or lie in folders of these names, by their paths from the folder. */
    private static List<Path> files(Path folder, List<String> names) throws IOException {
        List<Path> files = new ArrayList<>();
        for (String name : names) {
            for (Path file : walk(folder.resolve(name))) {
                if (Files.isRegularFile(file)) {
                    files.add(folder.relativize(file));
                }
            }
        }
        return files;
    }

    /** A relative path of any file system in a folder. The folders on the way are made. */
    private static Path place(Path folder, Path file) throws IOException {
        Path place = folder;
        for (Path name : file) {
            place = place.resolve(name.toString());
        }
        Path parent = requireNonNull(place.getParent());
        if (!Files.isDirectory(parent)) {
            Files.createDirectories(parent);
        }
        return place;
    }

    private static List<Path> walk(Path start) throws IOException {
        try (Stream<Path> all = Files.exists(start) ? Files.walk(start) : Stream.empty()) {
            return all.toList();
        } catch (UncheckedIOException e) {
            throw new IOException(e.getMessage(), e);
        }
    }

    private static void deleteQuietly(Path folder) {
        try {
            List<Path> all = walk(folder);
            for (int i = all.size() - 1; i >= 0; i--) {
                Files.deleteIfExists(all.get(i));
            }
        } catch (IOException expected) {
            // What is left holds nothing that is needed.
        }
    }

    @Override
    public void close() {
        FileUtils.deleteQuietly(drafts.toFile());
    }
}
