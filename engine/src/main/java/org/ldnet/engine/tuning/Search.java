package org.ldnet.engine.tuning;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntSupplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ldnet.engine.fitting.Candidate;
import org.ldnet.engine.selection.Entry;
import org.ldnet.engine.selection.Halving;
import org.ldnet.engine.selection.Leaderboard;
import org.ldnet.engine.selection.Race;
import org.ldnet.engine.selection.Stage;

/** Proposes trials in brackets, and takes each bracket through the race, until the budget is spent. */
final class Search {
    /** A bracket has at least this many trials, on any number of threads. */
    private static final int BRACKET = 9;

    /** When this many trials have failed and none has a score, more will fail too. */
    private static final int MOST_FAILURES = 20;

    /** When this many proposals in a row have been tried before, the space is exhausted. */
    private static final int MOST_REPEATS = 20;

    /** So many of an earlier release's best trials are raced again. */
    private static final int SEEDS = 3;

    private final SearchSpace space;
    private final Tpe tpe;
    private final Journal journal;
    private final Leaderboard board;
    private final int mostTrials;

    /** @param board the part of the leaderboard that the search may see */
    Search(SearchSpace space, long seed, Journal journal, Leaderboard board, int mostTrials) {
        this.space = space;
        this.journal = journal;
        this.board = board;
        this.mostTrials = mostTrials;
        tpe = new Tpe(space.axes(), seed);
    }

    /**
     * A trial that the end of the time or a stop cuts short stays on the leaderboard, but not in the journal.
     *
     * @param usual the score of trial 1
     * @param entries how many a cluster has room for at once
     */
    void run(Race race, Halving halving, double usual, IntSupplier entries) {
        while (!race.isOver()) {
            List<Trial> trials = bracket(Math.max(BRACKET, entries.getAsInt()));
            if (trials.isEmpty()) {
                return;
            }
            List<Entry> bracket = trials.stream()
                    .map(trial -> board.add(
                            Trial.FIRST_ENTRY + trial.number(),
                            space.specs().candidate(trial.proposed()),
                            board.folds(),
                            false))
                    .toList();
            race.halve(
                    () -> bracket,
                    halving,
                    bracket.size() / halving.factor(),
                    rung -> record(trials, bracket, usual, false));
            record(trials, bracket, usual, !race.isOver());
            trials.stream()
                    .filter(trial -> journal.trial(trial.number()).result() == null)
                    .forEach(trial -> {
                        Entry entry = bracket.get(trials.indexOf(trial));
                        entry.best().ifPresent(best -> journal.note(trial.number(), result(trial, entry, usual)));
                    });
        }
    }

    /** Writes down those that have left the race, or all if the bracket is done. */
    private void record(List<Trial> trials, List<Entry> bracket, double usual, boolean done) {
        for (int i = 0; i < trials.size(); i++) {
            Trial trial = journal.trial(trials.get(i).number());
            if (trial.result() == null && (done || !bracket.get(i).isRunning())) {
                journal.record(trial.number(), result(trial, bracket.get(i), usual));
            }
        }
    }

    private Trial.Result result(Trial trial, Entry entry, double usual) {
        Optional<Stage> best = entry.best();
        return new Trial.Result(
                best.map(stage -> SearchSpace.read(stage.model().chosenSettings()))
                        .orElse(trial.proposed()),
                best.map(stage -> stage.errors().pooledRmse()).orElse(Double.NaN),
                best.map(stage -> board.score(stage.errors()) / usual).orElse(Double.NaN),
                entry.seconds(),
                journal.elapsed(),
                entry.steps(),
                entry.state() != Entry.State.DROPPED,
                best.isPresent() ? null : entry.failure().orElse("It had no result in its time."),
                entry.save().withoutPath());
    }

    /** Those that an interrupted search had started, and new ones. */
    private List<Trial> bracket(int size) {
        List<Trial> bracket = new ArrayList<>(journal.trials().stream()
                .filter(trial -> trial.result() == null)
                .limit(size)
                .toList());
        while (bracket.size() < size && journal.trials().size() < mostTrials) {
            Optional<Map<String, Double>> values = seed().or(this::proposal);
            if (values.isEmpty()) {
                break;
            }
            bracket.add(journal.start(values.get()));
        }
        return bracket;
    }

    private Optional<Map<String, Double>> seed() {
        List<Trial> trials = journal.trials();
        return ranked().filter(Trial::isEarlier)
                .limit(SEEDS)
                .map(Trial::proposed)
                .filter(values -> trials.stream()
                        .noneMatch(
                                trial -> !trial.isEarlier() && trial.proposed().equals(values)))
                .findFirst();
    }

    private Optional<Map<String, Double>> proposal() {
        List<Trial> trials = journal.trials();
        if (trials.stream().filter(trial -> trial.failure().isPresent()).count() >= MOST_FAILURES
                && ranked().allMatch(trial -> trial.number() == 1)) {
            return Optional.empty();
        }
        List<double[]> ranked = points(ranked());
        List<double[]> avoided =
                points(trials.stream().filter(trial -> trial.scored().isEmpty()));
        Set<Candidate> tried = trials.stream()
                .map(trial -> space.specs().candidate(trial.proposed()))
                .collect(Collectors.toSet());
        // Each repeat draws as a trial would whose number is beyond any real one.
        return IntStream.range(0, MOST_REPEATS)
                .map(repeat -> trials.size() + 1 + repeat * TuningOptions.Trials.MAX)
                .mapToObj(number -> space.values(number, tpe.propose(number, ranked, avoided)))
                .filter(values -> !tried.contains(space.specs().candidate(values)))
                .findFirst();
    }

    private Stream<Trial> ranked() {
        return journal.trials().stream()
                .filter(trial -> trial.scored().isPresent())
                .sorted(Comparator.comparingDouble(Trial::relative));
    }

    private List<double[]> points(Stream<Trial> some) {
        return some.flatMap(trial -> space.point(trial.values()).stream()).toList();
    }
}
