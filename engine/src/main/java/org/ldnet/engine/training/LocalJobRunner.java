package org.ldnet.engine.training;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ldnet.engine.numerics.kernel.Workers;
import org.ldnet.engine.selection.Job;
import org.ldnet.engine.selection.JobResult;
import org.ldnet.engine.selection.JobRunner;

/** Runs jobs on this computer's threads. The calling thread only waits, so that it can report. */
final class LocalJobRunner implements JobRunner {
    private static final long POLL_MILLISECONDS = 100;

    /** The heap that is left to each job beyond the first few. */
    private static final long JOB_BYTES = 250L << 20;

    private final Trainer trainer;
    private final Workers workers;
    private final int slots;

    /** By entry, the time that its last job took. */
    private final Map<Integer, Double> seconds = new ConcurrentHashMap<>();

    private final ExecutorService foreman = Executors.newSingleThreadExecutor(task -> {
        Thread thread = new Thread(task, "ldnet-race");
        thread.setDaemon(true);
        return thread;
    });
    private volatile BooleanSupplier stop = () -> false;

    LocalJobRunner(Trainer trainer, Workers threads, int folds) {
        this.trainer = trainer;
        workers = threads.until(() -> false);
        slots = (int)
                Math.min(threads.threads(), Math.max(folds, Runtime.getRuntime().maxMemory() / JOB_BYTES));
    }

    @Override
    public int slots() {
        return slots;
    }

    /** The longest jobs begin first. A thread that finds no job left helps with the tasks of the others. */
    @Override
    public List<JobResult> run(List<Job> jobs, BooleanSupplier stop, Runnable waiting) {
        this.stop = stop;
        Queue<Integer> queue = IntStream.range(0, jobs.size())
                .boxed()
                .sorted(Comparator.comparingDouble(
                        j -> -seconds.getOrDefault(jobs.get(j).entry(), Double.MAX_VALUE)))
                .collect(Collectors.toCollection(ConcurrentLinkedQueue::new));
        JobResult[] results = new JobResult[jobs.size()];
        Future<?> work = foreman.submit(() -> workers.run(Math.min(slots, jobs.size()), (slot, worker) -> {
            try {
                for (Integer j = queue.poll(); j != null; j = queue.poll()) {
                    // A path keeps its workers for later calls, so they must read the field.
                    results[j] = trainer.run(jobs.get(j), workers.until(() -> this.stop.getAsBoolean()));
                    seconds.put(jobs.get(j).entry(), results[j].seconds());
                }
            } finally {
                queue.clear();
            }
        }));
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
        foreman.execute(trainer::close);
        foreman.shutdown();
    }
}
