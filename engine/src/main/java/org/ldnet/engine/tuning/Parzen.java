package org.ldnet.engine.tuning;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.random.RandomGenerator;

/**
 * A density over the search box: a Gaussian around each of some points, and a wide one for the unexplored rest, all cut
 * off at the box's sides. A kernel spans every axis, so the density sees which values go together.
 */
final class Parzen {
    private static final NormalDistribution NORMAL = new NormalDistribution(null, 0, 1);
    private static final double NARROWEST = 0.02;

    private final List<SearchAxis> axes;
    private final double[] weights;

    /** {@code [kernel][axis]}, on the unit interval. The last kernel is the wide one. */
    private final double[][] centres;

    private final double[][] widths;
    private final double[][] masses;

    /** The points' weights have a mean of about 1, which is the wide kernel's weight. */
    Parzen(List<SearchAxis> axes, List<double[]> points, double[] pointWeights) {
        this.axes = axes;
        int count = points.size();
        weights = Arrays.copyOf(pointWeights, count + 1);
        weights[count] = 1;
        double total = Arrays.stream(weights).sum();
        Arrays.setAll(weights, kernel -> weights[kernel] / total);
        centres = new double[count + 1][axes.size()];
        widths = new double[count + 1][axes.size()];
        masses = new double[count + 1][axes.size()];
        for (int axis = 0; axis < axes.size(); axis++) {
            for (int kernel = 0; kernel <= count; kernel++) {
                centres[kernel][axis] = kernel == count ? 0.5 : axes.get(axis).position(points.get(kernel)[axis]);
            }
            for (int kernel = 0; kernel <= count; kernel++) {
                widths[kernel][axis] = kernel == count ? 1 : width(kernel, axis);
                masses[kernel][axis] = mass(kernel, axis, 0, 1);
            }
        }
    }

    double[] draw(RandomGenerator random) {
        int kernel = 0;
        for (double left = random.nextDouble(); kernel < weights.length - 1 && left >= weights[kernel]; kernel++) {
            left -= weights[kernel];
        }
        double[] point = new double[axes.size()];
        for (int axis = 0; axis < point.length; axis++) {
            double position;
            do {
                position = centres[kernel][axis] + widths[kernel][axis] * random.nextGaussian();
            } while (position < 0 || position > 1);
            point[axis] = axes.get(axis).value(position);
        }
        return point;
    }

    /** Positive everywhere in the box, because of the wide kernel. */
    double density(double[] point) {
        double[] terms = weights.clone();
        for (int axis = 0; axis < point.length; axis++) {
            SearchAxis side = axes.get(axis);
            if (side.isFixed()) {
                continue;
            }
            double from = side.position(side.whole() ? point[axis] - 0.5 : point[axis]);
            double to = side.position(point[axis] + 0.5);
            for (int kernel = 0; kernel < terms.length; kernel++) {
                double width = widths[kernel][axis];
                double share = side.whole()
                        ? mass(kernel, axis, from, to)
                        : NORMAL.density((from - centres[kernel][axis]) / width) / width;
                terms[kernel] *= share / masses[kernel][axis];
            }
        }
        return Arrays.stream(terms).sum();
    }

    /** The larger gap to a neighbour on this axis, with a floor that falls as points accumulate. */
    private double width(int kernel, int axis) {
        double centre = centres[kernel][axis];
        double below = Double.POSITIVE_INFINITY;
        double above = Double.POSITIVE_INFINITY;
        for (int other = 0; other < centres.length; other++) {
            double gap = centres[other][axis] - centre;
            if (gap < 0 || (gap == 0 && other < kernel)) {
                below = Math.min(below, -gap);
            } else if (other != kernel) {
                above = Math.min(above, gap);
            }
        }
        double gap = Math.max(Double.isFinite(below) ? below : 0, Double.isFinite(above) ? above : 0);
        double floor = Math.max(NARROWEST, Math.pow(centres.length, -1.5));
        SearchAxis side = axes.get(axis);
        if (side.whole()) {
            // Wide enough to reach the next whole number now and then.
            double value = side.value(centre);
            floor = Math.max(floor, (side.position(value + 0.5) - side.position(value - 0.5)) / 2);
        }
        return Math.max(gap, floor);
    }

    private double mass(int kernel, int axis, double from, double to) {
        double centre = centres[kernel][axis];
        double width = widths[kernel][axis];
        return NORMAL.probability((from - centre) / width, (to - centre) / width);
    }
}
