package org.ldnet.engine.training;

import static org.ldnet.engine.settings.TrainingSettings.SEED;

import org.apache.commons.math3.random.RandomGenerator;
import org.jspecify.annotations.Nullable;
import org.ldnet.engine.data.split.Fold;
import org.ldnet.engine.fitting.MemberFit;
import org.ldnet.engine.fitting.start.LinearStart;
import org.ldnet.engine.fitting.start.SteadyStart;
import org.ldnet.engine.model.Architecture;
import org.ldnet.engine.numerics.RandomStreams;
import org.ldnet.engine.numerics.kernel.Workers;

/**
 * A form of model with a way to start it.
 *
 * @param recipe for a form with a linear path; without one, the weights start at random
 */
record Candidate(Architecture form, LinearStart.@Nullable Recipe recipe) {
    /** A linear start's first regularisation as a multiple of its squared error. */
    private static final double FIRST_ALPHA = 3;

    /** The usual start of a form. */
    static Candidate of(Architecture form) {
        return new Candidate(form, form.hasLinearPath() ? LinearStart.Recipe.SUBSPACE : null);
    }

    /** For a second try. A subspace fit would give the same dynamics again. */
    Candidate otherStart() {
        return recipe == LinearStart.Recipe.SUBSPACE ? new Candidate(form, LinearStart.Recipe.LAGS) : this;
    }

    /** Starts the member with this number on a fold. */
    MemberFit start(TrainingPlan plan, Fold fold, LinearStarts starts, int number, Workers workers) {
        if (recipe == null) {
            return new MemberFit(form, null, fold, number, plan.firstAlpha(), workers);
        }
        RandomGenerator random = RandomStreams.MEMBER.open(form.settings().value(SEED), Integer.MIN_VALUE + number);
        double[] weights = form.domain().steady()
                ? SteadyStart.weights(form, fold.training(), random, workers)
                : starts.of(form, fold).weights(form, recipe, random, workers);
        MemberFit fit = new MemberFit(form, weights, fold, number, plan.firstAlpha(), workers);
        double alpha = FIRST_ALPHA * fit.trainingError();
        if (plan.choosesAlpha() && alpha < fit.alpha()) {
            fit.setAlpha(alpha);
        }
        return fit;
    }
}
