package org.ldnet.engine.data;

import com.google.gson.JsonObject;
import java.time.LocalDate;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * How a long record is cut into samples. Each window is simulated from a warm-up before its start; the observations in
 * that warm-up are not scored. Windows of a fixed length start at its multiples, and calendar periods follow UTC, so a
 * time falls in the same window whatever else the table holds.
 */
public final class Windows {
    /** No cutting and no warm-up. */
    public static final Windows NONE = new Windows(null, 0, 0);

    private static final int EPOCH_YEAR = 1970;
    private static final double FIRST_MONDAY = 4 * Times.DAY;

    /** A calendar period. Weeks start on Monday. */
    public enum Period {
        DAY,
        WEEK,
        MONTH,
        QUARTER,
        YEAR
    }

    private final @Nullable Period period;
    private final double length;
    private final double warmUp;

    private Windows(@Nullable Period period, double length, double warmUp) {
        if (!(warmUp >= 0 && Double.isFinite(warmUp))) {
            throw new BadInputException("The warm-up is " + warmUp + ". Give zero or a positive length of time.");
        }
        this.period = period;
        this.length = length;
        this.warmUp = warmUp;
    }

    /** Windows of one length, in the time column's unit (seconds for dates). */
    public static Windows ofLength(double length, double warmUp) {
        if (!(length > 0 && Double.isFinite(length))) {
            throw new BadInputException("The window length is " + length + ". Give a positive length of time.");
        }
        return new Windows(null, length, warmUp);
    }

    /** Calendar periods, with a warm-up in seconds. */
    public static Windows ofCalendar(Period period, double warmUp) {
        return new Windows(period, 0, warmUp);
    }

    /** No cutting, but the start of each sample is not scored. */
    public static Windows ofWarmUp(double warmUp) {
        return new Windows(null, 0, warmUp);
    }

    /** Whether records are cut at all. */
    public boolean cuts() {
        return period != null || length > 0;
    }

    public double warmUp() {
        return warmUp;
    }

    boolean needsDates() {
        return period != null;
    }

    /** The number of the window that holds a time. */
    long index(double time) {
        if (period == null) {
            return length > 0 ? (long) Math.floor(time / length) : 0;
        }
        return switch (period) {
            case DAY -> (long) Math.floor(time / Times.DAY);
            case WEEK -> (long) Math.floor((time - FIRST_MONDAY) / (7 * Times.DAY));
            case MONTH -> month(time);
            case QUARTER -> Math.floorDiv(month(time), 3);
            case YEAR -> Math.floorDiv(month(time), 12);
        };
    }

    double start(long index) {
        if (period == null) {
            return length > 0 ? index * length : Double.NEGATIVE_INFINITY;
        }
        return switch (period) {
            case DAY -> index * Times.DAY;
            case WEEK -> FIRST_MONDAY + index * 7 * Times.DAY;
            case MONTH -> monthStart(index);
            case QUARTER -> monthStart(3 * index);
            case YEAR -> monthStart(12 * index);
        };
    }

    double end(long index) {
        return cuts() ? start(index + 1) : Double.POSITIVE_INFINITY;
    }

    JsonObject toJson() {
        JsonObject json = new JsonObject();
        if (period != null) {
            json.addProperty("period", period.name());
        }
        json.addProperty("length", length);
        json.addProperty("warmUp", warmUp);
        return json;
    }

    static Windows fromJson(JsonObject json) {
        double warmUp = Json.number(json, "warmUp");
        if (json.has("period")) {
            return ofCalendar(Period.valueOf(Json.text(json, "period")), warmUp);
        }
        double length = Json.number(json, "length");
        return length == 0 ? ofWarmUp(warmUp) : ofLength(length, warmUp);
    }

    private static long month(double time) {
        LocalDate date = LocalDate.ofEpochDay((long) Math.floor(time / Times.DAY));
        return 12L * (date.getYear() - EPOCH_YEAR) + date.getMonthValue() - 1;
    }

    private static double monthStart(long month) {
        return Times.seconds(LocalDate.EPOCH.plusMonths(month));
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Windows that && period == that.period && length == that.length && warmUp == that.warmUp;
    }

    @Override
    public int hashCode() {
        return Objects.hash(period, length, warmUp);
    }
}
