package org.ldnet.engine.numerics.linalg;

import java.util.Arrays;
import org.apache.commons.math3.util.MathArrays;

/** Finds the points that lie nearest to another. Immutable. */
public final class KdTree {
    private static final int LEAF = 8;

    private final double[][] coordinates;

    /** The point in the middle of each range divides it, along the axis that is noted at that place. */
    private final int[] order;

    private final byte[] axes;

    /** Points by their numbers, with their squared distances, the nearest first. */
    public record Neighbours(int[] points, double[] squares) {}

    /** The coordinates are {@code [axis][point]}, with at least one axis. */
    public KdTree(double[][] coordinates) {
        this.coordinates = coordinates;
        order = MathArrays.natural(coordinates[0].length);
        axes = new byte[order.length];
        divide(0, order.length);
    }

    private void divide(int from, int to) {
        if (to - from <= LEAF) {
            return;
        }
        int middle = (from + to) >>> 1;
        double widest = -1;
        for (byte axis = 0; axis < coordinates.length; axis++) {
            double low = Double.POSITIVE_INFINITY;
            double high = Double.NEGATIVE_INFINITY;
            for (int i = from; i < to; i++) {
                double value = coordinates[axis][order[i]];
                low = value < low ? value : low;
                high = value > high ? value : high;
            }
            if (high - low > widest) {
                widest = high - low;
                axes[middle] = axis;
            }
        }
        select(coordinates[axes[middle]], from, to - 1, middle);
        divide(from, middle);
        divide(middle + 1, to);
    }

    /** Hoare's selection: no value before the wanted place is greater than the one there, and none after it is less. */
    private void select(double[] values, int first, int last, int wanted) {
        for (int low = first, high = last; low < high; ) {
            double pivot = values[order[wanted]];
            int i = low;
            int j = high;
            while (i <= j) {
                while (values[order[i]] < pivot) {
                    i++;
                }
                while (values[order[j]] > pivot) {
                    j--;
                }
                if (i <= j) {
                    int moved = order[i];
                    order[i++] = order[j];
                    order[j--] = moved;
                }
            }
            low = j < wanted ? i : low;
            high = wanted < i ? j : high;
        }
    }

    /** At most as many as there are points. */
    public Neighbours nearest(double[] point, int count) {
        Neighbours found = new Neighbours(new int[count], new double[count]);
        Arrays.fill(found.squares(), Double.POSITIVE_INFINITY);
        search(point, 0, order.length, found);
        return found;
    }

    private void search(double[] point, int from, int to, Neighbours found) {
        if (to - from <= LEAF) {
            for (int i = from; i < to; i++) {
                offer(point, order[i], found);
            }
            return;
        }
        int middle = (from + to) >>> 1;
        double gap = point[axes[middle]] - coordinates[axes[middle]][order[middle]];
        search(point, gap < 0 ? from : middle + 1, gap < 0 ? middle : to, found);
        offer(point, order[middle], found);
        if (gap * gap < found.squares()[found.squares().length - 1]) {
            search(point, gap < 0 ? middle + 1 : from, gap < 0 ? to : middle, found);
        }
    }

    private void offer(double[] point, int candidate, Neighbours found) {
        double square = 0;
        for (int axis = 0; axis < point.length; axis++) {
            double gap = point[axis] - coordinates[axis][candidate];
            square += gap * gap;
        }
        double[] squares = found.squares();
        int at = squares.length - 1;
        if (square < squares[at]) {
            for (; at > 0 && squares[at - 1] > square; at--) {
                squares[at] = squares[at - 1];
                found.points()[at] = found.points()[at - 1];
            }
            squares[at] = square;
            found.points()[at] = candidate;
        }
    }
}
