package org.ldnet.engine.training;

import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.BooleanSupplier;
import org.ldnet.engine.numerics.kernel.Workers;
import org.ldnet.engine.selection.Job;
import org.ldnet.engine.selection.JobResult;
import org.ldnet.engine.selection.JobRunner;

/** Runs jobs on this computer's threads. The calling thread only waits, so that it can report. */
final class LocalJobRunner implements JobRunner {
    private static final long POLL_MILLISECONDS = 100;

    private final Trainer trainer;
    private final int folds;
    private final Workers workers;
    private final ExecutorService foreman = Executors.newSingleThreadExecutor(task -> {
        Thread thread = new Thread(task, "ldnet-race");
        thread.setDaemon(true);
        return thread;
    });
    private volatile BooleanSupplier stop = () -> false;

    LocalJobRunner(Trainer trainer, int threads, int folds) {
        this.trainer = trainer;
        this.folds = folds;
        workers = new Workers(threads, () -> stop.getAsBoolean());
    }

    @Override
    public int slots() {
        return workers.threads() / workers.shareAmong(folds).threads();
    }

    /** A path keeps the threads that it starts with, so an entry gets as many as it could use if it were the last one left. */
    @Override
    public List<JobResult> run(List<Job> jobs, BooleanSupplier stop, Runnable waiting) {
        this.stop = stop;
        int together = jobs.get(0).fold() == Job.ALL_SAMPLES ? jobs.size() : folds;
        JobResult[] results = new JobResult[jobs.size()];
        Future<?> work = foreman.submit(() -> {
            try (Workers outer =
                    new Workers(workers.threads() / workers.shareAmong(together).threads(), () -> false)) {
                outer.run(
                        results.length,
                        (j, worker) -> results[j] = trainer.run(jobs.get(j), workers.shareAmong(together)));
            }
        });
        boolean interrupted = false;
        try {
            while (true) {
                try {
                    work.get(POLL_MILLISECONDS, TimeUnit.MILLISECONDS);
                    return List.of(results);
                } catch (TimeoutException e) {
                    waiting.run();
                } catch (InterruptedException e) {
                    interrupted = true;
                }
            }
        } catch (ExecutionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
        } finally {
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }

    @Override
    public void release(int entry) {
        trainer.release(entry);
    }

    /** The paths are closed after any job that still runs, since their matrices lie outside the heap. */
    @Override
    public void close() {
        stop = () -> true;
        foreman.execute(() -> {
            trainer.close();
            workers.close();
        });
        foreman.shutdown();
    }
}
