package org.ldnet.engine.selection;

import org.jspecify.annotations.Nullable;
import org.ldnet.engine.fitting.Candidate;
import org.ldnet.engine.fitting.PathFit;

/**
 * Takes one member of an entry to the end of a stage. Its fields' names are sent to Spark.
 *
 * @param fold the fold to fit, or {@link #ALL_SAMPLES}
 * @param draw fixes the member's random numbers, and differs between any two members of a training
 * @param from where it goes on; null to start afresh
 * @param stages how many it has at the end; a new start catches up with them
 */
public record Job(
        int entry,
        int member,
        int fold,
        Candidate candidate,
        int draw,
        @Nullable Fit from,
        int stages,
        PathFit.Allowance allowance) {
    public static final int ALL_SAMPLES = -1;

    /** The same member's next stage. */
    public Job after(Fit reached) {
        return new Job(
                entry,
                member,
                fold,
                candidate,
                draw,
                reached,
                reached.position().stages() + 1,
                allowance);
    }
}
