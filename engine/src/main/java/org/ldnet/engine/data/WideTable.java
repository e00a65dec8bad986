package org.ldnet.engine.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Says which output, at which point, each column of a wide table holds, and shows such a table as a long one. */
@Api
public final class WideTable {
    public static final String COLUMNS_KEY = "wide";
    public static final String COLUMNS_LABEL = "Location columns";
    public static final String COLUMNS_HELP =
            "The columns that each hold the output at one location. Without a table of"
                    + " locations, the numbers in their names are the coordinates, as in wtr_0.5 or T 10cm.";
    public static final String LOCATIONS_KEY = "locations";
    public static final String LOCATIONS_LABEL = "Locations";
    public static final String LOCATIONS_HELP = "A table with a row per location column: the column's name first, then"
            + " its coordinates. With several outputs, a column called output says which one it holds.";

    /**
     * One column of the wide table.
     *
     * @param output its place among the outputs
     * @param point its place among the distinct points, which is also the place of its row in each group of long rows
     */
    public record Location(String column, int output, int point) {}

    private final List<String> space;
    private final List<String> outputs;
    private final List<double[]> points = new ArrayList<>();
    private final List<Location> locations = new ArrayList<>();

    /** The points at each coordinates: several where sensors of one output share a place. */
    private final Map<double[], List<Integer>> pointsAt = new TreeMap<>(Arrays::compare);

    private final Set<List<Integer>> taken = new HashSet<>();

    private WideTable(List<String> space, List<String> outputs) {
        if (space.isEmpty() || outputs.isEmpty()) {
            throw new BadInputException("A wide table needs a name for its coordinate and for its output. Give both.");
        }
        this.space = List.copyOf(space);
        this.outputs = List.copyOf(outputs);
    }

    /**
     * Reads the coordinates from the columns' names.
     *
     * @param columns the columns of each output
     */
    public static WideTable byNames(List<String> space, List<String> outputs, List<List<String>> columns) {
        WideTable wide = new WideTable(space, outputs);
        if (columns.size() != outputs.size() || columns.stream().anyMatch(List::isEmpty)) {
            throw new BadInputException(
                    "Choose a set of location columns for each output: " + String.join(", ", outputs) + ".");
        }
        for (int output = 0; output < outputs.size(); output++) {
            List<double[]> points = NamedPoints.read(columns.get(output), space.size());
            for (int i = 0; i < points.size(); i++) {
                wide.add(columns.get(output).get(i), output, points.get(i));
            }
        }
        return wide;
    }

    /**
     * Reads the coordinates from a table as {@link #LOCATIONS_HELP} describes it.
     *
     * @param only the columns to use, each of which must be listed; empty for all that are listed
     */
    public static WideTable byLocations(List<String> space, List<String> outputs, Table table, List<String> only) {
        WideTable wide = new WideTable(space, outputs);
        Schema schema = table.schema().reserving(space);
        int[] axes = space.stream()
                .mapToInt(axis -> schema.requireNumbers(axis, "coordinate"))
                .toArray();
        int outputColumn =
                outputs.size() > 1 ? schema.require("output", "which output a column holds") : schema.find("output");
        int nameColumn = IntStream.concat(IntStream.of(schema.find("column")), IntStream.range(0, schema.size()))
                .filter(c -> c >= 0 && c != outputColumn && Arrays.stream(axes).noneMatch(axis -> axis == c))
                .findFirst()
                .orElseThrow(() -> new BadInputException(table.name()
                        + " holds only coordinates. Add the names of the location columns as its first column."));
        Schema wanted = new Schema(
                        "the chosen columns",
                        only.stream().distinct().map(Column::number).toList())
                .reserving(listed(table, nameColumn));
        Set<String> seen = new HashSet<>();
        try (Cursor cursor = table.open()) {
            while (cursor.next()) {
                String column =
                        Objects.requireNonNullElse(cursor.text(nameColumn), "").strip();
                String output = outputColumn < 0
                        ? outputs.get(0)
                        : Objects.requireNonNullElse(cursor.text(outputColumn), "")
                                .strip();
                if (!outputs.contains(output) || !(only.isEmpty() || wanted.find(column) >= 0)) {
                    continue;
                }
                double[] point = Arrays.stream(axes)
                        .mapToDouble(axis -> Cells.number(cursor, schema, axis))
                        .toArray();
                String chosen = only.isEmpty()
                        ? column
                        : wanted.column(wanted.find(column)).name();
                if (column.isEmpty() || Arrays.stream(point).anyMatch(Double::isNaN) || !seen.add(chosen)) {
                    throw new BadInputException(
                            "%s: location '%s' lacks a name or a coordinate, or is listed twice. Give each column one full row."
                                    .formatted(cursor.place(table.name()), Text.brief(column)));
                }
                wide.add(column, outputs.indexOf(output), point);
            }
        }
        for (String column : only) {
            if (!seen.contains(column)) {
                throw new BadInputException(
                        "%s has no row for column '%s'. Add its coordinates, or leave the column out."
                                .formatted(table.name(), column));
            }
        }
        if (seen.isEmpty()) {
            throw new BadInputException("%s lists no column of %s. Add a row for each location column."
                    .formatted(table.name(), String.join(", ", outputs)));
        }
        return wide;
    }

