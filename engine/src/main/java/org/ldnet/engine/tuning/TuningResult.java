package org.ldnet.engine.tuning;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.ldnet.engine.data.Column;
import org.ldnet.engine.data.MemoryTable;
import org.ldnet.engine.data.Schema;
import org.ldnet.engine.data.Table;
import org.ldnet.engine.data.Text;
import org.ldnet.engine.model.Model;
import org.ldnet.engine.model.Verdict;
import org.ldnet.engine.settings.TrainingSettings;

/** The winner of a search, and every trial. */
public final class TuningResult {
    public static final String TRIAL = "Trial";

    /** One of best, combined (with the best, in the model), finished (on the top rung), stopped (below it), failed, and unfinished (before any score). */
    public static final String STATE = "State";

    /** The held-out error in the outputs' unit: the least over the trial's rungs. */
    public static final String SCORE = "RMSE";

    /** The search's clock when the trial reached its score or failed. */
    public static final String SECONDS = "Seconds";

    public static final String TRAINING_SECONDS = "Training seconds";

    /** The iterations that its highest rung allows. */
    public static final String ITERATIONS = "Iterations";

    public static final String MESSAGE = "Message";

    /** The columns of the hyperparameters. A switch is 0 or 1. */
    public static final List<String> HYPERPARAMETERS =
            Arrays.stream(Hyperparameter.values()).map(Hyperparameter::key).toList();

    private final Model model;
    private final TrainingSettings hyperparameters;
    private final MemoryTable trials;
    private final List<Integer> chosen;
    private final String choice;
    private final List<String> warnings;

    /** {@code chosen} are the numbers of the trials in the model, the best first. */
    TuningResult(
            Model model,
            TrainingSettings hyperparameters,
            List<Trial> trials,
            List<Integer> chosen,
            String choice,
            Halving halving,
            List<String> warnings) {
        this.model = model;
        this.hyperparameters = hyperparameters;
        this.warnings =
                Stream.concat(failures(trials).stream(), warnings.stream()).toList();
        this.chosen = chosen;
        this.choice = choice;
        MemoryTable.Builder table = MemoryTable.builder(trialsSchema());
        for (Trial trial : trials) {
            table.add(trial.number)
                    .add(state(trial, halving))
                    .addAll(trial.score(), trial.scoredAt(), trial.seconds(), halving.iterations(trial.rungs() - 1));
            for (String key : HYPERPARAMETERS) {
                table.add(trial.values().getOrDefault(key, Double.NaN));
            }
            table.add(trial.failure() == null && trial.number == bestTrial() ? choice : trial.failure());
        }
        this.trials = table.build();
    }

    /** The columns of {@link #trialsTable()}. */
    public static Schema trialsSchema() {
        List<Column> columns = new ArrayList<>(List.of(Column.number(TRIAL), Column.text(STATE)));
        List.of(SCORE, SECONDS, TRAINING_SECONDS, ITERATIONS).forEach(name -> columns.add(Column.number(name)));
        HYPERPARAMETERS.forEach(name -> columns.add(Column.number(name)));
        columns.add(Column.text(MESSAGE));
        return new Schema("the trials table", columns);
    }

    /** Trained on all the samples: the winner or the mean of several trials if that is clearly better, else the learner's own. */
    public Model model() {
        return model;
    }

    /** What the model is and why, in words for the user. */
    public String choice() {
        return choice;
    }

    /** How good the model is. One that is not good is also among the warnings. */
    public Verdict verdict() {
        return model.verdict().orElseThrow();
    }

    /** The training settings with the winner's values, for a learner. They have no time limit and no thread count. */
    public TrainingSettings hyperparameters() {
        return hyperparameters;
    }

    /** A row for each trial that was started. Trial 1 has the training settings as they were given, with the form that they chose. */
    public Table trialsTable() {
        return trials;
    }

    public int trials() {
        return trials.rows();
    }

    /** The number of the best trial in the model. It is 1 unless another is clearly better, and so need not have the least score. */
    public int bestTrial() {
        return chosen.get(0);
    }

    /** The {@link #SCORE} of a trial; NaN if it has none. */
    public double score(int trial) {
        return trial > trials.rows()
                ? Double.NaN
                : trials.number(trial - 1, trials.schema().find(SCORE));
    }

    /** What the user should know, including the warnings of the samples. */
    public List<String> warnings() {
        return warnings;
    }

    private static Optional<String> failures(List<Trial> trials) {
        List<Trial> failed =
                trials.stream().filter(trial -> trial.failure() != null).toList();
        return failed.stream()
                .findFirst()
                .map(first -> "%s of %s failed. Trial %s: %s"
                        .formatted(failed.size(), Text.count(trials.size(), "trial"), first.number, first.failure()));
    }

    private String state(Trial trial, Halving halving) {
        if (!trial.hasScore()) {
            return trial.failure() == null ? "unfinished" : "failed";
        }
        if (chosen.contains(trial.number)) {
            return trial.number == bestTrial() ? "best" : "combined";
        }
        return trial.rungs() == halving.rungs() ? "finished" : "stopped";
    }
}
