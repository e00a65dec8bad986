package org.ldnet.engine.training;

import static org.ldnet.engine.settings.TrainingSettings.LATENT;

import java.util.Objects;
import java.util.Optional;
import org.ldnet.engine.fitting.start.LinearStart;
import org.ldnet.engine.model.Architecture;

/** Finds the start and the number of latent states with which a linear path does best in trials. */
final class LinearPathSearch {
    private static final String ACTIVITY = "trying linear starts";

    /** Linear dynamics that leave more than this share of the field may be the wrong ones to build on. */
    private static final double POOR_LINEAR_FIT = 0.15;

    /** More states must lower a trial's error to this share. */
    private static final double GAIN = 0.8;

    /** More states cannot help a trial whose held-out error is already this many times its training error. */
    private static final double OVERFIT = 1.7;

    /** Nor are they worth a trial when networks alone are ahead by this factor. */
    private static final double BEHIND = 1.25;

    /** Networks are clearly ahead of the linear model with this share of its error. */
    private static final double AHEAD = 0.9;

    /** A held-out error of this many times the training error shows that samples are lacking. */
    private static final double SCARCE = 1.5;

    /** With less than this share of the leading mode's deviation as their error, networks do follow an oscillation. */
    private static final double FOLLOWS = 0.5;

    /** A field starts with at least this many, since its nonlinear part needs states that a linear model cannot use. */
    private static final int FIELD_STATES = 3;

    /** Larger models with a linear path are only trained when the user asks for one. */
    private static final int MOST_WEIGHTS = 2500;

    private final TrainingPlan plan;
    private final Trials trials;

    LinearPathSearch(TrainingPlan plan, Trials trials) {
        this.plan = plan;
        this.trials = trials;
    }

    /** Whether the settings allow a linear path, and it would not be too large. */
    boolean isDue() {
        return plan.defaults().allowsLinearPath() && fits(2);
    }

    /** The best trial; empty if a linear path is not to be tried. */
    Optional<Trials.Trial> run() {
        if (!isDue()) {
            return Optional.empty();
        }
        Architecture smallest = plan.withLinearPath(1);
        if (plan.domain().steady()) {
            return Optional.of(trials.run(Candidate.of(smallest), ACTIVITY));
        }
        LinearOrder linear = trials.linearOrder(smallest);
        if (!smallest.hasNetworks()) {
            return Optional.of(trial(linear.recipe(), linear.states()));
        }
        if (trials.results().anyMatch(networks -> suffices(networks, linear))) {
            return Optional.empty();
        }
        int least = plan.domain().axes().isEmpty() ? 2 : FIELD_STATES;
        Trials.Trial best = trial(linear.recipe(), Math.max(least, linear.states()));
        // Nothing but pieces learns a limit cycle. Other data must be smooth, since noise spoils the pieces' starting
        // states, and plentiful, since their head start misleads a short trial on a few samples.
        boolean suitsPieces = linear.rings()
                || (Defaults.isPlentiful(plan.samples()) && plan.defaults().isSmooth());
        if (linear.error() > POOR_LINEAR_FIT && linear.apparentStates() > 0 && suitsPieces && trials.hasTime()) {
            Trials.Trial pieces = trial(LinearStart.Recipe.PIECES, Math.max(least, linear.apparentStates()));
            best = pieces.error() < GAIN * best.error() ? pieces : best;
        }
        for (int states : LinearOrder.LADDER) {
            if (states > best.candidate().form().latent() + 1 && mayGrow(best) && fits(states)) {
                Trials.Trial larger =
                        trial(Objects.requireNonNull(best.candidate().recipe()), states);
                if (!isBetter(larger, best)) {
                    break;
                }
                best = larger;
            }
        }
        return Optional.of(best);
    }

    /**
     * Whether networks alone leave a linear path nothing to add: they beat the linear model, and what holds them back is noise
     * or too few samples. Its trial costs several times theirs.
     */
    private boolean suffices(Trials.Trial networks, LinearOrder linear) {
        double error = networks.error() / linear.unit();
        boolean overfits = networks.error() > SCARCE * networks.trainingError();
        boolean limitedByData = linear.rings()
                ? overfits && error < FOLLOWS
                : overfits || !plan.defaults().isSmooth();
        return plan.defaults().effort() == Effort.USUAL && limitedByData && error < AHEAD * linear.error();
    }

    /** More states learn more slowly, so on smooth data a much better fit counts before the held-out error follows it. */
    private boolean isBetter(Trials.Trial larger, Trials.Trial smaller) {
        boolean fitsBetter = plan.defaults().isSmooth()
                && plan.defaults().effort() == Effort.USUAL
                && larger.trainingError() < GAIN * GAIN * smaller.trainingError();
        return larger.error() < (fitsBetter ? BEHIND : GAIN) * smaller.error();
    }

    private boolean mayGrow(Trials.Trial trial) {
        return plan.given().get(LATENT).isEmpty()
                && trial.error() < OVERFIT * trial.trainingError()
                && trial.error() < BEHIND * Math.sqrt(trials.kept().score())
                && trials.hasTime();
    }

    private Trials.Trial trial(LinearStart.Recipe recipe, int wanted) {
        int states = wanted;
        while (states > 2 && !fits(states)) {
            states--;
        }
        return trials.run(new Candidate(plan.withLinearPath(states), recipe), ACTIVITY);
    }

    private boolean fits(int states) {
        return plan.defaults().needsLinearPath()
                || Architecture.weights(plan.defaults().withLinearPath(states), plan.domain()) <= MOST_WEIGHTS;
    }
}
