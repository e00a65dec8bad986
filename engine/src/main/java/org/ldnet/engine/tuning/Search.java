package org.ldnet.engine.tuning;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ldnet.engine.data.Text;
import org.ldnet.engine.settings.TrainingSettings;

/** Keeps the workers busy with the most promising trials until the budget is spent. */
final class Search {
    private static final long POLL_MILLISECONDS = 100;

    /** When this many trials have failed and none has a score, more will fail too. */
    private static final int MOST_FAILURES = 20;

    /** When this many proposals in a row have been tried before, the space is exhausted. */
    private static final int MOST_REPEATS = 20;

    /** The start that the defaults did not take is tried again only with at most this multiple of their error. */
    private static final double PROMISING = 1.1;

    private final SearchSpace space;
    private final Tpe tpe;
    private final Budget budget;
    private final Journal journal;
    private final List<Trial> trials;
    private final TuningMonitor monitor;
    private final double earlier;
    private final long start = System.nanoTime();

    Search(SearchSpace space, long seed, Budget budget, Journal journal, TuningMonitor monitor) {
        this.space = space;
        this.budget = budget;
        this.journal = journal;
        this.monitor = monitor;
        tpe = new Tpe(space.axes(), seed);
        trials = journal.trials();
        earlier = journal.elapsed();
    }

    /** The trial with the least error; the earlier one of a tie. */
    static Optional<Trial> best(List<Trial> trials) {
        return trials.stream().filter(Trial::hasScore).min(Comparator.comparingDouble(Trial::score));
    }

    /** Jobs that still run at the end are left to the workers' closing, and count for nothing. */
    void run(JobRunner workers) {
        int running = 0;
        while (elapsed() < budget.searchSeconds() && !monitor.stopRequested()) {
            for (; running < workers.slots(); running++) {
                Optional<Trial> next = next();
                if (next.isEmpty()) {
                    break;
                }
                next.get().running = true;
                workers.submit(budget.job(next.get()));
            }
            if (running == 0 && workers.slots() > 0) {
                return;
            }
            report(workers.slots() == 0);
            try {
                JobResult outcome = workers.poll(POLL_MILLISECONDS);
                if (outcome != null) {
                    journal.record(outcome, elapsed());
                    running--;
                }
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                return;
            }
        }
    }

    /** Seconds, those of the journal's earlier runs included. */
    double elapsed() {
        return earlier + (System.nanoTime() - start) / 1e9;
    }

    private Optional<Trial> next() {
        return waiting()
                .filter(trial -> trial.rungs() == 0)
                .findFirst()
                .or(() -> budget.halving().promotion(trials))
                .or(this::firstTrialIfBehind)
                .or(this::newTrial);
    }

    private Stream<Trial> waiting() {
        return trials.stream().filter(trial -> !trial.running && trial.failure() == null);
    }

    /** The first trial follows the leader up the rungs, so that no winner beats it merely by training longer. */
    private Optional<Trial> firstTrialIfBehind() {
        int highest = trials.stream()
                .mapToInt(trial -> trial.rungs() + (trial.running ? 1 : 0))
                .max()
                .orElse(0);
        return waiting()
                .filter(trial -> trial.number == 1 && trial.rungs() < highest)
                .findFirst();
    }

    private Optional<Trial> newTrial() {
        List<Trial> failed =
                trials.stream().filter(trial -> trial.failure() != null).toList();
        if (trials.size() >= budget.trials()
                || (failed.size() >= MOST_FAILURES && best(trials).isEmpty())) {
            return Optional.empty();
        }
        if (trials.isEmpty()) {
            return Optional.of(journal.start(Map.of(), elapsed()));
        }
        List<double[]> ranked =
                points(trials.stream().filter(Trial::hasScore).sorted(Comparator.comparingDouble(Trial::score)));
        List<double[]> avoided = points(trials.stream().filter(trial -> !trial.hasScore()));
        Set<TrainingSettings> tried = trials.stream()
                .map(trial -> space.forms().settings(trial.proposed))
                .collect(Collectors.toSet());
        // Each repeat draws as a trial would whose number is beyond any real one.
        return IntStream.range(0, MOST_REPEATS)
                .map(repeat -> trials.size() + 1 + repeat * TuningOptions.Trials.MAX)
                .mapToObj(number -> space.values(number, tpe.propose(number, ranked, avoided)))
                .filter(values -> !tried.contains(space.forms().settings(values)) && hasPromisingStart(values))
                .findFirst()
                .map(values -> journal.start(values, elapsed()));
    }

    /** A trial with a linear path can cost eight times as much as one without, so a poor start must not take half the draws. */
    private boolean hasPromisingStart(Map<String, Double> values) {
        List<Trial> alike = trials.stream()
                .filter(trial -> space.forms().changesStart(trial.proposed))
                .toList();
        return !space.forms().changesStart(values)
                || alike.isEmpty()
                || alike.stream()
                        .anyMatch(trial -> trial.hasScore()
                                && !(trial.score() > PROMISING * trials.get(0).score()));
    }

    private List<double[]> points(Stream<Trial> some) {
        return some.flatMap(trial -> space.point(trial.values()).stream()).toList();
    }

    private void report(boolean waitingForSpark) {
        long ended = trials.stream()
                .filter(trial -> trial.rungs() > 0 || trial.failure() != null)
                .count();
        double done = Math.max(elapsed() / budget.searchSeconds(), (double) ended / budget.trials());
        String activity = Text.count(ended, "trial")
                + best(trials)
                        .map(best ->
                                String.format(Locale.ROOT, ", best RMSE %.4g (trial %d)", best.score(), best.number))
                        .orElse("");
        monitor.progress(Math.min(1, done) * (1 - budget.finalShare()), waitingForSpark ? "starting Spark" : activity);
    }
}
