package org.ldnet.engine.fitting;

import static org.ldnet.engine.settings.TrainingSettings.ALPHA;
import static org.ldnet.engine.settings.TrainingSettings.ALPHA_DYNAMICS;
import static org.ldnet.engine.settings.TrainingSettings.ALPHA_RECONSTRUCTION;
import static org.ldnet.engine.settings.TrainingSettings.GRADED_PENALTY;
import static org.ldnet.engine.settings.TrainingSettings.ROBUST;
import static org.ldnet.engine.settings.TrainingSettings.SEED;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.DoubleSupplier;
import org.apache.commons.math3.random.RandomGenerator;
import org.apache.commons.math3.util.MathArrays;
import org.jspecify.annotations.Nullable;
import org.ldnet.engine.data.Sample;
import org.ldnet.engine.data.split.Fold;
import org.ldnet.engine.fitting.loss.Batch;
import org.ldnet.engine.fitting.loss.Criterion;
import org.ldnet.engine.fitting.loss.Loss;
import org.ldnet.engine.fitting.loss.Sampler;
import org.ldnet.engine.fitting.start.StabilityPenalty;
import org.ldnet.engine.model.Architecture;
import org.ldnet.engine.model.Member;
import org.ldnet.engine.numerics.RandomStreams;
import org.ldnet.engine.numerics.kernel.Workers;
import org.ldnet.engine.numerics.optimizer.Adam;
import org.ldnet.engine.numerics.optimizer.PenalizedLoss;
import org.ldnet.engine.numerics.optimizer.Stepper;
import org.ldnet.engine.numerics.optimizer.Stepper.Outcome;
import org.ldnet.engine.settings.TrainingSettings;

/** One member while it is being fitted to a fold: its weights, its optimiser and its regularisation. */
public final class MemberFit implements AutoCloseable {
    private static final int WARM_UP_STEPS = 200;

    /** Above this NRMSE, rough steps do as well as exact ones. */
    private static final double ROUGH = 0.004;

    private static final int CHECK_ROWS_PER_WEIGHT = 24;
    private static final int MOST_CHECK_ROWS = 200_000;

    /** The most held-out rows, and time steps, on which members are scored together. */
    private static final int SHARED_ROWS = 12_000;

    private static final int SHARED_STEPS = 500_000;

    private final Architecture architecture;
    private final Fold fold;
    private final TrainingSettings settings;
    private final OptimizerChoice method;
    private final Loss loss;
    private final Workers workers;
    private final double[] weights;
    private final double[] priors;

    private final Sampler sampler;
    private final RandomGenerator random;

    private final Batch check;
    private final @Nullable Batch heldOut;
    private MiniBatch batch;
    private OptionalDouble threshold = OptionalDouble.empty();
    private @Nullable Stepper stepper;
    private double[] grades;
    private double[] penalties;
    private double alpha;

    /** The least NRMSE that has been measured. */
    private double errorScale = 0.1;

    private boolean cold;
    private boolean moved;

    /** What has been measured of the weights as they are; the schedule asks for each figure several times a step. */
    private final Map<Figure, Double> measured = new EnumMap<>(Figure.class);

    private enum Figure {
        LOSS,
        TRAINING_ERROR,
        HELD_OUT_ERROR
    }

    /** Starts from the given weights, or from random ones that the seed and the member's number fix. */
    public MemberFit(
            Architecture architecture,
            double @Nullable [] start,
            Fold fold,
            int number,
            double alpha,
            Workers workers) {
        this.architecture = architecture;
        this.fold = fold;
        this.workers = workers;
        this.alpha = alpha;
        settings = architecture.settings();
        method = OptimizerChoice.of(architecture);
        Criterion criterion = new Criterion(architecture);
        loss = new Loss(criterion, workers);
        random = RandomStreams.MEMBER.open(settings.value(SEED), number);
        weights = start == null ? architecture.initialWeights(random) : start.clone();
        cold = start == null && (method.needsWarmUp() || settings.fixesAlpha());
        priors = settings.value(GRADED_PENALTY)
                ? Priors.graded(architecture, fold.training())
                : Priors.even(architecture);
        grades = priors;
        penalties = penalties();
        sampler = sampler(criterion);
        batch = batch(sampler);
        check = checkBatch(sampler);
        heldOut = fold.heldOut().isEmpty() ? null : checkBatch(new Sampler(criterion, fold.heldOut(), fold::startOf));
    }

    private Sampler sampler(Criterion criterion) {
        return RecordWindows.of(fold.training(), architecture, weights)
                .map(cut -> cut.sampler(criterion))
                .orElseGet(() -> new Sampler(criterion, fold.training()));
    }

    private MiniBatch batch(Sampler source) {
        return new MiniBatch(source, loss, random, method.firstRows(architecture), method.mostRows(architecture));
    }

    public double alpha() {
        return alpha;
    }

    public void setAlpha(double value) {
        alpha = value;
        penalties = penalties();
    }

    /** Raises the penalty on the inputs that the weights use least. */
    public void reweighInputs() {
        if (settings.value(GRADED_PENALTY)) {
            grades = new InputRelevance(architecture).reweigh(priors, weights);
            penalties = penalties();
        }
    }

    /** Makes the loss robust if one sample fits far worse than the others. The measured errors stay as they are. */
    public void discountOddSamples() {
        threshold = OddSamples.threshold(loss.residuals(check, weights));
        threshold.ifPresent(value ->
                batch = batch(sampler(new Criterion(architecture.with(settings.with(ROBUST, value))))));
    }

    public boolean hasMoved() {
        return moved;
    }

