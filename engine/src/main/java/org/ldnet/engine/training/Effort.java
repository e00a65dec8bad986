package org.ldnet.engine.training;

/** How much work the defaults spend on an ensemble. */
enum Effort {
    /** Sixteen members are two for each of eight folds. More lower the held-out error by about a percent. */
    USUAL(2, 16, 2, 0, 8, 4),

    /** For data whose steps cost little. */
    THOROUGH(4, 24, 4, 0.2, 10, 7);

    final int trialMembers;
    final int mostMembers;
    /** The stages in a row without a gain after which a path ends. */
    final int patience;

    /**
     * It also ends once the penalty is this share of the loss. Much patience would otherwise take the penalty to nothing,
     * on a record that repeats itself and so cannot show the harm.
     */
    final double leastPenalty;

    private final int firstSteps;
    private final int laterSteps;

    Effort(int trialMembers, int mostMembers, int patience, double leastPenalty, int firstSteps, int laterSteps) {
        this.trialMembers = trialMembers;
        this.mostMembers = mostMembers;
        this.patience = patience;
        this.leastPenalty = leastPenalty;
        this.firstSteps = firstSteps;
        this.laterSteps = laterSteps;
    }

    /** The Levenberg-Marquardt steps of a stage. A linear path's poles move slowly, so it always gets long stages. */
    int steps(int stage, boolean linearPath) {
        Effort used = linearPath ? THOROUGH : this;
        return stage == 0 ? used.firstSteps : used.laterSteps;
    }
}
