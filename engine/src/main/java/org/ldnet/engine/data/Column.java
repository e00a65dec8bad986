package org.ldnet.engine.data;

import java.util.List;

/**
 * A column's name and what it holds.
 *
 * @param whole whether its numbers are counts or ranks, which a store with types keeps as integers
 */
@Api
public record Column(String name, Kind kind, boolean whole) {
    /** The column that says what a predicted row has outside training. */
    public static final String OUTSIDE = "Outside training";

    /** What a column holds. */
    public enum Kind {
        NUMBER("numbers"),
        DATE_TIME("dates"),
        TEXT("text");

        private final String words;

        Kind(String words) {
            this.words = words;
        }

        /** For messages: "the column holds ...". */
        public String words() {
            return words;
        }
    }

    public Column(String name, Kind kind) {
        this(name, kind, false);
    }

    /** A column of whole numbers. */
    public static Column count(String name) {
        return new Column(name, Kind.NUMBER, true);
    }

    public static Column number(String name) {
        return new Column(name, Kind.NUMBER);
    }

    public static Column dateTime(String name) {
        return new Column(name, Kind.DATE_TIME);
    }

    public static Column text(String name) {
        return new Column(name, Kind.TEXT);
    }

    /** The name of the column that holds the predictions of an output. */
    public static String predictionName(String output) {
        return "Prediction (" + output + ")";
    }

    /** The name of the column that holds the lower bounds of an output's prediction intervals. */
    public static String lowerName(String output) {
        return "Lower (" + output + ")";
    }

    public static String upperName(String output) {
        return "Upper (" + output + ")";
    }

    /** The names of the columns that a prediction may add in an output's unit: the prediction, then its bounds. */
    public static List<String> estimateNames(String output) {
        return List.of(predictionName(output), lowerName(output), upperName(output));
    }
}
