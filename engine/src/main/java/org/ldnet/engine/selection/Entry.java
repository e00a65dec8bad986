package org.ldnet.engine.selection;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.rank.Median;
import org.jspecify.annotations.Nullable;
import org.ldnet.engine.fitting.Candidate;
import org.ldnet.engine.fitting.OptimizerChoice;
import org.ldnet.engine.fitting.PathFit;

/** A candidate in a race: a member for each fold, which go down their paths side by side. Only the race's thread touches it. */
public final class Entry {
    private static final Policy POLICY = Policy.USUAL;
    private static final int MOST_KEPT = 3;

    /** Fewer members have no median to judge by. */
    private static final int LEAST_FOR_MEDIAN = 3;

    /** Held-out data with at most this multiple of the training error shows no overfitting. */
    private static final double LEVEL_WITH_TRAINING = 1.1;

    /** Members still learn if a stage leaves less than this share of their training error. */
    private static final double LEARNING = 0.95;

    /** Each entry has this many draws of random numbers to itself. */
    private static final int DRAWS = 1024;

    /** Where an entry stands. The names are stored. */
    public enum State {
        RUNNING("stopped early"),
        FINISHED("finished"),
        DROPPED("dropped"),
        DIVERGED("diverged"),
        FAILED("failed");

        private final String text;

        State(String text) {
            this.text = text;
        }

        public String text() {
            return text;
        }
    }

    /**
     * What a checkpoint or a journal keeps of an entry. Its fields' names are stored.
     *
     * @param last each member as it is now; none before the first stage, or once they cannot go on
     * @param kept the members of the best stages
     */
    public record Saved(
            int number,
            Candidate candidate,
            boolean rival,
            State state,
            List<Fit> last,
            List<List<Fit>> kept,
            @Nullable String failure) {
        /** For an entry that will not go on. */
        public Saved withoutPath() {
            return new Saved(
                    number,
                    candidate,
                    rival,
                    state == State.RUNNING ? State.FINISHED : state,
                    List.of(),
                    kept,
                    failure);
        }
    }

    /** The errors that it had after so many steps. */
    private record Mark(int steps, OutOfFoldErrors errors) {}

    private final int number;
    private final Candidate candidate;
    private final boolean rival;
    private final @Nullable Fit[] fits;
    private final @Nullable Predictions[] predictions;

    /** The members that start again in the next stage, and how often each has. */
    private final BitSet failed = new BitSet();

    private final int[] restarts;

    /** Best first. */
    private final List<Stage> kept = new ArrayList<>();

    /** One for each stage. */
    private final List<Mark> marks = new ArrayList<>();

    private State state = State.RUNNING;
    private @Nullable String failure;
    private int idle;
    private double trainingError = Double.POSITIVE_INFINITY;
    private boolean moreRows;
    private boolean warmingUp;
    private boolean continued;
    private double seconds;

    /** @param rival whether it only shows what the user's settings have ruled out */
    Entry(int number, Candidate candidate, int members, boolean rival) {
        this.number = number;
        this.candidate = candidate;
        this.rival = rival;
        fits = new Fit[members];
        predictions = new Predictions[members];
        restarts = new int[members];
    }

    static Entry restore(Saved saved, Leaderboard board) {
        int members =
                saved.kept().isEmpty() ? board.folds() : saved.kept().get(0).size();
        Entry entry = new Entry(saved.number(), saved.candidate(), members, saved.rival());
        entry.state = saved.state();
        entry.failure = saved.failure();
        saved.kept().forEach(stage -> board.stage(entry, stage).ifPresent(entry.kept::add));
        entry.kept.stream()
                .sorted(Comparator.comparingInt(stage -> stage.position().steps()))
                .forEach(stage -> entry.marks.add(new Mark(stage.position().steps(), stage.errors())));
        entry.continueFrom(saved.last());
        return entry;
    }

    public Saved save() {
        return new Saved(
                number,
                candidate,
                rival,
                state,
                state == State.RUNNING && !kept.isEmpty() ? present() : List.of(),
                kept.stream().map(Stage::fits).toList(),
                failure);
    }

