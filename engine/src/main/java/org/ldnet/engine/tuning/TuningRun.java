package org.ldnet.engine.tuning;

import static org.ldnet.engine.settings.TrainingSettings.METHOD;
import static org.ldnet.engine.settings.TrainingSettings.SEED;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.data.Text;
import org.ldnet.engine.fitting.Candidate;
import org.ldnet.engine.selection.Entry;
import org.ldnet.engine.selection.Halving;
import org.ldnet.engine.selection.JobRunner;
import org.ldnet.engine.selection.Leaderboard;
import org.ldnet.engine.selection.Race;
import org.ldnet.engine.selection.Selection;
import org.ldnet.engine.selection.Selector;
import org.ldnet.engine.settings.ModelKind;
import org.ldnet.engine.training.Contest;
import org.ldnet.engine.training.Course;
import org.ldnet.engine.training.Progress;
import org.ldnet.engine.training.TrainingMonitor;
import org.ldnet.engine.training.TrainingResult;

/** One search: the Learner's own race, then trials in the same race, then the test of whatever beats the Learner's choice. */
final class TuningRun implements TrainingMonitor {
    /** The shares of the time at which the trials end, and the further draws of the best. The rest is for all samples. */
    private static final double TRIALS_END = 0.6;

    private static final double DRAWS_END = 0.85;

    /** The mean may have this many stages. */
    private static final int MOST_STAGES = 8;

    /** Among many trials, some with this multiple of the best score help a mean by chance, and may then fail on new inputs. */
    private static final double FAR_BEHIND = 2;

    private final TuningSettings tuning;
    private final Course course;
    private final Journal journal;
    private final TuningMonitor monitor;
    private final double seconds;
    private final int mostTrials;
    private volatile double deadline;
    private Function<Progress, String> activity = progress -> "training with the settings as given";
    private double done;

    /** @param seconds infinite if only the trials are limited */
    TuningRun(TuningSettings tuning, Course course, Journal journal, TuningMonitor monitor, double seconds) {
        this.tuning = tuning;
        this.course = course;
        this.journal = journal;
        this.monitor = monitor;
        this.seconds = seconds;
        mostTrials = tuning.get(TuningSettings.TRIALS).orElse(TuningOptions.Trials.MAX);
    }

    @Override
    public boolean stopRequested() {
        return monitor.stopRequested() || journal.elapsed() >= deadline;
    }

    @Override
    public void progress(Progress progress) {
        long ended = journal.trials().stream()
                .filter(trial -> trial.result() != null)
                .count();
        done = Math.min(1, Math.max(done, Math.max(journal.elapsed() / seconds, TRIALS_END * ended / mostTrials)));
        monitor.progress(done, activity.apply(progress));
    }

    /** @param spark the command that starts the driver, if trials are to run on Spark */
    TuningResult run(Optional<List<String>> spark) {
        // A resumed search trains the Learner's model again, however much of its time is gone.
        double begin = journal.elapsed();
        deadline = begin + DRAWS_END * seconds;
        try (Contest contest = new Contest(course, this, null)) {
            Optional<Selection> usual = contest.race(List.of(), true);
            deadline = begin + seconds;
            Optional<TrainingResult> own = usual.map(chosen -> contest.finish(usual, true));
            deadline = Double.POSITIVE_INFINITY;
            Leaderboard seen = contest.board().half(0);
            TrialSpecs specs = TrialSpecs.of(tuning, course.specs(), leader(contest.board()));
            double score = usual.map(chosen -> seen.score(chosen.errors())).orElse(1.0);
            noteFirstTrial(contest.board(), specs, usual);
            journal.trials()
                    .forEach(trial -> trial.scored().map(Trial.Result::entry).ifPresent(seen::restore));

            activity = progress -> standing();
            Search search = new Search(
                    new SearchSpace(tuning, specs, course.job().samples()),
                    specs.given().value(SEED),
                    journal,
                    seen,
                    mostTrials);
            try (JobRunner cluster = spark.map(this::spark).orElse(null)) {
                JobRunner runner = cluster == null ? contest.runner() : cluster;
                Halving halving = halving(contest.firstRung());
                search.run(
                        race(contest, seen, runner, TRIALS_END),
                        halving,
                        score,
                        () -> cluster == null ? 0 : cluster.slots() * halving.factor() / seen.folds());
                activity = progress -> "drawing the best trials again";
                drawAgain(seen, race(contest, seen, runner, DRAWS_END));
            }
            Optional<Selection> challenger =
                    select(seen).filter(found -> !monitor.stopRequested() && passes(contest.board(), found, usual));

            activity = Progress::activity;
            deadline = Math.max(seconds, journal.elapsed() + (1 - DRAWS_END) * seconds);
            TrainingResult result = own.filter(kept -> challenger.isEmpty()).orElseGet(() -> {
                own.flatMap(beaten -> beaten.verdict().warning())
                        .ifPresent(course.job().warnings()::remove);
                return finish(contest, challenger.map(contest::withEnoughMembers));
            });
            return new TuningResult(result, specs, journal.trials(), challenger, usual, monitor.stopRequested());
        }
    }

