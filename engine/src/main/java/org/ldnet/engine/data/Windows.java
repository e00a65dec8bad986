package org.ldnet.engine.data;

import com.google.gson.JsonObject;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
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

    public static final String WINDOW_KEY = "window";
    public static final String WINDOW_LABEL = "Window";
    public static final String WINDOW_HELP = "Cuts a long record into samples: day, week, month, quarter or year for"
            + " calendar periods, a length such as 90d or 12h for dates, or a number in the unit of a numeric time column."
            + " Empty for no cutting.";
    public static final String WARM_UP_KEY = "warm-up";
    public static final String WARM_UP_LABEL = "Warm-up";
    public static final String WARM_UP_HELP = "The time before each window that is simulated but not scored, such as"
            + " 30d. Make it as long as the system remembers. The record's own first warm-up is not trained on."
            + " Empty for the length of one window, with nothing left out.";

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

    /** Whether the record's own first warm-up is trained on, as it is unless the user has named its length. */
    private final boolean keepsStart;

    /** The lengths as the user typed them, to check their units against the time column. Not part of the value. */
    private final List<Length> typed;

    private Windows(@Nullable Period period, double length, double warmUp) {
        this(period, length, warmUp, false, List.of());
    }

    private Windows(@Nullable Period period, double length, double warmUp, boolean keepsStart, List<Length> typed) {
        this.keepsStart = keepsStart;
        this.typed = typed;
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

    /** Reads the options as {@link #WINDOW_HELP} and {@link #WARM_UP_HELP} describe them; null counts as empty. */
    public static Windows parse(@Nullable String window, @Nullable String warmUp) {
        List<Length> typed = new ArrayList<>();
        if (warmUp != null && !warmUp.isBlank()) {
            typed.add(Length.parse(warmUp, "warm-up"));
        }
        boolean implied = typed.isEmpty();
        double before = implied ? 0 : typed.get(0).value();
        if (window == null || window.isBlank()) {
            return new Windows(null, 0, before, false, typed);
        }
        for (Period period : Period.values()) {
            if (period.name().equalsIgnoreCase(window.strip())) {
                Windows calendar = ofCalendar(period, 0);
                double first = calendar.end(0) - calendar.start(0);
                return new Windows(period, 0, implied ? first : before, implied, typed);
            }
        }
        Length length = Length.parse(window, "window");
        typed.add(length);
        double size = ofLength(length.value(), before).length;
        return new Windows(null, size, implied ? size : before, implied, typed);
    }

    /** Whether records are cut at all. */
    public boolean cuts() {
        return period != null || length > 0;
    }

    public double warmUp() {
        return warmUp;
    }

    /** How much of a record's start is not trained on. */
    public double skipped() {
        return keepsStart ? 0 : warmUp;
    }

    void check(String table, Column time) {
        boolean dates = time.kind() == Column.Kind.DATE_TIME;
        if (period != null && !dates) {
            throw new BadInputException(("%s: column '%s' holds numbers, so it has no calendar periods. Give a window"
                            + " length instead, or a time column with dates.")
                    .formatted(table, time.name()));
        }
        typed.forEach(length -> length.in(dates));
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
        if (keepsStart) {
            json.addProperty("keepsStart", true);
        }
        return json;
    }

    static Windows fromJson(JsonObject json) {
        Windows read = lengthsFromJson(json);
        boolean keepsStart = json.has("keepsStart") && json.get("keepsStart").getAsBoolean();
        return new Windows(read.period, read.length, read.warmUp, keepsStart, List.of());
    }

    private static Windows lengthsFromJson(JsonObject json) {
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
        return other instanceof Windows that
                && period == that.period
                && length == that.length
                && warmUp == that.warmUp
                && keepsStart == that.keepsStart;
    }

    @Override
    public int hashCode() {
        return Objects.hash(period, length, warmUp);
    }
}
