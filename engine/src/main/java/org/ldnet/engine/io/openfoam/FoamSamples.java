package org.ldnet.engine.io.openfoam;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import org.ldnet.engine.data.Text;
import org.ldnet.engine.io.simulation.Array;
import org.ldnet.engine.io.simulation.Bytes;
import org.ldnet.engine.io.simulation.FieldBlock;
import org.ldnet.engine.io.simulation.NumberStream;
import org.ldnet.engine.io.simulation.Place;
import org.ldnet.engine.io.simulation.SolverContext;
import org.ldnet.engine.io.simulation.SolverFormat;
import org.ldnet.engine.io.simulation.StepNames;

/** OpenFOAM's sampled sets and surfaces in the raw format: a line for each point, in a folder named after the time. */
public final class FoamSamples implements SolverFormat {
    private static final Pattern SCALAR =
            Pattern.compile("(T|p|p_rgh|k|epsilon|omega|nut|nuTilda|rho|alphat|h|e|Ma|yPlus|alpha\\.\\w+)(Mean)?");
    private static final Pattern VECTOR = Pattern.compile("(U|vorticity|wallShearStress)(Mean|\\.\\w+)?");
    private static final Pattern SYMMETRIC = Pattern.compile("UPrime2Mean|R");
    private static final int MOST_WORDS = 12;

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
            List<String> header = List.of();
            while (in.hasMore() && in.peek() == '#') {
                header = List.of(in.line().substring(1).strip().split("\\s+"));
            }
            Place first = in.place();
            long rows = 0;
            int width = 0;
            for (; in.hasMore(); rows++) {
                Place place = in.place();
                width = (rows == 0 ? place.numbers(in.line()) : place.numbers(in.line(), width)).length;
            }
            if (rows == 0) {
                return List.of();
            }
            List<String> names = header.size() == width ? header : fromName(path, width, first, reading);
            int axes = names.size() > 3 && names.subList(0, 3).equals(Array.AXES) ? 3 : Math.min(1, width);
            return List.of(new FieldBlock(
                    first,
                    Double.NaN,
                    rows,
                    columns(first, names, 0, axes),
                    List.of(columns(first, names, axes, names.size()))));
        }
    }

    private static Array columns(Place first, List<String> names, int from, int to) {
        return new Array(names.subList(from, to), () -> {
            Bytes in = first.open();
            double[][] row = new double[1][];
            NumberStream values = NumberStream.computed(index -> {
                int column = (int) (index % (to - from));
                if (column == 0) {
                    in.hasMore();
                    row[0] = in.place().numbers(in.line(), names.size());
                }
                return row[0][from + column];
            });
            return NumberStream.closing(values, in::close);
        });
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
