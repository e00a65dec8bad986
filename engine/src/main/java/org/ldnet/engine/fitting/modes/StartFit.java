package org.ldnet.engine.fitting.modes;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.jspecify.annotations.Nullable;
import org.ldnet.engine.model.Architecture;
import org.ldnet.engine.model.ode.Forcing;
import org.ldnet.engine.model.ode.Trajectory;
import org.ldnet.engine.numerics.linalg.Ridge;

/** Finds the state at time zero, which many solvers do not write, from the first steps that are observed. */
final class StartFit {
    private static final int MOST_RUNS = 16;
    private static final int STEPS = 2;
    private static final int ROUNDS = 3;
    private static final double DIFFERENCE = 1e-6;

    /** Leaves alone what has faded before the first observation. */
    private static final double DAMPING = 1e-8;

    private final Architecture form;
    private final double[] weights;
    private final List<Forcing> forcings;
    private final List<Observed> observed = new ArrayList<>();

    private record Observed(int run, int step, double[] amplitudes) {}

    /** @param known for each forcing, as {@link OwnModes#onSteps} */
    StartFit(Architecture form, double[] weights, List<Forcing> all, List<double[] @Nullable []> known) {
        this.form = form;
        this.weights = weights;
        int count = Math.min(MOST_RUNS, all.size());
        for (int run = 0; run < count; run++) {
            int left = STEPS;
            for (int step = 0; step < known.get(run).length && left > 0; step++) {
                double[] amplitudes = known.get(run)[step];
                if (amplitudes != null) {
                    observed.add(new Observed(run, step, amplitudes));
                    left--;
                }
            }
        }
        int steps = observed.stream().mapToInt(Observed::step).reduce(1, Math::max);
        forcings = all.stream()
                .limit(count)
                .map(whole -> new Forcing(form.ode(), whole.signals(), 0, steps, Forcing.Start.ZERO))
                .toList();
    }

    /** By Gauss-Newton steps, for as long as they lower the error. */
    double[] improve(double[] guess) {
        double[] start = guess;
        double[] errors = errors(start);
        for (int round = 0; round < ROUNDS && errors.length > 0; round++) {
            double[] jacobian = jacobian(start, errors);
            if (!Double.isFinite(StatUtils.sumSq(jacobian))) {
                break;
            }
            double[] next = MathArrays.ebeSubtract(start, new Ridge(errors.length, jacobian, errors).solve(DAMPING));
            double[] after = errors(next);
            if (!(StatUtils.sumSq(after) < StatUtils.sumSq(errors))) {
                break;
            }
            start = next;
            errors = after;
        }
        return start;
    }

    private double[] jacobian(double[] start, double[] errors) {
        double[] jacobian = new double[errors.length * start.length];
        for (int a = 0; a < start.length; a++) {
            double[] moved = start.clone();
            moved[a] += DIFFERENCE;
            double[] changed = errors(moved);
            for (int row = 0; row < errors.length; row++) {
                jacobian[row * start.length + a] = (changed[row] - errors[row]) / DIFFERENCE;
            }
        }
        return jacobian;
    }

    private double[] errors(double[] start) {
        List<Trajectory> paths = CoefficientRuns.integrate(
                form,
                weights,
                forcings.stream().map(one -> one.from(Forcing.Start.at(start))).toList());
        return observed.stream()
                .flatMapToDouble(one -> IntStream.range(0, one.amplitudes().length)
                        .mapToDouble(a ->
                                paths.get(one.run()).states()[one.step() * start.length + a] - one.amplitudes()[a]))
                .toArray();
    }
}