    /** Its members go on from these in turn. */
    void continueFrom(List<Fit> earlier) {
        continued = !earlier.isEmpty();
        for (int m = 0; m < fits.length && !earlier.isEmpty(); m++) {
            fits[m] = earlier.get(m % earlier.size());
        }
    }

    /**
     * The jobs of the next stage.
     *
     * @param steps the most that a member may have after it
     */
    List<Job> jobs(int folds, int steps, double secondsEach) {
        // A member that is alone has the work of several, and no others to make up for a poor minimum.
        PathFit.Allowance allowance = new PathFit.Allowance(steps, secondsEach, true, moreRows, fits.length == 1);
        int stages = stages() + 1;
        return IntStream.range(0, fits.length)
                .mapToObj(m -> new Job(
                        number,
                        m,
                        m % folds,
                        restarts[m] > 0 ? candidate.otherStart() : candidate,
                        number * DRAWS + m + restarts[m] * fits.length,
                        failed.get(m) ? null : fits[m],
                        stages,
                        allowance))
                .toList();
    }

    /**
     * Takes the results of those jobs. A member that has none stays as it was.
     *
     * @param patient whether the user has given time or steps to use
     * @return the new stage; empty while a member has no model
     */
    Optional<Stage> accept(List<JobResult> results, Leaderboard board, boolean patient) {
        failed.clear();
        warmingUp = results.stream().anyMatch(JobResult::warmingUp);
        for (int m = 0; m < fits.length; m++) {
            JobResult result = results.get(m);
            seconds += result.seconds();
            if (result.failure() != null) {
                failure = result.failure();
                restart(m);
            } else if (result.fit() != null) {
                fits[m] = result.fit();
                predictions[m] = result.predictions();
            }
        }
        boolean moved = results.stream().anyMatch(result -> result.fit() != null);
        boolean whole = Arrays.stream(predictions).allMatch(Objects::nonNull);
        if (failed.isEmpty() && !(moved && whole) && results.stream().anyMatch(result -> result.failure() != null)) {
            state = kept.isEmpty() ? State.FAILED : State.DIVERGED;
        }
        if (!moved || !whole) {
            return Optional.empty();
        }
        Stage stage = Stage.of(
                this,
                present(),
                Arrays.stream(predictions).map(Objects::requireNonNull).toList(),
                board.rows());
        judge(stage, board, patient);
        return Optional.of(stage);
    }

    /** There is a second start for half of the members, and for at least one. */
    private void restart(int m) {
        if (restarts[m] == 0 && Arrays.stream(restarts).sum() < Math.max(1, fits.length / 2)) {
            restarts[m]++;
            failed.set(m);
        }
    }

    private void judge(Stage stage, Leaderboard board, boolean patient) {
        double score = board.score(stage.errors());
        double before = best().map(best -> board.score(best.errors())).orElse(Double.POSITIVE_INFINITY);
        double cost = patient ? 1 : cost(stage);
        boolean gains = score < Math.pow(1 - POLICY.stageGain(), cost) * before
                && (patient || before - score > POLICY.leastError());
        // The held-out error often has a hump, while the members learn on and do not overfit.
        boolean learns = !Survey.overfits(stage)
                && stage.trainingError()
                        < Math.pow(LEARNING, cost) * trainingError - (patient ? 0 : POLICY.leastError());
        trainingError = stage.trainingError();
        idle = gains || warmingUp ? 0 : learns && candidate.spec().hasNetworks() ? idle : idle + 1;
        marks.add(new Mark(stage.position().steps(), stage.errors()));
        kept.add(stage);
        kept.sort(Comparator.comparingDouble(each -> board.score(each.errors())));
        kept.removeIf(each -> board.score(each.errors()) > POLICY.level() * Math.min(score, before));
        kept.subList(Math.min(MOST_KEPT, kept.size()), kept.size()).clear();

        // The noise of small batches can stall a path that does not overfit yet.
        boolean underfits = stage.errors().nrmse() < LEVEL_WITH_TRAINING * stage.trainingError();
        if (idle > 0 && underfits && !moreRows && candidate.spec().hasNetworks() && !candidate.isDirect()) {
            moreRows = true;
            idle = 0;
        }
        // A direct fit has one stage, and the linear model starts near its best.
        boolean over =
                switch (candidate.spec().method()) {
                    case POD, LINEAR -> idle > 0 || (candidate.isDirect() && !candidate.hasLags());
                    case LDNET, AE_ODE, AE_LSTM ->
                        idle >= (patient ? 2 : 1) * POLICY.patience()
                                && (candidate.isDirect() || stages() >= POLICY.leastStages());
                };
        if (over) {
            state = State.FINISHED;
        } else if (fits.length >= LEAST_FOR_MEDIAN
                && stages() > 1
                && !warmingUp
                && !continued
                && !candidate.isDirect()) {
            double[] errors =
                    stage.fits().stream().mapToDouble(Fit::trainingError).toArray();
            double median = new Median().evaluate(errors);
            IntStream.range(0, errors.length)
                    .filter(m -> errors[m] > POLICY.failed() * median)
                    .forEach(this::restart);
        }
    }

