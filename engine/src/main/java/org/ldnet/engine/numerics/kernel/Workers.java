package org.ldnet.engine.numerics.kernel;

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
    private final TaskPool pool;
    private volatile boolean finishing;

    /** The condition is asked before each task, from any of the threads. */
    public Workers(int threads, BooleanSupplier stop) {
        this(threads, stop, new TaskPool(threads));
    }

    private Workers(int threads, BooleanSupplier stop, TaskPool pool) {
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

    /** The same threads under another condition. Not to be closed. */
    public Workers until(BooleanSupplier other) {
        return new Workers(threads, other, pool);
    }

    /**
     * Runs tasks 0 to count - 1, on the calling thread and on any that is idle, and returns when none is running. A task may
     * call this again.
     *
     * @throws Stopped if the stop condition held before some task
     */
    public void run(int count, Task task) {
        Task checked = (i, worker) -> {
            if (isStopped()) {
                throw new Stopped();
            }
            task.run(i, worker);
        };
        if (threads > 1 && count > 1) {
            pool.run(count, checked);
            return;
        }
        for (int i = 0; i < count; i++) {
            checked.run(i, 0);
        }
    }

    @Override
    public void close() {
        pool.close();
    }
}
