package org.ldnet.engine.selection;

/**
 * The constants by which a model is chosen. None may be changed for the sake of one data set: a change must gain on a family
 * of the guard's systems, over several seeds.
 *
 * @param spreadWeight the share of the members' variance on probe runs that the score adds to the squared held-out error
 * @param mostDoubt the multiple of a nearly exact model's held-out error that this adds at most, since a probe may break a law that the inputs obey
 * @param leastGain the share of the score below which a difference never counts
 * @param sureGain the share from which it counts whatever its standard error
 * @param stageGain the share of the score that a stage must take off to have helped
 * @param longPath the steps beyond which that share grows in proportion, unless the user has given time or steps to use
 * @param leastError an NRMSE whose gain is not worth a wait that the user has not asked for
 * @param patience the stages in a row without a gain after which a path ends
 * @param leastStages before which no path ends, since the held-out error often has a hump before its fall
 * @param level the multiple of an entry's best score up to which its other stages may join a mean
 * @param behind an entry is dropped if its trend leads to more than this multiple of the best score
 * @param overfit the multiple of the training error from which the held-out error shows a lack of data
 * @param failed the multiple of the median member's training error from which a member starts again
 * @param mostMembers in a model, unless the user asks for more
 * @param raceShare the share of the user's time and iterations that the race may take; the rest is for all samples
 * @param checkShare the same where the race only checks a model that is then trained anew
 */
public record Policy(
        double spreadWeight,
        double mostDoubt,
        double leastGain,
        double sureGain,
        double stageGain,
        int longPath,
        double leastError,
        int patience,
        int leastStages,
        double level,
        double behind,
        double overfit,
        double failed,
        int mostMembers,
        double raceShare,
        double checkShare) {
    public static final Policy USUAL =
            new Policy(0.125, 10, 0.002, 0.05, 0.02, 80, 2e-5, 2, 5, 1.14, 1.25, 1.5, 3, 16, 0.75, 0.15);
}
