package org.ldnet.engine.selection;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.ldnet.engine.fitting.Candidate;

/** Every entry of a race with its errors on the same rows. It has the one score, and the one way to compare two models. */
public final class Leaderboard {
    private static final Policy POLICY = Policy.USUAL;

    private final ScoredRows rows;
    private final List<Entry> entries;

    /** Which of the held-out runs or stretches count. */
    private final IntPredicate counted;

    private final Predicate<Entry> shown;

    public Leaderboard(ScoredRows rows) {
        this(rows, new ArrayList<>(), part -> true, entry -> true);
    }

    private Leaderboard(ScoredRows rows, List<Entry> entries, IntPredicate counted, Predicate<Entry> shown) {
        this.shown = shown;
        this.rows = rows;
        this.entries = entries;
        this.counted = counted;
    }

    /** The same entries, judged on every second held-out run or stretch. What one half has chosen, the other can test. */
    public Leaderboard half(int which) {
        return new Leaderboard(rows, entries, part -> part % 2 == which, shown);
    }

    /** Only the entries whose dynamics come in closed form, or only the others. Each kind has a race of its own. */
    public Leaderboard direct(boolean direct) {
        return new Leaderboard(
                rows, entries, counted, entry -> entry.candidate().isDirect() == direct);
    }

    /** Only the entries whose score is within a multiple of the leader's. */
    public Leaderboard near(double factor) {
        double most = leader().map(stage -> factor * score(stage.errors())).orElse(Double.POSITIVE_INFINITY);
        Predicate<Entry> near = entry ->
                entry.best().filter(stage -> score(stage.errors()) <= most).isPresent();
        return new Leaderboard(rows, entries, counted, shown.and(near));
    }

    public ScoredRows rows() {
        return rows;
    }

    public int folds() {
        return rows.plan().folds().size();
    }

    /** In the order in which they entered. */
    public List<Entry> entries() {
        return entries.stream().filter(shown).toList();
    }

    /** Rivals and direct fits count down from below the refit's number, so that the others draw the same with and without them. */
    Entry add(Candidate candidate, int members, boolean rival) {
        IntStream numbers = entries.stream().mapToInt(Entry::number);
        int number = rival || candidate.isDirect()
                ? numbers.reduce(Refit.ENTRY, Math::min) - 1
                : numbers.reduce(-1, Math::max) + 1;
        return add(number, candidate, members, rival);
    }

    /** Enters a candidate under a number of the caller's, which fixes its random numbers. */
    public Entry add(int number, Candidate candidate, int members, boolean rival) {
        Entry entry = new Entry(number, candidate, members, rival);
        entries.add(entry);
        return entry;
    }

    /** Takes back an entry that a race on the same rows has saved. */
    public Entry restore(Entry.Saved saved) {
        Entry entry = Entry.restore(saved, this);
        entries.add(entry);
        return entry;
    }

    /** Scores stored members anew; empty if one diverges. */
    Optional<Stage> stage(Entry entry, List<Fit> fits) {
        List<Predictions> predictions = IntStream.range(0, fits.size())
                .boxed()
                .flatMap(m -> rows.predict(fits.get(m).model(), m % folds()).stream())
                .toList();
        return predictions.size() == fits.size()
                ? Optional.of(Stage.of(entry, fits, predictions, rows))
                : Optional.empty();
    }

    /** The best stage of the entries that pass a test. */
    public Optional<Stage> best(Predicate<Entry> among) {
        return entries.stream()
                .filter(shown.and(among))
                .flatMap(entry -> entry.kept().stream())
                .min(Comparator.comparingDouble(stage -> score(stage.errors())));
    }

    /** The best stage that may become the model. */
    public Optional<Stage> leader() {
        return best(entry -> !entry.isRival());
    }

    /** The best stage of the linear model. */
    public Optional<Stage> linear() {
        return best(entry -> entry.candidate().spec().isLinear());
    }

    /** Whether a stage's error in each output is within a share of the mean field's. */
    boolean leavesAtMost(Stage stage, double share) {
        double[] rmse = stage.errors().rmse();
        double[] mean = rows.meanField().rmse();
        return IntStream.range(0, mean.length).noneMatch(o -> mean[o] > 0 && rmse[o] > share * mean[o]);
    }

    /** A typical held-out run's NRMSE, with the members' spread on probe runs counted in. Lower is better. */
    public double score(OutOfFoldErrors errors) {
        return Math.pow(StatUtils.mean(roots(errors)), 2);
    }

    /** Whether a gain is too large to be chance: run by run, it exceeds its standard error. */
    public boolean isClearlyBetter(OutOfFoldErrors one, OutOfFoldErrors other) {
        double gain = 1 - score(one) / score(other);
        double[] gains = MathArrays.ebeSubtract(roots(other), roots(one));
        return gain > POLICY.leastGain()
                && (gain > POLICY.sureGain()
                        || StatUtils.mean(gains) > Math.sqrt(StatUtils.variance(gains) / gains.length));
    }

    /** With a single held-out part, both halves have it. */
    private double[] roots(OutOfFoldErrors errors) {
        double[] all = errors.roots();
        return all.length < 2
                ? all
                : IntStream.range(0, all.length)
                        .filter(counted)
                        .mapToDouble(part -> all[part])
                        .toArray();
    }
}
