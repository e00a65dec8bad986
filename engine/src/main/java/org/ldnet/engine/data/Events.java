package org.ldnet.engine.data;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The jumps in one sample's inputs. Simulation tools write each as two rows with one time: before, then after. Two
 * samples that are not told apart look alike, so a jump counts only if the input was level before it, or jumps are rare.
 */
final class Events {
    private static final int TIMES_PER_RARE_JUMP = 5;

    /** The value before each jump, by the position of the value after it. */
    private final Map<Long, Double> before = new HashMap<>();

    private @Nullable BadInputException firstDoubt;
    private int doubtfulTimes;
    private double lastDoubtfulTime = Double.NaN;

    boolean isEmpty() {
        return before.isEmpty();
    }

    /** NaN if there is no jump. */
    double before(long position) {
        return before.getOrDefault(position, Double.NaN);
    }

    /** @param doubt the error to give if such jumps are many; null if the input was level before this one */
    void add(long position, double time, double value, @Nullable Supplier<BadInputException> doubt) {
        if (before.putIfAbsent(position, value) == null && doubt != null && time != lastDoubtfulTime) {
            firstDoubt = firstDoubt == null ? doubt.get() : firstDoubt;
            lastDoubtfulTime = time;
            doubtfulTimes++;
        }
    }

    /** With dates no doubt is allowed, since a clock that is put back repeats its times too. */
    void check(int times, boolean dates) {
        if (firstDoubt != null && (dates || doubtfulTimes * TIMES_PER_RARE_JUMP > times)) {
            throw firstDoubt;
        }
    }
}
