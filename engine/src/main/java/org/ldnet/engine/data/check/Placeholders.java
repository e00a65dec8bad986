package org.ldnet.engine.data.check;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Finds the numbers that loggers write for "no value", where they lie well outside a column's other values. */
final class Placeholders {
    /** Fill values of netCDF, solvers and instruments start here. */
    private static final double HUGE = 1e20;

    /** Nines with up to four decimals, and the limits of integer types; without their sign, sorted. */
    private static final double[] CODES = DoubleStream.concat(
                    IntStream.rangeClosed(2, 10)
                            .boxed()
                            .flatMapToDouble(digits -> IntStream.rangeClosed(0, 4)
                                    .mapToDouble(decimals ->
                                            Double.parseDouble("9".repeat(digits) + "." + "9".repeat(decimals)))),
                    DoubleStream.of(
                            6999,
                            7999,
                            8888,
                            3276.7,
                            3276.8,
                            6553.5,
                            32_767,
                            32_768,
                            65_535,
                            0x1p31 - 1,
                            0x1p31,
                            0x1p32 - 1))
            .sorted()
            .toArray();

    private Placeholders() {}

    static boolean isCode(double value) {
        double size = Math.abs(value);
        return size >= CODES[0] && (size >= HUGE || Arrays.binarySearch(CODES, size) >= 0);
    }

    static boolean isPlaceholder(double value, Bulk bulk) {
        return (value < bulk.min() || value > bulk.max()) && isCode(value) && standsApart(value, bulk);
    }

    /** Whether a placeholder is too far out, or of the wrong sign, to be a setting that was not tried before. */
    static boolean isBeyondDoubt(double code, Bulk bulk) {
        return (code < 0 && bulk.min() >= 0) || bulk.remoteness(code) > (Math.abs(code) < 100 ? Spikes.LONE : 3);
    }

    /** The bulk is that of the values that are no codes. */
    static List<Suspect> find(Channel channel, Bulk bulk) {
        List<Suspect> found = new ArrayList<>();
        for (Series series : channel.series) {
            int from = 0;
            while (from < series.size()) {
                double value = series.values[from];
                int to = from + 1;
                if (isPlaceholder(value, bulk)) {
                    while (!series.scattered && to < series.size() && series.values[to] == value) {
                        to++;
                    }
                    found.add(new Suspect(series, from, to));
                }
                from = to;
            }
        }
        return found;
    }

    /** The likelier a code is as a real value, the further out it must lie. */
    private static boolean standsApart(double code, Bulk bulk) {
        double remoteness = bulk.remoteness(code);
        if (bulk.range() == 0) {
            // The only other value: this may be the second level of a switch.
            return code <= -999 && bulk.min() >= 0;
        }
        if (Math.abs(code) >= HUGE) {
            return remoteness > 1e6;
        }
        if (code < 0 && bulk.min() >= 0) {
            return remoteness > (code <= -999 ? 0 : 1);
        }
        if (Math.abs(code) < 100) {
            return bulk.varied() && remoteness > 2;
        }
        return remoteness > (bulk.varied() ? 0.5 : 10);
    }
}
