package org.ldnet.engine.selection;

import static org.ldnet.engine.settings.TrainingSettings.LATENT;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.ldnet.engine.data.split.Fold;
import org.ldnet.engine.fitting.start.LinearStart;
import org.ldnet.engine.numerics.kernel.Workers;
import org.ldnet.engine.settings.TrainingSettings;

/**
 * The size and the start of linear dynamics for a field, from quick fits to its leading modes. It shapes a portfolio's rows.
 *
 * @param states the fewest that more do not clearly improve on
 * @param error the held-out RMSE of the field's leading modes, as a share of the first one's deviation
 * @param estimatedOrder how many the subspace fit's singular values call for; 0 if there is no such fit
 * @param isOscillatory whether that fit oscillates
 */
record LinearOrder(LinearStart.Recipe recipe, int states, double error, int estimatedOrder, boolean isOscillatory) {
    /** The numbers of states that are tried. */
    static final List<Integer> LADDER = List.of(1, 2, 3, 4, 6, 8, 12);

    /** More states must lower the error to this share, and by this much. */
    private static final double GAIN = 0.93;

    static final double LEAST_GAIN = 0.002;
    /** The tries in a row that may fail. An oscillation takes two states, and several outputs may each need theirs. */
    private static final int PATIENCE = 3;

    /** The lags are tried beside the subspace fit with up to this many states. */
    private static final int LAG_STATES = 2;

    private record Trial(LinearStart.Recipe recipe, int states) {}

    /**
     * Tries more and more states on some folds, or only the user's number.
     *
     * @param enough whether the time for trying further is over
     */
    static LinearOrder choose(
            TrainingSettings given,
            List<Fold> folds,
            Function<Fold, LinearStart> starts,
            Workers workers,
            BooleanSupplier enough) {
        LinearStart[] made = new LinearStart[folds.size()];
        workers.run(made.length, (fold, worker) -> made[fold] = starts.apply(folds.get(fold)));
        LinearStart first = made[0];
        List<Integer> ladder = given.get(LATENT).map(List::of).orElse(LADDER);
        LinearOrder best = new LinearOrder(
                LinearStart.Recipe.LAGS,
                ladder.get(0),
                Double.POSITIVE_INFINITY,
                first.estimatedOrder(),
                first.isOscillatory());
        Map<Trial, Double> errors = new HashMap<>();
        int failures = 0;
        for (int rung = 0; rung < ladder.size(); rung++) {
            int states = ladder.get(rung);
            // These rungs are due whatever this one gives, so spare threads may try them early.
            List<Trial> due = trials(
                    ladder.subList(rung, Math.min(ladder.size(), rung + PATIENCE - failures)), ladder, best, made);
            for (Trial trial : trials(List.of(states), ladder, best, made)) {
                if (!errors.containsKey(trial)) {
                    List<Trial> together = due.stream()
                            .filter(other -> !errors.containsKey(other))
                            .limit(Math.max(1, workers.threads() / folds.size()))
                            .toList();
                    errors.putAll(errors(together, folds, made, workers));
                }
                double error = Objects.requireNonNull(errors.get(trial));
                if (error < Math.min(GAIN * best.error(), best.error() - LEAST_GAIN)) {
                    best = new LinearOrder(trial.recipe(), states, error, best.estimatedOrder(), best.isOscillatory());
                }
            }
            failures = best.states() == states ? 0 : failures + 1;
            if (failures >= PATIENCE || best.error() < LEAST_GAIN || enough.getAsBoolean()) {
                break;
            }
        }
        return best;
    }

    /** Those that are worth a try on some of a ladder's rungs. */
    private static List<Trial> trials(
            List<Integer> rungs, List<Integer> ladder, LinearOrder best, LinearStart[] starts) {
        return rungs.stream()
                .flatMap(states -> Stream.of(LinearStart.Recipe.SUBSPACE, LinearStart.Recipe.LAGS)
                        .filter(recipe -> states <= LAG_STATES
                                || states.equals(ladder.get(0))
                                || recipe == LinearStart.Recipe.SUBSPACE
                                || best.recipe() == recipe)
                        .filter(recipe -> Arrays.stream(starts).allMatch(start -> start.supports(recipe, states)))
                        .map(recipe -> new Trial(recipe, states)))
                .toList();
    }

    /** Each one's mean over the folds. */
    private static Map<Trial, Double> errors(
            List<Trial> trials, List<Fold> folds, LinearStart[] starts, Workers workers) {
        double[] errors = new double[trials.size() * folds.size()];
        workers.run(errors.length, (task, worker) -> {
            Trial trial = trials.get(task / folds.size());
            int fold = task % folds.size();
            errors[task] = starts[fold].error(trial.recipe(), trial.states(), folds.get(fold), workers);
        });
        return IntStream.range(0, trials.size())
                .boxed()
                .collect(Collectors.toMap(trials::get, t -> StatUtils.mean(errors, t * folds.size(), folds.size())));
    }
}