    private static Set<String> listed(Table locations, int nameColumn) {
        Set<String> names = new HashSet<>();
        try (Cursor cursor = locations.open()) {
            while (cursor.next()) {
                names.add(
                        Objects.requireNonNullElse(cursor.text(nameColumn), "").strip());
            }
        }
        return names;
    }

    /** The columns that fit a pattern in which {@code *} stands for any text; prediction columns are left out. */
    public static List<String> matching(Schema schema, String pattern) {
        return matching(schema, pattern, List.of());
    }

    /** The columns of each pattern. One that fits a pattern as it is spelled is not taken for another. */
    public static List<List<String>> matching(Schema schema, List<String> patterns) {
        return patterns.stream()
                .map(pattern -> matching(schema, pattern, patterns))
                .toList();
    }

    private static Predicate<String> glob(String pattern) {
        return Pattern.compile(Arrays.stream(pattern.split("\\*+", -1))
                        .map(Pattern::quote)
                        .collect(Collectors.joining(".*")))
                .asMatchPredicate();
    }

    private static List<String> matching(Schema schema, String pattern, List<String> rivals) {
        Predicate<String> exact = glob(pattern);
        Predicate<String> loose = glob(Schema.fold(pattern));
        Predicate<String> taken = rivals.stream().map(WideTable::glob).reduce(name -> false, Predicate::or);
        // Where a table has both p_1 and P_1, the spelling tells its quantities apart.
        Set<String> exactFits =
                schema.names().stream().filter(exact).map(Schema::fold).collect(Collectors.toSet());
        boolean strict =
                schema.names().stream().anyMatch(name -> !exact.test(name) && exactFits.contains(Schema.fold(name)));
        List<String> found = schema.names().stream()
                .filter(name -> !name.startsWith("Prediction (") && name.chars().anyMatch(Character::isDigit))
                .filter(name -> exact.test(name) || (!strict && !taken.test(name) && loose.test(Schema.fold(name))))
                .toList();
        if (found.isEmpty()) {
            throw new BadInputException(
                    "%s has no column like '%s' with a number in its name. Give a pattern such as wtr_* that fits some of: %s.%s"
                            .formatted(schema.name(), pattern, schema.listing(), TagColumns.advice(schema)));
        }
        return found;
    }

    /**
     * The columns of {@link #toLong}, known before a table of locations is read: the other columns, then the
     * coordinates, the outputs, and their predictions and bounds if the wide table has them.
     */
    public static Schema longSchema(
            Schema wide, List<String> locationColumns, List<String> space, List<String> outputs) {
        List<Column> columns = Arrays.stream(otherColumns(wide, locationColumns))
                .mapToObj(wide::column)
                .collect(Collectors.toCollection(ArrayList::new));
        List<String> added = new ArrayList<>(space);
        added.addAll(outputs);
        for (UnaryOperator<String> estimate : estimates(wide, locationColumns)) {
            outputs.stream().map(estimate).forEach(added::add);
        }
        for (String name : added) {
            if (columns.stream().anyMatch(column -> column.name().equals(name))) {
                throw new BadInputException(
                        "%s already has a column '%s'. Choose another name for the coordinate or output."
                                .formatted(wide.name(), name));
            }
            columns.add(Column.number(name));
        }
        return new Schema(wide.name(), columns);
    }

