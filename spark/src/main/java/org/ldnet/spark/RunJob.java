package org.ldnet.spark;

import java.util.Collections;
import java.util.Map;
import java.util.WeakHashMap;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.function.Function;
import org.apache.spark.broadcast.Broadcast;
import org.ldnet.engine.tuning.TrialRunner;

/** A job on an executor. */
final class RunJob implements Function<String, String> {
    private static final long serialVersionUID = 1L;

    /** An executor's tasks share one copy of the broadcast bytes, and through this map one decoded copy. */
    private static final Map<byte[], TrialRunner> RUNNERS = Collections.synchronizedMap(new WeakHashMap<>());

    private final Broadcast<byte[]> course;

    RunJob(Broadcast<byte[]> course) {
        this.course = course;
    }

    @Override
    public String call(String job) {
        return RUNNERS.computeIfAbsent(course.value(), TrialRunner::decode).run(job, TaskContext.get()::isInterrupted);
    }
}
