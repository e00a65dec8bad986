package org.ldnet.engine.tuning;

import org.jspecify.annotations.Nullable;

/** Where jobs run. Every job gives one outcome, unless the workers are closed first. */
interface JobRunner extends AutoCloseable {

    /** How many jobs can run at once, for now. */
    int slots();

    void submit(Job job);

    /** The next outcome, or null if there is none within this time. Throws if the workers are lost. */
    @Nullable
    JobResult poll(long milliseconds) throws InterruptedException;

    /** Stops the jobs that still run. */
    @Override
    void close();
}