    /** The member as it is now, with the regularisation in use among its settings. */
    public Member member() {
        TrainingSettings used = threshold.isPresent() ? settings.with(ROBUST, threshold.getAsDouble()) : settings;
        return new Member(architecture.with(used.with(ALPHA, alpha)), weights.clone());
    }

    /** A warm-up of at most this many steps, which ends when {@code time} has risen from 0 to 1. */
    public SoapWarmUp warmUp(int steps, DoubleSupplier time) {
        return new SoapWarmUp(architecture, sampler, loss, random, steps, time);
    }

    /** One round of a warm-up, which takes the place of Adam's warm-up; false if it is over. */
    public boolean advance(SoapWarmUp warmUp) {
        measured.clear();
        boolean advanced = warmUp.round(weights, penalties);
        cold &= !advanced;
        return advanced;
    }

    /** One step, after Adam's warm-up if one is due. It is stuck only when a larger batch cannot help. */
    public Outcome step() {
        return step(false);
    }

    /** The same, but cheaper while the error is too large for precision to matter. A linear path's poles always need it. */
    public Outcome quickStep() {
        return step(!architecture.hasLinearPath() && errorScale > ROUGH);
    }

    private Outcome step(boolean rough) {
        measured.clear();
        if (cold) {
            cold = false;
            Adam adam = new Adam(weights.length);
            for (int i = 0; i < WARM_UP_STEPS; i++) {
                if (adam.step(problem(), weights) == Outcome.DIVERGED) {
                    return Outcome.DIVERGED;
                }
            }
        }
        if (stepper == null) {
            stepper = method.newStepper(weights.length, workers);
        }
        Outcome outcome = rough ? stepper.roughStep(problem(), weights) : stepper.step(problem(), weights);
        moved |= outcome == Outcome.MOVED;
        if (outcome == Outcome.STUCK && refine()) {
            return Outcome.MOVED;
        }
        if (outcome == Outcome.MOVED && !batch.isWhole()) {
            renewBatch();
        }
        return outcome;
    }

    /** BFGS learns from the change of the gradient, so its rows must stay; the other methods gain from fresh ones. */
    private void renewBatch() {
        if (method == OptimizerChoice.ADAM) {
            batch.redraw();
        } else if (method == OptimizerChoice.LEVENBERG_MARQUARDT) {
            double seen = batch.current().value(weights);
            batch.refocus(weights);
            batch.compare(seen, batch.current().value(weights));
        } else {
            batch.compare(batch.current().value(weights), checkLoss());
        }
    }

    /** Lowers the noise of the steps by giving them more rows; false if there are no more to give. */
    public boolean refine() {
        return batch.grow(3);
    }

    /** The loss without its penalty, on a fixed draw of training rows. */
    public double checkLoss() {
        return loss.isErrorAlone()
                ? trainingError()
                : measured.computeIfAbsent(Figure.LOSS, key -> loss.of(check).value(weights));
    }

    public double penalty() {
        return problem().penalty(weights);
    }

    /** The squared error on that draw. */
    public double trainingError() {
        double error = measured.computeIfAbsent(Figure.TRAINING_ERROR, key -> loss.error(check, weights));
        errorScale = error < errorScale * errorScale ? Math.sqrt(error) : errorScale;
        return error;
    }

    /** The squared error on the held-out data; NaN if there is none. */
    public double heldOutError() {
        return measured.computeIfAbsent(
                Figure.HELD_OUT_ERROR, key -> heldOut == null ? Double.NaN : loss.error(heldOut, weights));
    }

    /**
     * The held-out error's terms before they are squared, for each sample; none if nothing is held out. Fits to one fold
     * with one time step have them in the same order.
     */
    public double[][] heldOutResiduals() {
        if (heldOut == null) {
            return new double[0][];
        }
        return Arrays.stream(loss.residuals(sharedHeldOut(), weights))
                .map(MathArrays::concatenate)
                .toArray(double[][]::new);
    }

    /** Frees the large working arrays until the next step. */
    public void rest() {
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

    private PenalizedLoss problem() {
        return new PenalizedLoss(
                architecture.hasLinearPath()
                        ? new StabilityPenalty(batch.current(), architecture, errorScale)
                        : batch.current(),
                penalties);
    }

    private Batch checkBatch(Sampler source) {
        int rows = Math.min(MOST_CHECK_ROWS, CHECK_ROWS_PER_WEIGHT * Math.max(256, weights.length));
        return source.draw(rows, rows / MiniBatch.ROWS_PER_SAMPLE, RandomStreams.CHECK.open(settings.value(SEED), 0));
    }

    /** Held-out rows whose draw does not depend on the size of the networks, so that members of several forms share it. */
    private Batch sharedHeldOut() {
        List<Sample> samples = fold.heldOut();
        double steps = samples.stream()
                .mapToDouble(sample -> architecture.steps(sample.horizon()))
                .average()
                .orElseThrow();
        Sampler source = new Sampler(
                new Criterion(architecture),
                samples,
                sample -> architecture.forcing(fold.startOf(sample), sample.horizon()),
                (int) Math.max(1, SHARED_STEPS / steps));
        return source.draw(
                SHARED_ROWS,
                SHARED_ROWS / MiniBatch.ROWS_PER_SAMPLE,
                RandomStreams.CHECK.open(settings.value(SEED), 0));
    }

    private double[] penalties() {
        return MathArrays.ebeMultiply(
                grades,
                architecture.penalties(
                        settings.get(ALPHA_DYNAMICS).orElse(alpha),
                        settings.get(ALPHA_RECONSTRUCTION).orElse(alpha)));
    }
}
