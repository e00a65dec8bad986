package org.ldnet.engine.tuning;

/**
 * How a search spends its time.
 *
 * @param seconds for the search and the refit together; infinite if only the trials are limited
 * @param usualFirstRung the iterations of a first rung with this optimiser, unless the user says otherwise
 * @param folds how many models a trial trains
 * @param members how many members each of those has
 */
record Budget(double seconds, int trials, Halving halving, int usualFirstRung, int folds, int members) {
    static final double DEFAULT_SECONDS = 300;

    static final double REFIT_SHARE = 0.3;

    /** A member's first rung, over all folds, may take this share of the search. */
    private static final double FIRST_RUNG_SHARE = 1.0 / 40;

    private static final double LEAST_SECONDS_PER_FOLD = 2;

    double searchSeconds() {
        return (1 - REFIT_SHARE) * seconds;
    }

    double refitSeconds() {
        return REFIT_SHARE * seconds;
    }

    /**
     * A trial's next rung. A step's cost grows with the cube of the weights, so under a time budget a rung has a time
     * limit too. The first trial has none, since it may have choices of its own to make.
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
