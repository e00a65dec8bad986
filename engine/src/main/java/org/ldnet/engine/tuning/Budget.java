package org.ldnet.engine.tuning;

/**
 * How a search spends its time.
 *
 * @param seconds for the defaults, the search and the final training together; infinite if only the trials are limited
 * @param usualFirstRung the iterations of a first rung with this optimiser, unless the user says otherwise
 * @param folds how many models a trial trains
 * @param members how many members each of those has
 * @param defaultsSeconds how long the training with the settings as given took
 */
record Budget(
        double seconds,
        int trials,
        Halving halving,
        int usualFirstRung,
        int folds,
        int members,
        Finish finish,
        double defaultsSeconds) {
    /** How the best trials are trained on all samples. */
    enum Finish {
        /** As a learner would. */
        ONCE,
        /** One of them, for as long as there is time. */
        LONGER,
        /** Again and again from other random numbers. Single networks err each in their own way, so their mean gains most. */
        REPEATED
    }

    static final double DEFAULT_SECONDS = 300;

    private static final double FINAL_SHARE = 0.4;

    /** A single network gains more from its final trainings than from a longer search. */
    private static final double SINGLE_FINAL_SHARE = 0.6;

    /** A member's first rung, over all folds, may take this share of the search. */
    private static final double FIRST_RUNG_SHARE = 1.0 / 40;

    private static final double LEAST_SECONDS_PER_FOLD = 2;

    /** On a fold it also gets this share of the defaults' time, since a linear start alone may take that. */
    private static final double LEAST_SHARE_OF_DEFAULTS = 0.25;

    double finalShare() {
        return finish == Finish.ONCE ? FINAL_SHARE : SINGLE_FINAL_SHARE;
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
        double firstRung = Math.max(
                LEAST_SHARE_OF_DEFAULTS * defaultsSeconds,
                members * Math.max(LEAST_SECONDS_PER_FOLD, FIRST_RUNG_SHARE * searchSeconds() / folds));
        double limit = trial.number == 1 || Double.isInfinite(seconds)
                ? 0
                : firstRung * Math.max(1, (double) iterations / usualFirstRung);
        return new Job(trial.number, rung, trial.proposed, iterations, limit, trial.models());
    }
}
