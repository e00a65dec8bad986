package org.ldnet.engine.fitting.start;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.apache.commons.math3.util.MathArrays;
import org.ldnet.engine.model.ode.Ode;

/** The stability of a linear path's map A from one step's states to the next's. */
public final class Poles {
    /** What may be left of a starting state that counts as forgotten. */
    private static final double FORGOTTEN = 3e-4;

    private Poles() {}

    static RealMatrix transition(Ode ode, double[] weights) {
        int[][] places = ode.field().layers().get(0).places().get(0);
        RealMatrix transition = MatrixUtils.createRealIdentityMatrix(ode.states());
        for (int a = 0; a < ode.states(); a++) {
            for (int b = 0; b < ode.states(); b++) {
                transition.addToEntry(a, b, ode.h()[a] * weights[places[a][b]]);
            }
        }
        return transition;
    }

    /** The steps after which a linear path has forgotten its starting state; infinite if it never does. */
    public static double memory(Ode ode, double[] weights) {
        return memory(growthRate(transition(ode, weights)));
    }

    /** The same for states whose logarithm grows by this much a step. */
    public static double memory(double rate) {
        return rate < 0 ? Math.log(FORGOTTEN) / rate : Double.POSITIVE_INFINITY;
    }

    /** The logarithm of the spectral radius, from the norm of a high power. */
    static double growthRate(RealMatrix transition) {
        return growthRate(transition, 1e9);
    }

    /**
     * The growth a step of the logarithm of a power's norm, from at least this many steps to twice as many. Unlike the
     * spectral radius, it is smooth where two poles meet.
     */
    static double growthRate(RealMatrix transition, double steps) {
        RealMatrix power = transition;
        double logNorm = 0;
        for (double exponent = 1; ; exponent *= 2) {
            double norm = power.getFrobeniusNorm();
            if (norm == 0) {
                return Double.NEGATIVE_INFINITY;
            }
            double before = logNorm;
            logNorm = 2 * before + StrictMath.log(norm);
            if (exponent >= Math.max(2, 2 * steps)) {
                return (logNorm - before) / (exponent / 2);
            }
            power = power.scalarMultiply(1 / norm);
            power = power.multiply(power);
        }
    }

    /** The derivative of that growth by each entry of a map that does not vanish. */
    static RealMatrix growthGradient(RealMatrix transition, double steps) {
        Deque<RealMatrix> powers = new ArrayDeque<>(List.of(transition));
        double exponent = 1;
        for (; exponent < Math.max(2, 2 * steps); exponent *= 2) {
            RealMatrix unit = unit(powers.getFirst());
            powers.push(unit.multiply(unit));
        }
        // The growth is the sum of the logarithms of the powers' norms: the last one's over half the exponent, and each
        // earlier
        // one's over its own exponent.
        RealMatrix last = powers.pop();
        RealMatrix seed = unit(last).scalarMultiply(2 / exponent / last.getFrobeniusNorm());
        for (RealMatrix power : powers) {
            exponent /= 2;
            RealMatrix unit = unit(power);
            RealMatrix turned = unit.transpose();
            RealMatrix byUnit = seed.multiply(turned).add(turned.multiply(seed));
            double along = turned.multiply(byUnit).getTrace();
            seed = byUnit.add(unit.scalarMultiply(1 / exponent - along)).scalarMultiply(1 / power.getFrobeniusNorm());
        }
        return seed;
    }

    private static RealMatrix unit(RealMatrix matrix) {
        return matrix.scalarMultiply(1 / matrix.getFrobeniusNorm());
    }

    /** Whether some pole turns through a whole cycle within this many steps, and keeps a tenth of its size meanwhile. */
    static boolean isOscillatory(RealMatrix transition, double steps) {
        EigenDecomposition eigen = new EigenDecomposition(transition);
        return IntStream.range(0, transition.getRowDimension()).anyMatch(a -> {
            double period = 2 * Math.PI / Math.atan2(eigen.getImagEigenvalue(a), eigen.getRealEigenvalue(a));
            double size = Math.hypot(eigen.getRealEigenvalue(a), eigen.getImagEigenvalue(a));
            return period > 2 && period < steps && Math.pow(size, period) > 0.1;
        });
    }

    /** Reflects the poles that lie outside the unit circle into it, and keeps their frequencies. */
    public static RealMatrix stabilized(RealMatrix transition) {
        RealMatrix result = transition;
        if (growthRate(transition) > 0) {
            EigenDecomposition eigen = new EigenDecomposition(transition);
            RealMatrix blocks = eigen.getD().copy();
            for (int a = 0; a < blocks.getRowDimension(); a++) {
                double size = Math.hypot(eigen.getRealEigenvalue(a), eigen.getImagEigenvalue(a));
                blocks.setRow(a, MathArrays.scale(size > 1 ? 1 / (size * size) : 1, blocks.getRow(a)));
            }
            result = eigen.getV()
                    .multiply(blocks)
                    .multiply(new SingularValueDecomposition(eigen.getV())
                            .getSolver()
                            .getInverse());
        }
        // Repeated poles have ill-defined eigenvectors, which can leave some growth.
        return result.scalarMultiply(StrictMath.exp(-Math.max(0, growthRate(result))));
    }
}
