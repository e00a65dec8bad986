package org.ldnet.engine.training;

import static org.ldnet.engine.settings.TrainingSettings.INTERVALS;

import java.util.List;
import java.util.Optional;
import org.ldnet.engine.model.Divergence;
import org.ldnet.engine.model.Model;
import org.ldnet.engine.model.Verdict;
import org.ldnet.engine.model.domain.History;
import org.ldnet.engine.numerics.kernel.Workers;
import org.ldnet.engine.selection.Assessment;
import org.ldnet.engine.selection.Floors;
import org.ldnet.engine.selection.HeldOut;
import org.ldnet.engine.selection.Leaderboard;
import org.ldnet.engine.selection.MeshErrors;
import org.ldnet.engine.selection.ModelMeasurements;
import org.ldnet.engine.selection.Selection;

/**
 * Measures and judges a trained model, and makes the user's result of it.
 *
 * @param winner what the race chose; empty if it had no time for a whole stage, or did not take place
 * @param refitted whether the winner's members went on to all samples
 */
record Conclusion(Course course, Leaderboard board, Optional<Selection> winner, Trained trained, boolean refitted) {
    TrainingResult result(boolean judged) {
        TrainingJob job = course.job();
        List<HeldOut> heldOut =
                winner.map(chosen -> chosen.heldOut(course.plan())).orElse(List.of());
        boolean intervals = job.settings().value(INTERVALS);
        Model model = ModelMeasurements.measure(
                Floors.add(course.completed(trained.model()), course.plan().samples()),
                course.plan().samples(),
                intervals ? heldOut : List.of());
        if (!hasLearned()) {
            job.warnings().add(Trained.NO_RESULT);
        }
        if (trained.stopReason() == StopReason.DIVERGED) {
            job.warnings()
                    .add("Training diverged, so the model is the best one from before that. A shorter time step (dt)"
                            + " or more regularisation (alpha) may let it go further.");
        }
        if (intervals && !model.hasIntervals()) {
            job.warnings()
                    .add("The model has no intervals, since some output was never scored on held-out data. Allow"
                            + " more time, or give more observations or a validation table.");
        }
        MeshErrors mesh = course.heldOutSnapshots()
                .filter(fields -> judged && !heldOut.isEmpty())
                .flatMap(fields -> Divergence.ifBounded(() -> MeshErrors.of(heldOut, fields)))
                .orElse(MeshErrors.NONE);
        Model result = judged ? judge(model, mesh) : model;
        result.verdict().flatMap(Verdict::warning).ifPresent(job.warnings()::add);
        return new TrainingResult(result, heldOut, mesh.largest(), trained, List.copyOf(job.warnings()));
    }

    private boolean hasLearned() {
        return !Double.isNaN(trained.summary().trainingError());
    }

    private Model judge(Model model, MeshErrors mesh) {
        Model earlier = course.job().earlier();
        Optional<History> past = earlier == null ? Optional.of(History.NONE) : earlier.history();
        Model judged = winner.map(chosen -> {
                    try (Workers workers = new Workers(course.threads(), () -> false)) {
                        return new Assessment(board, chosen, course.heldOutSnapshots(), mesh, origin(past), limit())
                                .judge(model, trained.summary().trainingError(), workers);
                    }
                })
                .orElseGet(() -> model.with(
                        hasLearned()
                                ? Assessment.unchecked(model, "Let training finish, or allow more time.")
                                : Assessment.noSteps(model),
                        null));
        int steps = trained.summary().step() / model.members();
        return judged.with(
                judged.verdict().orElseThrow(),
                past.map(history -> history.then(
                                steps, course.job().observedSamples().list()))
                        .orElse(null));
    }

    private Assessment.Origin origin(Optional<History> past) {
        if (course.needsStandIn()) {
            return Assessment.Origin.STAND_IN;
        }
        if (past.isEmpty()) {
            return Assessment.Origin.UNKNOWN_PAST;
        }
        return refitted ? Assessment.Origin.REFITTED : Assessment.Origin.RACED;
    }

    private String limit() {
        return switch (trained.stopReason()) {
            case TIME_LIMIT, ITERATION_LIMIT -> " Training ended at its limit. Allow more time or iterations.";
            case REQUESTED -> " Training was stopped early. Let it finish.";
            case CONVERGED, DIVERGED -> "";
        };
    }
}
