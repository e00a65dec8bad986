package org.ldnet.engine.tuning;

import static org.ldnet.engine.settings.TrainingSettings.ITERATIONS;
import static org.ldnet.engine.settings.TrainingSettings.MEMBERS;
import static org.ldnet.engine.settings.TrainingSettings.SECONDS;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.data.Text;
import org.ldnet.engine.internal.ldnet.training.Defaults;
import org.ldnet.engine.internal.validation.HeldOut;
import org.ldnet.engine.internal.validation.split.Fold;
import org.ldnet.engine.model.Model;
import org.ldnet.engine.settings.TrainingOptions;
import org.ldnet.engine.settings.TrainingSettings;

/**
 * Trains the best trials on all samples, and sets them against the defaults.
 *
 * @param given the user's training settings, with no time limit and no thread count
 * @param defaults their training; null if it failed
 * @param folds those of the search
 */
record Finals(
        TrainingSettings given,
        FullTraining.@Nullable Result defaults,
        Forms forms,
        List<Trial> trials,
        List<Fold> folds,
        Budget budget,
        FullTraining training) {

    /** Of an ensemble. A single network has one, which gets all the time. */
    private static final int FINALISTS = 4;

    /** A trial with this many times the first trial's error is not worth a full training. */
    private static final double HOPELESS = 1.25;

    /** The defaults are trained anew only with this many times the seconds that they took. */
    private static final double LONGER = 1.5;

    private record Finalist(Trial trial, TrainingSettings settings, FullTraining.Result result) {}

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
        List<Trial> wanted = budget.members() > 1 ? leaders() : single(seconds);
        List<Finalist> finalists = new ArrayList<>();
        for (int i = 0; i < wanted.size() && !training.monitor().stopRequested(); i++) {
            Trial trial = wanted.get(i);
            TrainingSettings settings = settings(trial);
            double left = seconds - (System.nanoTime() - start) / 1e9;
            if (left <= 0) {
                break;
            }
            int before = i;
            try {
                FullTraining.Result result = training.train(
                        budget.trainsLonger() ? settings.with(SECONDS, left) : settings,
                        budget.trainsLonger() ? Double.POSITIVE_INFINITY : left,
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

    private Stream<Trial> ranked() {
        return trials.stream()
                .filter(trial -> trial.number > 1 && trial.hasScore())
                .sorted(Comparator.comparingDouble(Trial::score));
    }

    private List<Trial> leaders() {
        return ranked().filter(
                        trial -> !(trial.score() > HOPELESS * trials.get(0).score()))
                .limit(FINALISTS)
                .toList();
    }

    /** A clear winner of the search, else the defaults if they can be given more time. */
    private List<Trial> single(double seconds) {
        Optional<Trial> winner = ranked().findFirst().filter(trial -> defaults == null || wonTheSearch(trial));
        boolean longer = budget.trainsLonger()
                && defaults != null
                && seconds > LONGER * defaults.trained().summary().seconds();
        return winner.or(() -> Optional.of(trials.get(0)).filter(first -> longer)).stream()
                .toList();
    }

    private TrainingSettings settings(Trial trial) {
        if (trial.number == 1) {
            return given;
        }
        TrainingSettings settings = forms.settings(trial.proposed);
        // One member with a given regularisation holds nothing out to stop by, so it gets its best rung's steps.
        boolean overfitted =
                budget.members() == 1 && Defaults.hasAlpha(settings) && trial.bestRung() < trial.rungs() - 1;
        return overfitted && given.get(ITERATIONS).isEmpty()
                ? settings.with(ITERATIONS, budget.halving().iterations(trial.bestRung()))
                : settings;
    }

    /** For the first trial: whether it still gained on its last rung. */
    private boolean wonTheSearch(Trial trial) {
        Trial first = trials.get(0);
        if (trial.number == 1) {
            return first.hasScore() && first.bestRung() == first.rungs() - 1 && first.rungs() > 1;
        }
        if (!first.hasScore()) {
            return first.failure() != null;
        }
        return PairedErrors.of(List.of(onFolds(first), onFolds(trial)))
                .filter(errors -> errors.clearlyBeatsFirst(List.of(1)))
                .isPresent();
    }

    private PairedErrors.Candidate onFolds(Trial trial) {
        List<HeldOut> parts = IntStream.range(0, folds.size())
                .mapToObj(
                        fold -> new HeldOut(TrialRunner.model(trial.bestModels().get(fold)), folds.get(fold)))
                .toList();
        return new PairedErrors.Candidate(parts, parts.get(0).model().members());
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
        return wonTheSearch(finalist.trial()) && !(finalist.result().heldOutError() > usual.heldOutError());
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

    private static String describe(List<Finalist> chosen) {
        List<String> numbers = chosen.stream()
                .map(finalist -> String.valueOf(finalist.trial().number))
                .distinct()
                .toList();
        if (numbers.size() > 1) {
            return "The model is the mean of %s (%s), each trained on all samples."
                    .formatted(Text.count(numbers.size(), "trial"), String.join(", ", numbers));
        }
        return chosen.get(0).trial().number == 1
                ? "The model has the settings as given, trained for longer."
                : "The model is trial " + numbers.get(0) + ", trained on all samples.";
    }
}
