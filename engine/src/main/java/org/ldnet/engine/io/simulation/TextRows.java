package org.ldnet.engine.io.simulation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.LongPredicate;

/** The rows of a solver's text file. Solvers end every line, so a last line without an end may stop within a number. */
public final class TextRows {
    private TextRows() {}

    /** Visits the remaining lines that are not blank. A last one without an end is left out, with a note. */
    public static void forEach(Bytes in, SolverContext reading, BiConsumer<Place, String> visitor) {
        forEach(in, reading, length -> false, visitor);
    }

    /** The predicate tells from its length in bytes that a line without an end is complete. */
    public static void forEach(
            Bytes in, SolverContext reading, LongPredicate isWhole, BiConsumer<Place, String> visitor) {
        while (in.peek() >= 0) {
            Place place = in.place();
            String line = in.line().strip();
            if (line.isEmpty()) {
                continue;
            }
            if (in.place().line() > place.line() || isWhole.test(in.place().offset() - place.offset())) {
                visitor.accept(place, line);
            } else {
                reading.note(
                        "%s: the last line has no end, so the solver may not have finished it, and it is left out. If it is whole, end it with a line break."
                                .formatted(place.file().name()));
            }
        }
    }

    /** Some of the named columns of the rows that start at a place. */
    public static Array columns(Place first, int[] columns, List<String> names) {
        return new Array(Arrays.stream(columns).mapToObj(names::get).toList(), () -> {
            Bytes in = first.open();
            double[][] row = new double[1][];
            NumberStream values = NumberStream.computed(index -> {
                int column = (int) (index % columns.length);
                if (column == 0) {
                    in.hasMore();
                    row[0] = in.place().numbers(in.line(), names.size());
                }
                return row[0][columns[column]];
            });
            return NumberStream.closing(values, in::close);
        });
    }

    /** The names with {@code (2)} and so on after those that repeat, so that no column hides another. */
    public static List<String> distinct(List<String> names) {
        Set<String> taken = new HashSet<>();
        Map<String, Integer> counts = new HashMap<>();
        List<String> distinct = new ArrayList<>();
        for (String name : names) {
            String free = name;
            while (!taken.add(free)) {
                free = name + " (" + (1 + counts.merge(name, 1, Integer::sum)) + ")";
            }
            distinct.add(free);
        }
        return distinct;
    }
}
