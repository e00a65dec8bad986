package org.ldnet.engine.fitting;

import static org.ldnet.engine.settings.TrainingSettings.ALPHA;
import static org.ldnet.engine.settings.TrainingSettings.ALPHA_DYNAMICS;
import static org.ldnet.engine.settings.TrainingSettings.ALPHA_RECONSTRUCTION;
import static org.ldnet.engine.settings.TrainingSettings.GRADED_PENALTY;
import static org.ldnet.engine.settings.TrainingSettings.ROBUST;
import static org.ldnet.engine.settings.TrainingSettings.SEED;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.DoubleSupplier;
import org.apache.commons.math3.random.RandomGenerator;
import org.apache.commons.math3.util.MathArrays;
import org.jspecify.annotations.Nullable;
import org.ldnet.engine.data.Sample;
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

/** One member while it is being fitted to some samples: its weights, its optimiser and its regularisation. */
public final class MemberFit implements AutoCloseable {
    private static final int WARM_UP_STEPS = 200;

    /** Above this NRMSE, rough steps do as well as exact ones. */
    private static final double ROUGH = 0.004;

    private static final int CHECK_ROWS_PER_WEIGHT = 24;
    private static final int MOST_CHECK_ROWS = 200_000;

    private final Architecture architecture;
    private final List<Sample> samples;
    private final TrainingSettings settings;
    private final OptimizerChoice method;
    private final Loss loss;
    private final Workers workers;
    private final double[] weights;
    private final double[] priors;

    private final Sampler sampler;
    private final RandomGenerator random;

    private final Batch check;
    private MiniBatch batch;
    private OptionalDouble threshold = OptionalDouble.empty();
    private @Nullable Stepper stepper;
    private double[] penaltyWeights;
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
        TRAINING_ERROR
    }

    /** Starts from the given weights, or from random ones that the seed and the member's number fix. */
    public MemberFit(
            Architecture architecture,
            double @Nullable [] start,
            List<Sample> samples,
            int number,
            double alpha,
            Workers workers) {
        this.architecture = architecture;
        this.samples = samples;
        this.workers = workers;
        this.alpha = alpha;
        settings = architecture.settings();
        method = OptimizerChoice.of(architecture);
        Criterion criterion = new Criterion(architecture);
        loss = new Loss(criterion, workers);
        random = RandomStreams.MEMBER.open(settings.value(SEED), number);
        weights = start == null ? architecture.initialWeights(random) : start.clone();
        cold = start == null && (method.needsWarmUp() || settings.fixesAlpha());
        priors = settings.value(GRADED_PENALTY) ? Priors.graded(architecture, samples) : Priors.even(architecture);
        penaltyWeights = priors;
        penalties = penalties();
        sampler = sampler(criterion);
        batch = batch(sampler);
        check = checkBatch(sampler);
    }

    private Sampler sampler(Criterion criterion) {
        return RecordWindows.of(samples, architecture, weights)
                .map(cut -> cut.sampler(criterion))
                .orElseGet(() -> new Sampler(criterion, samples));
    }

    private MiniBatch batch(Sampler source) {
        return new MiniBatch(source, loss, random, method.firstRows(architecture), method.mostRows(architecture));
    }

    Workers workers() {
        return workers;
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
            penaltyWeights = new InputRelevance(architecture).reweigh(priors, weights);
            penalties = penalties();
        }
    }

    /** Makes the loss robust if one sample fits far worse than the others. The measured errors stay as they are. */
    public void discountOddSamples() {
        if (settings.get(ROBUST).isPresent()) {
            return;
        }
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
        moved |= advanced;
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
            moved = true;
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

    private double[] penalties() {
        return MathArrays.ebeMultiply(
                penaltyWeights,
                architecture.penalties(
                        settings.get(ALPHA_DYNAMICS).orElse(alpha),
                        settings.get(ALPHA_RECONSTRUCTION).orElse(alpha)));
    }
}
