package org.ldnet.engine.data;

import com.google.gson.Gson;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a model must remember of its training tables to read new ones in the same way. Immutable. */
@Api
public final class Encoding {
    private static final int VERSION = 1;

    private final Roles roles;
    private final boolean timeIsDate;
    private final Map<String, List<String>> categories;
    private final double commonOrigin;

    /** For each column with suspect values that were kept: the least and greatest of its other values. */
    private final Map<String, double[]> trusted;

    /** For each input, the codes that training found to stand for no value. */
    private final Map<String, double[]> placeholders;

    Encoding(Roles roles, boolean timeIsDate, Map<String, List<String>> categories, double commonOrigin) {
        this(roles, timeIsDate, categories, commonOrigin, Map.of(), Map.of());
    }

    private Encoding(
            Roles roles,
            boolean timeIsDate,
            Map<String, List<String>> categories,
            double commonOrigin,
            Map<String, double[]> trusted,
            Map<String, double[]> placeholders) {
        this.placeholders = new TreeMap<>(placeholders);
        this.trusted = new TreeMap<>(trusted);
        this.roles = roles;
        this.timeIsDate = timeIsDate;
        this.categories = Map.copyOf(categories);
        this.commonOrigin = commonOrigin;
    }

    /** For samples made without a table: time is a number, and so is every input. */
    public static Encoding of(Roles roles) {
        return new Encoding(roles, false, Map.of(), Double.NaN);
    }

    /** What the schemas alone tell, for checks before any row is read. Categorical inputs have no categories yet. */
    public static Encoding of(Roles roles, Schema observations, @Nullable Schema inputs) {
        Layout layout = new Layout(roles, null, observations, inputs);
        Map<String, List<String>> categories = new HashMap<>();
        layout.inputs.stream()
                .filter(Layout.Input::categorical)
                .forEach(input -> categories.put(input.name(), List.of()));
        return new Encoding(roles, layout.timeIsDate, categories, Double.NaN);
    }

    public Roles roles() {
        return roles;
    }

    /** Whether times are dates, counted in seconds. */
    public boolean timeIsDate() {
        return timeIsDate;
    }

    /** A name per {@link Signal} of a sample. A categorical input has one signal, 0 or 1, per category. */
    public List<String> inputNames() {
        List<String> names = new ArrayList<>();
        for (String input : roles.inputs()) {
            if (isCategorical(input)) {
                categories(input).forEach(category -> names.add(input + "=" + category));
            } else {
                names.add(input);
            }
        }
        return List.copyOf(names);
    }

    /** The same, for tables whose samples are told apart by another column, or by none. */
    public Encoding withSample(@Nullable String column) {
        return with(roles.toBuilder().sample(column).build());
    }

    /** The same, for tables whose suspect values are to be kept, or left out. */
    public Encoding keepingSuspects(boolean keep) {
        return with(roles.toBuilder().keepSuspects(keep).build());
    }

    Encoding holding(List<String> inputs) {
        List<String> held = roles.inputs().stream()
                .filter(input -> inputs.contains(input) || roles.held().contains(input))
                .toList();
        return with(roles.toBuilder().held(held).build());
    }

    private Encoding with(Roles changed) {
        return new Encoding(changed, timeIsDate, categories, commonOrigin, trusted, placeholders);
    }

    /** For the engine's own use: a sample whose step signals are held, even if it was read before they were known to be. */
    public Sample withSteps(Sample sample) {
        if (roles.held().isEmpty()) {
            return sample;
        }
        List<String> names = inputNames();
        List<Signal> signals = new ArrayList<>();
        for (Signal signal : sample.inputs()) {
            signals.add(new Signal(
                    signal.times(),
                    signal.values(),
                    signal.hold() || roles.held().contains(names.get(signals.size()))));
        }
        return new Sample(
                sample.id(),
                sample.origin(),
                signals,
                sample.times(),
                sample.frameStart(),
                sample.coordinates(),
                sample.outputs());
    }

    Encoding checked(Map<String, double[]> ranges, Map<String, double[]> codes) {
        return new Encoding(roles, timeIsDate, categories, commonOrigin, ranges, codes);
    }

    /** For the engine's own use: the codes that stood for no value of an input in training. */
    public double[] placeholders(String input) {
        return placeholders.getOrDefault(input, new double[0]).clone();
    }

