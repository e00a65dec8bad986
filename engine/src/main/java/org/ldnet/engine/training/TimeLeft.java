package org.ldnet.engine.training;

import java.util.Optional;
import java.util.function.LongSupplier;

/** Estimates how long a job still takes, from the recent pace of its progress. Not for several threads at once. */
public final class TimeLeft {
    /** The pace is not trusted until it has been measured over this many seconds and this share of the job. */
    private static final double LEAST_SECONDS = 2;

    private static final double LEAST_SHARE = 0.001;

    /** The pace is that of the last one to two times this share of the job's time, since a job may meet more work than was thought. */
    private static final double RECENT = 0.1;

    private record Mark(double seconds, double fraction) {}

    private final LongSupplier nanoTime;
    private Mark first = new Mark(0, 0);
    private Mark older = first;
    private Mark newer = first;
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
        Mark now = new Mark(nanoTime.getAsLong() / 1e9, fraction);
        // The pace counts from the first progress, since a resumed job starts part of the way along.
        if (!(first.fraction() > 0 && fraction >= last)) {
            first = now;
            older = now;
            newer = now;
        }
        last = fraction;
        double seconds = now.seconds() - first.seconds();
        if (now.seconds() - newer.seconds() >= Math.max(LEAST_SECONDS, RECENT * seconds)) {
            older = newer;
            newer = now;
        }
        double pace = (fraction - older.fraction()) / (now.seconds() - older.seconds());
        return pace > 0 && seconds >= LEAST_SECONDS && fraction - first.fraction() >= LEAST_SHARE && fraction < 1
                ? Optional.of("about " + rounded((1 - fraction) / pace) + " left")
                : Optional.empty();
    }

    private static String rounded(double seconds) {
        if (seconds < 90) {
            return 5 * Math.max(1, Math.round(seconds / 5)) + " s";
        }
        return seconds < 90 * 60 ? Math.round(seconds / 60) + " min" : Math.round(seconds / 3600) + " h";
    }
}
