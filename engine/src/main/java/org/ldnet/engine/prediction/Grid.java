package org.ldnet.engine.prediction;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ldnet.engine.data.Api;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.data.Cells;
import org.ldnet.engine.data.Column;
import org.ldnet.engine.data.Cursor;
import org.ldnet.engine.data.Encoding;
import org.ldnet.engine.data.Roles;
import org.ldnet.engine.data.Schema;
import org.ldnet.engine.data.Table;
import org.ldnet.engine.data.Text;
import org.ldnet.engine.data.TimeColumn;
import org.ldnet.engine.data.Times;
import org.ldnet.engine.model.Model;
import org.ldnet.engine.model.domain.Footprint;

/** The times and points at which to predict when only inputs are given. Immutable. */
@Api
public final class Grid {
    public static final String POINTS_KEY = "grid-points";
    public static final String POINTS_LABEL = "Points";
    public static final String POINTS_HELP =
            "How many points along each coordinate, over its training range; or first:last:count,"
                    + " as in 0:25:51. Separate the coordinates by commas. By default 101 in one dimension, 41 in two and 21 in three,"
                    + " of which those far from every training point are left out.";
    public static final String STEP_KEY = "grid-step";
    public static final String STEP_LABEL = "Time between predictions";
    public static final String STEP_HELP =
            "A number in the time column's unit, or a length such as 6h for dates. By default a"
                    + " hundredth of the duration, or the inputs' mean spacing if that is shorter.";
    public static final String DURATION_KEY = "grid-duration";
    public static final String DURATION_LABEL = "Duration";
    public static final String DURATION_HELP =
            "How long to predict from each sample's start. By default as long as its inputs"
                    + " last, or for constant inputs as long as the longest training sample.";

    private static final int[] DEFAULT_POINTS = {1, 101, 41, 21};
    private static final int DEFAULT_STEPS = 100;
    private static final int MAX_POINTS = 10_000_000;
    private static final double MAX_STEPS = 1e9;
    private static final Pattern AXIS = Pattern.compile("(?:([^:]+):([^:]+):)? *0*([1-9]\\d*)");

    /** The columns that mark the Model Explorer's inputs. The first tells the current scenario from the pinned. */
    private static final List<String> EXPLORED = List.of("Scenario", "Start from");

    private record Axis(@Nullable Double first, @Nullable Double last, int count) {}

    private final List<Axis> axes;
    private final String step;
    private final String duration;

    private Grid(List<Axis> axes, String step, String duration) {
        this.axes = axes;
        this.step = step;
        this.duration = duration;
    }

    private static void requireFewPoints(double count) {
        if (count > MAX_POINTS) {
            throw new BadInputException("The grid has more than " + Text.count(MAX_POINTS, "point")
                    + ". Ask for fewer along each coordinate.");
        }
    }

    /** Reads the three options as their help describes them; null or blank text takes the default. */
    public static Grid parse(@Nullable String points, @Nullable String step, @Nullable String duration) {
        List<Axis> axes = new ArrayList<>();
        for (String text : points == null || points.isBlank() ? new String[0] : points.split(",", -1)) {
            Matcher axis = AXIS.matcher(text.strip());
            if (!axis.matches()) {
                throw new BadInputException(
                        "The grid's points cannot be '%s'. Give a count such as 50, or first:last:count such as 0:25:51."
                                .formatted(Text.brief(text)));
            }
            requireFewPoints(Double.parseDouble(axis.group(3)));
            int count = Integer.parseInt(axis.group(3));
            axes.add(
                    axis.group(1) == null
                            ? new Axis(null, null, count)
                            : new Axis(Times.parse(axis.group(1), false), Times.parse(axis.group(2), false), count));
        }
        return new Grid(
                axes,
                Objects.requireNonNullElse(step, "").strip(),
                Objects.requireNonNullElse(duration, "").strip());
    }

    /** The grid's own columns, before the added ones. Checks, without reading a row, that it suits the model and inputs. */
    public Schema schema(Encoding model, @Nullable Schema inputs) {
        Encoding encoding = encoding(model, inputs);
        List<String> space = encoding.roles().space();
        if (!encoding.roles().pointInputs().isEmpty()) {
            throw new BadInputException(
                    "This model needs %s at each point, so it cannot predict from inputs alone. Give a table or a solver's file that has the points with these values."
                            .formatted(String.join(", ", encoding.roles().pointInputs())));
        }
        if (encoding.roles().isSteady() && !(step.isEmpty() && duration.isEmpty())) {
            throw new BadInputException(
                    "A steady model has no time. Leave out the time between predictions and the duration.");
        }
        if (axes.size() > 1 && axes.size() != space.size()) {
            throw new BadInputException(
                    "The grid has points for %s, but the model has %s. Give one count for all, or one for each."
                            .formatted(Text.count(axes.size(), "coordinate"), space.size()));
        }
        length(step, "time between predictions", encoding);
        length(duration, "duration", encoding);
        List<Column> columns = new ArrayList<>(clockColumns(encoding));
        space.forEach(axis -> columns.add(Column.number(axis)));
        Schema schema = new Schema("the grid", columns);
        encoding.checkQuery(schema, inputs);
        return schema;
    }

