package org.ldnet.engine.metrics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ldnet.engine.data.Api;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.data.Column;
import org.ldnet.engine.data.Estimates;
import org.ldnet.engine.data.Schema;
import org.ldnet.engine.data.Text;

/** What to compare in a table, and how to group it. Immutable. */
@Api
public final class Scoring {
    public static final String KEEP_SUSPECT_HELP =
            "Also scores true values that look like placeholders, such as -9999. By default they are left out, unless the model's training kept them.";

    /** What the rows of the grouped table stand for. */
    public enum Grouping {
        NONE,
        SAMPLE,
        TIME,
        POINT
    }

    final List<String> outputs;

    /** Empty if the table is to tell. */
    private final List<String> predictions;

    final boolean keepsSuspects;
    final @Nullable String sample;
    final @Nullable String time;
    final List<String> space;
    final Grouping grouping;
    final Map<String, Range> ranges;

    private Scoring(Builder builder) {
        outputs = builder.outputs;
        predictions = builder.predictions;
        keepsSuspects = builder.keepsSuspects;
        sample = builder.sample;
        time = builder.time;
        space = builder.grouping == Grouping.POINT ? builder.space : List.of();
        grouping = builder.grouping;
        ranges = Map.copyOf(builder.ranges);
        if (outputs.isEmpty()) {
            throw new BadInputException("No output column is chosen. Choose at least one column with true values.");
        }
        if (!predictions.isEmpty() && predictions.size() != outputs.size()) {
            throw new BadInputException("There are %s and %s. Choose one prediction column for each output."
                    .formatted(
                            Text.count(outputs.size(), "output"), Text.count(predictions.size(), "prediction column")));
        }
        if (Set.copyOf(outputs).size() < outputs.size()) {
            throw new BadInputException(
                    "An output is chosen twice: " + String.join(", ", outputs) + ". Choose each once.");
        }
        requireFor(Grouping.SAMPLE, sample != null, "the sample column");
        requireFor(Grouping.TIME, time != null, "the time column");
        requireFor(Grouping.POINT, !space.isEmpty(), "the coordinate columns");
    }

    /** Starts from the columns with the true values. */
    public static Builder of(List<String> outputs) {
        return new Builder(outputs);
    }

    /** The columns that have a {@code Prediction (NAME)} column beside them, perhaps with a suffix: a first choice for a dialog. */
    public static List<String> guessOutputs(Schema schema) {
        List<String> names = schema.names();
        // Names are matched as everywhere else, but a prediction of T is not one of a column t.
        Set<String> unclaimed = new HashSet<>(names);
        names.forEach(name -> unclaimed.remove(Column.predictionName(name)));
        List<String> predicted =
                names.stream().filter(name -> name.startsWith("Prediction (")).toList();
        Set<String> folded = unclaimed.stream().map(Schema::fold).collect(Collectors.toSet());
        return names.stream()
                .filter(name -> predicted.stream().anyMatch(other -> other.startsWith(Column.predictionName(name)))
                        || (name.length() > 1 && folded.contains(Schema.fold(Column.predictionName(name)))))
                .toList();
    }

    /** The columns of {@link Scores#table}, for a table without prediction intervals. */
    public static Schema schema() {
        return schema(Metric.of(false));
    }

    /** The columns of {@link Scores#table} with these metrics. */
    public static Schema schema(List<Metric> metrics) {
        return withMetrics("the metrics", List.of(), metrics);
    }

    /** The metrics that a table gets. It has intervals if every output has {@code Lower (NAME)} and {@code Upper (NAME)}. */
    public List<Metric> metrics(Schema table) {
        return Metric.of(boundColumns(table).length > 0);
    }

    /** For the engine's own use: the column of each output's prediction in a table. */
    public List<String> predictions(Schema table) {
        return predictions.isEmpty()
                ? outputs.stream()
                        .map(output -> Estimates.prediction(table, output))
                        .toList()
                : predictions;
    }

    /** Warns where a table has several predictions of an output, and none was chosen. */
    List<String> rivalWarnings(Schema table) {
        return outputs.stream()
                .map(output -> Estimates.predictions(table, output))
                .filter(names -> predictions.isEmpty() && names.size() > 1)
                .map(names -> "Scored '%s'. To score '%s', choose it as the prediction."
                        .formatted(Text.brief(names.get(0)), Text.brief(names.get(1))))
                .toList();
    }

