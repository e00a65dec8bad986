package org.ldnet.engine.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Reads coordinates from column names such as {@code wtr_0.5}, {@code T 10cm} or {@code CO2_x1_y-2}. */
final class NamedPoints {
    /** A hyphen after a letter or digit joins words; elsewhere it is a sign. */
    private static final Pattern NUMBER =
            Pattern.compile("(?:(?<![\\p{L}\\d])-|(?<=(?<!\\p{L})[xyz])-)?\\d+(?:[.,]\\d+)?");

    private NamedPoints() {}

    /** A point per column. Where a name has more numbers than there are axes, those that never differ are skipped. */
    static List<double[]> read(List<String> columns, int axes) {
        String first = columns.get(0);
        List<double[]> numbers = new ArrayList<>();
        for (String column : columns) {
            // Equal words around the numbers rule out a mix of units, as in 'T 10cm' and 'T 1m'.
            if (!words(column).equals(words(first))) {
                throw new BadInputException(("The columns '%s' and '%s' differ in more than their numbers, so their"
                                + " coordinates cannot be read from their names. Choose columns that are named alike, or give a table of locations.")
                        .formatted(first, column));
            }
            numbers.add(NUMBER.matcher(column)
                    .results()
                    .mapToDouble(found -> Double.parseDouble(found.group().replace(',', '.')) + 0.0)
                    .toArray());
        }
        double[] sample = numbers.get(0);
        int[] used = IntStream.range(0, sample.length)
                .filter(i -> sample.length == axes || numbers.stream().anyMatch(point -> point[i] != sample[i]))
                .toArray();
        if (used.length != axes) {
            throw new BadInputException(("Names such as '%s' give %s, for %s. Name as many coordinates as the columns"
                            + " have, or give a table of locations.")
                    .formatted(first, Text.count(used.length, "number"), Text.count(axes, "coordinate")));
        }
        return numbers.stream()
                .map(point -> Arrays.stream(used).mapToDouble(i -> point[i]).toArray())
                .toList();
    }

    private static String words(String column) {
        return Schema.fold(NUMBER.matcher(column).replaceAll("0"));
    }
}
