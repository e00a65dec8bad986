package org.ldnet.engine.data;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.UserPrincipal;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.apache.commons.io.IOUtils;
import org.apache.commons.io.file.PathUtils;
import org.jspecify.annotations.Nullable;

/**
 * A hidden place for a file, or for several, until they are complete. Its writer holds a lock, which the system
 * releases when the process dies. So the next writer in that folder can clear what a kill left, and spares those still
 * at work.
 */
public final class Staging implements Closeable {
    private static final String LOCK = ".lock";
    private static final String NEW = ".tmp";
    private static final String EARLIER = ".earlier";

    /** This process's locks. Closing a second handle on one would release it, so they are never probed. */
    private static final Set<String> OWN = ConcurrentHashMap.newKeySet();

    private final Path folder;
    private final String name;
    private final FileChannel lock;
    private @Nullable Thread hook;
    private boolean closed;

    private Staging(Path folder, String name, FileChannel lock) {
        this.folder = folder;
        this.name = name;
        this.lock = lock;
    }

    /** Makes the folder if it is missing, and clears what dead writers of the same user left in it. */
    public static Staging in(Path folder) throws IOException {
        if (!Files.isDirectory(folder)) {
            Files.createDirectories(folder);
        }
        while (true) {
            String name = ".ldnet-" + UUID.randomUUID();
            Path file = folder.resolve(name + LOCK);
            // These run after all shutdown hooks, so a command that saves its work on Ctrl-C can finish.
            file.toFile().deleteOnExit();
            folder.resolve(name + NEW).toFile().deleteOnExit();
            OWN.add(name);
            Staging staging = new Staging(
                    folder, name, FileChannel.open(file, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE));
            if (staging.claim()) {
                staging.clearAbandoned();
                return staging;
            }
            staging.close();
        }
    }

    /** Where a single file is to be written. It does not exist yet. */
    public Path path() {
        return part(NEW);
    }

    /** Opens one of several files, by its path from the folder. */
    public synchronized OutputStream create(String file) throws IOException {
        requireOpen();
        if (hook == null) {
            hook = new Thread(this::close, "ldnet-staging");
            Runtime.getRuntime().addShutdownHook(hook);
        }
        Path path = path().resolve(file);
        PathUtils.createParentDirectories(path);
        return new BufferedOutputStream(Files.newOutputStream(path));
    }

    /**
     * Puts created files and folders in place of those of their names, by renaming alone. If that fails, closing brings
     * the earlier ones back. The last name appears last and vanishes first, so it should list the others.
     */
    public synchronized void publish(List<String> names) throws IOException {
        requireOpen();
        Path earlier = Files.createDirectory(part(EARLIER));
        for (int i = names.size() - 1; i >= 0; i--) {
            if (Files.exists(folder.resolve(names.get(i)), NOFOLLOW_LINKS)) {
                Files.move(folder.resolve(names.get(i)), earlier.resolve(names.get(i)));
            }
        }
        for (String entry : names) {
            Files.move(path().resolve(entry), folder.resolve(entry));
        }
    }

    /** Removes what was not published. What cannot be removed now is left to the next writer. */
    @Override
    public synchronized void close() {
        if (closed) {
            return;
        }
        closed = true;
        try {
            undoPublishing();
            for (String suffix : List.of(EARLIER, NEW, LOCK)) {
                if (Files.isDirectory(part(suffix), NOFOLLOW_LINKS)) {
                    PathUtils.deleteDirectory(part(suffix));
                }
                Files.deleteIfExists(part(suffix));
            }
            if (hook != null) {
                Runtime.getRuntime().removeShutdownHook(hook);
            }
        } catch (IOException | IllegalStateException expected) {
            // The second means that Java is ending, and the hook with it.
        } finally {
            IOUtils.closeQuietly(lock);
            OWN.remove(name);
        }
    }

    /** False if another writer took the new lock file for an abandoned one. */
    private boolean claim() {
        try {
            return lock.tryLock() != null && Files.exists(part(LOCK));
        } catch (IOException noLocksHere) {
            // Then no other writer can take the lock either.
            return true;
        }
    }

    private void clearAbandoned() {
        try {
            UserPrincipal user = Files.getOwner(part(LOCK));
            for (String entry : entries(folder)) {
                if (entry.startsWith(".ldnet-") && entry.endsWith(LOCK)) {
                    clearIfAbandoned(entry.substring(0, entry.length() - LOCK.length()), user);
                }
            }
        } catch (IOException | UnsupportedOperationException expected) {
            // A folder that cannot be listed can still be written to.
        }
    }

    private void clearIfAbandoned(String other, UserPrincipal user) {
        if (!OWN.add(other)) {
            return;
        }
        Path file = folder.resolve(other + LOCK);
        try {
            if (Files.isRegularFile(file, NOFOLLOW_LINKS) && user.equals(Files.getOwner(file))) {
                try (FileChannel channel = FileChannel.open(file, StandardOpenOption.WRITE)) {
                    if (channel.tryLock() != null) {
                        new Staging(folder, other, channel).close();
                    }
                }
            }
        } catch (IOException | OverlappingFileLockException expected) {
            // It is gone already, or not known to be abandoned.
        } finally {
            OWN.remove(other);
        }
    }

    /** Brings the earlier files back if publishing began and did not end. */
    private void undoPublishing() throws IOException {
        List<String> waiting = Files.isDirectory(path(), NOFOLLOW_LINKS) ? entries(path()) : List.of();
        if (waiting.isEmpty() || !Files.isDirectory(part(EARLIER), NOFOLLOW_LINKS)) {
            return;
        }
        for (String entry : entries(part(EARLIER))) {
            Path place = folder.resolve(entry);
            if (!waiting.contains(entry) && Files.exists(place, NOFOLLOW_LINKS)) {
                Files.move(place, path().resolve(entry));
            }
            if (!Files.exists(place, NOFOLLOW_LINKS)) {
                Files.move(part(EARLIER).resolve(entry), place);
            }
        }
    }

    private void requireOpen() throws IOException {
        if (closed) {
            throw new InterruptedIOException("the program was told to stop");
        }
    }

    private Path part(String suffix) {
        return folder.resolve(name + suffix);
    }

    private static List<String> entries(Path folder) throws IOException {
        try (Stream<Path> entries = Files.list(folder)) {
            return entries.map(entry -> String.valueOf(entry.getFileName())).toList();
        }
    }
}