    /** The lower bounds, then the upper; none unless all are there. */
    int[] boundColumns(Schema table) {
        List<String> predicted = predictions(table);
        List<List<String>> bounds = IntStream.range(0, outputs.size())
                .mapToObj(k -> Estimates.bounds(bind(table), outputs.get(k), predicted.get(k)))
                .toList();
        if (bounds.contains(List.<String>of())) {
            return new int[0];
        }
        int[] columns = Stream.of(0, 1)
                .flatMap(side -> bounds.stream().map(names -> names.get(side)))
                .mapToInt(bind(table)::find)
                .toArray();
        return Arrays.stream(columns).allMatch(c -> table.column(c).kind() == Column.Kind.NUMBER)
                ? columns
                : new int[0];
    }

    /** The columns of {@link Scores#groups} for a table. Checks, without reading a row, that it can be scored. */
    public Schema groupSchema(Schema table) {
        valueColumns(table);
        sampleColumn(table);
        int timeColumn = timeColumn(table);
        List<Column> keys =
                switch (grouping) {
                    case NONE -> List.of();
                    case SAMPLE -> List.of(Column.text(Objects.requireNonNull(sample)));
                    case TIME ->
                        List.of(new Column(
                                Objects.requireNonNull(time),
                                table.column(timeColumn).kind()));
                    case POINT -> space.stream().map(Column::number).toList();
                };
        return withMetrics("the grouped metrics", keys, metrics(table));
    }

    int sampleColumn(Schema table) {
        return sample == null ? -1 : bind(table).require(sample, "sample");
    }

    int timeColumn(Schema table) {
        return time == null ? -1 : bind(table).requireTime(time);
    }

    /** The truths, then the predictions, then the coordinates. */
    int[] valueColumns(Schema schema) {
        Schema table = bind(schema);
        return Stream.of(
                        outputs.stream().mapToInt(name -> table.requireNumbers(name, "output")),
                        predictions(schema).stream().mapToInt(name -> table.requireNumbers(name, "prediction")),
                        space.stream().mapToInt(name -> table.requireNumbers(name, "coordinate")))
                .flatMapToInt(columns -> columns)
                .toArray();
    }

    private Schema bind(Schema table) {
        return table.reserving(Stream.of(
                        Stream.ofNullable(sample),
                        Stream.ofNullable(time),
                        space.stream(),
                        outputs.stream(),
                        predictions.stream(),
                        outputs.stream().flatMap(output -> Column.estimateNames(output).stream()))
                .flatMap(names -> names)
                .toList());
    }

    private static Schema withMetrics(String name, List<Column> keys, List<Metric> shown) {
        List<Column> metrics = new ArrayList<>(List.of(Column.text("Output"), Column.count("Count")));
        shown.forEach(metric -> metrics.add(Column.number(metric.label())));
        List<Column> columns = new ArrayList<>();
        for (Column key : keys) {
            boolean clash = metrics.stream().anyMatch(column -> column.name().equals(key.name()));
            columns.add(clash ? new Column(key.name() + " (group)", key.kind()) : key);
        }
        columns.addAll(metrics);
        return new Schema(name, columns);
    }

    private void requireFor(Grouping by, boolean given, String columns) {
        if (grouping == by && !given) {
            throw new BadInputException(
                    "To group by %s, choose %s.".formatted(by.name().toLowerCase(Locale.ROOT), columns));
        }
    }

    /** Everything but the outputs is optional. */
    public static final class Builder {
        private final List<String> outputs;
        private final Map<String, Range> ranges = new HashMap<>();
        private List<String> predictions = List.of();
        private @Nullable String sample;
        private @Nullable String time;
        private List<String> space = List.of();
        private Grouping grouping = Grouping.NONE;
        private boolean keepsSuspects;

        private Builder(List<String> outputs) {
            this.outputs = List.copyOf(outputs);
        }

        /** A column per output; {@code Prediction (NAME)}, perhaps with a suffix, if none are given. */
        public Builder predictions(List<String> columns) {
            predictions = List.copyOf(columns);
            return this;
        }

        /** With it, NRMSE gives each sample the same weight. */
        public Builder sample(@Nullable String column) {
            sample = column;
            return this;
        }

        /** With it, NRMSE gives each time of a sample the same weight. */
        public Builder time(@Nullable String column) {
            time = column;
            return this;
        }

        /** The coordinates, for grouping by point. */
        public Builder space(List<String> columns) {
            space = List.copyOf(columns);
            return this;
        }

        /** Also scores true values such as -9999, which are otherwise left out as placeholders. */
        public Builder keepSuspects(boolean value) {
            keepsSuspects = value;
            return this;
        }

        public Builder groupBy(Grouping value) {
            grouping = value;
            return this;
        }

        /** An output's training range, for NRMSE. Without any, the ranges come from the table's true values. */
        public Builder range(String output, double min, double max) {
            ranges.put(output, new Range(min, max));
            return this;
        }

        public Scoring build() {
            return new Scoring(this);
        }
    }
}