    /** Inputs without the sample column are one sample. The Model Explorer's have one even if the model has none. */
    public static Encoding encoding(Encoding model, @Nullable Schema inputs) {
        String sample = model.roles().sample();
        if (sample == null && inputs != null && EXPLORED.stream().allMatch(name -> isSpare(name, inputs, model))) {
            return model.withSample(EXPLORED.get(0));
        }
        return sample != null && (inputs == null || model.roles().bind(inputs).find(sample) < 0)
                ? model.withSample(null)
                : model;
    }

    private static boolean isSpare(String column, Schema inputs, Encoding model) {
        return inputs.has(column) && !model.roles().names().contains(column);
    }

    static List<Column> clockColumns(Encoding encoding) {
        Roles roles = encoding.roles();
        Column time = encoding.timeIsDate() ? Column.dateTime(roles.time()) : Column.number(roles.time());
        return Stream.concat(
                        Stream.ofNullable(roles.sample()).map(Column::text),
                        Stream.of(time).filter(column -> !roles.isSteady()))
                .toList();
    }

    Table query(Model model, Encoding encoding, @Nullable Table inputs) {
        Schema schema = schema(encoding, inputs == null ? null : inputs.schema());
        double[][] points = new double[encoding.roles().space().size()][];
        Arrays.setAll(points, axis -> points(model, axis, points.length));
        requireFewPoints(Arrays.stream(points).mapToDouble(axis -> axis.length).reduce(1, (a, b) -> a * b));
        List<GridTable.Clock> clocks = new ArrayList<>();
        spans(encoding, inputs).forEach((id, span) -> clocks.add(clock(id, span, model, encoding)));
        return new GridTable(schema, clocks, points, used(model, points));
    }

    /** All points that the user asks for; of the default ones, those near a training point. */
    private BitSet used(Model model, double[][] points) {
        int count = Arrays.stream(points).mapToInt(axis -> axis.length).reduce(1, (a, b) -> a * b);
        Footprint footprint = new Footprint(model.domain());
        BitSet used = new BitSet(count);
        IntStream.range(0, count)
                .filter(point -> !axes.isEmpty()
                        || footprint.isNear(IntStream.range(0, points.length)
                                .mapToDouble(axis -> GridTable.coordinate(points, point, axis))
                                .toArray()))
                .forEach(used::set);
        return used;
    }

    private GridTable.Clock clock(String id, DoubleSummaryStatistics span, Model model, Encoding encoding) {
        if (encoding.roles().isSteady()) {
            return new GridTable.Clock(id, 0, 1, 1);
        }
        double given = span.getMax() - span.getMin();
        double total = length(duration, "duration", encoding).orElse(given > 0 ? given : model.horizon());
        double spacing = given > 0 ? given / (double) (span.getCount() - 1) : total;
        double every =
                length(step, "time between predictions", encoding).orElse(Math.min(total / DEFAULT_STEPS, spacing));
        if (total / every > MAX_STEPS) {
            throw new BadInputException(
                    "The grid has more than a billion times in a sample. Give a longer time between predictions.");
        }
        return new GridTable.Clock(id, span.getMin(), every, 1 + (long) (total / every * (1 + 1e-12)));
    }

    private static OptionalDouble length(String text, String what, Encoding encoding) {
        if (text.isEmpty()) {
            return OptionalDouble.empty();
        }
        double length = Times.length(text, what, encoding.timeIsDate());
        if (length == 0) {
            throw new BadInputException("The " + what + " is zero. Give a positive length of time.");
        }
        return OptionalDouble.of(length);
    }

    private double[] points(Model model, int index, int dimensions) {
        Axis axis = axes.isEmpty()
                ? new Axis(null, null, DEFAULT_POINTS[dimensions])
                : axes.get(Math.min(index, axes.size() - 1));
        double first = Objects.requireNonNullElse(axis.first(), model.coordinateMin(index));
        double last = Objects.requireNonNullElse(axis.last(), model.coordinateMax(index));
        int count = first == last ? 1 : axis.count();
        return IntStream.range(0, count)
                .mapToDouble(i -> GridTable.tidy(first, (last - first) / Math.max(1, count - 1), i))
                .toArray();
    }

    /** The times of each sample's inputs; just the start for inputs without times. */
    static Map<String, DoubleSummaryStatistics> spans(Encoding encoding, @Nullable Table inputs) {
        Map<String, DoubleSummaryStatistics> spans = new TreeMap<>(Text.NAME_ORDER);
        double start = Double.isNaN(encoding.commonOrigin()) ? 0 : encoding.commonOrigin();
        if (inputs == null) {
            return Map.of("", DoubleStream.of(start).summaryStatistics());
        }
        Map<String, DoubleSummaryStatistics> found = new HashMap<>();
        String sample = encoding.roles().sample();
        int sampleColumn =
                sample == null ? -1 : encoding.roles().bind(inputs.schema()).find(sample);
        int timeColumn = TimeColumn.find(inputs.schema(), encoding.roles());
        try (Cursor cursor = inputs.open()) {
            while (cursor.next()) {
                String id = Cells.sample(cursor, sampleColumn);
                double time = timeColumn < 0 ? start : Cells.number(cursor, inputs.schema(), timeColumn);
                if (id != null && !Double.isNaN(time)) {
                    found.computeIfAbsent(id, key -> new DoubleSummaryStatistics())
                            .accept(time);
                }
            }
        }
        spans.putAll(found);
        return spans;
    }
}
