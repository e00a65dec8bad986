package org.ldnet.engine.data;

import com.google.gson.JsonObject;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ldnet.engine.data.reading.Preview;
import org.ldnet.engine.data.reading.RoleGuesser;

/** What each column of the user's tables means. Immutable. */
@Api
public final class Roles {
    public static final int MAX_COORDINATES = 3;

    public static final String POINT_INPUTS_KEY = "point-input";
    public static final String POINT_INPUTS_LABEL = "Point inputs";
    public static final String POINT_INPUTS_HELP =
            "Numbers that belong to each row's point, such as a conductivity or the"
                    + " distance to a wall. With them, runs whose geometry differs can share a model. A table to predict must"
                    + " have them too.";
    public static final String HELD_KEY = "hold";
    public static final String HELD_LABEL = "Step inputs";
    public static final String HELD_HELP = "Inputs that keep each value until the next one, as a valve or a set point"
            + " does. Other inputs follow a straight line between their values.";
    public static final String CATEGORICAL_KEY = "categorical";
    public static final String CATEGORICAL_LABEL = "Categorical inputs";
    public static final String CATEGORICAL_HELP =
            "Inputs whose values are labels, even if they look like numbers. Inputs"
                    + " that hold words are categorical without being listed here.";
    public static final String KEEP_SUSPECT_KEY = "keep-suspect";
    public static final String KEEP_SUSPECT_LABEL = "Keep suspect values";
    public static final String KEEP_SUSPECT_HELP =
            "Uses the placeholders, isolated spikes, stuck sensors and stray times"
                    + " that the data check finds. By default they are left out, with a warning.";

    private final @Nullable String sample;
    private final String time;
    private final List<String> space;
    private final List<String> pointInputs;
    private final List<String> inputs;
    private final List<String> outputs;
    private final List<String> held;
    private final List<String> categorical;
    private final Windows windows;
    private final boolean keepsSuspects;
    private final Set<String> names;

    private Roles(Builder builder) {
        if (!builder.steady && (builder.time == null || builder.time.isBlank())) {
            throw new BadInputException(
                    "No time column is chosen. Choose the column that holds the time, or none for steady runs.");
        }
        sample = builder.sample == null || builder.sample.isEmpty() ? null : builder.sample;
        time = Objects.requireNonNullElse(builder.time, "");
        space = builder.space;
        pointInputs = builder.pointInputs;
        inputs = builder.inputs;
        outputs = builder.outputs;
        held = asInputs(builder.held, "a step signal");
        categorical = asInputs(builder.categorical, "categorical");
        windows = builder.windows;
        keepsSuspects = builder.keepsSuspects;
        if (outputs.isEmpty()) {
            throw new BadInputException("No output column is chosen. Choose at least one column to predict.");
        }
        if (space.size() > MAX_COORDINATES) {
            throw new BadInputException("%s coordinate columns are chosen (%s). Choose at most %s."
                    .formatted(space.size(), String.join(", ", space), MAX_COORDINATES));
        }
        if (isSteady()) {
            checkSteady();
        }
        Map<String, String> taken = new HashMap<>();
        claim(taken, sample == null ? List.of() : List.of(sample), "the sample");
        claim(taken, isSteady() ? List.of() : List.of(time), "the time");
        claim(taken, space, "a coordinate");
        claim(taken, pointInputs, "a point input");
        claim(taken, inputs, "an input");
        claim(taken, outputs, "an output");
        names = Stream.concat(
                        taken.keySet().stream(),
                        outputs.stream().flatMap(output -> Column.estimateNames(output).stream()))
                .collect(Collectors.toUnmodifiableSet());
    }

    private void checkSteady() {
        if (!windows.equals(Windows.NONE)) {
            throw new BadInputException(
                    "Steady runs have no time to cut into windows. Choose the time column, or leave out the window and the warm-up.");
        }
        if (inputs.isEmpty() && pointColumns().isEmpty()) {
            throw new BadInputException(
                    "With no time, coordinate or input, the outputs depend on nothing. Choose those columns.");
        }
    }

