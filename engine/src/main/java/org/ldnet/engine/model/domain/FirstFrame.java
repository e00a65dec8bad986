package org.ldnet.engine.model.domain;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.apache.commons.math3.util.MathArrays;
import org.ldnet.engine.data.Sample;

/**
 * Sums up a sample's first observations, wherever they were taken, as the field's values at a few fixed anchors. A
 * learned linear map turns those into the starting latent state.
 */
public final class FirstFrame {
    private static final int ANCHORS = 8;
    private static final int CANDIDATES = 20_000;

    private FirstFrame() {}

    static double[][] anchors(List<Sample> samples, List<Domain.Column> axes) {
        return spreadPoints(samples, axes, ANCHORS, 1);
    }

    /** Scaled points of the samples' first few frames that lie as far apart as a greedy choice can put them. */
    public static double[][] spreadPoints(List<Sample> samples, List<Domain.Column> axes, int most, int frames) {
        List<double[]> points = new ArrayList<>();
        for (Sample sample : samples) {
            int rows = sample.frameStart()[Math.min(frames, sample.frames())];
            for (int row = 0; row < rows && points.size() < CANDIDATES; row++) {
                points.add(Domain.scaled(axes, sample.coordinates(), row));
            }
        }
        double[] nearest = new double[points.size()];
        Arrays.fill(nearest, Double.POSITIVE_INFINITY);
        List<double[]> anchors = new ArrayList<>();
        int next = 0;
        while (anchors.size() < most && !points.isEmpty() && nearest[next] > 0) {
            double[] anchor = points.get(next);
            anchors.add(anchor);
            for (int i = 0; i < nearest.length; i++) {
                nearest[i] = Math.min(nearest[i], squaredDistance(anchor, points.get(i)));
            }
            for (int i = 0; i < nearest.length; i++) {
                next = nearest[i] > nearest[next] ? i : next;
            }
        }
        return anchors.toArray(double[][]::new);
    }

    /** Whether a sample has observations at the zero of its clock. */
    public static boolean isAtStart(Sample sample) {
        return sample.frames() > 0 && sample.times()[0] == 0;
    }

    /** The mean of the {@link #features} of some samples that have observations. */
    public static double[] usual(List<Sample> samples, Domain domain) {
        return samples.stream()
                .map(sample -> MathArrays.scale(1.0 / samples.size(), features(sample, domain)))
                .reduce(MathArrays::ebeAdd)
                .orElseThrow();
    }

    /** Each scaled output at each anchor, by inverse-distance weights; the usual start, or else 0, for an output that the frame lacks. */
    public static double[] features(Sample sample, Domain domain) {
        int anchors = domain.anchors().length;
        double[] sums = new double[anchors * domain.outputs().size()];
        double[] weights = new double[sums.length];
        for (int row = 0; row < sample.frameStart()[1]; row++) {
            double[] point = domain.scaled(sample.coordinates(), row);
            for (int i = 0; i < sums.length; i++) {
                double value = sample.outputs()[i / anchors][row];
                if (!Double.isNaN(value)) {
                    double remoteness = remoteness(point, domain.anchors()[i % anchors]);
                    weights[i] += 1 / remoteness;
                    sums[i] += domain.outputs().get(i / anchors).apply(value) / remoteness;
                }
            }
        }
        double[] lacking = Objects.requireNonNullElseGet(domain.usualStart(), () -> new double[sums.length]);
        Arrays.setAll(sums, i -> weights[i] > 0 ? sums[i] / weights[i] : lacking[i]);
        return sums;
    }

    /**
     * The weights that {@link #features} gives to observations with no gaps, as {@code [anchor][point]}.
     *
     * @param points {@code [point][axis]}, in the user's units
     */
    public static double[][] shares(double[][] points, Domain domain) {
        double[][] shares = new double[domain.anchors().length][points.length];
        for (int p = 0; p < points.length; p++) {
            double[] point = points[p].clone();
            Arrays.setAll(point, axis -> domain.axes().get(axis).apply(point[axis]));
            for (int anchor = 0; anchor < shares.length; anchor++) {
                shares[anchor][p] = 1 / remoteness(point, domain.anchors()[anchor]);
            }
        }
        Arrays.setAll(shares, anchor -> MathArrays.normalizeArray(shares[anchor], 1));
        return shares;
    }

    /** The inverse of an observation's weight at an anchor. */
    private static double remoteness(double[] point, double[] anchor) {
        double distance = squaredDistance(point, anchor) + 1e-4;
        return distance * distance;
    }

    private static double squaredDistance(double[] a, double[] b) {
        double sum = 0;
        for (int axis = 0; axis < a.length; axis++) {
            sum += (a[axis] - b[axis]) * (a[axis] - b[axis]);
        }
        return sum;
    }
}
