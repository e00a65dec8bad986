package org.ldnet.engine.data.check;

import java.util.Arrays;
import java.util.function.DoublePredicate;
import java.util.stream.DoubleStream;

/**
 * The range of a column without the few values that a wide gap separates from the rest.
 *
 * @param varied whether it holds many different values, unlike a switch or a handful of settings
 */
record Bulk(double min, double max, boolean varied) {
    /** The share of the values at either end that may lie outside. */
    private static final double TAIL = 0.05;

    private static final int DRAWN = 20_000;
    private static final int MANY_VALUES = 8;

    /** The bulk of the values that count. Without any, no value lies outside it. */
    static Bulk of(Channel channel, DoublePredicate counts) {
        double[] drawn = draw(channel, counts);
        if (drawn.length == 0) {
            return new Bulk(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, false);
        }
        int trimmed = drawn.length < MANY_VALUES ? 0 : (int) Math.ceil(TAIL * drawn.length);
        double min = drawn[trimmed];
        double max = drawn[drawn.length - 1 - trimmed];
        double[] tails = outside(channel, counts, min, max);
        int above = -Arrays.binarySearch(tails, min) - 1;
        int below = above - 1;
        // The range takes in the nearer next value for as long as that at most doubles it.
        while (below >= 0 || above < tails.length) {
            double down = below >= 0 ? min - tails[below] : Double.POSITIVE_INFINITY;
            double up = above < tails.length ? tails[above] - max : Double.POSITIVE_INFINITY;
            if (max > min && Math.min(down, up) > max - min) {
                break;
            }
            if (down < up) {
                min = tails[below--];
            } else {
                max = tails[above++];
            }
        }
        long distinct = DoubleStream.concat(Arrays.stream(tails, below + 1, above), Arrays.stream(drawn))
                .distinct()
                .limit(MANY_VALUES)
                .count();
        return new Bulk(min, max, distinct == MANY_VALUES);
    }

    /** Evenly spaced values, sorted. */
    private static double[] draw(Channel channel, DoublePredicate counts) {
        // An odd stride does not fall into step with a signal that alternates.
        int stride = (int) (channel.cells() / DRAWN) | 1;
        DoubleStream.Builder drawn = DoubleStream.builder();
        int cell = 0;
        for (Series series : channel.series) {
            for (; cell < series.size(); cell += stride) {
                drawn.add(series.values[cell]);
            }
            cell -= series.size();
        }
        return drawn.build().filter(counts).sorted().toArray();
    }

    private static double[] outside(Channel channel, DoublePredicate counts, double min, double max) {
        return channel.values()
                .filter(value -> (value < min || value > max) && counts.test(value))
                .sorted()
                .toArray();
    }

    /** With a range that is known to be real. */
    Bulk including(double low, double high) {
        return Double.isFinite(range())
                ? new Bulk(Math.min(min, low), Math.max(max, high), varied)
                : new Bulk(low, high, false);
    }

    double range() {
        return max - min;
    }

    /** How far a value lies outside, in ranges: zero inside, and infinite outside a constant. */
    double remoteness(double value) {
        double gap = Math.max(min - value, value - max);
        return gap > 0 ? gap / range() : 0;
    }
}
