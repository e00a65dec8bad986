package org.ldnet.engine.training;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.DoubleConsumer;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.rank.Median;
import org.jspecify.annotations.Nullable;
import org.ldnet.engine.data.split.Fold;
import org.ldnet.engine.data.split.Folding;
import org.ldnet.engine.fitting.MemberFit;
import org.ldnet.engine.fitting.OptimizerChoice;
import org.ldnet.engine.model.Architecture;
import org.ldnet.engine.model.Member;
import org.ldnet.engine.numerics.kernel.Workers;
import org.ldnet.engine.numerics.optimizer.Stepper.Outcome;

/**
 * Members that are fitted side by side, dealt out over the folds and the candidates in turn. They advance in stages, each
 * with a lower regularisation than the last. Step counts are Levenberg-Marquardt's; {@link OptimizerChoice#steps} converts
 * them.
 */
final class Ensemble implements AutoCloseable {
    /** A member whose squared training error is this many times the median has failed, and starts again. */
    private static final double FAILED = 9;

    /** Fewer members have no median to judge by. */
    private static final int LEAST_FOR_MEDIAN = 4;

    private record Stage(int steps, boolean moreRows) {}

    /** A member's squared training error, NaN if it diverged, and its {@link MemberFit#heldOutResiduals}. */
    private record Score(double training, double[][] residuals) {}

    private final TrainingPlan plan;
    private final List<Candidate> candidates;
    private final List<Fold> folds;
    private final LinearStarts starts;
    private final Workers workers;

    /** Each is started by its first stage, so that the starts run side by side too. */
    private @Nullable MemberFit[] fits;

    private Score[] scores;

    /** Whether each round of the folds gets one candidate. Neighbours of one form predict faster. */
    private final boolean byRounds;

    /** Members whose numbers agree modulo this are scored on the same data. */
    private final int groups;

    private final Effort effort;
    /** Those begun so far, for members that start late. */
    private final List<Stage> stages = new ArrayList<>();

    private int restarts;
    private boolean moreRows;

    Ensemble(
            TrainingPlan plan,
            List<Candidate> candidates,
            List<Fold> folds,
            int members,
            LinearStarts starts,
            Workers workers) {
        this.plan = plan;
        this.candidates = candidates;
        this.folds = folds;
        this.starts = starts;
        this.workers = workers;
        effort = plan.defaults().effort();
        fits = new MemberFit[members];
        scores = new Score[members];
        byRounds = members >= folds.size() * candidates.size();
        groups = plan.validation().isEmpty() ? Math.min(members, folds.size()) : 1;
    }

    /** The number of stages so far. */
    int stage() {
        return stages.size();
    }

    int size() {
        return fits.length;
    }

    /** The steps that each member has been given. */
    int steps() {
        return stages.stream().mapToInt(Stage::steps).sum();
    }

    /** After the first stage. */
    List<Member> members() {
        return Arrays.stream(fits)
                .map(Objects::requireNonNull)
                .map(MemberFit::member)
                .toList();
    }

    /** The median member's penalty as a share of its loss, after the first stage. */
    double penaltyShare() {
        return new Median()
                .evaluate(Arrays.stream(fits)
                        .map(Objects::requireNonNull)
                        .mapToDouble(fit -> fit.penalty() / fit.checkLoss())
                        .toArray());
    }

    /** Gives the members' steps more rows; false if they have all there are. */
    boolean refine() {
        boolean grown = false;
        for (MemberFit fit : fits) {
            grown |= Objects.requireNonNull(fit).refine();
        }
        moreRows = grown;
        return grown;
    }

    /**
     * Runs the next stage and reports it. If it is stopped before the run has any result, what has moved is kept.
     *
     * @param done gives the share of the training that is done, from the share of this stage
     */
    StageErrors advance(TrainingRun run, BestMembers best, Folding folding, DoubleUnaryOperator done, String activity) {
        Architecture form = candidates.get(0).form();
        int wanted = OptimizerChoice.of(form).steps(effort.steps(stage(), form.hasLinearPath()));
        int count = Math.min(wanted, run.iterations() - steps());
        stages.add(new Stage(count, moreRows));
        moreRows = false;
        try {
            StageErrors errors = advance(0, stage() - 1, moved -> run.tick(done.applyAsDouble(moved), activity));
            run.report(count * fits.length, errors.training(), errors.heldOut(), done.applyAsDouble(1), activity);
            return errors;
        } catch (Workers.Stopped e) {
            // Each member keeps its number, and so its fold.
            List<Member> moved = Arrays.stream(fits)
                    .takeWhile(fit -> fit != null && fit.hasMoved())
                    .limit(plan.members())
                    .map(Objects::requireNonNull)
                    .map(MemberFit::member)
                    .toList();
            if (best.isEmpty() && !moved.isEmpty()) {
                best.keep(moved, folding, Double.NaN, Double.NaN);
            }
            throw e;
        }
    }

