package org.ldnet.engine.numerics.kernel;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;

/**
 * The threads of one training run. Callers cut work into tasks without regard to the thread count and combine results
 * in task order, so the count never changes a result.
 */
public final class Workers implements AutoCloseable {
    /** A piece of work; {@code worker} picks a workspace that no other task is using. */
    @FunctionalInterface
    public interface Task {
        void run(int task, int worker);
    }

    /** Unwinds a run that was asked to stop. */
    public static final class Stopped extends RuntimeException {
        private static final long serialVersionUID = 1L;

        Stopped() {
            super(null, null, false, false);
        }
    }

    private final int threads;
    private final BooleanSupplier stop;
    private final ExecutorService pool;
    private volatile boolean finishing;

    /** The condition is asked before each task, from any of the threads. */
    public Workers(int threads, BooleanSupplier stop) {
        this(threads, stop, Executors.newCachedThreadPool(work -> {
            Thread thread = new Thread(work, "ldnet-worker");
            thread.setDaemon(true);
            return thread;
        }));
    }

    private Workers(int threads, BooleanSupplier stop, ExecutorService pool) {
        this.threads = threads;
        this.stop = stop;
        this.pool = pool;
    }

    public int threads() {
        return threads;
    }

    public boolean isStopped() {
        return !finishing && stop.getAsBoolean();
    }

    /** Does a last short piece of work on these workers, although they have been stopped. */
    public <T> T unstopped(Supplier<T> work) {
        finishing = true;
        try {
            return work.get();
        } finally {
            finishing = false;
        }
    }

    /** The threads that each of several tasks running side by side may use inside itself. Not to be closed. */
    public Workers shareAmong(int tasks) {
        return new Workers(Math.max(1, threads / tasks), stop, pool);
    }

    /**
     * Runs tasks 0 to count - 1, on the calling thread too, and returns when none is running.
     *
     * @throws Stopped if the stop condition held before some task
     */
    public void run(int count, Task task) {
        AtomicInteger next = new AtomicInteger();
        AtomicReference<Throwable> failure = new AtomicReference<>();
        List<CompletableFuture<Void>> others = new ArrayList<>();
        for (int worker = 1; worker < Math.min(threads, count); worker++) {
            int index = worker;
            others.add(CompletableFuture.runAsync(() -> drain(count, task, index, next, failure), pool));
        }
        drain(count, task, 0, next, failure);
        others.forEach(CompletableFuture::join);
        if (failure.get() instanceof RuntimeException exception) {
            throw exception;
        }
        if (failure.get() instanceof Error error) {
            throw error;
        }
    }

    private void drain(int count, Task task, int worker, AtomicInteger next, AtomicReference<Throwable> failure) {
        try {
            for (int i = next.getAndIncrement(); i < count && failure.get() == null; i = next.getAndIncrement()) {
                if (isStopped()) {
                    throw new Stopped();
                }
                task.run(i, worker);
            }
        } catch (RuntimeException | Error e) {
            failure.compareAndSet(null, e);
        }
    }

    @Override
    public void close() {
        pool.shutdown();
    }
}
