package org.ldnet.engine.selection;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.DoubleSupplier;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import org.ldnet.engine.fitting.Candidate;
import org.ldnet.engine.numerics.kernel.Workers;

/**
 * Successive halving. Entries go down their paths in rounds of one stage, and after each rung those are dropped that are
 * clearly behind, or for which there is no work left. Only a time limit makes the outcome depend on the machine.
 */
public final class Race {
    private static final Policy POLICY = Policy.USUAL;

    /** So many entries go on from the first rung of a portfolio. */
    private static final int PLACES = 4;

    /** So many entries of networks make a mean whose further ones would add little. */
    private static final int WIDTH = 3;

    /** How many stages an entry's trend is followed before it is compared. */
    private static final int LOOKAHEAD = 3;

    /** Within a rung, an entry is dropped only at this multiple of the best score. */
    private static final double HOPELESS = 2.5;

    /** A fit in closed form is at its best at once, while networks may go on to gain several times over. */
    private static final double OUTCLASSED = 4;

    /** After this share of the time no entry joins, and only the leader goes on. */
    private static final double LATE = 0.5;

    /**
     * What a race may spend.
     *
     * @param deadline on the timekeeper's clock; infinite if there is none
     * @param steps the most for each member
     * @param patient whether the user has given time or steps to use
     */
    public record Budget(double deadline, int steps, boolean patient) {}

    private final Leaderboard board;
    private final JobRunner runner;
    private final Timekeeper clock;
    private final Budget budget;
    private final double start;
    private final Outlook outlook = new Outlook();
    private DoubleSupplier later = () -> 0;
    private double secondsLeft = Double.POSITIVE_INFINITY;

    /** The best score of the direct fits. */
    private double toBeat = Double.POSITIVE_INFINITY;

    public Race(Leaderboard board, JobRunner runner, Timekeeper clock, Budget budget) {
        this.board = board;
        this.runner = runner;
        this.clock = clock;
        this.budget = budget;
        start = clock.elapsed();
    }

    /** Lets it give up, at a rung, the entries that are far behind a score. */
    public Race against(double score) {
        toBeat = score;
        return this;
    }

    /** Tells its progress of further races, which take a multiple of the time so far. */
    public Race followedBy(DoubleSupplier multiple) {
        later = multiple;
        return this;
    }

    /** Whether the time is up or a stop is requested. */
    public boolean isOver() {
        return clock.stopRequested() || clock.elapsed() >= budget.deadline();
    }

    private boolean isLate() {
        return clock.elapsed() - start > LATE * (budget.deadline() - start);
    }

    /** Races the rows of a portfolio. Entries that the board has already go on where they were. */
    public void run(List<Portfolio.Row> rows, Survey survey, Halving halving) {
        halve(board::entries, halving, PLACES, rung -> {
            int unasked = rows.size();
            for (Portfolio.Row row : rows) {
                unasked--;
                outlook.unasked(rung == 0 ? unasked / (double) rows.size() : 0);
                while (rung <= row.lastRung()
                        && !isOver()
                        && (row.role() != Portfolio.Role.CANDIDATE
                                || !isLate()
                                || board.leader().isEmpty())
                        && enter(row, survey)) {
                    // A first stage leaves a model for an early stop, before any slower look at the data.
                    advance(
                            board.entries(),
                            board.entries().size() == 1 && row.role() == Portfolio.Role.CANDIDATE
                                    ? 1
                                    : halving.steps(rung));
                }
            }
        });
    }

    /** Enters those of a row's candidates that are new; false if there are none. */
    private boolean enter(Portfolio.Row row, Survey survey) {
        List<Candidate> known =
                new ArrayList<>(board.entries().stream().map(Entry::candidate).toList());
        int before = known.size();
        try {
            for (Candidate candidate : row.candidates().apply(survey)) {
                if (!known.remove(candidate)) {
                    board.add(candidate, board.folds(), row.role() == Portfolio.Role.RIVAL);
                }
            }
        } catch (Workers.Stopped e) {
            return false;
        }
        return board.entries().size() > before;
    }

    /** Enters an earlier model's members, and scores them as they are. */
    public void continueFrom(Candidate candidate, List<Fit> members) {
        board.add(candidate, Math.max(members.size(), board.folds()), false).continueFrom(members);
        advance(board.entries(), 0);
    }

    /**
     * Takes entries up the rungs.
     *
     * @param places how many of the leader's size go on from the first rung
     * @param atRung is called with each rung's number before its cut, and may enter more
     */
    public void halve(Supplier<List<Entry>> entries, Halving halving, int places, IntConsumer atRung) {
        for (int rung = 0; rung < halving.rungs() && !isOver(); rung++) {
            if (rung > 0) {
                advance(entries.get(), halving.steps(rung));
            }
            atRung.accept(rung);
            advance(entries.get(), halving.steps(rung));
            if (halving.steps(rung) >= budget.steps() || entries.get().stream().noneMatch(Entry::isRunning)) {
                return;
            }
            if (!isOver() && rung < halving.rungs() - 1) {
                cut(entries.get(), isLate() ? 1 : halving.places(rung, places));
            }
        }
    }

    private void cut(List<Entry> entries, int places) {
        List<Entry> running = entries.stream()
                .filter(Entry::isRunning)
                .sorted(Comparator.comparing(Entry::isRival)
                        .thenComparingDouble(entry -> entry.trend(board, LOOKAHEAD)))
                .toList();
        double work = places * work(running.get(0));
        for (Entry entry : running) {
            work -= work(entry);
            if (work < 0 || isBehind(entry, POLICY.behind()) || entry.trend(board, LOOKAHEAD) > OUTCLASSED * toBeat) {
                drop(entry);
            }
        }
    }

