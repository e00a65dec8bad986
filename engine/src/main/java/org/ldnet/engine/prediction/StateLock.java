package org.ldnet.engine.prediction;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;

/**
 * Lets the runs that update one state file take turns, across threads and processes. The system frees the lock of a
 * process that is killed. It is held on an empty file beside the state, since the state itself is replaced; that file
 * stays, since a waiting run may have it open.
 */
public final class StateLock implements Closeable {
    /** The system's locks belong to a whole process, so its threads need their own. */
    private static final Map<Path, Semaphore> TURNS = new ConcurrentHashMap<>();

    private final Semaphore turn;
    private final FileChannel channel;

    private StateLock(Semaphore turn, FileChannel channel) {
        this.turn = turn;
        this.channel = channel;
    }

    /**
     * Waits until no other run holds the lock of a state file, which need not exist. Take it before reading the state.
     *
     * @param waiting is run if there is a wait
     */
    public static StateLock acquire(Path state, Runnable waiting) throws IOException {
        Path file = lockFile(state);
        Semaphore turn = TURNS.computeIfAbsent(file, key -> new Semaphore(1));
        if (!turn.tryAcquire()) {
            waiting.run();
            turn.acquireUninterruptibly();
        }
        boolean held = false;
        try {
            StateLock lock = new StateLock(turn, locked(file, waiting));
            held = true;
            return lock;
        } catch (IOException e) {
            throw new IOException(
                    ("%s could not be locked against other runs (%s). Check the permissions of %s, or keep the state"
                                    + " on a disk that has file locks.")
                            .formatted(state, e.getMessage(), file),
                    e);
        } finally {
            if (!held) {
                turn.release();
            }
        }
    }

    private static Path lockFile(Path state) throws IOException {
        Path real = Files.exists(state) ? state.toRealPath() : state.toAbsolutePath();
        Path folder = Objects.requireNonNull(real.getParent());
        if (!Files.isDirectory(folder)) {
            Files.createDirectories(folder);
        }
        return folder.toRealPath().resolve("." + real.getFileName() + ".lock");
    }

    private static FileChannel locked(Path file, Runnable waiting) throws IOException {
        FileChannel channel = FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        try {
            if (channel.tryLock() == null) {
                waiting.run();
                channel.lock();
            }
            return channel;
        } catch (IOException | RuntimeException e) {
            channel.close();
            throw e;
        }
    }

    @Override
    public void close() throws IOException {
        try {
            channel.close();
        } finally {
            turn.release();
        }
    }
}
