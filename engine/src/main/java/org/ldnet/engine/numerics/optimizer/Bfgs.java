package org.ldnet.engine.numerics.optimizer;

import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.ldnet.engine.numerics.kernel.Kernels;
import org.ldnet.engine.numerics.linalg.Backend;
import org.ldnet.engine.numerics.optimizer.WolfeSearch.Point;

/** The BFGS quasi-Newton method with a strong-Wolfe line search. */
public final class Bfgs implements Stepper {
    private final InverseHessian inverse;
    private final boolean selfScaled;
    private @Nullable Differentiable known;
    private @Nullable Point last;
    private boolean fresh = true;

    private Bfgs(InverseHessian inverse, boolean selfScaled) {
        this.inverse = inverse;
        this.selfScaled = selfScaled;
    }

    public static Bfgs dense(int size, Backend backend) {
        return new Bfgs(new InverseHessian.Dense(size, backend), false);
    }

    /**
     * With Al-Baali's self-scaling: when a step meets less curvature than the estimate expected, the whole estimate is
     * enlarged by their ratio before the update. The plain update corrects it along that step alone.
     */
    public static Bfgs selfScaled(int size, Backend backend) {
        return new Bfgs(new InverseHessian.Dense(size, backend), true);
    }

    public static Bfgs limitedMemory() {
        return new Bfgs(new InverseHessian.Limited(), false);
    }

    @Override
    public Outcome step(PenalizedLoss problem, double[] weights) {
        return descend(problem, weights);
    }

    /** The same for any function. */
    public Outcome descend(Differentiable problem, double[] weights) {
        Point start = last != null && problem.equals(known)
                ? last
                : WolfeSearch.evaluate(problem, weights, new double[weights.length], 0);
        double steepness = Math.sqrt(Kernels.dot(start.gradient(), start.gradient()));
        if (!Double.isFinite(start.value() + steepness)) {
            return Outcome.DIVERGED;
        }
        Optional<Point> found = fresh
                ? Optional.empty()
                : WolfeSearch.search(problem, start, negated(inverse.times(start.gradient())), 1);
        if (found.isEmpty()) {
            fresh = true;
            found = WolfeSearch.search(problem, start, negated(start.gradient()), Math.min(1, 1 / steepness));
        }
        if (found.isEmpty()) {
            return Outcome.STUCK;
        }
        Point end = found.get();
        learn(start, end);
        System.arraycopy(end.weights(), 0, weights, 0, weights.length);
        known = problem;
        last = end;
        return Outcome.MOVED;
    }

    private void learn(Point start, Point end) {
        double[] s = difference(end.weights(), start.weights());
        double[] y = difference(end.gradient(), start.gradient());
        double sy = Kernels.dot(s, y);
        // The step is -length * inverse * gradient, which gives s' inverse^-1 s without a solve.
        double expected = -end.length() * Kernels.dot(s, start.gradient());
        if (sy > 0) {
            if (fresh) {
                // BFGS soon corrects an estimate that is too large, but only slowly one that is too small.
                inverse.reset(Math.max(1, sy / Kernels.dot(y, y)));
                fresh = false;
            } else if (selfScaled && expected > sy) {
                inverse.scale(expected / sy);
            }
            inverse.update(s, y);
        }
    }

    private static double[] negated(double[] x) {
        return Arrays.stream(x).map(value -> -value).toArray();
    }

    private static double[] difference(double[] a, double[] b) {
        double[] difference = a.clone();
        Kernels.add(difference, -1, b, b.length);
        return difference;
    }

    @Override
    public void close() {
        inverse.close();
    }
}
