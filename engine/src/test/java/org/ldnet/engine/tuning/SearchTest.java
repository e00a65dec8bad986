package org.ldnet.engine.tuning;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ldnet.engine.settings.TrainingSettings;

/** The scheduling, on workers that make up their scores. */
class SearchTest {
    private static final SearchSpace SPACE =
            new SearchSpace(Toy.TUNING, Toy.TRAINING, Toy.FORMS, Toy.samples(2, 1), false);
    private static final ToDoubleFunction<Job> BOWL =
            job -> Math.abs(Math.log(job.values().getOrDefault("dt-ref", 1e3))) + 1.0 / (1 + job.rung());

    @Test
    void aThirdOfTheTrialsGoUpEachRungWithTheirModels() {
        Scripted workers = new Scripted(1, BOWL);
        List<Trial> trials = search(Journal.inMemory(), 27, workers, Integer.MAX_VALUE);
        assertThat(trials).hasSize(27);
        assertThat(workers.jobs).filteredOn(job -> job.rung() == 0).hasSize(27);
        // More than 9 and 3, because of the first trial and of late leaders.
        assertThat(workers.jobs).filteredOn(job -> job.rung() == 1).hasSizeBetween(9, 12);
        assertThat(workers.jobs).filteredOn(job -> job.rung() == 2).hasSizeBetween(3, 7);
        assertThat(workers.jobs).filteredOn(job -> job.rung() > 0).allSatisfy(job -> {
            assertThat(job.models()).containsExactly(job.trial() + "/" + (job.rung() - 1));
            assertThat(job.iterations()).isEqualTo(job.rung() == 1 ? 20 : 60);
        });
        Trial mostPromising = trials.stream()
                .min((a, b) -> Double.compare(a.scoreUpTo(0), b.scoreUpTo(0)))
                .orElseThrow();
        assertThat(mostPromising.rungs()).isEqualTo(3);
        assertThat(Search.best(trials)).contains(mostPromising);
    }

    @Test
    void theDefaultsComeFirstAndTrainAsLongAsTheWinnerEvenIfTheyAreWorst() {
        List<Trial> trials = search(Journal.inMemory(), 12, new Scripted(2, BOWL), Integer.MAX_VALUE);
        assertThat(trials.get(0).proposed).isEmpty();
        assertThat(trials).allMatch(trial -> trial.score() <= trials.get(0).score());
        assertThat(trials.get(0).rungs()).isEqualTo(3);
    }

    @Test
    void everySlotIsUsedAndNoMore() {
        Scripted workers = new Scripted(4, BOWL);
        search(Journal.inMemory(), 20, workers, Integer.MAX_VALUE);
        assertThat(workers.mostAtOnce).isEqualTo(4);
    }

    @Test
    void aTrialThatFailsOnALaterRungCannotWin() {
        ToDoubleFunction<Job> score = job -> job.trial() != 2 ? job.trial() : job.rung() == 0 ? 0 : Double.NaN;
        List<Trial> trials = search(Journal.inMemory(), 9, new Scripted(1, score), Integer.MAX_VALUE);
        assertThat(trials).hasSize(9);
        assertThat(trials.get(1).failure()).isEqualTo("diverged");
        assertThat(Search.best(trials)).contains(trials.get(0));
    }

    @Test
    void aSearchInWhichEverythingFailsEndsEarly() {
        assertThat(search(Journal.inMemory(), 1000, new Scripted(1, job -> Double.NaN), Integer.MAX_VALUE))
                .hasSize(20);
    }

    @Test
    void aResumedSearchDoesExactlyTheJobsThatWereLeft(@TempDir Path folder) {
        Scripted whole = new Scripted(1, BOWL);
        search(Journal.inMemory(), 20, whole, Integer.MAX_VALUE);
        for (int done : new int[] {0, 3, 17}) {
            Path file = folder.resolve("journal" + done);
            search(Journal.open(file, "toy"), 20, new Scripted(1, BOWL), done);
            Scripted rest = new Scripted(1, BOWL);
            search(Journal.open(file, "toy"), 20, rest, Integer.MAX_VALUE);
            assertThat(rest.jobs).isEqualTo(whole.jobs.subList(done, whole.jobs.size()));
        }
    }

