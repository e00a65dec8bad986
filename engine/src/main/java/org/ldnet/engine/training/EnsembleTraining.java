package org.ldnet.engine.training;

import static org.ldnet.engine.settings.TrainingSettings.INTERVALS;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.ldnet.engine.data.split.Fold;
import org.ldnet.engine.data.split.Folding;
import org.ldnet.engine.data.split.Splitter;
import org.ldnet.engine.model.Architecture;

/**
 * Trains several members on folds of scarce data. Trials pick the candidates. Then all members follow one falling path of
 * regularisation, and are kept at the stages where the held-out error is least.
 */
final class EnsembleTraining {
    private static final int FOLDS = 16;
    /** With few members, so that two share a fold and are scored by their mean. */
    private static final int FEWER_FOLDS = 8;

    /** For a record with few members. The last of so few blocks is long enough for the verdict, which saves a second training. */
    private static final int TIME_FOLDS = 6;

    private static final int TRIAL_FOLDS = 4;

    /** This many folds get a second member from the start, which shows what more members would gain. */
    private static final int TWINS = 2;

    /** The others join if a second member lowers the held-out NRMSE by this share, and by this much. */
    private static final double MEMBER_GAIN = 0.05;

    private static final double LEAST_MEMBER_GAIN = 3e-4;

    /** Trials are noisy, so all candidates whose error is within this factor of the best share the model. */
    private static final double TIE = 1.5;

    private static final int MOST_CANDIDATES = 4;

    /** No other time scale is tried after the likeliest has this many times the error of a linear path. */
    private static final double HOPELESS = 2.5;

    /** A model with a lower NRMSE in its trial has little noise for more members to average out. */
    private static final double CLEAN = 0.02;

    private static final String TRYING = "trying time scales";

    private final TrainingPlan plan;
    private final TrainingRun run;
    private final BestMembers best;
    private final Effort effort;

    EnsembleTraining(TrainingPlan plan, TrainingRun run, BestMembers best) {
        this.plan = plan;
        this.run = run;
        this.best = best;
        effort = plan.defaults().effort();
    }

    StopReason train() {
        boolean choice = plan.earlier().isEmpty()
                && (plan.candidates().size() > 1 || plan.defaults().allowsLinearPath());
        if (!choice) {
            return train(List.of(Candidate.of(plan.candidates().get(0))), plan.members(), Double.POSITIVE_INFINITY);
        }

        Trials trials = new Trials(plan, run, best, plan.folding(TRIAL_FOLDS), effort.trialMembers);
        List<Trials.Trial> winners = winners(tryCandidates(trials));

        return train(
                winners.stream().map(Trials.Trial::candidate).toList(),
                members(winners),
                // With the clock running, a trial's few members stay the result until the full set does about as well.
                run.hasTimeLimit() ? 2 * trials.kept().score() : Double.POSITIVE_INFINITY);
    }

    private int members(List<Trials.Trial> winners) {
        boolean clean = winners.size() == 1
                && winners.get(0).hasLinearPath()
                && winners.get(0).error() < CLEAN;
        return clean && plan.choosesMembers() ? Math.min(plan.members(), Defaults.LEAST_MEMBERS) : plan.members();
    }

    /** Networks alone come first, since they give a usable model soonest. The result is best first. */
    private List<Trials.Trial> tryCandidates(Trials trials) {
        best.setProvisional(plan.defaults().allowsLinearPath());
        plan.withoutLinearPath(Defaults.USUAL_LATENT).stream()
                .findFirst()
                .ifPresent(form -> trials.run(Candidate.of(form), TRYING));
        Optional<Trials.Trial> linear = new LinearPathSearch(plan, trials).run();
        best.setProvisional(false);

        int states = linear.map(found -> found.candidate().form().latent()).orElse(0);
        double hopeless = HOPELESS * linear.map(Trials.Trial::error).orElse(Double.POSITIVE_INFINITY);
        for (Architecture form : plan.withoutLinearPath(Math.max(Defaults.USUAL_LATENT, states))) {
            if (!trials.hasTime() || trials.run(Candidate.of(form), TRYING).error() > hopeless) {
                break;
            }
        }
        return Stream.concat(linear.stream(), trials.results().filter(trial -> !trial.hasLinearPath()))
                .sorted(Comparator.comparingDouble(Trials.Trial::error))
                .toList();
    }

