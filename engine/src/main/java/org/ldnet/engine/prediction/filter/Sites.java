package org.ldnet.engine.prediction.filter;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;
import org.ldnet.engine.numerics.kernel.Kernels;

/**
 * The places at which the disturbances are tracked. The rows of the Cholesky factor of their correlations give each
 * place an independent state, so a new place leaves the earlier states as they are. Immutable.
 *
 * @param points in scaled coordinates
 */
record Sites(double reach, List<double[]> points, List<double[]> factor) {
    /** A place whose disturbance the others explain but for this share gets no state. */
    private static final double EXPLAINED = 0.01;

    static Sites none(double reach) {
        return new Sites(reach, List.of(), List.of());
    }

    int size() {
        return points.size();
    }

    /** How much of each state's disturbance is felt at a point. */
    double[] basis(double[] point) {
        double[] basis = new double[size()];
        for (int j = 0; j < basis.length; j++) {
            double sum = Math.exp(-MathArrays.distance(point, points.get(j)) / reach);
            double[] row = factor.get(j);
            for (int i = 0; i < j; i++) {
                sum -= row[i] * basis[i];
            }
            basis[j] = sum / row[j];
        }
        return basis;
    }

    /** The share of the disturbances' variance that no state explains at a point with this basis. */
    static double unexplained(double[] basis) {
        return Math.max(0, 1 - Kernels.dot(basis, basis));
    }

    Sites with(double[] point) {
        double[] basis = basis(point);
        double[] row = Arrays.copyOf(basis, size() + 1);
        row[size()] = Math.sqrt(unexplained(basis));
        return new Sites(
                reach,
                Stream.concat(points.stream(), Stream.of(point)).toList(),
                Stream.concat(factor.stream(), Stream.of(row)).toList());
    }

    /** Adds the least explained of some points, one by one, up to a number of sites. */
    Sites covering(List<double[]> candidates, int most) {
        Sites sites = this;
        while (sites.size() < most) {
            double[] worst = null;
            double largest = EXPLAINED;
            for (double[] point : candidates) {
                double share = unexplained(sites.basis(point));
                if (share > largest) {
                    largest = share;
                    worst = point;
                }
            }
            if (worst == null) {
                break;
            }
            sites = sites.with(worst);
        }
        return sites;
    }
}
