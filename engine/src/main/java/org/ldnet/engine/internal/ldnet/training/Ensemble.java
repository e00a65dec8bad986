package org.ldnet.engine.internal.ldnet.training;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.DoubleConsumer;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.ldnet.engine.internal.ldnet.Member;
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
    private static final int FIRST_STEPS = 8;
    private static final int STAGE_STEPS = 4;

    /** For a linear path, whose poles move slowly, and where steps are cheap. */
    private static final int THOROUGH_FIRST_STEPS = 10;

    private static final int THOROUGH_STAGE_STEPS = 7;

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

    /** Gives the members' steps more rows; false if they have all there are. */
    boolean refine() {
        boolean grown = false;
        for (MemberFit fit : fits) {
            grown |= Objects.requireNonNull(fit).refine();
        }
        return grown;
    }

    /**
     * Runs the next stage and reports it. If it is stopped before the run has any result, what has moved is kept.
     *
     * @param done gives the share of the training that is done, from the share of this stage
     */
    StageErrors advance(TrainingRun run, BestMembers best, Folding folding, DoubleUnaryOperator done, String activity) {
        int wanted = OptimizerChoice.of(candidates.get(0).form()).steps(stageSteps());
        int count = Math.min(wanted, run.iterations() - steps);
        try {
            StageErrors errors = advance(count, moved -> run.tick(done.applyAsDouble(moved), activity));
            stage++;
            steps += count;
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

    private int stageSteps() {
        if (plan.isCheap() || candidates.get(0).form().hasLinearPath()) {
            return stage == 0 ? THOROUGH_FIRST_STEPS : THOROUGH_STAGE_STEPS;
        }
        return stage == 0 ? FIRST_STEPS : STAGE_STEPS;
    }

    private StageErrors advance(int count, DoubleConsumer progress) {
        double[] training = new double[fits.length];
        double[][][] residuals = new double[fits.length][][];
        workers.run(fits.length, (m, worker) -> {
            MemberFit fit = ready(m);
            Outcome outcome = Outcome.MOVED;
            for (int step = 0; step < count && outcome == Outcome.MOVED; step++) {
                outcome = fit.quickStep();
                // Only the calling thread may talk to the monitor.
                if (worker == 0) {
                    progress.accept((m + (step + 1.0) / count) / fits.length);
                }
            }
            training[m] = outcome == Outcome.DIVERGED ? Double.NaN : fit.trainingError();
            residuals[m] = fit.heldOutResiduals();
            fit.rest();
        });
        return StageErrors.of(training, residuals, groups);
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
            if (stage == 1 && plan.mayDiscountSamples()) {
                fit.discountOddSamples();
            }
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
