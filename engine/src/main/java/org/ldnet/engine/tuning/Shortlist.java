package org.ldnet.engine.tuning;

import static org.ldnet.engine.settings.TrainingSettings.ITERATIONS;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ldnet.engine.data.split.Fold;
import org.ldnet.engine.selection.HeldOut;
import org.ldnet.engine.settings.TrainingSettings;

/**
 * Says which trials of a search are worth a training on all samples.
 *
 * @param given the user's training settings, with no time limit and no thread count
 * @param defaults their training; null if it failed
 * @param folds those of the search
 */
record Shortlist(
        TrainingSettings given,
        FullTraining.@Nullable Result defaults,
        Forms forms,
        List<Trial> trials,
        List<Fold> folds,
        Budget budget) {

    private static final int FINALISTS = 4;

    /** Under a time budget. Each may become a member, which makes prediction slower. */
    private static final int MOST_REPEATS = 7;

    /** A trial with this many times the first trial's error is not worth a full training. */
    private static final double HOPELESS = 1.25;

    /** Trials whose error is within this factor of the best take turns in repeated trainings. */
    private static final double LEVEL = 1.1;

    /** The defaults are trained for longer only with this many times the seconds that they took. */
    private static final double LONGER = 1.5;

    /** In the order in which to train them, for as long as the seconds last. A trial may come several times. */
    List<Trial> choose(double seconds) {
        if (budget.finish() == Budget.Finish.REPEATED && defaults != null) {
            return inTurns(Double.isFinite(seconds) ? MOST_REPEATS : FINALISTS);
        }
        return budget.members() > 1 ? leaders() : single(seconds);
    }

    private Stream<Trial> ranked() {
        return trials.stream().filter(Trial::hasScore).sorted(Comparator.comparingDouble(Trial::score));
    }

    private Stream<Trial> challengers() {
        return ranked().filter(trial -> trial.number > 1);
    }

    private List<Trial> inTurns(int count) {
        List<Trial> level = Search.best(trials)
                .map(best -> ranked().filter(trial -> trial.score() <= LEVEL * best.score())
                        .toList())
                .orElse(trials.subList(0, 1));
        return IntStream.range(0, count)
                .mapToObj(i -> level.get(i % level.size()))
                .toList();
    }

    private List<Trial> leaders() {
        return challengers()
                .filter(trial -> !(trial.score() > HOPELESS * trials.get(0).score()))
                .limit(FINALISTS)
                .toList();
    }

    /** A clear winner of the search, else the defaults if they can be given more time. */
    private List<Trial> single(double seconds) {
        Optional<Trial> winner = challengers().findFirst().filter(trial -> defaults == null || wonTheSearch(trial));
        boolean longer = budget.finish() == Budget.Finish.LONGER
                && defaults != null
                && seconds > LONGER * defaults.trained().summary().seconds();
        return winner.or(() -> Optional.of(trials.get(0)).filter(first -> longer)).stream()
                .toList();
    }

    TrainingSettings settings(Trial trial) {
        if (trial.number == 1 && budget.finish() != Budget.Finish.REPEATED) {
            return given;
        }
        TrainingSettings settings = forms.settings(trial.proposed);
        // One member with a given regularisation holds nothing out to stop by, so it gets its best rung's steps.
        boolean overfitted = budget.members() == 1 && settings.fixesAlpha() && trial.bestRung() < trial.rungs() - 1;
        return overfitted && given.get(ITERATIONS).isEmpty()
                ? settings.with(ITERATIONS, budget.halving().iterations(trial.bestRung()))
                : settings;
    }

    /** For the first trial: whether it still gained on its last rung. */
    boolean wonTheSearch(Trial trial) {
        Trial first = trials.get(0);
        if (trial.number == 1) {
            return first.hasScore() && first.bestRung() == first.rungs() - 1 && first.rungs() > 1;
        }
        if (!first.hasScore()) {
            return first.failure() != null;
        }
        return PairedErrors.of(List.of(onFolds(first), onFolds(trial)))
                .filter(errors -> errors.clearlyBeatsFirst(List.of(1)))
                .isPresent();
    }

    private PairedErrors.Candidate onFolds(Trial trial) {
        List<HeldOut> parts = IntStream.range(0, folds.size())
                .mapToObj(
                        fold -> new HeldOut(TrialRunner.model(trial.bestModels().get(fold)), folds.get(fold)))
                .toList();
        return new PairedErrors.Candidate(parts, parts.get(0).model().members());
    }
}