    /** The best trials that have one time step, as the members of a model must. */
    private List<Trials.Trial> winners(List<Trials.Trial> results) {
        Trials.Trial first = results.get(0);
        // Short trials favour a linear path, which starts ahead. Where it is costly, it must win its place outright.
        List<Trials.Trial> tied = results.stream()
                .filter(trial -> trial.equals(first)
                        || ((effort == Effort.THOROUGH || !trial.hasLinearPath())
                                && trial.error() < TIE * first.error()))
                .toList();
        // For the same reason, networks alone that tie with it set the step.
        // In a record they are flattered too, since they can learn by heart what lies around a gap.
        Trials.Trial leader = tied.stream()
                .filter(trial -> Splitter.splitsByTime(plan.samples()) || !trial.hasLinearPath())
                .findFirst()
                .orElse(first);
        return tied.stream()
                .filter(trial -> trial.candidate().form().ode().dt()
                        == leader.candidate().form().ode().dt())
                .limit(MOST_CANDIDATES)
                .toList();
    }

    private StopReason train(List<Candidate> candidates, int members, double toBeat) {
        // Intervals are calibrated on the spread of the members that share a fold.
        int most = plan.given().value(INTERVALS) ? Math.max(2, members / 2) : members;
        int fewer = Splitter.splitsByTime(plan.samples()) ? TIME_FOLDS : FEWER_FOLDS;
        Folding folding = plan.folding(Math.min(members < 4 * fewer ? fewer : FOLDS, most));
        List<Fold> folds = plan.folds(folding);
        int first = plan.choosesMembers() && effort == Effort.USUAL ? Math.min(members, folds.size() + TWINS) : members;
        double kept = toBeat;
        try (Ensemble ensemble = new Ensemble(plan, candidates, folds, first, new LinearStarts(), run.workers())) {
            RegularizationPath stages = new RegularizationPath(effort.patience);
            while (!stages.isOver() && ensemble.steps() < run.iterations()) {
                int stage = ensemble.stage();
                int expected = stages.expectedLength();
                DoubleUnaryOperator done = share -> Trials.SHARE + (1 - Trials.SHARE) * (stage + share) / expected;
                StageErrors errors = ensemble.advance(run, best, folding, done, "training");
                if (ensemble.size() < members && stages.levelsOffAt(errors) && gainsFromMembers(errors)) {
                    errors = ensemble.grow(members, run, done.applyAsDouble(1), "adding members");
                    stages.forget();
                    kept = toBeat;
                }
                stages.add(ensemble.members(), errors);
                if (stages.needsMoreRows() && ensemble.refine()) {
                    stages.goOn();
                }
                if (plan.choosesAlpha() && ensemble.penaltyShare() < effort.leastPenalty) {
                    stages.losePatience();
                }
                if (!stages.isEmpty() && stages.best().score() <= kept) {
                    kept = stages.best().score();
                    best.keep(
                            stages.members(folds.size()),
                            folding,
                            stages.best().training(),
                            stages.best().heldOut());
                }
            }
            if (best.isEmpty()) {
                throw plan.diverged();
            }
            if (stages.hasDiverged()) {
                return StopReason.DIVERGED;
            }
            return stages.isOver() ? StopReason.CONVERGED : StopReason.ITERATION_LIMIT;
        }
    }

    private static boolean gainsFromMembers(StageErrors errors) {
        double gain = errors.gainOfSecondMember();
        return gain > MEMBER_GAIN && gain * Math.sqrt(errors.score()) > LEAST_MEMBER_GAIN;
    }
}
