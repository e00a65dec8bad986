package org.ldnet.engine.selection;

import org.jspecify.annotations.Nullable;

/**
 * What came of a {@link Job}. Its fields' names are sent from Spark.
 *
 * @param fit null if it failed, or was stopped before it moved
 * @param predictions null then too, and for a fit to all samples
 * @param objective the loss with its penalty
 * @param warmingUp whether its errors say little yet
 * @param seconds the time that the job took
 * @param failure why it failed, in words for the user
 */
public record JobResult(
        @Nullable Fit fit,
        @Nullable Predictions predictions,
        double objective,
        boolean warmingUp,
        double seconds,
        @Nullable String failure) {
    /** What the progress calls a stage of a warm-up. */
    static final String WARMING_UP = "warming up";

    public static final JobResult STOPPED = new JobResult(null, null, Double.NaN, false, 0, null);

    public static JobResult failed(String why) {
        return new JobResult(null, null, Double.NaN, false, 0, why);
    }
}
