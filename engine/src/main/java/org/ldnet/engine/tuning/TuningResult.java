package org.ldnet.engine.tuning;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ldnet.engine.data.Api;
import org.ldnet.engine.data.Column;
import org.ldnet.engine.data.MemoryTable;
import org.ldnet.engine.data.Schema;
import org.ldnet.engine.data.Table;
import org.ldnet.engine.data.Text;
import org.ldnet.engine.model.Model;
import org.ldnet.engine.model.Verdict;
import org.ldnet.engine.selection.Selection;
import org.ldnet.engine.selection.Stage;
import org.ldnet.engine.settings.TrainingSettings;
import org.ldnet.engine.training.TrainingResult;

/** The winner of a search, and every trial. */
@Api
public final class TuningResult {
    public static final String TRIAL = "Trial";

    /** One of best, combined (with the best, in the model), finished (at the end of its path or on the top rung), stopped (before that), failed, and unfinished (before any score). */
    public static final String STATE = "State";

    /** The state of the trial that leads the model. */
    public static final String BEST = "best";

    /** The held-out error in the outputs' unit, at the trial's best stage. The best trial has that of the model, as in its verdict. */
    public static final String SCORE = "RMSE";

    /** The search's clock when the trial ended. */
    public static final String SECONDS = "Seconds";

    public static final String TRAINING_SECONDS = "Training seconds";

    /** The steps that each of its members took. */
    public static final String ITERATIONS = "Iterations";

    public static final String MESSAGE = "Message";

    /** The columns of the hyperparameters. A switch is 0 or 1. */
    public static final List<String> HYPERPARAMETERS =
            Arrays.stream(Hyperparameter.values()).map(Hyperparameter::key).toList();

    private static final String EARLIER = "An earlier release scored it, on other folds.";

    private final TrainingResult training;
    private final TrainingSettings hyperparameters;
    private final MemoryTable trials;
    private final List<Integer> chosen;
    private final String choice;
    private final List<String> warnings;

    /**
     * @param found what the search found, if it proved better
     * @param usual what the Learner would have chosen
     */
    TuningResult(
            TrainingResult training,
            TrialSpecs specs,
            List<Trial> all,
            Optional<Selection> found,
            Optional<Selection> usual,
            boolean stopped) {
        this.training = training;
        chosen = found.map(selection -> selection.stages().stream()
                        .map(stage -> number(stage, specs, all))
                        .distinct()
                        .toList())
                .orElse(List.of(1));
        TrainingSettings winning = bestTrial() == 1
                ? specs.given()
                : specs.hyperparameters(all.get(bestTrial() - 1).proposed());
        // As a setting, a start that was found would make a learner's model refuse queries without observations.
        hyperparameters =
                training.model().usualStart().isPresent() ? winning.without(TrainingSettings.INITIAL_STATE) : winning;
        choice = found.map(selection -> describe(selection, usual, all))
                        .orElse("The model has the settings as given, since nothing proved clearly better.")
                + passedOver(all);
        warnings = Stream.of(
                        failures(all).stream(),
                        Stream.of("The search was stopped, so its trials have no part in the model.")
                                .filter(warning -> stopped),
                        training.warnings().stream())
                .flatMap(Function.identity())
                .toList();
        MemoryTable.Builder table = MemoryTable.builder(trialsSchema());
        for (Trial trial : all) {
            Optional<Trial.Result> result = Optional.ofNullable(trial.result());
            table.add(trial.number()).add(state(trial)).add(rmse(trial));
            Stream.<Function<Trial.Result, Number>>of(
                            Trial.Result::at,
                            Trial.Result::seconds,
                            ended -> trial.isEarlier() ? Double.NaN : ended.steps())
                    .forEach(cell ->
                            table.add(result.map(cell).orElse(Double.NaN).doubleValue()));
            HYPERPARAMETERS.forEach(key -> table.add(trial.values().getOrDefault(key, Double.NaN)));
            table.add(trial.failure()
                    .orElse(trial.number() == bestTrial() ? choice : trial.isEarlier() ? EARLIER : null));
        }
        trials = table.build();
    }

