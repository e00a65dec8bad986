package org.ldnet.engine.analysis;

import java.util.Arrays;
import org.apache.commons.math3.random.RandomGenerator;
import org.apache.commons.math3.util.MathArrays;

/** Points that take each of some evenly spaced values once on every axis, arranged for a low centred discrepancy. */
final class LatinHypercube {
    private static final int MOST_SWAPS = 20_000;
    private static final double MOST_WORK = 5e7;

    private LatinHypercube() {}

    /** {@code [point][axis]}, with both 0 and 1 among the values if there are two points or more. */
    static double[][] of(int count, int axes, RandomGenerator random) {
        double[][] points = new double[count][axes];
        for (int axis = 0; axis < axes; axis++) {
            int[] order = MathArrays.natural(count);
            MathArrays.shuffle(order, random);
            for (int i = 0; i < count; i++) {
                points[i][axis] = (order[i] + 0.5) / count - 0.5;
            }
        }
        for (int trial = 0; axes > 1 && trial < Math.min(MOST_SWAPS, MOST_WORK / (count * axes)); trial++) {
            double[] one = points[random.nextInt(count)];
            double[] other = points[random.nextInt(count)];
            int axis = random.nextInt(axes);
            double before = discrepancy(points, one, other);
            swap(one, other, axis);
            if (discrepancy(points, one, other) > before) {
                swap(one, other, axis);
            }
        }
        for (double[] point : points) {
            Arrays.setAll(point, axis -> count == 1 ? 0.5 : Math.rint((point[axis] + 0.5) * count - 0.5) / (count - 1));
        }
        return points;
    }

    private static void swap(double[] one, double[] other, int axis) {
        double kept = one[axis];
        one[axis] = other[axis];
        other[axis] = kept;
    }

    /** Those terms of Hickernell's squared discrepancy that a swap between two points changes. The cube's centre is at zero. */
    private static double discrepancy(double[][] points, double[] one, double[] other) {
        double sum = kernel(one, one) + kernel(other, other) - 2.0 * points.length * (mean(one) + mean(other));
        for (double[] point : points) {
            sum += point == one || point == other ? 0 : 2 * (kernel(one, point) + kernel(other, point));
        }
        return sum;
    }

    private static double kernel(double[] one, double[] other) {
        double product = 1;
        for (int axis = 0; axis < one.length; axis++) {
            product *= 1 + (Math.abs(one[axis]) + Math.abs(other[axis]) - Math.abs(one[axis] - other[axis])) / 2;
        }
        return product;
    }

    private static double mean(double[] point) {
        return Arrays.stream(point).reduce(1, (product, x) -> product * (1 + (Math.abs(x) - x * x) / 2));
    }
}
