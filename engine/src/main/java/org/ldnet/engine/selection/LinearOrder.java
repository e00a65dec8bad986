package org.ldnet.engine.selection;

import static org.ldnet.engine.settings.TrainingSettings.LATENT;

import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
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
        int failures = 0;
        for (int states : ladder) {
            LinearOrder before = best;
            for (LinearStart.Recipe recipe : List.of(LinearStart.Recipe.SUBSPACE, LinearStart.Recipe.LAGS)) {
                boolean worthIt = states <= LAG_STATES
                        || states == ladder.get(0)
                        || recipe == LinearStart.Recipe.SUBSPACE
                        || before.recipe() == recipe;
                if (worthIt && Arrays.stream(made).allMatch(start -> start.supports(recipe, states))) {
                    double error = error(recipe, states, folds, made, workers);
                    if (error < Math.min(GAIN * best.error(), best.error() - LEAST_GAIN)) {
                        best = new LinearOrder(recipe, states, error, best.estimatedOrder(), best.isOscillatory());
                    }
                }
            }
            failures = best.states() == states ? 0 : failures + 1;
            if (failures >= PATIENCE || best.error() < LEAST_GAIN || enough.getAsBoolean()) {
                break;
            }
        }
        return best;
    }

    private static double error(
            LinearStart.Recipe recipe, int states, List<Fold> folds, LinearStart[] starts, Workers workers) {
        double[] errors = new double[folds.size()];
        workers.run(
                folds.size(),
                (fold, worker) -> errors[fold] =
                        starts[fold].error(recipe, states, folds.get(fold), workers.shareAmong(folds.size())));
        return StatUtils.mean(errors);
    }
}
