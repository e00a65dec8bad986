package org.ldnet.engine.data;

/** A column's name and what it holds. */
public record Column(String name, Kind kind) {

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
}
