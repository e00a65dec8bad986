package org.ldnet.engine.io.comsol;

import com.carrotsearch.hppc.DoubleArrayList;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ldnet.engine.data.Text;
import org.ldnet.engine.io.simulation.Array;
import org.ldnet.engine.io.simulation.Bytes;
import org.ldnet.engine.io.simulation.FieldBlock;
import org.ldnet.engine.io.simulation.NumberStream;
import org.ldnet.engine.io.simulation.Place;
import org.ldnet.engine.io.simulation.SolverContext;
import org.ldnet.engine.io.simulation.SolverFormat;

/** COMSOL's data export as a spreadsheet: a line for each point, and a column for each expression, time and parameter. */
public final class ComsolExport implements SolverFormat {
    private static final Pattern START = Pattern.compile("(?s)\\W?% Model\\W.*\\n% Dimension\\W.*\\n% Nodes\\W");
    private static final Pattern SIZE = Pattern.compile("% (Dimension|Nodes|Expressions)\\W\\s*(.*?)[,;]*");
    private static final Pattern NAME =
            Pattern.compile("\"[^\"]*+\"|(?:[^\\s,()\"]++|\\([^\\s\"]*?\\)){1,50}+(?: \\(\\S*\\)(?![^\\s,]))?");

    /** How many values are held at once. A larger file is read once for each share of its columns. */
    private static final int HELD = 1 << 22;

    @Override
    public boolean recognises(String name, String head) {
        return START.matcher(head).lookingAt();
    }

    @Override
    public Span span(Path path) {
        return Span.RUN;
    }

    @Override
    public boolean resemblesTable() {
        return true;
    }

    @Override
    public List<FieldBlock> read(Path path, SolverContext reading) {
        try (Bytes in = Place.start(path).open()) {
            Map<String, Long> sizes = new HashMap<>();
            Place place = in.place();
            String header = in.line();
            while (in.hasMore() && in.peek() == '%') {
                place = in.place();
                header = in.line();
                Matcher size = SIZE.matcher(header);
                if (size.matches()) {
                    sizes.put(size.group(1), place.count(size.group(2), size.group(1)));
                }
            }
            long dimension = sizes.getOrDefault("Dimension", 0L);
            Place first = in.place();
            Separator separator = Separator.of(in.hasMore() ? in.line() : "");
            String between = "[\\s," + separator.mark() + "]+";
            List<String> parts = List.of(header.substring(1).strip().split(between, (int) Math.min(dimension, 3) + 1));
            List<Heading> headings = headings(parts.get(parts.size() - 1), separator);
            if (dimension != parts.size() - 1 || headings.size() != sizes.getOrDefault("Expressions", -1L)) {
                throw place.refuse(
                        "the columns' names do not fit the dimension and the number of expressions above",
                        "Export the data again with the format Spreadsheet, and with its header.");
            }
            List<String> axes = parts.subList(0, parts.size() - 1).stream()
                    .map(axis -> axis.matches("[XYZR]") ? axis.toLowerCase(Locale.ROOT) : axis)
                    .toList();
            return blocks(
                    new Rows(first, separator, sizes.getOrDefault("Nodes", 0L), axes.size() + headings.size()),
                    axes,
                    headings);
        }
    }

    private static List<Heading> headings(String text, Separator separator) {
        if (text.contains(" @ ")) {
            return Heading.all(text);
        }
        String spaced = separator.mark() == ',' ? text : text.replace(separator.mark(), ' ');
        return NAME.matcher(spaced.replaceAll("\\),(?=\\S)", "), "))
                .results()
                .map(name -> new Heading(name.group(), Solution.STATIONARY))
                .toList();
    }

    /** An expression without its unit. */
    private static String field(String heading) {
        String name = heading.replaceFirst("^[\\s,;:|\"]+", "").replace("\"", "");
        int unit = name.lastIndexOf(" (");
        return unit > 0 && name.endsWith(")") ? name.substring(0, unit) : name;
    }

    private static List<FieldBlock> blocks(Rows rows, List<String> axes, List<Heading> headings) {
        Map<Solution, List<Array>> solutions = new LinkedHashMap<>();
        for (int h = 0; h < headings.size(); h++) {
            Heading heading = headings.get(h);
            int column = axes.size() + h;
            solutions
                    .computeIfAbsent(heading.solution(), key -> new ArrayList<>())
                    .add(new Array(List.of(field(heading.expression())), () -> rows.column(column)));
        }
        FieldBlock points = new FieldBlock(
                rows.first, Double.NaN, rows.count, new Array(axes, () -> rows.leading(axes.size())), List.of());
        return solutions.entrySet().stream()
                .map(solution -> solution.getKey().on(points, solution.getValue()))
                .toList();
    }

    /** The file's numbers by column. */
    private static final class Rows {
        private final Place first;
        private final Separator separator;
        private final long count;
        private final int width;
        private double[] coordinates = {};
        private double[] held = {};
        private int from;
        private int to;

        Rows(Place first, Separator separator, long count, int width) {
            this.separator = separator;
            this.first = first;
            this.count = count;
            this.width = width;
        }

        NumberStream leading(int axes) {
            if (coordinates.length == 0) {
                coordinates = load(0, axes);
            }
            return NumberStream.of(coordinates);
        }

        NumberStream column(int column) {
            if (column < from || column >= to) {
                int end = (int) Math.min(width, column + Math.max(1, HELD / count));
                held = load(column, end);
                from = column;
                to = end;
            }
            double[] values = held;
            int stride = to - from;
            int offset = column - from;
            return NumberStream.computed(row -> values[(int) row * stride + offset]);
        }

        private double[] load(int start, int end) {
            first.requireRoom(count * (end - start), Text.count(count, "node"));
            DoubleArrayList values = new DoubleArrayList();
            try (Bytes in = first.open()) {
                for (long row = 0; row < count; row++) {
                    in.hasMore();
                    values.add(in.place().numbers(separator.spaced(in.wholeLine()), width), start, end - start);
                }
                if (in.hasMore()) {
                    throw in.place()
                            .damaged("there are more lines than the " + Text.count(count, "node") + " declared");
                }
            }
            return values.toArray();
        }
    }
}
