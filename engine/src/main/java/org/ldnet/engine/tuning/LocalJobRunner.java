package org.ldnet.engine.tuning;

import java.util.concurrent.CompletionService;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorCompletionService;
import java.util.concurrent.Future;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.BiFunction;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** Runs jobs side by side in this process, one on each thread. Further jobs wait their turn. */
final class LocalJobRunner implements JobRunner {
    private final int threads;
    private final BiFunction<Job, BooleanSupplier, JobResult> runner;
    private final ThreadPoolExecutor pool;
    private final CompletionService<JobResult> outcomes;
    private volatile boolean closed;

    /** The runner gets a job, and a flag to poll that tells it to give up. */
    LocalJobRunner(int threads, BiFunction<Job, BooleanSupplier, JobResult> runner) {
        this.threads = threads;
        this.runner = runner;
        pool = new ThreadPoolExecutor(threads, threads, 0, TimeUnit.SECONDS, new LinkedBlockingQueue<>(), task -> {
            Thread thread = new Thread(task, "ldnet-trial");
            thread.setDaemon(true);
            return thread;
        });
        outcomes = new ExecutorCompletionService<>(pool);
    }

    @Override
    public int slots() {
        return threads;
    }

    @Override
    @SuppressWarnings("FutureReturnValueIgnored") // poll gets the future.
    public void submit(Job job) {
        outcomes.submit(() -> runner.apply(job, () -> closed));
    }

    @Override
    public @Nullable JobResult poll(long milliseconds) throws InterruptedException {
        Future<JobResult> done = outcomes.poll(milliseconds, TimeUnit.MILLISECONDS);
        try {
            return done == null ? null : done.get();
        } catch (ExecutionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw new IllegalStateException("A trial ended with " + e.getCause(), e);
        }
    }

    /** Waits for the jobs to notice, so that the final training has the cores and the memory to itself. */
    @Override
    public void close() {
        closed = true;
        pool.getQueue().clear();
        pool.shutdown();
        try {
            pool.awaitTermination(1, TimeUnit.MINUTES);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