    /** The last trial that has a stage's candidate. The Learner's own entries are trial 1. */
    private static int number(Stage stage, TrialSpecs specs, List<Trial> all) {
        return all.stream()
                .filter(trial ->
                        specs.candidate(trial.proposed()).equals(stage.entry().candidate()))
                .mapToInt(Trial::number)
                .max()
                .orElse(1);
    }

    private double rmse(Trial trial) {
        double model = verdict().overall().heldOut();
        return trial.number() == bestTrial() && !Double.isNaN(model) ? model : ownRmse(trial);
    }

    private static double ownRmse(Trial trial) {
        return trial.scored().map(Trial.Result::rmse).orElse(Double.NaN);
    }

    /** A sentence on the trial with the least error, if that is below the model's. */
    private String passedOver(List<Trial> all) {
        double model = verdict().overall().heldOut();
        return all.stream()
                .filter(trial -> !chosen.contains(trial.number()) && !trial.isEarlier() && ownRmse(trial) < model)
                .min(Comparator.comparingDouble(TuningResult::ownRmse))
                .map(trial -> String.format(
                        Locale.ROOT,
                        " Trial %d has a lower RMSE, %.3g, but did not prove clearly better, run by run.",
                        trial.number(),
                        ownRmse(trial)))
                .orElse("");
    }

    private String describe(Selection found, Optional<Selection> usual, List<Trial> all) {
        Trial best = all.get(bestTrial() - 1);
        String numbers = chosen.stream().map(String::valueOf).collect(Collectors.joining(", "));
        String what = found.stages().size() > 1
                ? "The model is a mean of %s, from %s."
                        .formatted(
                                Text.count(training.model().members(), "member"),
                                (chosen.size() > 1 ? "trials " : "trial ") + numbers)
                : "The model is trial " + numbers + ".";
        return what
                + usual.map(before -> String.format(
                                Locale.ROOT,
                                " Its held-out RMSE is %.3g, and that of the settings as given %.3g.",
                                rmse(best),
                                before.errors().pooledRmse()))
                        .orElse("")
                + (chosen.size() > 1 && bestTrial() > 1 && best.scored().isPresent()
                        ? String.format(Locale.ROOT, " Trial %d alone has %.3g.", bestTrial(), ownRmse(best))
                        : "");
    }

    /** The columns of {@link #trialsTable()}. */
    public static Schema trialsSchema() {
        List<Column> columns = new ArrayList<>(List.of(Column.count(TRIAL), Column.text(STATE)));
        List.of(SCORE, SECONDS, TRAINING_SECONDS).forEach(name -> columns.add(Column.number(name)));
        columns.add(Column.count(ITERATIONS));
        HYPERPARAMETERS.forEach(name -> columns.add(Column.number(name)));
        columns.add(Column.text(MESSAGE));
        return new Schema("the trials table", columns);
    }

    /** Trained on all the samples: the winner or the mean of several trials if that is clearly better, else the learner's own. */
    public Model model() {
        return training.model();
    }

    /** What the model is and why, in words for the user. */
    public String choice() {
        return choice;
    }

    /** How good the model is. One that is not good is also among the warnings. */
    public Verdict verdict() {
        return training.verdict();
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
                trials.stream().filter(trial -> trial.failure().isPresent()).toList();
        return failed.stream()
                .findFirst()
                .map(first -> "%s of %s failed. Trial %s: %s"
                        .formatted(
                                failed.size(),
                                Text.count(trials.size(), "trial"),
                                first.number(),
                                first.failure().orElseThrow()));
    }

    private String state(Trial trial) {
        if (trial.scored().isEmpty()) {
            return trial.failure().isPresent() ? "failed" : "unfinished";
        }
        if (chosen.contains(trial.number())) {
            return trial.number() == bestTrial() ? BEST : "combined";
        }
        return trial.scored().get().finished() ? "finished" : "stopped";
    }
}
