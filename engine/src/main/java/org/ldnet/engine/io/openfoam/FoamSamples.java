package org.ldnet.engine.io.openfoam;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.ldnet.engine.data.Text;
import org.ldnet.engine.io.simulation.Array;
import org.ldnet.engine.io.simulation.Bytes;
import org.ldnet.engine.io.simulation.FieldBlock;
import org.ldnet.engine.io.simulation.Place;
import org.ldnet.engine.io.simulation.SolverContext;
import org.ldnet.engine.io.simulation.SolverFormat;
import org.ldnet.engine.io.simulation.StepNames;
import org.ldnet.engine.io.simulation.TextRows;

/** OpenFOAM's sampled sets and surfaces in the raw format: a line for each point, in a folder named after the time. */
public final class FoamSamples implements SolverFormat {
    private static final Pattern SCALAR =
            Pattern.compile("(T|p|p_rgh|k|epsilon|omega|nut|nuTilda|rho|alphat|h|e|Ma|yPlus|alpha\\.\\w+)(Mean)?");
    private static final Pattern VECTOR = Pattern.compile("(U|vorticity|wallShearStress)(Mean|\\.\\w+)?");
    private static final Pattern SYMMETRIC = Pattern.compile("UPrime2Mean|R");
    private static final int MOST_WORDS = 12;

    /** The least width of a padded column. */
    private static final int NARROWEST = 10;

    @Override
    public boolean recognises(String name, String head) {
        return name.endsWith(".xy") || (name.endsWith(".raw") && head.startsWith("#"));
    }

    @Override
    public Span span(Path path) {
        return Span.STEP;
    }

    @Override
    public boolean resemblesTable() {
        return true;
    }

    @Override
    public List<FieldBlock> read(Path path, SolverContext reading) {
        try (Bytes in = Place.start(path).open()) {
            String comment = "#";
            while (in.peek() == '#' || in.peek() == '\r' || in.peek() == '\n') {
                String line = in.line();
                comment = line.isEmpty() ? comment : line;
            }
            List<String> header = List.of(comment.substring(1).strip().split("\\s+"));
            // openfoam.org does not end the last line, but pads all lines to the header's length.
            long padded = comment.length() >= NARROWEST * header.size() ? comment.length() : -1;
            Place first = in.place();
            long[] rows = {0};
            int[] width = {0};
            TextRows.forEach(in, reading, length -> length == padded, (place, line) -> {
                width[0] = (rows[0] == 0 ? place.numbers(line) : place.numbers(line, width[0])).length;
                rows[0]++;
            });
            if (width[0] == 0) {
                return List.of();
            }
            List<String> names = comment.length() > 1 && header.size() == width[0]
                    ? fromHeader(header, path, reading)
                    : fromName(path, width[0], first, reading);
            int[] axes = axes(names, reading);
            int[] fields = IntStream.range(0, names.size())
                    .filter(c -> Arrays.binarySearch(axes, c) < 0)
                    .toArray();
            return List.of(new FieldBlock(
                    first,
                    Double.NaN,
                    rows[0],
                    TextRows.columns(first, axes, names),
                    List.of(TextRows.columns(first, fields, names))));
        }
    }

    /** A point comes first or after the distance along its line. Without one, the first column is the coordinate. */
    private static int[] axes(List<String> names, SolverContext reading) {
        int point = Collections.indexOfSubList(names, Array.AXES);
        return point == 0 || (point == 1 && !reading.wanted.space().contains(names.get(0)))
                ? new int[] {point, point + 1, point + 2}
                : new int[] {0};
    }

    /** openfoam.org calls a surface's coordinates {@code face_x} or {@code point_x}, and cuts long names short. */
    private static List<String> fromHeader(List<String> header, Path path, SolverContext reading) {
        List<String> names = new ArrayList<>();
        Map<String, Integer> totals = new HashMap<>();
        header.forEach(name -> totals.merge(name, 1, Integer::sum));
        Map<String, Integer> counts = new HashMap<>();
        for (String name : header) {
            if (name.endsWith("...") && totals.getOrDefault(name, 0) > 1) {
                String start = name.substring(0, name.length() - "...".length());
                names.add(start + "_" + counts.merge(name, 1, Integer::sum));
                reading.note(
                        name,
                        "%s: OpenFOAM has cut several names to '%s', so they are numbered in order, from '%s_1'. For whole names, sample as csv."
                                .formatted(path, name, start));
            } else {
                boolean isAxis = name.matches("(face|point)_[xyz]")
                        && !reading.wanted.space().contains(name);
                names.add(isAxis ? name.substring(name.length() - 1) : name);
            }
        }
        return TextRows.distinct(names);
    }

    /** Without a header, the name is the set's and then the fields', as in {@code centre_line_T_p.xy}. */
    private static List<String> fromName(Path path, int width, Place first, SolverContext reading) {
        List<String> words = Arrays.stream(
                        StepNames.stem(path).replace("p_rgh", "p/rgh").split("_"))
                .map(word -> word.replace('/', '_'))
                .toList();
        List<String> space = reading.wanted.space();
        List<List<String>> fitting = new ArrayList<>();
        for (int start = 1; start < words.size() && words.size() <= MOST_WORDS; start++) {
            // The file does not say which axis a single coordinate is.
            for (List<String> axes : List.of(List.of(space.size() == 1 ? space.get(0) : "x"), Array.AXES)) {
                complete(axes, words.subList(start, words.size()), width, first, fitting);
            }
            if (widths(words.get(start)).size() == 1) {
                break;
            }
        }
        if (fitting.size() != 1) {
            throw first.refuse(
                    "the file's name does not settle what its " + Text.count(width, "column") + " hold",
                    "Add a first line such as '# x T p', or sample with setFormat csv.");
        }
        return fitting.get(0);
    }

    /** Adds each way in which the fields can fill the remaining columns. */
    private static void complete(
            List<String> columns, List<String> fields, int width, Place place, List<List<String>> into) {
        if (fields.isEmpty()) {
            if (columns.size() == width) {
                into.add(columns);
            }
            return;
        }
        for (int components : widths(fields.get(0))) {
            List<String> longer = new ArrayList<>(columns);
            longer.addAll(Array.components(fields.get(0), components, place));
            complete(longer, fields.subList(1, fields.size()), width, place, into);
        }
    }

    private static List<Integer> widths(String field) {
        if (SCALAR.matcher(field).matches()) {
            return List.of(1);
        }
        if (VECTOR.matcher(field).matches()) {
            return List.of(3);
        }
        return SYMMETRIC.matcher(field).matches() ? List.of(6) : List.of(1, 3);
    }
}
