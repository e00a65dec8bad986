package org.ldnet.engine.data;

/**
 * The normalisation of one column: {@code (value - center) / width}.
 *
 * @param width positive
 */
public record Scale(double center, double width) {
    private static final double LARGEST_EXACT_POWER = 1e22;
    private static final double DIGITS = 1e15;

    public Scale {
        if (!(Double.isFinite(center) && Double.isFinite(width) && width > 0)) {
            throw new IllegalArgumentException("center " + center + " and width " + width + " are not a scale.");
        }
    }

    public double apply(double value) {
        return (value - center) / width;
    }

    public double invert(double normalized) {
        return center + width * normalized;
    }

    /**
     * As {@link #invert}, but prefers the shortest decimal that has this normalised value. A measured value thus comes
     * back to the last bit, and a model is the same whether or not its table was normalised on the way.
     */
    public double restore(double normalized) {
        double value = invert(normalized);
        for (double power = 1; power <= LARGEST_EXACT_POWER && Math.abs(value * power) < DIGITS; power *= 10) {
            double decimal = Math.rint(value * power) / power + 0.0;
            if (apply(decimal) == normalized) {
                return decimal;
            }
        }
        return value;
    }
}