    boolean isWarmingUp() {
        return warmingUp;
    }

    /** Stages grow with their path. One that costs as much as several must gain as much, or a slow descent would never end. */
    private static double cost(Stage stage) {
        return stage.model().networks().stream()
                .mapToDouble(member -> stage.position().steps()
                        / (double) OptimizerChoice.of(member.architecture()).steps(POLICY.longPath()))
                .reduce(1, Math::max);
    }

    /** Whether its members come from an earlier model or race. They do not start again for a poor fit. */
    boolean isContinued() {
        return continued;
    }

    /** The score that it would have after some more stages, if it went on gaining as in its last two. */
    double trend(Leaderboard board, int stages) {
        List<Double> scores =
                marks.stream().map(mark -> board.score(mark.errors())).toList();
        int last = scores.size() - 1;
        if (last < 1 || warmingUp) {
            return 0;
        }
        int span = Math.min(2, last);
        double rate = Math.min(1, Math.pow(scores.get(last) / scores.get(last - span), 1.0 / span));
        return Math.min(Collections.min(scores), scores.get(last) * Math.pow(rate, stages));
    }

    /** Its best score within so many steps; infinite if it had none. */
    double scoreWithin(Leaderboard board, long steps) {
        return marks.stream()
                .filter(mark -> mark.steps() <= steps)
                .mapToDouble(mark -> board.score(mark.errors()))
                .min()
                .orElse(Double.POSITIVE_INFINITY);
    }

    /** Takes it out of the race, if it is still running. */
    void end(State how) {
        state = isRunning() ? how : state;
    }

    /** Its members that have a model, with which a stop must make do if there is no whole stage. */
    public List<Fit> present() {
        return Arrays.stream(fits).filter(Objects::nonNull).toList();
    }

    public int number() {
        return number;
    }

    public Candidate candidate() {
        return candidate;
    }

    public boolean isRival() {
        return rival;
    }

    public State state() {
        return state;
    }

    public boolean isRunning() {
        return state == State.RUNNING;
    }

    /** Why its last member to fail did. */
    public Optional<String> failure() {
        return Optional.ofNullable(failure);
    }

    public Optional<Stage> best() {
        return kept.stream().findFirst();
    }

    /** The best stage, and those that are level with it. */
    List<Stage> kept() {
        return kept;
    }

    int stages() {
        return present().stream().mapToInt(fit -> fit.position().stages()).max().orElse(0);
    }

    /** Those of its furthest member. */
    public int steps() {
        return Stream.concat(present().stream(), kept.stream().flatMap(stage -> stage.fits().stream()))
                .mapToInt(fit -> fit.position().steps())
                .max()
                .orElse(0);
    }

    int members() {
        return fits.length;
    }

    /** The time that its jobs took together. */
    public double seconds() {
        return seconds;
    }
}
