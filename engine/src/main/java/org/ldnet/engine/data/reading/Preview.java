package org.ldnet.engine.data.reading;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ldnet.engine.data.Column;
import org.ldnet.engine.data.Schema;

/**
 * A column with its first cells, from which its role is guessed.
 *
 * @param kind what the cells look like, which need not be how the table holds them
 * @param cells empty text for a missing cell; no cells if the rows are not known yet
 */
public record Preview(String name, Column.Kind kind, List<String> cells) {
    private static final Pattern NUMBER = Pattern.compile("-?\\d+(\\.\\d+)?(E-?\\d+)?");

    /** The columns of a table whose rows are not known. */
    public static List<Preview> of(Schema schema) {
        return schema.columns().stream()
                .map(column -> new Preview(column.name(), column.kind(), List.of()))
                .toList();
    }

    boolean isNumber() {
        return kind == Column.Kind.NUMBER;
    }

    /** Whether the first word of its name is one of these. */
    boolean named(Set<String> words) {
        return words.contains(name.strip().toLowerCase(Locale.ROOT).split("[^\\p{L}]", 2)[0]);
    }

    /** Whether most of its rows have a value, as far as they are known. */
    boolean isFilled() {
        return 2 * cells.stream().filter(String::isEmpty).count() <= cells.size();
    }

    /** Whether its values come twice or more on average, as those of samples and coordinates do. */
    boolean repeats() {
        return 2 * Set.copyOf(cells).size() <= cells.size();
    }

    /** Whether it holds whole numbers, each in one block of rows. */
    boolean countsBlocks() {
        long blocks = IntStream.range(0, cells.size())
                .filter(row -> row == 0 || !cells.get(row).equals(cells.get(row - 1)))
                .count();
        return blocks == Set.copyOf(cells).size() && cells.stream().allMatch(cell -> cell.matches("\\d+"));
    }

    /** Whether it grows, and falls only where the sample changes. */
    boolean rises(@Nullable Preview sample) {
        double last = Double.NEGATIVE_INFINITY;
        for (int row = 0; row < cells.size(); row++) {
            double value = NUMBER.matcher(cells.get(row)).matches() ? Double.parseDouble(cells.get(row)) : Double.NaN;
            boolean restart =
                    row == 0 || (sample != null && !sample.cells.get(row).equals(sample.cells.get(row - 1)));
            if (Double.isNaN(value) || (value < last && !restart)) {
                return false;
            }
            last = value;
        }
        return Set.copyOf(cells).size() > 2;
    }
}
