package org.ldnet.engine.io;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.FileSystemLoopException;
import java.nio.file.FileVisitOption;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.commons.io.FileUtils;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.data.ReadProgress;

/**
 * A file or folder of another file system, copied to this computer's disk, where the readers can seek in it. The files
 * that it names are copied when a reader asks for them. Folders keep their names, since runs are named after them.
 */
public final class LocalCopy implements AutoCloseable {
    private static final Set<LocalCopy> OPEN = ConcurrentHashMap.newKeySet();

    private final Path source;
    private final Path root;
    private final ReadProgress progress;
    private final Set<Path> asked = new HashSet<>();

    /** @param root an empty folder, which is deleted on closing */
    public LocalCopy(Path source, Path root, ReadProgress progress) {
        this.source = source.toAbsolutePath().normalize();
        this.root = root.toAbsolutePath().normalize();
        this.progress = progress;
        OPEN.add(this);
    }

    /** The same path. If it lies in an open copy, what the source has in its place has been copied there. */
    public static Path fetch(Path path) {
        for (LocalCopy copy : OPEN) {
            Path absolute = path.toAbsolutePath().normalize();
            if (absolute.startsWith(copy.root)) {
                copy.request(absolute);
            }
        }
        return path;
    }

    /** Where the source's copy is. */
    public Path path() {
        return fetch(local(source));
    }

    /** The message, with the source's paths in place of the copy's. */
    public String restorePaths(String message) {
        return message.replace(root.toString(), "");
    }

    private synchronized void request(Path local) {
        if (!asked.add(local)) {
            return;
        }
        Path remote = requireNonNull(source.getRoot());
        for (int i = root.getNameCount(); i < local.getNameCount(); i++) {
            remote = remote.resolve(local.getName(i).toString());
        }
        try {
            if (Files.isDirectory(remote)) {
                copyFolder(remote);
            } else if (Files.exists(remote)) {
                copyFile(remote);
            }
        } catch (IOException e) {
            throw new BadInputException(
                    "%s could not be copied to this computer (%s). Check the connection, and the free space for temporary files."
                            .formatted(remote, e.getMessage()),
                    e);
        }
    }

    private void copyFolder(Path folder) throws IOException {
        Files.createDirectories(local(folder));
        Files.walkFileTree(folder, Set.of(FileVisitOption.FOLLOW_LINKS), Integer.MAX_VALUE, new SimpleFileVisitor<>() {
            @Override
            public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) throws IOException {
                if (attributes.isRegularFile()) {
                    copyFile(file);
                }
                return FileVisitResult.CONTINUE;
            }

            @Override
            public FileVisitResult visitFileFailed(Path file, IOException e) throws IOException {
                return e instanceof FileSystemLoopException ? FileVisitResult.CONTINUE : super.visitFileFailed(file, e);
            }
        });
    }

    private void copyFile(Path file) throws IOException {
        Path copy = local(file);
        if (!Files.exists(copy)) {
            progress.report(Double.NaN, "Copying " + file.getFileName());
            Files.createDirectories(requireNonNull(copy.getParent()));
            try (InputStream in = Files.newInputStream(file)) {
                Files.copy(in, copy);
            }
        }
    }

    private Path local(Path remote) {
        Path local = root;
        for (Path name : remote) {
            local = local.resolve(name.toString());
        }
        if (!local.normalize().startsWith(root)) {
            throw new BadInputException(remote + " has a name that no file on this computer can have. Rename it.");
        }
        return local;
    }

    @Override
    public void close() {
        OPEN.remove(this);
        FileUtils.deleteQuietly(root.toFile());
    }
}
