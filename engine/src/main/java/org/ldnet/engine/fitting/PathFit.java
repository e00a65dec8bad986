package org.ldnet.engine.fitting;

import static org.ldnet.engine.settings.TrainingSettings.ALPHA;
import static org.ldnet.engine.settings.TrainingSettings.SEED;

import java.util.List;
import org.apache.commons.math3.random.RandomGenerator;
import org.jspecify.annotations.Nullable;
import org.ldnet.engine.data.Sample;
import org.ldnet.engine.fitting.loss.Criterion;
import org.ldnet.engine.fitting.start.LinearStarts;
import org.ldnet.engine.fitting.start.SteadyStart;
import org.ldnet.engine.model.Architecture;
import org.ldnet.engine.model.Member;
import org.ldnet.engine.model.domain.Domain;
import org.ldnet.engine.numerics.RandomStreams;
import org.ldnet.engine.numerics.kernel.Workers;
import org.ldnet.engine.numerics.optimizer.Stepper.Outcome;
import org.ldnet.engine.settings.TrainingSettings;

/**
 * One model on some samples, down one grid of α. It advances in stages, and can be taken up again from any stage's member.
 * Step counts are Levenberg-Marquardt's; {@link OptimizerChoice#steps} converts them.
 */
public final class PathFit implements AutoCloseable {
    private static final double FIRST_ALPHA = 1e-2;
    private static final double ALPHA_FACTOR = 1 / Math.sqrt(10);

    /** A linear start's first α, as a multiple of its squared error. */
    private static final double LINEAR_START_ALPHA = 3;

    /** Over these first stages a small penalty may be a sign of a far too large α, which keeps the weights small. */
    private static final int FALLING_STAGES = 8;

    /** A penalty below this share of the loss no longer matters, and falls no further. */
    private static final double NEGLIGIBLE = 0.03;

    /** A stage that leaves less than this share of its objective has not done with its α. */
    private static final double STEEP = 0.9;

    private static final int FIRST_STEPS = 8;
    private static final int LATER_STEPS = 4;

    /** A linear path's poles move slowly. */
    private static final int LINEAR_PATH_STEPS = 6;

    /** A stage is at least the steps so far over this, so that a long descent is judged on long stretches. */
    private static final int STAGE_GROWTH = 5;

    /** A warm-up takes this many stages. */
    private static final int WARM_UP_STAGES = 8;

    /** The share of the time left at which a warm-up ends, so that its last round is still evaluated. */
    private static final double WARM_UP_END = 0.97;

    /**
     * How far a fit has come.
     *
     * @param steps of the optimiser in use, without those of a warm-up
     */
    public record Position(int stages, int steps) {
        public static final Position START = new Position(0, 0);
    }

    /**
     * What the next stage may do.
     *
     * @param steps the most that the fit may have at its end
     * @param seconds over which a warm-up is spread
     * @param lowersAlpha false keeps α where it is
     * @param moreRows asks for larger batches from now on
     * @param careful false saves work in the first stages, by rough steps and an α that waits for nothing
     */
    public record Allowance(int steps, double seconds, boolean lowersAlpha, boolean moreRows, boolean careful) {}

    private final MemberFit fit;
    private final Architecture architecture;
    private final boolean lowersAlpha;
    private boolean mayWarmUp;
    private @Nullable SoapWarmUp warmUp;
    private double warmedSeconds;
    private long stageStart;
    private int stages;
    private int steps;
    private boolean steep;
    private boolean refined;

    private PathFit(MemberFit fit, Architecture architecture, boolean lowersAlpha, Position position) {
        this.fit = fit;
        this.architecture = architecture;
        this.lowersAlpha = lowersAlpha;
        stages = position.stages();
        steps = position.steps();
    }

    /** A member at the start of its path. With the seed, {@code draw} fixes every random number. */
    public static PathFit start(
            Candidate candidate, Domain domain, List<Sample> training, int draw, LinearStarts starts, Workers workers) {
        Architecture architecture = new Architecture(candidate.spec(), domain);
        TrainingSettings settings = architecture.settings();
        double[] weights = null;
        if (architecture.hasLinearPath()) {
            RandomGenerator random = RandomStreams.MEMBER.open(settings.value(SEED), Integer.MIN_VALUE + draw);
            weights = domain.steady()
                    ? SteadyStart.weights(architecture, training, random, workers)
                    : starts.of(architecture, training).weights(architecture, candidate.recipe(), random, workers);
        }
        boolean free = !settings.fixesAlpha();
        double alpha = free ? FIRST_ALPHA : settings.get(ALPHA).orElse(0.0);
        MemberFit fit = new MemberFit(architecture, weights, training, draw, alpha, workers);
        if (free && weights != null && LINEAR_START_ALPHA * fit.trainingError() < alpha) {
            fit.setAlpha(LINEAR_START_ALPHA * fit.trainingError());
        }
        PathFit path = new PathFit(fit, architecture, free, Position.START);
        path.mayWarmUp = SoapWarmUp.suits(architecture, training.size());
        return path;
    }

