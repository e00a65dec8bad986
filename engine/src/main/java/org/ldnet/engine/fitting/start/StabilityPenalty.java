package org.ldnet.engine.fitting.start;

import org.apache.commons.math3.linear.RealMatrix;
import org.ldnet.engine.model.Architecture;
import org.ldnet.engine.numerics.kernel.Kernels;
import org.ldnet.engine.numerics.linalg.NormalMatrix;
import org.ldnet.engine.numerics.optimizer.SumOfSquares;

/**
 * A loss with one more residual, which keeps a linear path from growing. Pieces and windows are too short to show a slight
 * instability that makes a whole run overflow. The networks are bounded, so with a stable path the states are too; a limit
 * cycle then gets its growth from the network.
 *
 * @param scale the residual for a growth by a further factor e over the longest sample
 */
public record StabilityPenalty(SumOfSquares inner, Architecture form, double scale) implements SumOfSquares {
    /**
     * The logarithm of the growth over the longest sample costs little up to about this, which leaves room for an integrator.
     * At a sharp limit the optimiser's steps would stall.
     */
    private static final double KNEE = 3;

    /** The growth is measured after this many times the longest sample, when a passing rise is over. */
    private static final double LOOK_AHEAD = 4;

    @Override
    public double value(double[] weights) {
        double residual = residual(weights);
        return inner.value(weights) + residual * residual;
    }

    @Override
    public double valueAndSlope(double[] weights, double[] slope) {
        double value = inner.valueAndSlope(weights, slope);
        double residual = residual(weights);
        if (residual > 0) {
            Kernels.add(slope, residual, gradient(weights), slope.length);
        }
        return value + residual * residual;
    }

    @Override
    public double linearize(double[] weights, double[] slope, NormalMatrix normal) {
        double value = inner.linearize(weights, slope, normal);
        double residual = residual(weights);
        if (residual > 0) {
            double[] row = gradient(weights);
            Kernels.add(slope, residual, row, slope.length);
            normal.setRow(0, row);
            normal.addSlab(1);
        }
        return value + residual * residual;
    }

    @Override
    public void curvature(double[] weights, double[] direction, double[] out) {
        inner.curvature(weights, direction, out);
    }

    @Override
    public double halfGradientAt(double[] weights, double[] other, double[] slope) {
        double residual = residual(other);
        return inner.halfGradientAt(weights, other, slope) + residual * residual;
    }

    private double residual(double[] weights) {
        if (form.latent() == 0) {
            return 0;
        }
        double growth = steps() * Poles.growthRate(Poles.transition(form.ode(), weights), LOOK_AHEAD * steps());
        return growth > 0 ? scale * growth * growth / (growth + KNEE) : 0;
    }

    /** Where the residual is positive. */
    private double[] gradient(double[] weights) {
        RealMatrix transition = Poles.transition(form.ode(), weights);
        double growth = steps() * Poles.growthRate(transition, LOOK_AHEAD * steps());
        double slope = scale * steps() * growth * (growth + 2 * KNEE) / ((growth + KNEE) * (growth + KNEE));
        RealMatrix byEntry = Poles.growthGradient(transition, LOOK_AHEAD * steps());
        double[] gradient = new double[weights.length];
        int[][] places = form.ode().field().layers().get(0).places().get(0);
        for (int a = 0; a < form.latent(); a++) {
            for (int b = 0; b < form.latent(); b++) {
                gradient[places[a][b]] = slope * form.ode().h()[a] * byEntry.getEntry(a, b);
            }
        }
        return gradient;
    }

    private double steps() {
        return form.domain().horizon() / form.ode().dt();
    }
}
