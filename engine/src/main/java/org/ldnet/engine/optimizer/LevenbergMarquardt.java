package org.ldnet.engine.optimizer;

import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.ldnet.engine.kernel.Kernels;
import org.ldnet.engine.kernel.Workers;
import org.ldnet.engine.linalg.Backend;
import org.ldnet.engine.linalg.NormalMatrix;

/** Damped Gauss-Newton steps with Transtrum and Sethna's geodesic acceleration. */
public final class LevenbergMarquardt implements Stepper {
    private static final double FIRST_DAMPING = 1e-3;
    private static final double LEAST_DAMPING = 1e-20;
    private static final double ACCEPTED = 1 / 3.0;
    private static final double REJECTED = 2;
    /** The largest ratio of acceleration to velocity at which the second-order step is trusted. */
    private static final double MAX_BEND = 1.5;

    private static final int TRIES = 12;

    private final Backend backend;
    private final Workers workers;
    private @Nullable NormalMatrix normal;
    private double damping = FIRST_DAMPING;

    public LevenbergMarquardt(Backend backend, Workers workers) {
        this.backend = backend;
        this.workers = workers;
    }

    @Override
    public Outcome step(Problem problem, double[] weights) {
        int size = weights.length;
        if (normal == null) {
            normal = new NormalMatrix(size, backend, workers);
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
        double before = damping;
        for (int i = 0; i < TRIES; i++) {
            Optional<double[]> trial = propose(problem, weights, descent, matrix);
            if (trial.isPresent() && problem.value(trial.get()) < value) {
                System.arraycopy(trial.get(), 0, weights, 0, size);
                damping = Math.max(LEAST_DAMPING, damping * ACCEPTED);
                return Outcome.MOVED;
            }
            damping *= REJECTED * (1 << Math.max(0, i - 1));
        }
        damping = before;
        return Outcome.STUCK;
    }

    private Optional<double[]> propose(Problem problem, double[] weights, double[] descent, NormalMatrix matrix) {
        if (!matrix.factor(
                Arrays.stream(problem.penalties()).map(p -> p + damping).toArray())) {
            return Optional.empty();
        }
        double[] velocity = descent.clone();
        matrix.solve(velocity);
        double[] bend = new double[weights.length];
        problem.squares().curvature(weights, velocity, bend);
        matrix.solve(bend);
        if (!(Kernels.dot(bend, bend) < MAX_BEND * MAX_BEND * Kernels.dot(velocity, velocity))) {
            return Optional.empty();
        }
        double[] trial = weights.clone();
        Kernels.add(trial, 1, velocity, trial.length);
        Kernels.add(trial, -0.5, bend, trial.length);
        return Optional.of(trial);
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
