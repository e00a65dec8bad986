package org.ldnet.engine.model.baseline;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.data.Sample;
import org.ldnet.engine.data.Text;
import org.ldnet.engine.data.snapshots.WholeFields;
import org.ldnet.engine.model.domain.Domain;

/** The fixed points of a baseline model, and how a value between them is read. */
public final class FixedPoints {
    public static final int MAX_POINTS = 20_000;

    private final double[][] points;

    /** A value as a weighted sum of the values at some points. */
    public record Stencil(int[] points, double[] weights) {}

    /** The points are {@code [point][axis]}, distinct and in lexical order. */
    public FixedPoints(double[][] points) {
        boolean sorted = IntStream.range(1, points.length).allMatch(i -> Arrays.compare(points[i - 1], points[i]) < 0);
        if (points.length == 0 || !sorted) {
            throw new IllegalArgumentException("its points are missing or out of order");
        }
        this.points = points;
    }

    /** All points of the samples; refused unless most times have a fair share of them. */
    public static FixedPoints of(List<Sample> samples, String method) {
        double[][] points = WholeFields.required(samples, method).points();
        requireFew(points.length, method);
        return new FixedPoints(points);
    }

    public static void requireFew(int points, String method) {
        if (points > MAX_POINTS) {
            throw new BadInputException("%s takes at most %s, and the data has %s. Use the LDNet, or a coarser grid."
                    .formatted(method, Text.count(MAX_POINTS, "point"), Text.count(points, "point")));
        }
    }

    /** A row of {@code [axis][row]}. */
    public static double[] point(double[][] coordinates, int row) {
        double[] point = new double[coordinates.length];
        for (int axis = 0; axis < point.length; axis++) {
            point[axis] = coordinates[axis][row] + 0.0;
        }
        return point;
    }

    public double[][] points() {
        return points;
    }

    public int size() {
        return points.length;
    }

    /** The number of a point; negative if it is not one of them. */
    public int indexOf(double[] point) {
        return Arrays.binarySearch(points, point, Arrays::compare);
    }

    /** Along one axis, straight lines that stay level past the ends; else the nearest points by inverse squared distance. */
    public Stencil stencil(double[] point, List<Domain.Column> axes) {
        int found = indexOf(point);
        int after = -found - 1;
        if (found >= 0 || (point.length == 1 && (after == 0 || after == size()))) {
            return new Stencil(new int[] {found >= 0 ? found : Math.min(after, size() - 1)}, new double[] {1});
        }
        if (point.length == 1) {
            double share = (point[0] - points[after - 1][0]) / (points[after][0] - points[after - 1][0]);
            return new Stencil(new int[] {after - 1, after}, new double[] {1 - share, share});
        }
        double[] closeness = new double[size()];
        for (int i = 0; i < closeness.length; i++) {
            double squares = 1e-200;
            for (int axis = 0; axis < point.length; axis++) {
                double gap = (point[axis] - points[i][axis]) / axes.get(axis).width();
                squares += gap * gap;
            }
            closeness[i] = 1 / squares;
        }
        int[] nearest = new int[Math.min(size(), 1 << point.length)];
        double[] weights = new double[nearest.length];
        for (int k = 0; k < nearest.length; k++) {
            for (int i = 0; i < closeness.length; i++) {
                nearest[k] = closeness[i] > closeness[nearest[k]] ? i : nearest[k];
            }
            weights[k] = closeness[nearest[k]];
            closeness[nearest[k]] = -1;
        }
        return new Stencil(nearest, MathArrays.normalizeArray(weights, 1));
    }
}