    public static Builder builder() {
        return new Builder();
    }

    /** A first choice for a dialog, from the names and kinds of the columns. It may lack a time or an output. */
    public static Builder guess(Schema observations, @Nullable Schema inputs) {
        return RoleGuesser.guess(Preview.of(observations), inputs == null ? null : Preview.of(inputs));
    }

    public Builder toBuilder() {
        return builder()
                .sample(sample)
                .time(time)
                .steady(isSteady())
                .space(space)
                .pointInputs(pointInputs)
                .inputs(inputs)
                .outputs(outputs)
                .held(held)
                .categorical(categorical)
                .windows(windows)
                .keepSuspects(keepsSuspects);
    }

    /** The column that tells samples apart; null if the table is one sample. */
    public @Nullable String sample() {
        return sample;
    }

    /** Empty for steady runs. */
    public String time() {
        return time;
    }

    /** Whether there is no time: each sample is one field, which follows from constant inputs. */
    public boolean isSteady() {
        return time.isEmpty();
    }

    /** The coordinate columns. */
    public List<String> space() {
        return space;
    }

    /** The columns of values that belong to a row's point, such as a material's conductivity. */
    public List<String> pointInputs() {
        return pointInputs;
    }

    /** The coordinates and then the point inputs. Arrays of coordinates, as in a {@link Sample}, hold all of these. */
    public List<String> pointColumns() {
        return Stream.concat(space.stream(), pointInputs.stream()).toList();
    }

    public List<String> inputs() {
        return inputs;
    }

    public List<String> outputs() {
        return outputs;
    }

    /** The inputs that keep their last value until the next one, in place of a straight line between them. */
    public List<String> held() {
        return held;
    }

    /** The inputs that are categories whatever they look like. Columns of words are categories without being listed. */
    public List<String> categorical() {
        return categorical;
    }

    public Windows windows() {
        return windows;
    }

    /** Whether the values that the data check finds are used all the same. */
    public boolean keepsSuspects() {
        return keepsSuspects;
    }

    /** For the engine's own use: the names of all roles, and of the outputs' predictions and bounds. */
    public Set<String> names() {
        return names;
    }

    /** For the engine's own use: the schema in which to look up roles, so that none takes another's column. */
    public Schema bind(Schema schema) {
        return schema.reserving(names);
    }

    /** For the engine's own use: a plain view of a table, with its schema bound. */
    public Table bind(Table table) {
        return new TableView(bind(table.schema()), table::open);
    }

    /** For the engine's own use: a plain view of a table of inputs, in which the main table's exact names win too. */
    public @Nullable Table bindInputs(Schema main, @Nullable Table inputTable) {
        return inputTable == null ? null : new TableView(bindInputs(main, inputTable.schema()), inputTable::open);
    }

    /** A column is no stand-in for an input that the main table has, nor for a name that it has beside the column's. */
    Schema bindInputs(Schema main, Schema inputTable) {
        Set<String> exactInputs =
                inputs.stream().filter(main::has).map(Schema::fold).collect(Collectors.toSet());
        Set<String> exactRoles =
                names.stream().filter(main::has).map(Schema::fold).collect(Collectors.toSet());
        return bind(inputTable)
                .reserving(inputTable.names().stream()
                        .filter(column -> (main.has(column) ? exactRoles : exactInputs).contains(Schema.fold(column)))
                        .toList());
    }

    /**
     * Checks, without reading a row, that tables with these columns can be trained on.
     *
     * @throws BadInputException if they cannot
     */
    public void check(Schema observations, @Nullable Schema inputTable) {
        new Layout(this, null, observations, inputTable).outputs();
    }

    JsonObject toJson() {
        JsonObject json = new JsonObject();
        if (sample != null) {
            json.addProperty("sample", sample);
        }
        json.addProperty("time", time);
        json.add("space", Json.array(space));
        if (!pointInputs.isEmpty()) {
            json.add("pointInputs", Json.array(pointInputs));
        }
        json.add("inputs", Json.array(inputs));
        json.add("outputs", Json.array(outputs));
        json.add("held", Json.array(held));
        json.add("categorical", Json.array(categorical));
        json.add("windows", windows.toJson());
        if (keepsSuspects) {
            json.addProperty("keepSuspects", true);
        }
        return json;
    }

