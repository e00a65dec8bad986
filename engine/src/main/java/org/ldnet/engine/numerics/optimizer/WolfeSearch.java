package org.ldnet.engine.numerics.optimizer;

import java.util.Optional;
import org.ldnet.engine.numerics.kernel.Kernels;

/** A line search for a point that meets the strong Wolfe conditions, by bracketing and cubic interpolation. */
final class WolfeSearch {
    static final double DECREASE = 1e-4;
    static final double FLATNESS = 0.9;
    private static final int TRIES = 40;

    /** A point on the line, with the derivative along the line as its slope. */
    record Point(double length, double[] weights, double value, double[] gradient, double slope) {}

    private WolfeSearch() {}

    static Point evaluate(Differentiable problem, double[] from, double[] direction, double length) {
        double[] weights = from.clone();
        Kernels.add(weights, length, direction, weights.length);
        double[] gradient = new double[weights.length];
        double value = problem.valueAndGradient(weights, gradient);
        return new Point(length, weights, value, gradient, Kernels.dot(gradient, direction));
    }

    /** Such a point; failing that the lowest one seen; empty if none was lower than the start. */
    static Optional<Point> search(Differentiable problem, Point start, double[] direction, double firstLength) {
        Point origin = new Point(
                0, start.weights(), start.value(), start.gradient(), Kernels.dot(start.gradient(), direction));
        Point low = origin;
        Point high = null;
        double length = firstLength;
        for (int i = 0; i < TRIES && origin.slope() < 0; i++) {
            Point point = evaluate(problem, origin.weights(), direction, length);
            boolean lower = point.value() <= origin.value() + DECREASE * length * origin.slope()
                    && point.value() < low.value()
                    && Double.isFinite(point.slope());
            if (!lower) {
                high = point;
            } else if (Math.abs(point.slope()) <= -FLATNESS * origin.slope()) {
                return Optional.of(point);
            } else {
                if (point.slope() * (point.length() - low.length()) > 0) {
                    high = low;
                }
                low = point;
            }
            length = high == null ? 4 * length : between(low, high);
        }
        return low.length() > 0 ? Optional.of(low) : Optional.empty();
    }

    /** The minimum of the cubic through two points, kept away from both. */
    private static double between(Point a, Point b) {
        double width = b.length() - a.length();
        double d1 = a.slope() + b.slope() - 3 * (b.value() - a.value()) / width;
        double d2 = Math.signum(width) * Math.sqrt(d1 * d1 - a.slope() * b.slope());
        double share = 1 - (b.slope() + d2 - d1) / (b.slope() - a.slope() + 2 * d2);
        return a.length() + width * (Double.isNaN(share) ? 0.25 : Math.max(0.1, Math.min(0.9, share)));
    }
}
