package org.ldnet.engine.numerics.optimizer;

import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.jspecify.annotations.Nullable;
import org.ldnet.engine.numerics.kernel.Kernels;
import org.ldnet.engine.numerics.kernel.Workers;
import org.ldnet.engine.numerics.linalg.Backend;
import org.ldnet.engine.numerics.linalg.NormalMatrix;

/**
 * Damped Gauss-Newton steps with Transtrum and Sethna's geodesic acceleration. While the damping is large, J'J need not
 * be exact, so it is formed in single precision. The gradient and the loss always have double precision. Once J'J needs double
 * precision too, the valley is narrow and curved, and each step is corrected further with the same factorisation.
 */
public final class LevenbergMarquardt implements Stepper {
    private static final double FIRST_DAMPING = 1e-3;
    /** The first damping is at most this many times the loss, so that a start that is already good loses no steps. */
    private static final double FIRST_DAMPING_PER_LOSS = 10;

    private static final double LEAST_DAMPING = 1e-20;
    private static final double ACCEPTED = 1 / 3.0;
    private static final double REJECTED = 2;
    /** In a narrow valley the damping falls only this much after a step that took several tries. */
    private static final double BARELY_ACCEPTED = 0.7;

    /** The largest ratio of acceleration to velocity at which the second-order step is trusted. */
    private static final double MAX_ACCELERATION = 1.5;

    /** The same where corrections follow. */
    private static final double MAX_CORRECTED_ACCELERATION = 4;

    private static final int MOST_CORRECTIONS = 8;
    /** Corrections end with one that leaves more than this share of the loss. */
    private static final double CORRECTION_GAIN = 0.97;

    private static final int TRIES = 12;

    /** In single precision each weight is also damped by this share of its diagonal entry, which covers the rounding. */
    private static final double ROUNDING = 3e-6;

    private final Backend backend;
    private final Workers workers;
    private @Nullable NormalMatrix normal;
    /** NaN before the first step. */
    private double damping = Double.NaN;

    private boolean single = true;

    public LevenbergMarquardt(Backend backend, Workers workers) {
        this.backend = backend;
        this.workers = workers;
    }

    @Override
    public Outcome step(PenalizedLoss problem, double[] weights) {
        return step(problem, weights, true);
    }

    /** Without the acceleration, which takes a third of a step's time and pays only in narrow valleys. */
    @Override
    public Outcome roughStep(PenalizedLoss problem, double[] weights) {
        return step(problem, weights, false);
    }

    private Outcome step(PenalizedLoss problem, double[] weights, boolean accelerated) {
        Outcome outcome = attempt(problem, weights, accelerated);
        if (single && (outcome != Outcome.MOVED || roundingDominates(problem))) {
            single = false;
            rest();
            return outcome == Outcome.MOVED ? outcome : attempt(problem, weights, accelerated);
        }
        return outcome;
    }

    /** Whether most weights are held back more by the allowance for rounding than by the damping and the penalty. */
    private boolean roundingDominates(PenalizedLoss problem) {
        NormalMatrix matrix = Objects.requireNonNull(normal);
        double[] penalties = problem.penalties();
        return IntStream.range(0, penalties.length)
                        .filter(i -> ROUNDING * matrix.get(i, i) > damping + penalties[i])
                        .count()
                > penalties.length / 2;
    }

    private Outcome attempt(PenalizedLoss problem, double[] weights, boolean accelerated) {
        int size = weights.length;
        if (normal == null) {
            normal = new NormalMatrix(size, backend, single, workers);
        }
        NormalMatrix matrix = normal;
        double[] descent = new double[size];
        double value = problem.squares().linearize(weights, descent, matrix) + problem.penalty(weights);
        double trace = 0;
        for (int i = 0; i < size; i++) {
            descent[i] = -(descent[i] + problem.penalties()[i] * weights[i]);
            trace += matrix.get(i, i);
        }
        if (!Double.isFinite(value + trace + Kernels.dot(descent, descent))) {
            return Outcome.DIVERGED;
        }
        if (Double.isNaN(damping)) {
            damping = Math.max(LEAST_DAMPING, Math.min(FIRST_DAMPING, FIRST_DAMPING_PER_LOSS * value));
        }
        double before = damping;
        for (int i = 0; i < TRIES; i++) {
            Optional<double[]> trial = propose(problem, weights, descent, matrix, accelerated);
            if (trial.isPresent()
                    && (single ? problem.value(trial.get()) : correct(problem, weights, trial.get(), matrix)) < value) {
                System.arraycopy(trial.get(), 0, weights, 0, size);
                damping = Math.max(LEAST_DAMPING, damping * (single || i == 0 ? ACCEPTED : BARELY_ACCEPTED));
                return Outcome.MOVED;
            }
            damping *= REJECTED * (1 << Math.max(0, i - 1));
        }
        damping = before;
        return Outcome.STUCK;
    }

    private Optional<double[]> propose(
            PenalizedLoss problem, double[] weights, double[] descent, NormalMatrix matrix, boolean accelerated) {
        double[] diagonal = new double[weights.length];
        Arrays.setAll(diagonal, i -> problem.penalties()[i] + damping + (single ? ROUNDING * matrix.get(i, i) : 0));
        if (!matrix.factor(diagonal)) {
            return Optional.empty();
        }
        double[] velocity = descent.clone();
        matrix.solve(velocity);
        double[] trial = MathArrays.ebeAdd(weights, velocity);
        if (!accelerated) {
            return Optional.of(trial);
        }
        double[] geodesicAcceleration = new double[weights.length];
        problem.squares().curvature(weights, velocity, geodesicAcceleration);
        matrix.solve(geodesicAcceleration);
        double most = single ? MAX_ACCELERATION : MAX_CORRECTED_ACCELERATION;
        if (!(Kernels.dot(geodesicAcceleration, geodesicAcceleration)
                < most * most * Kernels.dot(velocity, velocity))) {
            return Optional.empty();
        }

        Kernels.add(trial, -0.5, geodesicAcceleration, trial.length);
        return Optional.of(trial);
    }

    /**
     * Moves a trial back towards the valley's floor, and returns its loss. Each correction solves the step's damped
     * equations again, with the trial's own residuals but the old J. A new J would turn stiff errors into soft directions.
     */
    private double correct(PenalizedLoss problem, double[] weights, double[] trial, NormalMatrix matrix) {
        double[] next = trial.clone();
        double[] halfGradient = new double[weights.length];
        double lowest = Double.POSITIVE_INFINITY;
        for (int i = 0; i <= MOST_CORRECTIONS; i++) {
            double value = problem.squares().halfGradientAt(weights, next, halfGradient) + problem.penalty(next);
            if (!(value < lowest)) {
                break;
            }
            System.arraycopy(next, 0, trial, 0, next.length);
            if (value > CORRECTION_GAIN * lowest) {
                return value;
            }
            lowest = value;
            Arrays.setAll(
                    halfGradient,
                    j -> halfGradient[j] + problem.penalties()[j] * next[j] + damping * (next[j] - weights[j]));
            matrix.solve(halfGradient);
            Kernels.add(next, -1, halfGradient, next.length);
        }
        return lowest;
    }

    @Override
    public void rest() {
        if (normal != null) {
            normal.close();
            normal = null;
        }
    }

    @Override
    public void close() {
        rest();
    }
}
