package org.ldnet.engine.tuning;

import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.ldnet.engine.selection.Entry;

/**
 * One choice of hyperparameters.
 *
 * @param number from 1
 * @param proposed by {@link Hyperparameter#key}; the Learner's own choice holds for any that it lacks
 * @param result null until it has left the race
 */
record Trial(
        int number, Map<String, Double> proposed, @Nullable Result result) {
    /** A trial's number as an entry of the race lies this far above its own, beyond those of the Learner's entries. */
    static final int FIRST_ENTRY = 1000;

    /**
     * What came of a trial. Its fields' names are stored in journals.
     *
     * @param values those that its model came to
     * @param rmse held out, in the user's units; NaN after a failure
     * @param relative its score over that of trial 1, by which trials are ranked
     * @param seconds the time that its jobs took together
     * @param at the search's clock when it ended
     * @param finished whether its path came to its end
     * @param entry null where the race cannot take it back: for trial 1, and in a journal of format version 1
     */
    record Result(
            Map<String, Double> values,
            double rmse,
            double relative,
            double seconds,
            double at,
            int steps,
            boolean finished,
            @Nullable String failure,
            Entry.@Nullable Saved entry) {}

    Trial with(Result ended) {
        return new Trial(number, proposed, ended);
    }

    Optional<Result> scored() {
        return Optional.ofNullable(result).filter(ended -> ended.failure() == null);
    }

    Optional<String> failure() {
        return Optional.ofNullable(result).map(Result::failure);
    }

    /** Its {@link Result#relative} score; NaN if it has none. */
    double relative() {
        return scored().map(Result::relative).orElse(Double.NaN);
    }

    /** Whether it was scored on other folds than today's, by an earlier release. */
    boolean isEarlier() {
        return number > 1 && scored().filter(ended -> ended.entry() == null).isPresent();
    }

    Map<String, Double> values() {
        return result == null ? proposed : result.values();
    }
}
