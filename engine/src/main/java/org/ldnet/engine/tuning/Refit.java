package org.ldnet.engine.tuning;

import static org.ldnet.engine.settings.TrainingSettings.ITERATIONS;
import static org.ldnet.engine.settings.TrainingSettings.MEMBERS;
import static org.ldnet.engine.settings.TrainingSettings.SECONDS;
import static org.ldnet.engine.settings.TrainingSettings.THREADS;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.data.Text;
import org.ldnet.engine.internal.training.Trained;
import org.ldnet.engine.internal.training.TrainingJob;
import org.ldnet.engine.internal.validation.HeldOut;
import org.ldnet.engine.internal.validation.split.Fold;
import org.ldnet.engine.internal.verdict.Assessment;
import org.ldnet.engine.model.Model;
import org.ldnet.engine.settings.TrainingSettings;
import org.ldnet.engine.training.Progress;
import org.ldnet.engine.training.StopReason;
import org.ldnet.engine.training.TrainingMonitor;
import org.ldnet.engine.training.TrainingResult;

/**
 * Trains the winner of a search on all the samples.
 *
 * @param given the user's training settings, with no time limit and no thread count
 * @param base those settings with the defaults that every proposed trial keeps, the number of members among them
 */
record Refit(
        TrainingSettings given,
        TrainingSettings base,
        int threads,
        Budget budget,
        TuningMonitor monitor,
        Function<TrainingSettings, TrainingResult> learner,
        Study study) {

    private static final int LEAST_INTERVAL_MEMBERS = 6;

    TuningResult run(List<Trial> trials) {
        List<String> warnings = new ArrayList<>();
        List<Trial> failed =
                trials.stream().filter(trial -> trial.failure() != null).toList();
        if (!failed.isEmpty()) {
            warnings.add("%s of %s failed. Trial %s: %s"
                    .formatted(
                            failed.size(),
                            Text.count(trials.size(), "trial"),
                            failed.get(0).number,
                            failed.get(0).failure()));
        }
        Optional<Trial> best = Search.best(trials);
        TrainingSettings chosen = best.map(this::settings).orElse(given);
        Model model = best.isPresent() ? train(best.get(), chosen, warnings) : trainWithoutWinner(warnings);
        return new TuningResult(model, chosen, trials, budget.halving(), warnings);
    }

    private TrainingSettings settings(Trial winner) {
        if (winner.number == 1) {
            return given;
        }
        TrainingSettings settings = SearchSpace.apply(winner.proposed, base);
        // An ensemble stops on its own held-out samples. One member holds out none, so it gets its best rung's steps.
        boolean overfitted = base.value(MEMBERS) == 1 && winner.bestRung() < winner.rungs() - 1;
        return overfitted && given.get(ITERATIONS).isEmpty()
                ? settings.with(ITERATIONS, budget.halving().iterations(winner.bestRung()))
                : settings;
    }

    private Model train(Trial winner, TrainingSettings chosen, List<String> warnings) {
        String cause = monitor.stopRequested() ? "The search was stopped." : "";
        if (cause.isEmpty()) {
            try {
                TrainingResult result = learner.apply(limited(affordable(winner, chosen)));
                if (!Double.isNaN(result.trainingError()) && !monitor.stopRequested()) {
                    warnings.addAll(result.warnings());
                    return result.model();
                }
                cause = monitor.stopRequested()
                        ? "The final training was stopped."
                        : "The final training had too little time.";
            } catch (BadInputException e) {
                cause = "The final training failed. " + e.getMessage();
            }
        }
        warnings.add(
                cause
                        + " The model is the best trial's own, from one fold. To use all samples, train with its hyperparameters.");
        return trialModel(winner, warnings);
    }

    /** The winner's model of the first fold, judged by its models of all folds. */
    private Model trialModel(Trial winner, List<String> warnings) {
        List<Fold> folds = study.folds();
        List<HeldOut> parts = IntStream.range(0, folds.size())
                .mapToObj(fold ->
                        new HeldOut(TrialRunner.model(winner.bestModels().get(fold)), folds.get(fold)))
                .toList();
        Model model = parts.get(0).model();
        TrainingJob job = new TrainingJob(
                model.settings(),
                study.samples(),
                study.validation(),
                null,
                null,
                null,
                TrainingMonitor.NONE,
                new LinkedHashSet<>());
        int steps = budget.halving().iterations(winner.bestRung()) * model.members();
        Progress summary = new Progress(steps, winner.seconds(), Double.NaN, Double.NaN, 1, "done");
        Model judged = Assessment.judge(
                        job,
                        new Trained(model, StopReason.ITERATION_LIMIT, summary, List.of(), parts, OptionalInt.empty()))
                .model();
        warnings.addAll(job.warnings());
        return judged;
    }

    private Model trainWithoutWinner(List<String> warnings) {
        if (monitor.stopRequested() || Thread.currentThread().isInterrupted()) {
            throw new CancellationException("The search was stopped before any trial had a score.");
        }
        TrainingResult result = learner.apply(limited(given));
        if (Double.isNaN(result.trainingError())) {
            throw monitor.stopRequested()
                    ? new CancellationException("The search was stopped before anything was learned.")
                    : new BadInputException("The time budget ran out before anything was learned. Allow more time.");
        }
        warnings.add("No trial has a score, so the model has the training settings as they were given. Allow more time,"
                + " or check the ranges.");
        warnings.addAll(result.warnings());
        return result.model();
    }

    /** Fewer members that train to the end are better than many that are cut short. */
    private TrainingSettings affordable(Trial winner, TrainingSettings settings) {
        double perMember = winner.seconds() / (budget.folds() * budget.members());
        double fitting = Math.max(
                given.value(TrainingSettings.INTERVALS) ? LEAST_INTERVAL_MEMBERS : budget.members(),
                budget.refitSeconds() * threads / perMember);
        return fitting < base.value(MEMBERS) ? settings.with(MEMBERS, (int) fitting) : settings;
    }

    private TrainingSettings limited(TrainingSettings settings) {
        TrainingSettings threaded = settings.with(THREADS, threads);
        return Double.isFinite(budget.seconds()) ? threaded.with(SECONDS, budget.refitSeconds()) : threaded;
    }
}
