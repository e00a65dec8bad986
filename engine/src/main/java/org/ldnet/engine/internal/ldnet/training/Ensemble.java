package org.ldnet.engine.internal.ldnet.training;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.jspecify.annotations.Nullable;
import org.ldnet.engine.internal.ldnet.Member;
import org.ldnet.engine.internal.numerics.kernel.Kernels;
import org.ldnet.engine.internal.numerics.kernel.Workers;
import org.ldnet.engine.internal.numerics.optimizer.Stepper.Outcome;
import org.ldnet.engine.internal.training.TrainingRun;
import org.ldnet.engine.internal.validation.split.Fold;
import org.ldnet.engine.internal.validation.split.Folding;

/**
 * Members that are fitted side by side, dealt out over the folds and the candidates in turn. They advance in stages, each
 * with a lower regularisation than the last. Step counts are Levenberg-Marquardt's; {@link OptimizerChoice#steps} converts
 * them.
 */
final class Ensemble implements AutoCloseable {
    private static final int FIRST_STEPS = 10;
    private static final int STAGE_STEPS = 7;

    /**
     * Squared errors. The held-out one is NaN if nothing is held out, and the training one if a member diverged.
     *
     * @param standardError the standard error, over the folds, of the held-out error's root
     */
    record Errors(double training, double heldOut, double standardError) {
        double score() {
            return Double.isNaN(heldOut) || Double.isNaN(training) ? training : heldOut;
        }
    }

    private final TrainingPlan plan;
    private final List<Candidate> candidates;
    private final List<Fold> folds;
    private final LinearStarts starts;
    private final Workers workers;

    /** Each is started by its first stage, so that the starts run side by side too. */
    private final @Nullable MemberFit[] fits;

    /** Members whose numbers agree modulo this are scored on the same data. */
    private final int groups;

    private int stage;
    private int steps;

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
        fits = new MemberFit[members];
        groups = plan.validation().isEmpty() ? Math.min(members, folds.size()) : 1;
    }

    /** The number of stages so far. */
    int stage() {
        return stage;
    }

    /** The steps that each member has been given. */
    int steps() {
        return steps;
    }

    /** After the first stage. */
    List<Member> members() {
        return Arrays.stream(fits)
                .map(Objects::requireNonNull)
                .map(MemberFit::member)
                .toList();
    }

    /** Runs the next stage and reports it. If it is stopped before the run has any result, what has moved is kept. */
    Errors advance(TrainingRun run, BestMembers best, Folding folding, double done, String activity) {
        int wanted = OptimizerChoice.of(candidates.get(0).form()).steps(stage == 0 ? FIRST_STEPS : STAGE_STEPS);
        int count = Math.min(wanted, run.iterations() - steps);
        try {
            Errors errors = advance(count);
            stage++;
            steps += count;
            run.report(count * fits.length, errors.training(), errors.heldOut(), done, activity);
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

    /**
     * Members that hold out the same data are scored by their mean prediction, as the model will be. The folds' errors are
     * averaged before squaring, so that one odd sample cannot decide alone.
     */
    private Errors advance(int count) {
        double[] training = new double[fits.length];
        double[][] residuals = new double[fits.length][];
        workers.run(fits.length, (m, worker) -> {
            MemberFit fit = ready(m);
            Outcome outcome = Outcome.MOVED;
            for (int step = 0; step < count && outcome == Outcome.MOVED; step++) {
                outcome = fit.step();
            }
            training[m] = outcome == Outcome.DIVERGED ? Double.NaN : fit.trainingError();
            residuals[m] = fit.heldOutResiduals();
            fit.rest();
        });
        SummaryStatistics errors = new SummaryStatistics();
        for (int group = 0; group < groups; group++) {
            double[] sum = new double[residuals[group].length];
            int size = 0;
            for (int m = group; m < fits.length; m += groups, size++) {
                Kernels.add(sum, 1, residuals[m], sum.length);
            }
            errors.addValue(Math.sqrt(Kernels.dot(sum, sum)) / size);
        }
        return new Errors(
                Arrays.stream(training).average().orElseThrow(),
                errors.getMean() * errors.getMean(),
                errors.getStandardDeviation() / Math.sqrt(groups));
    }

    /** A member with this stage's regularisation. */
    private MemberFit ready(int m) {
        MemberFit fit = fits[m];
        if (fit == null) {
            fit = start(m);
            fits[m] = fit;
        } else if (plan.choosesAlpha()) {
            fit.setAlpha(fit.alpha() * TrainingPlan.ALPHA_FACTOR);
            fit.reweighInputs();
        }
        return fit;
    }

    private MemberFit start(int m) {
        Fold fold = plan.scored(folds.get(m % folds.size()));
        Workers own = workers.shareAmong(fits.length);
        if (m < plan.earlier().size()) {
            Member earlier = plan.earlier().get(m);
            return new MemberFit(earlier.architecture(), earlier.weights(), fold, m, plan.alphaOf(earlier), own);
        }
        // A whole round of the folds gets one candidate, if there are enough rounds; neighbours of one form predict
        // faster.
        int turn = fits.length >= folds.size() * candidates.size()
                ? m / folds.size()
                : m / folds.size() + m % folds.size();
        return candidates.get(turn % candidates.size()).start(plan, fold, starts, m, own);
    }

    @Override
    public void close() {
        Arrays.stream(fits).filter(Objects::nonNull).forEach(MemberFit::close);
    }
}