    /** Adds members up to a number, takes them through the stages so far, and reports the last stage anew. */
    StageErrors grow(int members, TrainingRun run, double done, String activity) {
        int first = fits.length;
        fits = Arrays.copyOf(fits, members);
        scores = Arrays.copyOf(scores, members);
        StageErrors errors = advance(first, 0, moved -> run.tick(done, activity));
        run.report(steps() * (members - first), errors.training(), errors.heldOut(), done, activity);
        return errors;
    }

    /** Takes the members from a number on from the start of a stage to the end of the last. */
    private StageErrors advance(int firstMember, int firstStage, DoubleConsumer progress) {
        int count = fits.length - firstMember;
        workers.run(count, (i, worker) -> {
            int m = firstMember + i;
            MemberFit fit = Objects.requireNonNullElseGet(fits[m], () -> start(m, candidate(m), m));
            fits[m] = fit;
            // Only the calling thread may talk to the monitor.
            scores[m] =
                    train(fit, firstStage, worker == 0 ? share -> progress.accept((i + share) / count) : share -> {});
        });
        if (stage() > 1 && fits.length >= LEAST_FOR_MEDIAN && plan.earlier().isEmpty()) {
            restartFailed();
        }
        return StageErrors.of(
                trainingErrors(), Arrays.stream(scores).map(Score::residuals).toArray(double[][][]::new), groups);
    }

    private double[] trainingErrors() {
        return Arrays.stream(scores).mapToDouble(Score::training).toArray();
    }

    /** One member in a poor minimum would spoil the mean of all. There is a second start for half as many as there are members. */
    private void restartFailed() {
        double median = new Median().evaluate(trainingErrors());
        int[] failed = IntStream.range(0, fits.length)
                .filter(m -> scores[m].training() > FAILED * median)
                .limit(fits.length / 2 - restarts)
                .toArray();
        restarts += failed.length;
        workers.run(failed.length, (i, worker) -> {
            int m = failed[i];
            MemberFit spare = start(m, candidate(m).otherStart(), Integer.MAX_VALUE - restarts + i);
            try {
                Score score = train(spare, 0, share -> {});
                if (score.training() < scores[m].training()) {
                    MemberFit old = Objects.requireNonNull(fits[m]);
                    fits[m] = spare;
                    scores[m] = score;
                    spare = old;
                }
            } finally {
                spare.close();
            }
        });
    }

    /** Takes a member from the start of a stage to the end of the last. */
    private Score train(MemberFit fit, int first, DoubleConsumer progress) {
        double error = Double.NaN;
        for (int stage = first; stage < stages.size(); stage++) {
            prepare(fit, stage, stage > first);
            int count = stages.get(stage).steps();
            Outcome outcome = Outcome.MOVED;
            for (int step = 0; step < count && outcome == Outcome.MOVED; step++) {
                outcome = fit.quickStep();
                progress.accept((step + 1.0) / count);
            }
            error = outcome == Outcome.DIVERGED ? Double.NaN : fit.trainingError();
        }
        Score score = new Score(error, fit.heldOutResiduals());
        fit.rest();
        return score;
    }

    /** Gives a member a stage's regularisation, and the rows that it missed if it is late. */
    private void prepare(MemberFit fit, int stage, boolean late) {
        if (late && stages.get(stage).moreRows()) {
            fit.refine();
        }
        if (stage > 0 && plan.choosesAlpha()) {
            fit.setAlpha(fit.alpha() * TrainingPlan.ALPHA_FACTOR);
            fit.reweighInputs();
            if (stage == 1 && plan.mayDiscountSamples()) {
                fit.discountOddSamples();
            }
        }
    }

    private Candidate candidate(int m) {
        int turn = m / folds.size() + (byRounds ? 0 : m % folds.size());
        return candidates.get(turn % candidates.size());
    }

    /** @param draw the number that fixes its random numbers */
    private MemberFit start(int m, Candidate candidate, int draw) {
        Fold fold = plan.scored(folds.get(m % folds.size()));
        Workers own = workers.shareAmong(fits.length);
        if (m < plan.earlier().size()) {
            Member earlier = plan.earlier().get(m);
            return new MemberFit(earlier.architecture(), earlier.weights(), fold, m, plan.alphaOf(earlier), own);
        }
        return candidate.start(plan, fold, starts, draw, own);
    }

    @Override
    public void close() {
        Arrays.stream(fits).filter(Objects::nonNull).forEach(MemberFit::close);
    }
}
