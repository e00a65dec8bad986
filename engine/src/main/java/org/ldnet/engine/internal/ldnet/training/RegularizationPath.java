package org.ldnet.engine.internal.ldnet.training;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.ldnet.engine.internal.ldnet.Member;

/**
 * An ensemble as it stood after each stage of its path. Near its least, the held-out error of a few samples is flat and
 * noisy, so the best stage is best by chance. The model takes members from all stages within a standard error of it.
 */
final class RegularizationPath {
    /** A stage that leaves more than this share of the least squared error has not helped. */
    private static final double MARGIN = 0.96;
    /** Nor has one that lowers the NRMSE by less than this, or clean data would never be done. */
    private static final double LEAST_GAIN = 1e-4;

    /** However noisy the folds, a stage with more than this multiple of the least squared error is left out. */
    private static final double MOST_EXCESS = 1.3;

    private static final int MOST_IDLE = 4;
    private static final int MOST_WORSE = 2;

    private record Stage(List<Member> members, Ensemble.Errors errors) {}

    /** Best first. */
    private final List<Stage> stages = new ArrayList<>();

    private int idle;
    private int worse;

    void add(List<Member> members, Ensemble.Errors errors) {
        boolean finite = Double.isFinite(errors.score());
        idle = finite && (stages.isEmpty() || isGain(errors.score())) ? 0 : idle + 1;
        if (finite) {
            stages.add(new Stage(members, errors));
            stages.sort(Comparator.comparingDouble(stage -> stage.errors().score()));
            stages.retainAll(stages.stream()
                    .filter(stage ->
                            isLevelWithBest(stage.errors()) && stage.errors().score() <= MOST_EXCESS * best().score())
                    .toList());
        }
        worse = finite && isLevelWithBest(errors) ? 0 : worse + 1;
    }

    boolean isEmpty() {
        return stages.isEmpty();
    }

    /** Whether further stages are unlikely to help. */
    boolean isOver() {
        return idle >= MOST_IDLE || worse >= MOST_WORSE;
    }

    Ensemble.Errors best() {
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

    private boolean isLevelWithBest(Ensemble.Errors errors) {
        double standardError = Double.isNaN(best().standardError()) ? 0 : best().standardError();
        return Math.sqrt(errors.score()) <= Math.sqrt(best().score()) + standardError;
    }
}