    private static double work(Entry entry) {
        return entry.best().map(stage -> stage.model().weights()).orElse(1);
    }

    /** Others count only as far as they were at twice its steps, or no latecomer could catch up with a long path. */
    private boolean isBehind(Entry entry, double factor) {
        double trend = entry.trend(board, LOOKAHEAD);
        return board.entries().stream()
                .anyMatch(other -> !other.isRival() && trend > factor * other.scoreWithin(board, 2L * entry.steps()));
    }

    private void drop(Entry entry) {
        end(entry, Entry.State.DROPPED);
    }

    private void end(Entry entry, Entry.State state) {
        entry.end(state);
        runner.release(entry.number());
    }

    /** Takes entries to a number of steps, unless they end before. */
    public void advance(List<Entry> entries, int steps) {
        int target = Math.min(steps, budget.steps());
        while (!isOver()) {
            List<Entry> due = entries.stream()
                    .filter(entry -> entry.isRunning()
                            && (entry.steps() < target || entry.best().isEmpty()))
                    .toList();
            if (due.isEmpty()) {
                return;
            }
            round(due, target);
            due.stream()
                    .filter(entry -> entry.isRunning() && isBehind(entry, HOPELESS))
                    .forEach(this::drop);
            clock.progressed();
        }
    }

    /**
     * Networks err each in their own way on new inputs, which held-out runs hardly show. So a mean of few entries is joined by
     * the next best, and then by further draws of its own, for at most half as much work as the race has had.
     */
    public Selection widen(Selection winner, Selector selector) {
        List<Stage> others =
                board.entries().stream().flatMap(entry -> entry.best().stream()).toList();
        Selection wider = selector.join(winner, others, WIDTH);
        List<Stage> own = wider.networks();
        double work = board.entries().stream()
                        .filter(entry -> !entry.isRival())
                        .mapToDouble(entry -> work(entry) * entry.steps())
                        .sum()
                / 2;
        List<Stage> again = new ArrayList<>();
        while (!own.isEmpty() && own.size() + again.size() < WIDTH) {
            Stage next = own.get(again.size() % own.size());
            work -= work(next.entry()) * next.position().steps();
            if (work < 0) {
                break;
            }
            again.add(next);
        }
        return selector.join(wider, redraw(again), WIDTH);
    }

    /** Enters the candidates of some stages again, and takes them as far from other random numbers. Gives their best stages. */
    public List<Stage> redraw(List<Stage> stages) {
        Map<Entry, Integer> targets = new LinkedHashMap<>();
        for (Stage stage : stages) {
            targets.put(
                    board.add(stage.entry().candidate(), board.folds(), false),
                    Math.max(1, stage.position().steps()));
        }
        List<Entry> entries = List.copyOf(targets.keySet());
        while (!targets.isEmpty() && !isOver()) {
            round(List.copyOf(targets.keySet()), budget.steps());
            targets.entrySet()
                    .removeIf(
                            each -> !each.getKey().isRunning() || each.getKey().steps() >= each.getValue());
        }
        entries.forEach(entry -> end(entry, Entry.State.FINISHED));
        return entries.stream().flatMap(entry -> entry.best().stream()).toList();
    }

    private void round(List<Entry> entries, int target) {
        int members = entries.stream().mapToInt(Entry::members).sum();
        double seconds =
                (budget.deadline() - clock.elapsed()) / Math.ceil(members / (double) Math.max(1, runner.slots()));
        List<Job> jobs = entries.stream()
                .flatMap(entry -> entry.jobs(board.folds(), allowedSteps(entry, target), seconds).stream())
                .toList();
        String activity = entries.size() == 1
                ? "training " + entries.get(0).candidate().name().toLowerCase(Locale.ROOT)
                : "training " + entries.size() + " candidates";
        double begin = clock.elapsed();
        List<JobResult> results =
                runner.run(jobs, this::isOver, () -> clock.tick(clock.shareDone(secondsLeft), activity));
        double pace = (clock.elapsed() - begin) / seconds(results);
        List<Runnable> reports = new ArrayList<>();
        int first = 0;
        for (Entry entry : entries) {
            int before = entry.steps();
            List<JobResult> own = results.subList(first, first + entry.members());
            entry.accept(own, board, budget.patient())
                    .ifPresent(stage -> reports.add(() -> report(stage, entry.steps() - before, activity)));
            outlook.measure(entry, seconds(own) > 0 ? pace * seconds(own) : 0);
            first += entry.members();
            if (!entry.isRunning()) {
                runner.release(entry.number());
            }
        }
        secondsLeft = outlook.secondsLeft(board, clock.elapsed(), later.getAsDouble(), budget);
        reports.forEach(Runnable::run);
    }

    private static double seconds(List<JobResult> results) {
        return results.stream().mapToDouble(JobResult::seconds).sum();
    }

    private void report(Stage stage, int steps, String activity) {
        clock.report(
                Math.max(1, steps) * stage.entry().members(),
                stage.trainingError(),
                board.rows().plan().kind() == ValidationPlan.Kind.NOTHING
                        ? Double.NaN
                        : stage.errors().nrmse(),
                clock.shareDone(secondsLeft),
                stage.entry().isWarmingUp() ? JobResult.WARMING_UP : activity);
    }

    /** A path's stage may run past a rung. A baseline has no stages, so it stops at each. A continued model is first scored as it is. */
    private int allowedSteps(Entry entry, int target) {
        if (entry.candidate().spec().method().hasAutoEncoder()) {
            return target;
        }
        return entry.isContinued() && entry.best().isEmpty() ? 0 : budget.steps();
    }
}
