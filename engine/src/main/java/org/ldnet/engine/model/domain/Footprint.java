package org.ldnet.engine.model.domain;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.rank.Median;

/**
 * The part of space that is near a training point. Distances are in shares of each coordinate's range. A point reaches
 * as far as its nearest neighbour, and at least a tenth. Any point inputs after a point's coordinates are ignored.
 * Not for several threads at once.
 */
public final class Footprint {
    private static final double LEAST_REACH = 0.1;

    /** How far a point may lie outside the training ranges. */
    private static final double MARGIN = 0.05;

    private static final double ROUNDING = 1e-9;

    /** Answers are kept on a lattice with this many steps along each axis. */
    private static final int STEPS = 100;

    private static final byte NEAR = 1;
    private static final byte FAR = 2;

    private final List<Domain.Column> axes;
    private final double[][] points;

    /** Half the usual gap along each axis, which is no distance: the space between a grid's lines is covered. */
    private final double[] slack;

    /** Each point's reach; zero until it is needed. */
    private final double[] reaches;

    private final byte[] answers;

    public Footprint(Domain domain) {
        axes = domain.space();
        points = Arrays.stream(domain.coverage().points()).map(this::shares).toArray(double[][]::new);
        slack = IntStream.range(0, axes.size()).mapToDouble(this::halfGap).toArray();
        reaches = new double[points.length];
        answers = new byte[points.length == 0 ? 0 : (int) Math.pow(STEPS + 1, axes.size())];
    }

    /** Whether a point, in the user's units, is within the training ranges. */
    public boolean isInRanges(double[] point) {
        for (int axis = 0; axis < axes.size(); axis++) {
            Domain.Column range = axes.get(axis);
            double margin = MARGIN * (range.max() - range.min()) + ROUNDING * Math.abs(range.max());
            if (!(point[axis] >= range.min() - margin && point[axis] <= range.max() + margin)) {
                return false;
            }
        }
        return true;
    }

    /** Whether a point within the ranges is near a training point. All are if those are not known. */
    public boolean isNear(double[] point) {
        if (points.length == 0) {
            return true;
        }
        double[] node = shares(point);
        int index = 0;
        for (int axis = 0; axis < node.length; axis++) {
            int step = (int) Math.max(0, Math.min(STEPS, Math.round(node[axis] * STEPS)));
            node[axis] = (double) step / STEPS;
            index = index * (STEPS + 1) + step;
        }
        if (answers[index] == 0) {
            answers[index] = isReached(node) ? NEAR : FAR;
        }
        return answers[index] == NEAR;
    }

    private boolean isReached(double[] node) {
        return Arrays.stream(points).anyMatch(point -> distance(node, point, slack) <= LEAST_REACH)
                || IntStream.range(0, points.length).anyMatch(i -> distance(node, points[i], slack) <= reach(i));
    }

    private double reach(int i) {
        if (reaches[i] == 0) {
            double[] none = new double[axes.size()];
            reaches[i] = IntStream.range(0, points.length)
                    .filter(other -> other != i)
                    .mapToDouble(other -> distance(points[i], points[other], none))
                    .min()
                    .orElse(LEAST_REACH);
        }
        return reaches[i];
    }

    private double halfGap(int axis) {
        double[] values = Arrays.stream(points)
                .mapToDouble(point -> point[axis])
                .sorted()
                .distinct()
                .toArray();
        double[] gaps = IntStream.range(1, values.length)
                .mapToDouble(i -> values[i] - values[i - 1])
                .toArray();
        return gaps.length == 0 ? 0 : new Median().evaluate(gaps) / 2;
    }

    private double[] shares(double[] point) {
        double[] shares = new double[axes.size()];
        Arrays.setAll(shares, axis -> axes.get(axis).share(point[axis]));
        return shares;
    }

    private static double distance(double[] one, double[] other, double[] slack) {
        double sum = 0;
        for (int axis = 0; axis < one.length; axis++) {
            double gap = Math.max(0, Math.abs(one[axis] - other[axis]) - slack[axis]);
            sum += gap * gap;
        }
        return Math.sqrt(sum);
    }
}
