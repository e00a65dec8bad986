package org.ldnet.engine.tuning;

import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.Map;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/**
 * Shows a search the same number of slots on any machine, and the outcomes in the order of their jobs. The search then
 * decides alike however many threads there are, and whichever ends first.
 */
final class OrderedJobRunner implements JobRunner {
    static final int SLOTS = 8;

    private final JobRunner workers;
    private final Queue<Integer> order = new ArrayDeque<>();

    /** By trial, which has one job at a time. */
    private final Map<Integer, JobResult> done = new HashMap<>();

    /** The workers must queue the jobs that they have no slot for. */
    OrderedJobRunner(JobRunner workers) {
        this.workers = workers;
    }

    @Override
    public int slots() {
        return SLOTS;
    }

    @Override
    public void submit(Job job) {
        order.add(job.trial());
        workers.submit(job);
    }

    @Override
    public @Nullable JobResult poll(long milliseconds) throws InterruptedException {
        JobResult outcome = done.containsKey(order.peek()) ? null : workers.poll(milliseconds);
        if (outcome != null) {
            done.put(outcome.trial(), outcome);
        }
        return done.containsKey(order.peek()) ? done.remove(order.remove()) : null;
    }

    @Override
    public void close() {
        workers.close();
    }
}
