package org.ldnet.engine.io.simulation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import org.ldnet.engine.data.BadInputException;

/** The rows of a solver's text file. Solvers end every line, so a last line without an end may stop within a number. */
public final class TextRows {
    private TextRows() {}

    /** Visits the remaining lines that are not blank. A last one without an end is left out, with a note. */
    public static void forEach(Bytes in, SolverContext reading, BiConsumer<Place, String> visitor) {
        forEach(in, reading, length -> false, visitor);
    }

    /** @param isWhole tells from its length in bytes that a line without an end is complete */
    public static void forEach(
            Bytes in, SolverContext reading, Predicate<Long> isWhole, BiConsumer<Place, String> visitor) {
        while (in.peek() >= 0) {
            Place place = in.place();
            String line = in.line().strip();
            if (line.isEmpty()) {
                continue;
            }
            if (hasEnded(in, place) || isWhole.test(in.place().offset() - place.offset())) {
                visitor.accept(place, line);
            } else {
                reading.note(
                        "%s: the last line has no end, so the solver may not have finished it, and it is left out. If it is whole, end it with a line break."
                                .formatted(place.file().name()));
            }
        }
    }

    /** The next line of a file that declares its size, and so cannot do without it. */
    public static String whole(Bytes in) {
        Place place = in.place();
        String line = in.line();
        if (!hasEnded(in, place)) {
            throw cutShort(place);
        }
        return line;
    }

    public static BadInputException cutShort(Place place) {
        return place.refuse(
                "the last line has no end, so its last number may be cut short",
                "Copy or export the file again; if it is whole, end it with a line break.");
    }

    private static boolean hasEnded(Bytes in, Place start) {
        return in.place().line() > start.line();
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
        List<String> distinct = new ArrayList<>();
        for (String name : names) {
            String free = name;
            for (int n = 2; !taken.add(free); n++) {
                free = name + " (" + n + ")";
            }
            distinct.add(free);
        }
        return distinct;
    }
}
