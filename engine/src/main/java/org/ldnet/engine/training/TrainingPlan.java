package org.ldnet.engine.training;

import static org.ldnet.engine.settings.TrainingSettings.ALPHA;
import static org.ldnet.engine.settings.TrainingSettings.DT;
import static org.ldnet.engine.settings.TrainingSettings.DT_REF;
import static org.ldnet.engine.settings.TrainingSettings.INTERVALS;
import static org.ldnet.engine.settings.TrainingSettings.MEMBERS;
import static org.ldnet.engine.settings.TrainingSettings.ROBUST;
import static org.ldnet.engine.settings.TrainingSettings.SEED;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.data.Sample;
import org.ldnet.engine.data.split.Fold;
import org.ldnet.engine.data.split.Folding;
import org.ldnet.engine.data.split.Splitter;
import org.ldnet.engine.model.Architecture;
import org.ldnet.engine.model.Member;
import org.ldnet.engine.model.domain.Domain;
import org.ldnet.engine.settings.TrainingSettings;

/**
 * What a run has to work with.
 *
 * @param given the user's settings, with the seed of the folds
 * @param candidates the forms to choose among, the likeliest first; a search may find others with a linear path
 * @param earlier the members to continue from, if any
 * @param validation the user's validation samples, if any
 * @param resumedFolding the folds of the checkpoint that the earlier members come from, if they do
 */
record TrainingPlan(
        TrainingSettings given,
        Defaults defaults,
        List<Architecture> candidates,
        int members,
        List<Member> earlier,
        List<Sample> samples,
        List<Sample> validation,
        @Nullable Folding resumedFolding) {

    /** The step along a path of regularisation. */
    static final double ALPHA_FACTOR = 1 / Math.sqrt(10);

    private static final double FIRST_ALPHA = 1e-2;

    boolean choosesAlpha() {
        return !given.fixesAlpha();
    }

    /** The regularisation to start with: the user's, the earlier members', or a search's first. */
    double firstAlpha() {
        if (!choosesAlpha()) {
            return given.get(ALPHA).orElse(0.0);
        }
        return earlier.isEmpty() ? FIRST_ALPHA : alphaOf(earlier.get(0));
    }

    /** The regularisation with which a member goes on. */
    double alphaOf(Member member) {
        return (choosesAlpha() ? member.architecture().settings() : given)
                .get(ALPHA)
                .orElse(0.0);
    }

    /** Whether the loss may be made robust to an odd sample. Among many samples, some are always much harder than the median. */
    boolean mayDiscountSamples() {
        boolean few = !Splitter.splitsByTime(samples) && !Defaults.isPlentiful(samples);
        return few && members > 1 && earlier.isEmpty() && given.get(ROBUST).isEmpty();
    }

    /** Whether the engine may leave out members that held-out data shows to be needless. */
    boolean choosesMembers() {
        return given.get(MEMBERS).isEmpty() && !given.value(INTERVALS) && earlier.isEmpty();
    }

    Domain domain() {
        return candidates.get(0).domain();
    }

    /** The form with a linear path and this many latent states, unless the user has given a number. */
    Architecture withLinearPath(int states) {
        return new Architecture(defaults.withLinearPath(states), domain());
    }

    /** The forms without one, the likeliest first; none if the user has asked for one. */
    List<Architecture> withoutLinearPath(int states) {
        return defaults.needsLinearPath()
                ? List.of()
                : defaults.candidates(states).stream()
                        .map(form -> new Architecture(form, domain()))
                        .toList();
    }

    /** The plan to go on with a member that a trial has started. */
    TrainingPlan continuing(Member member) {
        return new TrainingPlan(
                given,
                defaults,
                List.of(member.architecture()),
                members,
                List.of(member),
                samples,
                validation,
                resumedFolding);
    }

    /** A fold that is scored on the user's validation samples, if there are any. */
    Fold scored(Fold fold) {
        return validation.isEmpty() ? fold : new Fold(fold.training(), validation);
    }

    /** Everything for training, scored on the user's validation samples. */
    Fold whole() {
        return new Fold(samples, validation);
    }

    /** Up to this many folds, unless the run resumes: then its members must keep the folds that they had. */
    Folding folding(int most) {
        return resumedFolding != null ? resumedFolding : Splitter.forTraining(samples, most, given.value(SEED));
    }

    /** Only {@link #whole()} if nothing is held out. */
    List<Fold> folds(Folding folding) {
        return folding.isEmpty()
                ? List.of(whole())
                : folding.folds(samples, candidates.get(0).readsFirstFrame());
    }

    /** Whether the run resumes members that have seen every sample, so that none can be held out from them. */
    boolean resumesOnAllSamples() {
        return resumedFolding != null && resumedFolding.isEmpty() && validation.isEmpty();
    }

    BadInputException diverged() {
        Architecture first = candidates.get(0);
        if (first.domain().steady()) {
            return new BadInputException(
                    "Training diverged. Give more regularisation (alpha), or leave it to be chosen.");
        }
        return new BadInputException("Training diverged: the prediction of "
                + first.domain().outputs().stream().map(Domain.Column::name).toList()
                + " grows without bound with a time step (dt) of "
                + first.settings().value(DT)
                + " and a time scale (dt-ref) of " + first.settings().value(DT_REF)
                + ". Make the time scale several times the step, or leave both to be chosen.");
    }
}