    /** Goes on from a member, at the α that it has. */
    public static PathFit resume(
            Candidate candidate, Member member, Position position, List<Sample> training, int draw, Workers workers) {
        Architecture architecture = member.architecture();
        double alpha = architecture.settings().get(ALPHA).orElse(0.0);
        MemberFit fit =
                new MemberFit(architecture, member.weights(), training, -1 - draw - position.steps(), alpha, workers);
        if (position.stages() > 1) {
            fit.reweighInputs();
        }
        return new PathFit(fit, architecture, !candidate.spec().settings().fixesAlpha(), position);
    }

    /**
     * Runs a stage; false if it diverged.
     *
     * @throws Workers.Stopped with the weights of the last whole step
     */
    public boolean advance(Allowance allowance) {
        try {
            if (mayWarmUp && warmUp(allowance)) {
                return true;
            }
            if (allowance.moreRows() && !refined) {
                refined = true;
                fit.refine();
            }
            boolean hasty = lowersAlpha && !allowance.careful() && stages < FALLING_STAGES;
            if (steps > 0 && lowersAlpha && allowance.lowersAlpha()) {
                lowerAlpha(hasty);
            }
            return descend(Math.min(allowance.steps() - steps, stageSteps()), hasty);
        } finally {
            stages++;
            fit.rest();
        }
    }

    /** False once the warm-up is over. */
    private boolean warmUp(Allowance allowance) {
        if (warmUp == null) {
            // A falling α needs the later steps.
            boolean timed = !lowersAlpha && Double.isFinite(allowance.seconds());
            warmUp = fit.warmUp(
                    SoapWarmUp.steps(architecture.weights(), allowance.steps(), timed),
                    () -> (warmedSeconds + (System.nanoTime() - stageStart) / 1e9)
                            / (WARM_UP_END * allowance.seconds()));
        }
        SoapWarmUp soap = warmUp;
        stageStart = System.nanoTime();
        // Where held-out errors judge α, they also pick a stage, and would prefer one that lacks the direction term.
        boolean whole = allowance.lowersAlpha() && Criterion.eases(architecture);
        double end = whole ? 1 : soap.done() + 1.0 / WARM_UP_STAGES;
        boolean moved = false;
        while (soap.done() < end && fit.advance(soap)) {
            moved = true;
            while (lowersAlpha && fit.penalty() > fit.checkLoss() && fit.checkLoss() > 0) {
                fit.setAlpha(ALPHA_FACTOR * fit.alpha());
            }
        }
        warmedSeconds += (System.nanoTime() - stageStart) / 1e9;
        mayWarmUp = moved;
        return moved;
    }

    /** α waits for a loss that still falls steeply, unless its penalty exceeds that loss. A slow path ends in smoother minima. */
    private void lowerAlpha(boolean hasty) {
        if (stages == 1) {
            fit.discountOddSamples();
        }
        double share = fit.penalty() / fit.checkLoss();
        if (hasty || share > 1 || (!steep && (stages < FALLING_STAGES || share > NEGLIGIBLE))) {
            fit.setAlpha(fit.alpha() * Math.pow(ALPHA_FACTOR, share * ALPHA_FACTOR > 1 ? 2 : 1));
        }
        fit.reweighInputs();
    }

    private int stageSteps() {
        int later = architecture.hasLinearPath() && architecture.hasNetworks() ? LINEAR_PATH_STEPS : LATER_STEPS;
        int usual = steps == 0 && architecture.hasNetworks() ? FIRST_STEPS : later;
        return Math.max(OptimizerChoice.of(architecture).steps(usual), steps / STAGE_GROWTH);
    }

    private boolean descend(int count, boolean hasty) {
        boolean first = steps == 0;
        int end = steps + count;
        double before = objective();
        Outcome outcome = Outcome.MOVED;
        for (; steps < end && outcome == Outcome.MOVED; steps++) {
            outcome = hasty ? fit.quickStep() : fit.step();
        }
        steps = end;
        steep = !first && objective() < STEEP * before;
        return outcome != Outcome.DIVERGED && Double.isFinite(objective());
    }

    /** The loss with its penalty, on a fixed draw of training rows. */
    public double objective() {
        return fit.checkLoss() + fit.penalty();
    }

    /** The NRMSE on that draw. */
    public double trainingError() {
        return Math.sqrt(fit.trainingError());
    }

    /** Whether its error may still rise and fall with a warm-up's rate, and so says little. */
    public boolean isWarmingUp() {
        return mayWarmUp;
    }

    public boolean hasMoved() {
        return fit.hasMoved();
    }

    /** Those that it was opened with. */
    public Workers workers() {
        return fit.workers();
    }

    public Position position() {
        return new Position(stages, steps);
    }

    /** The model as it is now, with its α among its settings. */
    public Member member() {
        return fit.member();
    }

    @Override
    public void close() {
        fit.close();
    }
}
