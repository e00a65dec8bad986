package org.ldnet.engine.internal.ldnet.training;

import static org.ldnet.engine.settings.TrainingSettings.ALPHA;
import static org.ldnet.engine.settings.TrainingSettings.DT;
import static org.ldnet.engine.settings.TrainingSettings.DT_REF;
import static org.ldnet.engine.settings.TrainingSettings.SEED;

import java.util.List;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.data.Sample;
import org.ldnet.engine.internal.domain.Domain;
import org.ldnet.engine.internal.ldnet.Architecture;
import org.ldnet.engine.internal.ldnet.Member;
import org.ldnet.engine.internal.validation.split.Fold;
import org.ldnet.engine.internal.validation.split.RandomStreams;
import org.ldnet.engine.settings.TrainingSettings;

/**
 * What a run has to work with.
 *
 * @param given the user's settings
 * @param candidates the forms to choose among, the likeliest first
 * @param earlier the members to continue from, if any
 * @param validation the user's validation samples, if any
 */
record TrainingPlan(
        TrainingSettings given,
        List<Architecture> candidates,
        int members,
        List<Member> earlier,
        List<Sample> samples,
        List<Sample> validation) {

    /** The step along a path of regularisation. */
    static final double ALPHA_FACTOR = 1 / Math.sqrt(10);

    private static final double FIRST_ALPHA = 1e-2;

    boolean choosesAlpha() {
        return !Defaults.hasAlpha(given);
    }

    /** The user's regularisation; else, if it is to be chosen, that of the earlier members or where a search starts, a step higher for an ensemble's scarce data. */
    double firstAlpha() {
        if (!choosesAlpha()) {
            return given.get(ALPHA).orElse(0.0);
        }
        return earlier.isEmpty()
                ? FIRST_ALPHA / (members > 1 ? ALPHA_FACTOR : 1)
                : earlier.get(0).architecture().settings().get(ALPHA).orElse(0.0);
    }

    /** Everything for training, judged on the user's validation samples. */
    Fold whole() {
        return new Fold(samples, validation);
    }

    /** Up to this many folds; only {@link #whole()} if the data cannot be split. */
    List<Fold> folds(int most) {
        List<Fold> folds = Fold.split(
                samples, most, candidates.get(0).readsFirstFrame(), RandomStreams.FOLDS.open(given.value(SEED), 0));
        return folds.isEmpty() ? List.of(whole()) : folds;
    }

    BadInputException diverged() {
        Architecture first = candidates.get(0);
        return new BadInputException("Training diverged: the prediction of "
                + first.domain().outputs().stream().map(Domain.Column::name).toList()
                + " grows without bound with a time step (dt) of "
                + first.settings().value(DT)
                + " and a time scale (dt-ref) of " + first.settings().value(DT_REF)
                + ". Make the time scale several times the step, or leave both to be chosen.");
    }
}
