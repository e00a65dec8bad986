package org.ldnet.engine.data;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A scale for each coordinate, input signal and output. Time is not normalised. Immutable. */
@Api
public final class Normalization {
    private static final int VERSION = 1;

    /** How a column's scale is chosen. */
    public enum Method {
        /** The smallest and largest value map to -1 and 1. */
        MIN_MAX,
        /** The mean maps to 0, and three standard deviations to 1. */
        THREE_SIGMA
    }

    private record Entry(String column, Scale scale) {}

    private final Method method;
    private final List<Entry> coordinates;
    private final List<Entry> inputs;
    private final List<Entry> outputs;

    private Normalization(Method method, List<Entry> coordinates, List<Entry> inputs, List<Entry> outputs) {
        this.method = method;
        this.coordinates = coordinates;
        this.inputs = inputs;
        this.outputs = outputs;
    }

    /** Fits the scales. Coordinates and outputs count by row; inputs by time, up to each sample's last observation. */
    public static Normalization fit(Samples given, Method method) {
        Samples samples = given.forScales();
        Roles roles = samples.encoding().roles();
        return new Normalization(
                method,
                fit(
                        samples,
                        method,
                        roles.pointColumns(),
                        (spread, sample, i) -> spread.addAll(sample.coordinates()[i])),
                fit(
                        samples,
                        method,
                        samples.encoding().inputNames(),
                        (spread, sample, i) -> spread.add(sample.inputs().get(i), sample.horizon())),
                fit(samples, method, roles.outputs(), (spread, sample, i) -> spread.addAll(sample.outputs()[i])));
    }

    private interface Source {
        void addTo(Spread spread, Sample sample, int index);
    }

    private static List<Entry> fit(Samples samples, Method method, List<String> names, Source source) {
        return IntStream.range(0, names.size())
                .mapToObj(i -> {
                    Spread spread = new Spread();
                    samples.list().forEach(sample -> source.addTo(spread, sample, i));
                    return new Entry(names.get(i), spread.scale(method));
                })
                .toList();
    }

    public Method method() {
        return method;
    }

    /** The scale of a coordinate or a point input, numbered as in {@link Roles#pointColumns}. */
    public Scale coordinate(int axis) {
        return coordinates.get(axis).scale();
    }

    /** The scale of a signal, numbered as in {@link Encoding#inputNames}. */
    public Scale input(int signal) {
        return inputs.get(signal).scale();
    }

    public Scale output(int output) {
        return outputs.get(output).scale();
    }

    /** Whether this has the coordinates, input signals and outputs of an encoding, in the same order. */
    public boolean fits(Encoding encoding) {
        return names(coordinates).equals(encoding.roles().pointColumns())
                && names(inputs).equals(encoding.inputNames())
                && names(outputs).equals(encoding.roles().outputs());
    }

    /** Every scale by the name of its column: coordinates, then inputs, then outputs. */
    public Map<String, Scale> scales() {
        Map<String, Scale> scales = new LinkedHashMap<>();
        Stream.of(coordinates, inputs, outputs)
                .flatMap(List::stream)
                .forEach(entry -> scales.put(entry.column(), entry.scale()));
        return Collections.unmodifiableMap(scales);
    }

    /** The scale of each number column that has one, by index. An output's prediction and bounds have the output's. */
    public Map<Integer, Scale> scales(Schema table) {
        Map<String, Scale> named = new LinkedHashMap<>(scales());
        outputs.forEach(entry -> Column.estimateNames(entry.column()).forEach(name -> named.put(name, entry.scale())));
        Schema schema = table.reserving(named.keySet());
        Map<Integer, Scale> found = new TreeMap<>();
        named.forEach((name, scale) -> {
            if (schema.find(name) >= 0) {
                found.put(schema.requireNumbers(name, "normalised"), scale);
            }
        });
        return Collections.unmodifiableMap(found);
    }

    public JsonObject toJson() {
        JsonObject json = new JsonObject();
        json.addProperty("version", VERSION);
        json.addProperty("method", method.name());
        json.add("coordinates", toJson(coordinates));
        json.add("inputs", toJson(inputs));
        json.add("outputs", toJson(outputs));
        return json;
    }

    private static JsonArray toJson(List<Entry> entries) {
        JsonArray array = new JsonArray();
        for (Entry entry : entries) {
            JsonObject json = new JsonObject();
            json.addProperty("column", entry.column());
            json.addProperty("center", entry.scale().center());
            json.addProperty("width", entry.scale().width());
            array.add(json);
        }
        return array;
    }

    /** Reads {@link #toJson()}; anything else gives a {@link BadInputException}. */
    public static Normalization fromJson(JsonObject json) {
        return Json.read("normalisation", () -> {
            Json.requireVersion(json, VERSION);
            return new Normalization(
                    Method.valueOf(Json.text(json, "method")),
                    entries(json, "coordinates"),
                    entries(json, "inputs"),
                    entries(json, "outputs"));
        });
    }

    /** {@link #toJson()} as text, for callers without Gson. */
    public String toText() {
        return toJson().toString();
    }

    public static Normalization fromText(String text) {
        return fromJson(
                Json.read("normalisation", () -> JsonParser.parseString(text).getAsJsonObject()));
    }

    private static List<Entry> entries(JsonObject json, String key) {
        return Json.get(json, key).getAsJsonArray().asList().stream()
                .map(JsonElement::getAsJsonObject)
                .map(entry -> new Entry(
                        Json.text(entry, "column"),
                        new Scale(Json.number(entry, "center"), Json.number(entry, "width"))))
                .toList();
    }

    private static List<String> names(List<Entry> entries) {
        return entries.stream().map(Entry::column).toList();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Normalization that
                && method == that.method
                && coordinates.equals(that.coordinates)
                && inputs.equals(that.inputs)
                && outputs.equals(that.outputs);
    }

    @Override
    public int hashCode() {
        return Objects.hash(method, coordinates, inputs, outputs);
    }
}