    /** The search has seen only one half of the held-out data, so the other half is a fair test of what it found. */
    private static boolean passes(Leaderboard board, Selection found, Optional<Selection> usual) {
        return usual.map(chosen -> board.half(1).isClearlyBetter(found.errors(), chosen.errors())
                        && board.isClearlyBetter(found.errors(), chosen.errors()))
                .orElse(true);
    }

    /** The best candidate that has what the method's hyperparameters describe. */
    private Candidate leader(Leaderboard board) {
        ModelKind method = course.job().settings().value(METHOD);
        return board.best(entry -> entry.candidate().fixed() == null
                        && (method == ModelKind.POD || entry.candidate().spec().method() == method))
                .map(stage -> stage.entry().candidate())
                .orElse(course.first());
    }

    private void noteFirstTrial(Leaderboard board, TrialSpecs specs, Optional<Selection> usual) {
        if (journal.trials().isEmpty()) {
            journal.start(Map.of());
        }
        journal.note(
                1,
                new Trial.Result(
                        SearchSpace.read(
                                usual.map(chosen -> chosen.leader().model().chosenSettings())
                                        .orElse(specs.usual().spec().settings())),
                        usual.map(chosen -> chosen.errors().pooledRmse()).orElse(Double.NaN),
                        1,
                        board.entries().stream().mapToDouble(Entry::seconds).sum(),
                        journal.elapsed(),
                        usual.map(chosen -> chosen.leader().entry().steps()).orElse(0),
                        true,
                        usual.isPresent()
                                ? null
                                : board.entries().stream()
                                        .flatMap(entry -> entry.failure().stream())
                                        .findFirst()
                                        .orElse("It had no result in its time."),
                        null));
    }

    private Race race(Contest contest, Leaderboard board, JobRunner runner, double end) {
        double left = end * seconds - journal.elapsed();
        return new Race(
                board,
                runner,
                contest.run(),
                new Race.Budget(contest.run().elapsed() + left, contest.raceSteps(), false));
    }

    private Halving halving(int usualFirstRung) {
        return new Halving(
                tuning.get(TuningSettings.RUNG_ITERATIONS).orElse(usualFirstRung),
                tuning.get(TuningSettings.HALVING_FACTOR).orElseThrow(),
                tuning.get(TuningSettings.RUNGS).orElseThrow());
    }

    /** Networks err each in their own way, so a mean of several draws often gains more than any one form does. */
    private void drawAgain(Leaderboard seen, Race race) {
        int draws = course.members().isPresent() ? 0 : Double.isFinite(seconds) ? MOST_STAGES - 1 : 2;
        for (int draw = 0; draw < draws && !race.isOver(); draw++) {
            int turn = draw;
            select(seen)
                    .map(found -> found.stages().get(turn % found.stages().size()))
                    .filter(stage -> stage.entry().candidate().spec().hasNetworks())
                    .ifPresent(stage -> race.redraw(List.of(stage)));
        }
    }

    private Optional<Selection> select(Leaderboard view) {
        return new Selector(view.near(FAR_BEHIND), course.members().orElse(MOST_STAGES * view.folds())).select();
    }

    private TrainingResult finish(Contest contest, Optional<Selection> winner) {
        TrainingResult result = contest.finish(winner, true);
        if (Double.isNaN(result.trainingError())) {
            throw monitor.stopRequested()
                    ? new CancellationException("The search was stopped before anything was learned.")
                    : new BadInputException("The time budget ran out before anything was learned. Allow more time.");
        }
        return result;
    }

    private JobRunner spark(List<String> command) {
        return new SparkJobRunner(
                command,
                TrialRunner.encode(course, tuning.get(TuningSettings.FOLDS).orElse(0)),
                course.gson(),
                tuning.get(TuningSettings.SPARK_SLOTS).orElse(null));
    }

    private String standing() {
        List<Trial> scored = journal.trials().stream()
                .filter(trial -> trial.scored().isPresent())
                .toList();
        return Text.count(scored.size(), "trial")
                + scored.stream()
                        .min(Comparator.comparingDouble(Trial::relative))
                        .map(best -> String.format(
                                Locale.ROOT,
                                ", led by an RMSE of %.4g (trial %d)",
                                best.scored().orElseThrow().rmse(),
                                best.number()))
                        .orElse("");
    }
}
