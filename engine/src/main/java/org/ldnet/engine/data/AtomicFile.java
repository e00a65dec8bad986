package org.ldnet.engine.data;

import java.io.BufferedOutputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;

/** Writes a file so that it is either complete or as it was before: a failed run or a full disk loses nothing. */
public final class AtomicFile {
    private static final int BUFFER = 1 << 16;
    private static final Pattern FULL = Pattern.compile("(?i)no space left|not enough space|quota exceeded");

    /** Writes a file's bytes. It may close the stream. */
    @FunctionalInterface
    public interface Content {
        void writeTo(OutputStream out) throws IOException;
    }

    /** Writes one of several files to a path of the same name, which need not be its own. */
    @FunctionalInterface
    public interface Draft {
        void writeTo(Path path) throws IOException;
    }

    private AtomicFile() {}

    /** Refuses, before any long work, a path that cannot be written. */
    public static void checkWritable(Path file) {
        if (Files.isDirectory(file)) {
            throw new BadInputException(file + " is a folder. Give the name of a file to write.");
        }
        Path folder = file.toAbsolutePath().getParent();
        while (folder != null && !Files.exists(folder)) {
            folder = folder.getParent();
        }
        boolean allowed = isDevice(file) || (folder != null && Files.isDirectory(folder) && Files.isWritable(folder));
        if (!allowed || (Files.exists(file) && !Files.isWritable(file))) {
            throw new BadInputException(
                    file + " cannot be written. Check its folder and permissions, or choose another path.");
        }
    }

    /** Writes to a temporary file beside the target, syncs it, and moves it into place. Missing folders are made. */
    public static void write(Path file, Content content) throws IOException {
        checkWritable(file);
        try {
            if (isDevice(file)) {
                try (OutputStream out =
                        Files.newOutputStream(file, StandardOpenOption.WRITE, StandardOpenOption.APPEND)) {
                    writeAndFlush(out, content);
                }
            } else {
                replace(target(file), content);
            }
        } catch (IOException e) {
            throw failure(file, e);
        }
    }

    /** Writes files that belong together. None replaces an earlier one until all are complete. */
    public static void writeAll(Map<Path, Draft> files) throws IOException {
        List<Staging> stagings = new ArrayList<>();
        Map<Path, Path> drafts = new LinkedHashMap<>();
        try {
            for (Map.Entry<Path, Draft> entry : files.entrySet()) {
                Path file = entry.getKey();
                if (isDevice(file)) {
                    entry.getValue().writeTo(file);
                    continue;
                }
                try {
                    Staging staging =
                            Staging.in(Objects.requireNonNull(target(file).getParent()));
                    stagings.add(staging);
                    String name = String.valueOf(file.getFileName());
                    staging.create(name).close();
                    Path draft = staging.path().resolve(name);
                    copyPermissions(target(file), draft);
                    entry.getValue().writeTo(draft);
                    drafts.put(draft, target(file));
                } catch (IOException e) {
                    throw failure(file, e.getCause() instanceof IOException cause ? cause : e);
                }
            }
            for (Map.Entry<Path, Path> draft : drafts.entrySet()) {
                move(draft.getKey(), draft.getValue());
            }
        } finally {
            stagings.forEach(Staging::close);
        }
    }

    /** Says why a file was not written, and what to do. */
    public static IOException failure(Path file, IOException cause) {
        String advice = isDiskFull(cause)
                ? "The disk is full: free some space, or write to another disk."
                : cause instanceof InterruptedIOException ? "Run it again." : "Check the free space and permissions.";
        return new IOException(
                "%s could not be written (%s). An earlier file of that name is unchanged. %s"
                        .formatted(file, cause.getMessage(), advice),
                cause);
    }

    /** Java tells this only in the system's words. */
    private static boolean isDiskFull(IOException failure) {
        return FULL.matcher(String.valueOf(failure.getMessage())).find();
    }

    private static void replace(Path target, Content content) throws IOException {
        try (Staging staging = Staging.in(Objects.requireNonNull(target.getParent()))) {
            Path temporary = staging.path();
            // A stream, because a FileChannel would close itself when a cancelled node's thread is interrupted.
            try (FileOutputStream out = new FileOutputStream(temporary.toFile())) {
                copyPermissions(target, temporary);
                writeAndFlush(out, content);
                out.getFD().sync();
            }
            move(temporary, target);
        }
    }

    private static Path target(Path file) throws IOException {
        return Files.exists(file) ? file.toRealPath() : file.toAbsolutePath();
    }

    private static void copyPermissions(Path from, Path to) throws IOException {
        if (Files.exists(from)
                && from.getFileSystem().supportedFileAttributeViews().contains("posix")) {
            Files.setPosixFilePermissions(to, Files.getPosixFilePermissions(from));
        }
    }

    private static void move(Path from, Path to) throws IOException {
        Files.move(from, to, StandardCopyOption.ATOMIC_MOVE, StandardCopyOption.REPLACE_EXISTING);
    }

    private static void writeAndFlush(OutputStream out, Content content) throws IOException {
        OutputStream buffered = new BufferedOutputStream(out, BUFFER) {
            @Override
            public void close() throws IOException {
                flush();
            }
        };
        content.writeTo(buffered);
        buffered.flush();
    }

    /** A pipe or a device cannot be replaced, only written to. */
    private static boolean isDevice(Path file) {
        return Files.exists(file) && !Files.isRegularFile(file);
    }
}