    static Roles fromJson(JsonObject json) {
        return builder()
                .sample(json.has("sample") ? Json.text(json, "sample") : null)
                .time(Json.text(json, "time"))
                .steady(Json.text(json, "time").isEmpty())
                .space(Json.texts(json, "space"))
                .pointInputs(json.has("pointInputs") ? Json.texts(json, "pointInputs") : List.of())
                .inputs(Json.texts(json, "inputs"))
                .outputs(Json.texts(json, "outputs"))
                .held(Json.texts(json, "held"))
                .categorical(Json.texts(json, "categorical"))
                .windows(Windows.fromJson(Json.get(json, "windows").getAsJsonObject()))
                .keepSuspects(
                        json.has("keepSuspects") && json.get("keepSuspects").getAsBoolean())
                .build();
    }

    private List<String> asInputs(List<String> columns, String what) {
        for (String column : columns) {
            if (!inputs.contains(column)) {
                throw new BadInputException(
                        "Column '%s' is marked as %s but is not an input. Add it to the inputs, or remove the mark."
                                .formatted(column, what));
            }
        }
        return inputs.stream().filter(columns::contains).toList();
    }

    private static void claim(Map<String, String> taken, List<String> columns, String role) {
        for (String column : columns) {
            String earlier = taken.put(column, role);
            if (earlier != null) {
                throw new BadInputException("Column '%s' is chosen twice, as %s and as %s. Give each column one role."
                        .formatted(column, earlier, role));
            }
        }
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Roles that && toJson().equals(that.toJson());
    }

    @Override
    public int hashCode() {
        return Objects.hash(sample, time, space, inputs, outputs);
    }

    @Override
    public String toString() {
        return toJson().toString();
    }

    /** Collects roles; {@link #build} checks that they are complete and do not clash. */
    public static final class Builder {
        private @Nullable String sample;
        private @Nullable String time;
        private boolean steady;
        private List<String> space = List.of();
        private List<String> pointInputs = List.of();
        private List<String> inputs = List.of();
        private List<String> outputs = List.of();
        private List<String> held = List.of();
        private List<String> categorical = List.of();
        private Windows windows = Windows.NONE;
        private boolean keepsSuspects;

        private Builder() {}

        public Builder sample(@Nullable String column) {
            sample = column;
            return this;
        }

        public @Nullable String sample() {
            return sample;
        }

        public Builder time(@Nullable String column) {
            time = column;
            steady &= column == null;
            return this;
        }

        public @Nullable String time() {
            return time;
        }

        /** Steady runs have no time column. Choosing one afterwards undoes this. */
        public Builder steady(boolean value) {
            steady = value;
            time = value ? null : time;
            return this;
        }

        public boolean isSteady() {
            return steady;
        }

        public Builder space(List<String> columns) {
            space = List.copyOf(columns);
            return this;
        }

        public List<String> space() {
            return space;
        }

        public Builder pointInputs(List<String> columns) {
            pointInputs = List.copyOf(columns);
            return this;
        }

        public Builder inputs(List<String> columns) {
            inputs = List.copyOf(columns);
            return this;
        }

        public List<String> inputs() {
            return inputs;
        }

        public Builder outputs(List<String> columns) {
            outputs = List.copyOf(columns);
            return this;
        }

        public List<String> outputs() {
            return outputs;
        }

        public Builder held(List<String> columns) {
            held = List.copyOf(columns);
            return this;
        }

        public Builder categorical(List<String> columns) {
            categorical = List.copyOf(columns);
            return this;
        }

        public Builder windows(Windows value) {
            windows = value;
            return this;
        }

        public Builder keepSuspects(boolean value) {
            keepsSuspects = value;
            return this;
        }

        public Roles build() {
            return new Roles(this);
        }
    }
}
