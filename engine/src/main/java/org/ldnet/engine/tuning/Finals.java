package org.ldnet.engine.tuning;

import static org.ldnet.engine.settings.TrainingSettings.MEMBERS;
import static org.ldnet.engine.settings.TrainingSettings.SECONDS;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.data.Text;
import org.ldnet.engine.model.Model;
import org.ldnet.engine.settings.TrainingOptions;
import org.ldnet.engine.settings.TrainingSettings;

/** Trains the best trials on all samples, and sets them against the defaults. */
final class Finals {
    private final Shortlist shortlist;
    private final FullTraining training;
    private final TrainingSettings given;
    private final FullTraining.@Nullable Result defaults;
    private final List<Trial> trials;
    private final Budget budget;

    private record Finalist(Trial trial, TrainingSettings settings, FullTraining.Result result) {}

    Finals(Shortlist shortlist, FullTraining training) {
        this.shortlist = shortlist;
        this.training = training;
        given = shortlist.given();
        defaults = shortlist.defaults();
        trials = shortlist.trials();
        budget = shortlist.budget();
    }

    TuningResult run(double seconds) {
        List<String> warnings = new ArrayList<>();
        List<Finalist> all = new ArrayList<>();
        if (defaults != null) {
            all.add(new Finalist(trials.get(0), given, defaults));
        }
        List<Finalist> challengers = train(seconds, warnings);
        boolean stopped = training.monitor().stopRequested();
        all.addAll(stopped && defaults != null ? List.of() : challengers);
        if (all.isEmpty()) {
            throw stopped
                    ? new CancellationException("The search was stopped before anything was learned.")
                    : new BadInputException("No model could be trained. " + String.join(" ", warnings)
                            + " Allow more time, or check the settings and the ranges.");
        }
        if (stopped) {
            warnings.add("The search was stopped, so its trials have no part in the model.");
        } else if (Search.best(trials).isEmpty()) {
            warnings.add("No trial has a score, so the model has the training settings as they were given. Allow more"
                    + " time, or check the ranges.");
        }
        return choose(all, warnings);
    }

    private List<Finalist> train(double seconds, List<String> warnings) {
        long start = System.nanoTime();
        List<Trial> wanted = shortlist.choose(seconds);
        boolean longer = budget.finish() == Budget.Finish.LONGER;
        List<Finalist> finalists = new ArrayList<>();
        for (int i = 0; i < wanted.size() && !training.monitor().stopRequested(); i++) {
            Trial trial = wanted.get(i);
            TrainingSettings settings = shortlist.settings(trial);
            double left = seconds - (System.nanoTime() - start) / 1e9;
            if (left <= 0) {
                break;
            }
            int before = i;
            try {
                FullTraining.Result result = training.train(
                        longer ? settings.with(SECONDS, left) : settings,
                        budget.finish() == Budget.Finish.REPEATED ? i + 1 : 0,
                        longer ? Double.POSITIVE_INFINITY : left,
                        done -> training.monitor()
                                .progress(
                                        1 - budget.finalShare() * (1 - (before + done) / wanted.size()),
                                        "training trial " + trial.number + " on all samples"));
                if (result.hasLearned() && (result.whole() || (defaults == null && finalists.isEmpty()))) {
                    finalists.add(new Finalist(trial, settings, result));
                }
            } catch (BadInputException e) {
                warnings.add("Trial %s failed on all samples: %s".formatted(trial.number, e.getMessage()));
            }
        }
        if (finalists.isEmpty()
                && !wanted.isEmpty()
                && warnings.isEmpty()
                && !training.monitor().stopRequested()) {
            warnings.add("There was too little time to train the best trial on all samples. Allow more time.");
        }
        return finalists;
    }

    /** By the samples that the trainings themselves held out. If those differ, or there are none, by the search's folds. */
    private TuningResult choose(List<Finalist> all, List<String> warnings) {
        Optional<PairedErrors> paired = all.size() == 1
                ? Optional.empty()
                : PairedErrors.of(all.stream()
                        .map(finalist -> finalist.result().candidate())
                        .toList());
        List<Integer> places = paired.map(errors -> Choice.of(errors, all.size(), some -> fitTogether(all, some)))
                .orElseGet(() -> defaults != null && all.size() > 1 && replaces(all.get(1), defaults)
                        ? List.of(1)
                        : Choice.DEFAULTS);
        List<Finalist> chosen = places.stream().map(all::get).toList();
        FullTraining.Result result = chosen.size() == 1
                ? chosen.get(0).result()
                : training.combine(chosen.stream().map(Finalist::result).toList());
        warnings.addAll(result.warnings());
        String gain = paired.filter(errors -> defaults != null && Double.isFinite(errors.rmse(Choice.DEFAULTS)))
                .map(errors -> String.format(
                        Locale.ROOT,
                        " Its held-out error is %.0f%% below that of the settings as given.",
                        100 * (1 - errors.rmse(places) / errors.rmse(Choice.DEFAULTS))))
                .orElse("");
        return new TuningResult(
                result.model(),
                chosen.get(0).settings(),
                trials,
                chosen.stream().map(finalist -> finalist.trial().number).toList(),
                defaults != null && places.equals(Choice.DEFAULTS)
                        ? "The model has the settings as given, since nothing proved clearly better."
                        : describe(chosen) + gain,
                budget.halving(),
                warnings);
    }

    /** Short trials can mislead, so the verdicts must not say the opposite. */
    private boolean replaces(Finalist finalist, FullTraining.Result usual) {
        return shortlist.wonTheSearch(finalist.trial()) && !(finalist.result().heldOutError() > usual.heldOutError());
    }

    private boolean fitTogether(List<Finalist> all, List<Integer> some) {
        List<Model> models = some.stream().map(i -> all.get(i).result().model()).toList();
        Model first = models.get(0);
        return given.get(MEMBERS).isEmpty()
                && !first.networks().isEmpty()
                && first.members() * models.size() <= TrainingOptions.Members.MAX
                && models.stream()
                        .allMatch(model -> model.timeStep() == first.timeStep() && model.members() == first.members());
    }

    private String describe(List<Finalist> chosen) {
        List<String> numbers = chosen.stream()
                .map(finalist -> String.valueOf(finalist.trial().number))
                .distinct()
                .toList();
        String named = (numbers.size() > 1 ? "trials " : "trial ") + String.join(", ", numbers);
        if (chosen.size() > 1) {
            return "The model is the mean of %s on all samples, of %s."
                    .formatted(Text.count(chosen.size(), "training"), named);
        }
        return chosen.get(0).trial().number == 1 && budget.finish() == Budget.Finish.LONGER
                ? "The model has the settings as given, trained for longer."
                : "The model is " + named + ", trained on all samples.";
    }
}
