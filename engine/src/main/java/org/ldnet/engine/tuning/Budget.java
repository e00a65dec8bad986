package org.ldnet.engine.tuning;

/**
 * How a search spends its time.
 *
 * @param seconds for the defaults, the search and the final training together; infinite if only the trials are limited
 * @param usualFirstRung the iterations of a first rung with this optimiser, unless the user says otherwise
 * @param folds how many models a trial trains
 * @param members how many members each of those has
 * @param trainsLonger whether the final training goes on for as long as it has time
 */
record Budget(
        double seconds, int trials, Halving halving, int usualFirstRung, int folds, int members, boolean trainsLonger) {
    static final double DEFAULT_SECONDS = 300;

    private static final double FINAL_SHARE = 0.4;

    /** A single network gains more from longer training than from a longer search. */
    private static final double LONGER_FINAL_SHARE = 0.6;

    /** A member's first rung, over all folds, may take this share of the search. */
    private static final double FIRST_RUNG_SHARE = 1.0 / 40;

    private static final double LEAST_SECONDS_PER_FOLD = 2;

    double finalShare() {
        return trainsLonger ? LONGER_FINAL_SHARE : FINAL_SHARE;
    }

    /** With the defaults' training. */
    double searchSeconds() {
        return (1 - finalShare()) * seconds;
    }

    double finalSeconds() {
        return finalShare() * seconds;
    }

    /**
     * A trial's next rung. A step's cost grows with the cube of the weights, so under a time budget a rung has a time
     * limit too. The first trial has none, since the others are compared with it.
     */
    Job job(Trial trial) {
        int rung = trial.rungs();
        int iterations = Math.max(1, halving.iterations(rung) - halving.iterations(rung - 1));
        double firstRung = members * Math.max(LEAST_SECONDS_PER_FOLD, FIRST_RUNG_SHARE * searchSeconds() / folds);
        double limit = trial.number == 1 || Double.isInfinite(seconds)
                ? 0
                : firstRung * Math.max(1, (double) iterations / usualFirstRung);
        return new Job(trial.number, rung, trial.proposed, iterations, limit, trial.models());
    }
}
