package org.ldnet.engine.selection;

import java.util.List;
import java.util.function.BooleanSupplier;

/** Where a race's jobs run. */
public interface JobRunner extends AutoCloseable {
    /** How many jobs can run at once, for now. */
    int slots();

    /**
     * Runs jobs side by side, and gives their results in their order.
     *
     * @param stop once it holds, the jobs end soon, with what they have
     * @param waiting is called now and then, on the calling thread
     */
    List<JobResult> run(List<Job> jobs, BooleanSupplier stop, Runnable waiting);

    /** Says that an entry will have no more jobs. */
    default void release(int entry) {}

    @Override
    void close();
}