    /** A column's values, with any kept outlier moved to the edge of the others' range. */
    double[] clipped(String column, double[] values) {
        double[] range = trusted.get(column);
        return range == null
                ? values
                : Arrays.stream(values)
                        .map(value -> Math.max(range[0], Math.min(range[1], value)))
                        .toArray();
    }

    /** Checks, without reading a row, that these tables hold observations like the training tables. */
    public void check(Schema observations, @Nullable Schema inputs) {
        new Layout(roles, this, observations, inputs).outputs();
    }

    /** Checks, without reading a row, that these tables hold all that a prediction needs. */
    public void checkQuery(Schema query, @Nullable Schema inputs) {
        new Layout(roles, this, query, inputs).space();
    }

    /** The columns that hold numbers in this model's tables. */
    public List<String> numberColumns() {
        return Stream.of(
                        Stream.of(roles.time()).filter(time -> !timeIsDate && !roles.isSteady()),
                        roles.pointColumns().stream(),
                        roles.inputs().stream().filter(input -> !isCategorical(input)),
                        roles.outputs().stream())
                .flatMap(names -> names)
                .toList();
    }

    boolean isCategorical(String input) {
        return categories.containsKey(input);
    }

    /** The categories of an input, each of which has a signal; none for a number. */
    public List<String> categories(String input) {
        return categories.getOrDefault(input, List.of());
    }

    /** The time at which every training sample started; NaN if they started at different times. */
    public double commonOrigin() {
        return commonOrigin;
    }

    public JsonObject toJson() {
        JsonObject json = new JsonObject();
        json.addProperty("version", VERSION);
        json.add("roles", roles.toJson());
        json.addProperty("timeIsDate", timeIsDate);
        JsonObject lists = new JsonObject();
        roles.inputs().stream()
                .filter(this::isCategorical)
                .forEach(input -> lists.add(input, Json.array(categories(input))));
        json.add("categories", lists);
        if (!Double.isNaN(commonOrigin)) {
            json.addProperty("commonOrigin", commonOrigin);
        }
        if (!trusted.isEmpty()) {
            json.add("trustedRanges", new Gson().toJsonTree(trusted));
        }
        if (!placeholders.isEmpty()) {
            json.add("placeholders", new Gson().toJsonTree(placeholders));
        }
        return json;
    }

    /** Reads {@link #toJson}; anything else gives a {@link BadInputException}. */
    public static Encoding fromJson(JsonObject json) {
        return Json.read("column roles", () -> {
            Json.requireVersion(json, VERSION);
            JsonObject lists = Json.get(json, "categories").getAsJsonObject();
            Map<String, List<String>> categories = new HashMap<>();
            lists.keySet().forEach(input -> categories.put(input, Json.texts(lists, input)));
            Map<String, double[]> trusted = new HashMap<>();
            if (json.has("trustedRanges")) {
                json.getAsJsonObject("trustedRanges")
                        .asMap()
                        .forEach((column, range) -> trusted.put(column, new double[] {
                            range.getAsJsonArray().get(0).getAsDouble(),
                            range.getAsJsonArray().get(1).getAsDouble()
                        }));
            }
            Map<String, double[]> placeholders = new HashMap<>();
            if (json.has("placeholders")) {
                json.getAsJsonObject("placeholders")
                        .asMap()
                        .forEach((input, codes) -> placeholders.put(
                                input,
                                codes.getAsJsonArray().asList().stream()
                                        .mapToDouble(JsonElement::getAsDouble)
                                        .toArray()));
            }
            return new Encoding(
                    Roles.fromJson(Json.get(json, "roles").getAsJsonObject()),
                    Json.get(json, "timeIsDate").getAsBoolean(),
                    categories,
                    json.has("commonOrigin") ? Json.number(json, "commonOrigin") : Double.NaN,
                    trusted,
                    placeholders);
        });
    }

    /** {@link #toJson} as text, for callers without Gson. */
    public String toText() {
        return toJson().toString();
    }

    public static Encoding fromText(String text) {
        return fromJson(
                Json.read("column roles", () -> JsonParser.parseString(text).getAsJsonObject()));
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Encoding that && toJson().equals(that.toJson());
    }

    @Override
    public int hashCode() {
        return roles.hashCode();
    }

    @Override
    public String toString() {
        return toText();
    }
}