    /** How the kinds of estimate that a wide table has are named. */
    private static List<UnaryOperator<String>> estimates(Schema wide, List<String> locationColumns) {
        Schema bound = bind(wide, locationColumns);
        return Stream.<UnaryOperator<String>>of(Column::predictionName, Column::lowerName, Column::upperName)
                .filter(name -> locationColumns.stream().anyMatch(column -> bound.find(name.apply(column)) >= 0))
                .toList();
    }

    /** The indices of the columns that are copied to every long row. */
    public static int[] otherColumns(Schema wide, List<String> locationColumns) {
        Set<Integer> used = withEstimates(locationColumns).stream()
                .map(bind(wide, locationColumns)::find)
                .collect(Collectors.toSet());
        return IntStream.range(0, wide.size()).filter(c -> !used.contains(c)).toArray();
    }

    private static Schema bind(Schema wide, List<String> locationColumns) {
        return wide.reserving(withEstimates(locationColumns));
    }

    private static List<String> withEstimates(List<String> columns) {
        return columns.stream()
                .flatMap(column -> Stream.concat(Stream.of(column), Column.estimateNames(column).stream()))
                .toList();
    }

    private List<String> columns() {
        return locations.stream().map(Location::column).toList();
    }

    public List<Location> locations() {
        return Collections.unmodifiableList(locations);
    }

    /** How many long rows each wide row becomes. */
    public int points() {
        return points.size();
    }

    /** A view with a row per wide row and point. Every location column must be there. */
    public Table toLong(Table wide) {
        Schema from = bind(wide.schema(), columns());
        locations.forEach(
                location -> from.requireNumbers(location.column(), "a location of " + outputs.get(location.output())));
        return toQuery(wide);
    }

    /** As {@link #toLong}, for a table that only asks for predictions and may lack the location columns. */
    public Table toQuery(Table wide) {
        List<String> names = columns();
        Schema from = bind(wide.schema(), names);
        Schema schema = longSchema(from, names, space, outputs);
        int[] others = otherColumns(from, names);
        List<UnaryOperator<String>> estimates = estimates(from, names);
        // The wide column behind each cell of each point's row; -1 for a coordinate, or where there is none.
        int[][] sources = new int[points.size()][];
        for (int point = 0; point < sources.length; point++) {
            sources[point] = Arrays.copyOf(others, schema.size());
            Arrays.fill(sources[point], others.length, schema.size(), -1);
        }
        for (Location location : locations) {
            int column = others.length + space.size() + location.output();
            sources[location.point()][column] = from.find(location.column());
            for (UnaryOperator<String> estimate : estimates) {
                column += outputs.size();
                sources[location.point()][column] = from.find(estimate.apply(location.column()));
            }
        }
        return new TableView(schema, () -> new LongCursor(wide, sources, others.length));
    }

    private void add(String column, int output, double[] coordinates) {
        List<Integer> here = pointsAt.computeIfAbsent(coordinates, key -> new ArrayList<>());
        int point = here.stream()
                .filter(other -> !taken.contains(List.of(other, output)))
                .findFirst()
                .orElse(points.size());
        if (point == points.size()) {
            points.add(coordinates);
            here.add(point);
        }
        taken.add(List.of(point, output));
        locations.add(new Location(column, output, point));
    }

    private final class LongCursor extends ForwardingCursor {
        private final Schema from;
        private final int[][] sources;
        private final int firstAxis;
        private int point;

        LongCursor(Table wide, int[][] sources, int firstAxis) {
            super(wide.open());
            from = wide.schema();
            this.sources = sources;
            this.firstAxis = firstAxis;
            point = sources.length - 1;
        }

        @Override
        public boolean next() {
            point = (point + 1) % sources.length;
            return point > 0 || source.next();
        }

        @Override
        public double number(int column) {
            if (sources[point][column] >= 0) {
                return source.number(sources[point][column]);
            }
            return column - firstAxis < space.size() ? points.get(point)[column - firstAxis] : Double.NaN;
        }

        @Override
        public @Nullable String text(int column) {
            return sources[point][column] >= 0 ? source.text(sources[point][column]) : added(column);
        }

        @Override
        public @Nullable String verbatim(int column) {
            return sources[point][column] >= 0 ? source.verbatim(sources[point][column]) : added(column);
        }

        @Override
        public @Nullable String wideColumn(int column) {
            return column >= firstAxis && sources[point][column] >= 0
                    ? from.column(sources[point][column]).name()
                    : null;
        }

        private @Nullable String added(int column) {
            return Double.isNaN(number(column)) ? null : Text.number(number(column));
        }
    }
}
