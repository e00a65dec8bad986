package org.ldnet.engine.data.check;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.rank.Median;

/** Finds faults in a rising list of times: strays, and stretches without rows. */
final class Clocks {
    private static final int SHORTEST = 5;

    /** A stray lies this many times the duration of the rest away from it, and this many of its longest intervals. */
    private static final double DURATIONS = 5;

    private static final double INTERVALS = 20;

    /** At this many durations a time is a stray even if it is not missed anywhere. */
    private static final double ABSURD = 1000;

    /** A stretch of more than this many usual intervals is long. */
    private static final double LONG = 4.5;

    /** A clock is steady if this share of its intervals is about the usual one. */
    private static final double STEADY = 0.7;

    /** The rate on one side of an interval is that of this many intervals. */
    private static final int NEAR = 3;

    private Clocks() {}

    /**
     * The positions of the few times at either end that lie far from all others.
     *
     * @param partial whether a time has fewer rows than most
     */
    static int[] strays(double[] times, IntPredicate partial) {
        int most = Math.max(1, times.length / 50);
        int first = most;
        int last = times.length - 1 - most;
        if (times.length <= SHORTEST) {
            return new int[0];
        }
        double longest = IntStream.range(first, last)
                .mapToDouble(i -> times[i + 1] - times[i])
                .max()
                .orElse(0);
        while (true) {
            double before = first > 0 ? times[first] - times[first - 1] : Double.POSITIVE_INFINITY;
            double after = last + 1 < times.length ? times[last + 1] - times[last] : Double.POSITIVE_INFINITY;
            double gap = Math.min(before, after);
            if (gap > DURATIONS * (times[last] - times[first]) && gap > INTERVALS * longest) {
                break;
            }
            longest = Math.max(longest, gap);
            first -= before <= after ? 1 : 0;
            last += before <= after ? 0 : 1;
        }
        double start = times[first];
        double end = times[last];
        if (last - first + 1 == times.length) {
            return new int[0];
        }
        // A mistyped time leaves a hole where it belongs. A real start at zero or a late last snapshot leaves none.
        boolean hole = longest > 1.5 * median(intervals(Arrays.copyOfRange(times, first, last + 1)));
        return IntStream.concat(IntStream.range(0, first), IntStream.range(last + 1, times.length))
                .filter(i -> hole
                        || partial.test(i)
                        || Placeholders.isCode(times[i])
                        || (times[i] != 0 && Math.max(start - times[i], times[i] - end) > ABSURD * (end - start)))
                .toArray();
    }

    /**
     * The long stretches, each as its start and end, in which an input that is logged at a steady rate has no value.
     * An input given by its corners or its changes has no steady rate, and so has none. Nor is a change of rate one.
     *
     * @param until the last time at which the input is needed
     */
    static List<double[]> absences(Series input, boolean held, double until) {
        double[] intervals = intervals(input.times);
        if (intervals.length < 3) {
            return List.of();
        }
        double usual = median(intervals);
        double steady = steadiness(intervals);
        List<double[]> found = new ArrayList<>();
        for (int i = 0; steady >= STEADY && i < intervals.length && input.times[i] < until; i++) {
            // Between equal values, rows may have been saved on purpose.
            boolean level = !held && steady < 0.95 && input.step(i + 1) == 0;
            if (intervals[i] > LONG * usual && !level && intervals[i] > LONG * nearby(intervals, i)) {
                found.add(new double[] {input.times[i], input.times[i + 1]});
            }
        }
        // The reader reports other inputs that end early. A step input may rightly end with its last change.
        double end = input.times[intervals.length];
        boolean logged = IntStream.range(1, input.size()).anyMatch(cell -> input.step(cell) == 0);
        if (held
                && logged
                && steady >= STEADY
                && until - end > LONG * Math.max(usual, nearby(intervals, intervals.length))) {
            found.add(new double[] {end, until});
        }
        return found;
    }

    /** The usual interval just before or just after one, whichever is longer. A side with too few does not count. */
    private static double nearby(double[] intervals, int i) {
        double before = i < NEAR ? 0 : median(Arrays.copyOfRange(intervals, i - NEAR, i));
        double after = i + NEAR >= intervals.length ? 0 : median(Arrays.copyOfRange(intervals, i + 1, i + 1 + NEAR));
        return Math.max(before, after);
    }

    static boolean isSteady(double[] times) {
        return steadiness(intervals(times)) >= STEADY;
    }

    private static double steadiness(double[] intervals) {
        double usual = median(intervals);
        return Arrays.stream(intervals)
                .map(interval -> Math.abs(interval - usual) <= 0.2 * usual ? 1 : 0)
                .average()
                .orElse(0);
    }

    private static double[] intervals(double[] times) {
        return IntStream.range(1, times.length)
                .mapToDouble(i -> times[i] - times[i - 1])
                .toArray();
    }

    private static double median(double[] values) {
        return new Median().evaluate(values);
    }
}
