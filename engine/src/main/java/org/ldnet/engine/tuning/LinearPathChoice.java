package org.ldnet.engine.tuning;

import static org.ldnet.engine.settings.TrainingSettings.ITERATIONS;
import static org.ldnet.engine.settings.TrainingSettings.LINEAR_PATH;
import static org.ldnet.engine.settings.TrainingSettings.MEMBERS;
import static org.ldnet.engine.settings.TrainingSettings.METHOD;
import static org.ldnet.engine.settings.TrainingSettings.SECONDS;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.internal.ldnet.training.Defaults;
import org.ldnet.engine.model.Model;
import org.ldnet.engine.settings.ModelKind;
import org.ldnet.engine.settings.TrainingSettings;

/** Decides once whether all the trials of a search have a linear path. */
final class LinearPathChoice {
    /** As many as the learner's own trials take. */
    private static final int STEPS = 24;

    /** The learner chooses for any ensemble alike, so the smallest will do. */
    private static final int MOST_MEMBERS = 2;

    /** The most of the time budget that the choice may take. */
    private static final double SHARE = 0.25;

    private LinearPathChoice() {}

    /**
     * As the user says, else as a resumed search had it, else as a short training on the defaults chooses. That
     * training's time goes on the journal's clock.
     *
     * @param given the user's settings
     * @param members how many the defaults would train
     */
    static boolean decide(
            TuningSettings tuning,
            TrainingSettings given,
            int members,
            Budget budget,
            Journal journal,
            Function<TrainingSettings, Model> learner) {
        if (given.value(METHOD) != ModelKind.LDNET) {
            return given.value(METHOD) == ModelKind.LINEAR;
        }
        if (given.get(LINEAR_PATH).isPresent()) {
            return given.value(LINEAR_PATH);
        }
        if (!Defaults.againstLinearPath(given).isEmpty()
                || tuning.get(TuningSettings.DT_REF_RANGE).isPresent()) {
            return false;
        }
        return resumed(journal.trials()).orElseGet(() -> {
            TrainingSettings brief = given.with(ITERATIONS, STEPS).with(MEMBERS, Math.min(members, MOST_MEMBERS));
            long start = System.nanoTime();
            try {
                return hasLinearPath(learner.apply(
                        Double.isFinite(budget.seconds()) ? brief.with(SECONDS, SHARE * budget.seconds()) : brief));
            } catch (BadInputException e) {
                // The first trial meets the same fault, and reports it.
                return false;
            } finally {
                journal.spend((System.nanoTime() - start) / 1e9);
            }
        });
    }

    /** Empty if the trials do not show it yet. */
    private static Optional<Boolean> resumed(List<Trial> trials) {
        if (trials.stream().anyMatch(trial -> trial.proposed.containsKey(Hyperparameter.DT_REF.key()))) {
            return Optional.of(false);
        }
        if (trials.size() > 1) {
            return Optional.of(true);
        }
        return trials.stream()
                .flatMap(trial -> trial.models().stream())
                .findFirst()
                .map(model -> hasLinearPath(TrialRunner.model(model)));
    }

    /** The first member has the form that did best. */
    private static boolean hasLinearPath(Model model) {
        return model.chosenSettings().get(LINEAR_PATH).orElse(false);
    }
}
