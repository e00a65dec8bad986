package org.ldnet.engine.training;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.ldnet.engine.model.Member;

/**
 * An ensemble as it stood after each stage of its path. Near its least, the held-out error of a few samples is flat and
 * noisy, so the best stage is best by chance. The model takes members from all stages that are level with it.
 */
final class RegularizationPath {
    /** A stage that leaves more than this share of the least squared error has not helped. */
    private static final double MARGIN = 0.96;
    /** Nor has one that lowers the NRMSE by less than this, or clean data would never be done. */
    private static final double LEAST_GAIN = 2e-5;

    /** However noisy the folds, a stage with more than this multiple of the least squared error is left out. */
    private static final double MOST_EXCESS = 1.3;

    /** The path is near its least once a stage leaves more than this share. */
    private static final double LEVELLING = 0.5;

    private static final int MOST_WORSE = 2;

    /** The held-out error often has a hump before its real fall. */
    private static final int LEAST_STAGES = 5;

    private static final int USUAL_STAGES = 7;

    /** Held-out data that has at most this multiple of the squared training error shows no overfitting. */
    private static final double OVERFIT = 1.2;

    private record Stage(List<Member> members, StageErrors errors) {}

    /** Best first. */
    private final List<Stage> stages = new ArrayList<>();

    private final int patience;
    private int length;
    private int idle;
    private int worse;
    private boolean diverged;
    private boolean refined;
    private boolean steep;

    /** The path ends after this many stages in a row without a gain. */
    RegularizationPath(int patience) {
        this.patience = patience;
    }

    void add(List<Member> members, StageErrors errors) {
        boolean finite = Double.isFinite(errors.score());
        length++;
        diverged = !finite;
        steep = isEmpty() || errors.score() <= LEVELLING * best().score();
        idle = finite && (stages.isEmpty() || isGain(errors.score())) ? 0 : idle + 1;
        if (finite) {
            stages.add(new Stage(members, errors));
            stages.sort(Comparator.comparingDouble(stage -> stage.errors().score()));
            stages.retainAll(stages.stream()
                    .filter(stage -> stage.errors().isLevelWith(best())
                            && stage.errors().score() <= MOST_EXCESS * best().score())
                    .toList());
        }
        worse = finite && errors.isLevelWith(best()) ? 0 : worse + 1;
    }

    /** Whether a new stage is the best so far, but not by much. */
    boolean levelsOffAt(StageErrors errors) {
        return !isEmpty() && errors.score() < best().score() && errors.score() > LEVELLING * best().score();
    }

    /** Drops the stages so far, which cannot be compared with those of a larger ensemble. */
    void forget() {
        stages.clear();
    }

    boolean isEmpty() {
        return stages.isEmpty();
    }

    /** Whether further stages are unlikely to help. */
    boolean isOver() {
        return (length >= LEAST_STAGES || diverged) && (idle >= patience || worse >= MOST_WORSE);
    }

    /** A guess of the number of stages in all, which is above the number so far. */
    int expectedLength() {
        return Math.max(USUAL_STAGES, length + Math.max(1, patience - idle));
    }

    boolean hasDiverged() {
        return diverged;
    }

    /** Whether the path has stalled for the first time without overfitting, as the noise of small batches makes it. */
    boolean needsMoreRows() {
        return !refined
                && idle > 0
                && !isEmpty()
                && best().score() < OVERFIT * best().training()
                && Math.sqrt(best().score()) > 10 * LEAST_GAIN;
    }

    /** Ends the path after its least number of stages, unless the last one gained much. */
    void losePatience() {
        idle = steep ? idle : patience;
    }

    /** Gives the path its patience anew, once the batches have more rows. */
    void goOn() {
        refined = true;
        idle = 0;
        worse = 0;
    }

    StageErrors best() {
        return stages.get(0).errors();
    }

    /** Each member from one of the stages in turn, shifted on each round of the folds so that a fold meets several. */
    List<Member> members(int folds) {
        return IntStream.range(0, stages.get(0).members().size())
                .mapToObj(m -> stages.get((m % folds + m / folds) % stages.size())
                        .members()
                        .get(m))
                .toList();
    }

    private boolean isGain(double score) {
        return score < MARGIN * best().score() && Math.sqrt(best().score()) - Math.sqrt(score) > LEAST_GAIN;
    }
}