    @Test
    void inOrderTheJobsAreTheSameWhicheverEndsFirst() {
        Scripted oldestFirst = new Scripted(1, BOWL);
        Scripted newestFirst = new Scripted(1, BOWL);
        newestFirst.newestFirst = true;
        for (Scripted workers : List.of(oldestFirst, newestFirst)) {
            workers.outcomesLeft = Integer.MAX_VALUE;
            new Search(SPACE, 1, budget(40), Journal.inMemory(), TuningMonitor.NONE).run(new OrderedJobRunner(workers));
        }
        assertThat(newestFirst.jobs).hasSizeGreaterThan(50).isEqualTo(oldestFirst.jobs);
    }

    @Test
    void noSettingsAreTriedTwice() {
        TrainingSettings given = Toy.TRAINING.with(TrainingSettings.DT_REF, 1.0);
        TrainingSettings form = given.with(TrainingSettings.DIRECT_INPUTS, true);
        SearchSpace oneSwitch = new SearchSpace(Toy.TUNING, given, new Forms(form, form), Toy.samples(2, 1), false);
        Journal journal = Journal.inMemory();
        Scripted workers = new Scripted(1, BOWL);
        workers.outcomesLeft = Integer.MAX_VALUE;
        new Search(oneSwitch, 1, budget(40), journal, TuningMonitor.NONE).run(workers);
        assertThat(journal.trials()).hasSize(2);
    }

    @Test
    void theOtherStartIsTriedAgainOnlyIfItDidWell() {
        assertThat(linearTrials(2)).isOne();
        assertThat(linearTrials(1)).isGreaterThan(1);
    }

    /** Where a linear path has this error, and networks alone have 1. */
    private static long linearTrials(double error) {
        Forms forms = new Forms(Toy.TRAINING, Toy.TRAINING.with(TrainingSettings.LINEAR_PATH, true));
        SearchSpace space = new SearchSpace(Toy.TUNING, Toy.TRAINING, forms, Toy.samples(2, 1), false);
        Scripted workers = new Scripted(1, job -> forms.changesStart(job.values()) ? error : 1);
        workers.outcomesLeft = Integer.MAX_VALUE;
        Journal journal = Journal.inMemory();
        new Search(space, 1, budget(20), journal, TuningMonitor.NONE).run(workers);
        return journal.trials().stream()
                .filter(trial -> forms.changesStart(trial.proposed))
                .count();
    }

    private static Budget budget(int trials) {
        return new Budget(Double.POSITIVE_INFINITY, trials, new Halving(10, 3, 3), 10, 1, 1, Budget.Finish.ONCE, 0);
    }

    /** After so many outcomes, the search is cut off with a job under way. */
    private static List<Trial> search(Journal journal, int trials, Scripted workers, int outcomes) {
        workers.outcomesLeft = outcomes;
        try (journal) {
            new Search(SPACE, 1, budget(trials), journal, TuningMonitor.NONE).run(workers);
            Thread.interrupted();
            return journal.trials();
        }
    }

    private static final class Scripted implements JobRunner {
        final List<Job> jobs = new ArrayList<>();
        boolean newestFirst;
        int mostAtOnce;
        int outcomesLeft;
        private final int slots;
        private final ToDoubleFunction<Job> scores;
        private final Deque<Job> running = new ArrayDeque<>();

        Scripted(int slots, ToDoubleFunction<Job> scores) {
            this.slots = slots;
            this.scores = scores;
        }

        @Override
        public int slots() {
            return slots;
        }

        @Override
        public void submit(Job job) {
            jobs.add(job);
            running.add(job);
            mostAtOnce = Math.max(mostAtOnce, running.size());
        }

        @Override
        public JobResult poll(long milliseconds) throws InterruptedException {
            if (outcomesLeft-- == 0) {
                throw new InterruptedException();
            }
            Job job = newestFirst ? running.removeLast() : running.removeFirst();
            double score = scores.applyAsDouble(job);
            List<String> models = List.of(job.trial() + "/" + job.rung());
            return Double.isNaN(score)
                    ? JobResult.failed(job, 1, "diverged")
                    : new JobResult(job.trial(), job.rung(), job.values(), score, 1, models, null);
        }

        @Override
        public void close() {}
    }
}
