package org.ldnet.engine.training;

import static org.ldnet.engine.settings.TrainingSettings.ALPHA;
import static org.ldnet.engine.settings.TrainingSettings.ALPHA_DYNAMICS;
import static org.ldnet.engine.settings.TrainingSettings.ALPHA_RECONSTRUCTION;
import static org.ldnet.engine.settings.TrainingSettings.OPTIMIZER;
import static org.ldnet.engine.settings.TrainingSettings.SEED;


import org.apache.commons.math3.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

import org.ldnet.engine.kernel.Workers;
import org.ldnet.engine.linalg.Backend;
import org.ldnet.engine.loss.Batch;
import org.ldnet.engine.loss.Criterion;
import org.ldnet.engine.loss.Loss;
import org.ldnet.engine.loss.Sampler;
import org.ldnet.engine.network.Architecture;
import org.ldnet.engine.network.Member;
import org.ldnet.engine.optimizer.Adam;
import org.ldnet.engine.optimizer.Bfgs;
import org.ldnet.engine.optimizer.LevenbergMarquardt;
import org.ldnet.engine.optimizer.Problem;
import org.ldnet.engine.optimizer.Stepper;
import org.ldnet.engine.optimizer.Stepper.Outcome;
import org.ldnet.engine.settings.Optimizer;
import org.ldnet.engine.settings.TrainingSettings;

/** One member while it is being fitted to a fold: its weights, its optimiser and the subset of rows in use. */
final class Fit implements AutoCloseable {
    private static final int WARM_UP_STEPS = 200;
    private static final int WARM_UP_ROWS = 1024;
    private static final int WARM_UP_SAMPLES = 16;
    private static final int ROWS_PER_WEIGHT = 8;
    private static final int CHECK_ROWS = 16_384;
    private static final int MOST_ROWS = 2_000_000;
    /** A sample in a subset has at least about this many rows, or its dynamics would cost more than they give. */
    private static final int ROWS_PER_SAMPLE = 16;
    /** The subset doubles when the loss on other rows is this many times its own. */
    private static final double OVERFIT = 1.5;

    /** The most weights for which J'J is formed, and for which BFGS keeps its whole matrix. */
    private static final int MOST_DENSE_WEIGHTS = 6000;

    private final Architecture architecture;
    private final TrainingSettings settings;
    
    private final Loss loss;
    private final Sampler sampler;
    private final Workers workers;
    private final RandomGenerator random;
    private final double[] weights;
    private final Batch check;
    private final @Nullable Batch heldOut;
    private @Nullable Stepper stepper;
    private int rows;
    private Problem problem;
    private double alpha;
    private double checkLoss = Double.NaN;

    /** Starts from the given weights, or from random ones that the seed and the member's number fix. */
    Fit(Architecture architecture, double @Nullable [] start, Fold fold, int number, double alpha, Workers workers) {
        this.architecture = architecture;
        this.workers = workers;
        this.alpha = alpha;
        settings = architecture.settings();
        Criterion criterion = new Criterion(architecture);
        loss = new Loss(criterion, workers);
        sampler = new Sampler(criterion, fold.training());
        random = Streams.MEMBER.open(settings.value(SEED), number);
        weights = start == null ? architecture.initialWeights(random) : start.clone();
        check = checkBatch(sampler);
        heldOut = fold.heldOut().isEmpty() ? null : checkBatch(new Sampler(criterion, fold.heldOut()));
        rows = settings.value(OPTIMIZER) == Optimizer.PAPER
                ? MOST_ROWS
                : ROWS_PER_WEIGHT * Math.max(256, weights.length);
        problem = draw(rows, rows / ROWS_PER_SAMPLE);
    }

    Architecture architecture() {
        return architecture;
    }

    double alpha() {
        return alpha;
    }

    void setAlpha(double value) {
        alpha = value;
        problem = new Problem(problem.squares(), penalties());
    }

    /** The member as it is now, with the regularisation in use among its settings. */
    Member member() {
        return new Member(new Architecture(settings.with(ALPHA, alpha), architecture.domain()), weights.clone());
    }

    /** Adam's steps from a random start; false if they diverge. */
    boolean warmUp() {
        Adam adam = new Adam(weights.length);
        boolean paper = settings.value(OPTIMIZER) == Optimizer.PAPER;
        for (int i = 0; i < WARM_UP_STEPS; i++) {
            if (adam.step(paper ? problem : draw(WARM_UP_ROWS, WARM_UP_SAMPLES), weights) == Outcome.DIVERGED) {
                return false;
            }
        }
        return true;
    }

    /** One step of the main optimiser. It is stuck only when a larger subset cannot help. */
    Outcome step() {
        if (stepper == null) {
            stepper = newStepper();
        }
        Stepper method = stepper;
        if (method instanceof Adam) {
            problem = draw(rows, rows / ROWS_PER_SAMPLE);
        }
        Outcome outcome = method.step(problem, weights);
        checkLoss = loss.of(check).value(weights);
        boolean whole = rows >= Math.min(MOST_ROWS, sampler.rows());
        boolean stuck = outcome == Outcome.STUCK;
        if (!whole
                && !(method instanceof Adam)
                && (stuck || checkLoss > OVERFIT * problem.squares().value(weights))) {
            rows *= 2;
            problem = draw(rows, rows / ROWS_PER_SAMPLE);
            return stuck ? Outcome.MOVED : outcome;
        }
        return outcome;
    }

    /** The loss without its penalty on a fixed draw of training rows, after the last step. */
    double checkLoss() {
        return checkLoss;
    }

    double penalty(double[] of) {
        return problem.penalty(of);
    }

    double penalty() {
        return problem.penalty(weights);
    }

    /** The squared error on a fixed draw of training rows. */
    double trainingError() {
        return loss.error(check, weights);
    }

    /** The squared error on the held-out data; NaN if there is none. */
    double heldOutError() {
        return heldOut == null ? Double.NaN : loss.error(heldOut, weights);
    }

    /** Frees the optimiser's large arrays until the next step. */
    void rest() {
 loss.rest();
        if (stepper != null) {
            stepper.rest();
        }
    }

    @Override
    public void close() {
        if (stepper != null) {
            stepper.close();
            stepper = null;
        }
    }

    private Stepper newStepper() {
        boolean dense = weights.length <= MOST_DENSE_WEIGHTS;
        Optimizer choice = settings.value(OPTIMIZER);
        if (choice == Optimizer.ADAM) {
            return new Adam(weights.length);
        }
        if (dense && (choice == Optimizer.AUTO || choice == Optimizer.LM)) {
            return new LevenbergMarquardt(Backend.best(), workers);
        }
        return dense ? Bfgs.dense(weights.length, Backend.best()) : Bfgs.limitedMemory();
    }

    private Batch checkBatch(Sampler from) {
        int count = Math.max(CHECK_ROWS, 2 * ROWS_PER_WEIGHT * weights.length);
        return from
                .draw(count, count / ROWS_PER_SAMPLE, Streams.CHECK.open(settings.value(SEED), 0));
    }

    private Problem draw(int count, int mostSamples) {
        return new Problem(loss.of(sampler.draw(count, mostSamples, random)), penalties());
    }

    private double[] penalties() {
        return architecture.penalties(
                settings.get(ALPHA_DYNAMICS).orElse(alpha),
                settings.get(ALPHA_RECONSTRUCTION).orElse(alpha));
    }
}
