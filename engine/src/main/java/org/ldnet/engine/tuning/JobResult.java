package org.ldnet.engine.tuning;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What came of a {@link Job}. Its fields' names are stored in journals and sent from Spark.
 *
 * @param values those that the first fold's model came to; after a failure, the job's
 * @param score the held-out RMSE in the user's units; 0 after a failure
 * @param seconds the time that the job took on its core
 * @param failure why there is no score; null if there is one
 */
record JobResult(
        int trial,
        int rung,
        Map<String, Double> values,
        double score,
        double seconds,
        List<String> models,
        @Nullable String failure) {

    static JobResult failed(Job job, double seconds, String why) {
        return new JobResult(job.trial(), job.rung(), job.values(), 0, seconds, List.of(), why);
    }
}
