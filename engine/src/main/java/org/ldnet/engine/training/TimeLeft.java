package org.ldnet.engine.training;

import java.util.Optional;
import java.util.function.LongSupplier;

/** Estimates how long a job still takes, from the pace of its progress so far. Not for several threads at once. */
public final class TimeLeft {
    /** The pace is not trusted until it has been measured over this many seconds and this share of the job. */
    private static final double LEAST_SECONDS = 2;

    private static final double LEAST_SHARE = 0.001;

    /** A job that has not moved for this share of its time has met more work than was thought. */
    private static final double STALLED = 0.2;

    private final LongSupplier nanoTime;
    private long firstTime;
    private long movedTime;
    private double first;
    private double last;

    public TimeLeft() {
        this(System::nanoTime);
    }

    TimeLeft(LongSupplier nanoTime) {
        this.nanoTime = nanoTime;
    }

    /**
     * Notes the share of the job that is done now. One that is lower than the last, or NaN, begins a new job.
     *
     * @return words such as "about 3 min left"; empty while the pace is unknown or the job stands still, and once all is done
     */
    public Optional<String> at(double fraction) {
        long now = nanoTime.getAsLong();
        // The pace counts from the first progress, since a resumed job starts part of the way along.
        if (!(first > 0 && fraction >= last)) {
            first = fraction;
            firstTime = now;
        }
        movedTime = fraction == last ? movedTime : now;
        last = fraction;
        double seconds = (now - firstTime) / 1e9;
        boolean stalled = (now - movedTime) / 1e9 > Math.max(LEAST_SECONDS, STALLED * seconds);
        return !stalled && seconds >= LEAST_SECONDS && fraction - first >= LEAST_SHARE && fraction < 1
                ? Optional.of("about " + rounded(seconds * (1 - fraction) / (fraction - first)) + " left")
                : Optional.empty();
    }

    private static String rounded(double seconds) {
        if (seconds < 90) {
            return 5 * Math.max(1, Math.round(seconds / 5)) + " s";
        }
        return seconds < 90 * 60 ? Math.round(seconds / 60) + " min" : Math.round(seconds / 3600) + " h";
    }
}
