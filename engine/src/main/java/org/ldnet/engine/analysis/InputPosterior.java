package org.ldnet.engine.analysis;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.util.MathArrays;

/**
 * What a linearised fit says of the true design and of the sensors' offsets. How large offsets are is not known, so it is
 * a mixture of normal distributions, one for each size, weighed by how well that size explains the errors. The
 * estimate takes small offsets to be as likely as usual ones, so that sound sensors count in full. The bounds doubt them,
 * since a few sensors cannot show that their offsets are small; they then rest on how the readings change over time.
 */
final class InputPosterior {
    /** The variance of a value that is spread evenly over its range, which is all that is known without readings. */
    private static final double PRIOR = 1 / 12.0;
    /** The offsets' deviations that are tried, as multiples of the usual one. */
    private static final double[] SIZES =
            DoubleStream.iterate(0.003, size -> size < 200, size -> 1.5 * size).toArray();

    /** For the bounds, the chance of a size below the usual one falls with this power of it. */
    private static final int DOUBT = 5;

    private static final double NEGLIGIBLE = 1e-6;
    private static final NormalDistribution NORMAL = new NormalDistribution(null, 0, 1);

    /**
     * What follows from one size.
     *
     * @param shift from the fitted design to the expected one
     * @param pull what each sensor's offset follows from
     */
    private record Case(double logLikelihood, RealVector shift, RealMatrix covariance, RealVector pull) {}

    private final RealMatrix offsets;
    private final List<Case> cases;
    private final int doubt;
    private final double[] weights;

    InputPosterior(ReadingErrors errors) {
        offsets = errors.offsets();
        RealMatrix shared = offsets.multiply(offsets.transpose());
        cases = Arrays.stream(SIZES)
                .mapToObj(size -> given(size, errors, shared))
                .toList();
        doubt = errors.informsInTime() ? DOUBT : 0;
        weights = weights(doubt);
    }

    /** Before the readings, the chance of a size rises with a power of it up to the usual one, and then falls. */
    private double[] weights(int power) {
        double most = cases.stream().mapToDouble(Case::logLikelihood).max().orElseThrow();
        double[] chances = new double[SIZES.length];
        Arrays.setAll(
                chances,
                c -> Math.exp(cases.get(c).logLikelihood() - most)
                        * Math.pow(SIZES[c], power)
                        / Math.pow(Math.hypot(1, SIZES[c]), power + Math.min(power + 1, 3)));
        return MathArrays.normalizeArray(chances, 1);
    }

    private static Case given(double size, ReadingErrors errors, RealMatrix shared) {
        CholeskyDecomposition noise = factor(errors.covariance().add(shared.scalarMultiply(size * size)));
        RealMatrix slopes = errors.slopes().copy();
        for (int entry = 0; entry < slopes.getColumnDimension(); entry++) {
            slopes.setColumnVector(entry, whitened(noise, slopes.getColumnVector(entry)));
        }
        RealVector seen = whitened(noise, errors.seen());
        CholeskyDecomposition precision = factor(slopes.transpose()
                .multiply(slopes)
                .add(MatrixUtils.createRealIdentityMatrix(slopes.getColumnDimension())
                        .scalarMultiply(1 / PRIOR)));
        RealVector shift = precision.getSolver().solve(slopes.preMultiply(seen));
        RealVector left = seen.subtract(slopes.operate(shift));
        double logLikelihood = -0.5 * (left.dotProduct(left) + shift.dotProduct(shift) / PRIOR)
                - halfLogDeterminant(noise)
                - halfLogDeterminant(precision);
        MatrixUtils.solveUpperTriangularSystem(noise.getLT(), left);
        return new Case(logLikelihood, shift, precision.getSolver().getInverse(), left.mapMultiply(size * size));
    }

    /** A little is added to the diagonal, so that rounding cannot make the matrix indefinite. */
    private static CholeskyDecomposition factor(RealMatrix matrix) {
        RealMatrix safe = matrix.add(matrix.transpose())
                .scalarMultiply(0.5)
                .add(MatrixUtils.createRealIdentityMatrix(matrix.getRowDimension())
                        .scalarMultiply(1e-13 * matrix.getTrace()));
        return new CholeskyDecomposition(safe, 1, 0);
    }

    private static RealVector whitened(CholeskyDecomposition noise, RealVector vector) {
        RealVector result = vector.copy();
        MatrixUtils.solveLowerTriangularSystem(noise.getL(), result);
        return result;
    }

    private static double halfLogDeterminant(CholeskyDecomposition factors) {
        RealMatrix lower = factors.getL();
        return IntStream.range(0, lower.getRowDimension())
                .mapToDouble(i -> Math.log(lower.getEntry(i, i)))
                .sum();
    }

    /**
     * Each sensor's expected offset, as a multiple of the usual one. Small offsets are doubted just enough to keep the
     * expected design within the bounds.
     */
    double[] offsets(double[] fitted, double level) {
        double[] trusting = IntStream.range(0, doubt)
                .mapToObj(this::weights)
                .filter(chances -> IntStream.range(0, fitted.length).allMatch(entry -> {
                    double expected = IntStream.range(0, chances.length)
                            .mapToDouble(c -> chances[c] * mean(c, entry, fitted[entry]))
                            .sum();
                    return Math.abs(chanceBelow(expected, entry, fitted[entry]) - 0.5) < level / 2;
                }))
                .findFirst()
                .orElse(weights);
        RealVector pull = new ArrayRealVector(offsets.getRowDimension());
        for (int c = 0; c < trusting.length; c++) {
            pull.combineToSelf(1, trusting[c], cases.get(c).pull());
        }
        return offsets.preMultiply(pull).toArray();
    }

    /**
     * The bounds of one entry of the design, which hold the fitted value and may leave its range.
     *
     * @param fitted the entry's share of its range
     */
    double[] bounds(int entry, double fitted, double level) {
        return new double[] {
            Math.min(fitted, quantile(entry, fitted, 0.5 - level / 2)),
            Math.max(fitted, quantile(entry, fitted, 0.5 + level / 2))
        };
    }

    private double quantile(int entry, double fitted, double chance) {
        // No deviation exceeds the prior's, so these ends hold every quantile that is asked for.
        return new BrentSolver(1e-10).solve(1000, value -> chanceBelow(value, entry, fitted) - chance, -2, 3);
    }

    private double chanceBelow(double value, int entry, double fitted) {
        return IntStream.range(0, weights.length)
                .filter(c -> weights[c] > NEGLIGIBLE)
                .mapToDouble(c -> weights[c]
                        * NORMAL.cumulativeProbability((value - mean(c, entry, fitted))
                                / Math.sqrt(cases.get(c).covariance().getEntry(entry, entry))))
                .sum();
    }

    private double mean(int size, int entry, double fitted) {
        return Math.max(0, Math.min(1, fitted + cases.get(size).shift().getEntry(entry)));
    }

    /** Of two entries' errors. */
    double correlation(int i, int j) {
        return moment(i, j) / Math.sqrt(moment(i, i) * moment(j, j));
    }

    private double moment(int i, int j) {
        return IntStream.range(0, weights.length)
                .mapToDouble(c -> weights[c] * cases.get(c).covariance().getEntry(i, j))
                .sum();
    }
}
