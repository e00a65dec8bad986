package org.ldnet.engine.view;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import com.google.gson.JsonSerializer;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Base64;
import java.util.DoubleSummaryStatistics;
import java.util.function.Function;
import org.ldnet.engine.view.chart.Field;

/**
 * Records as the JSON of a page. Gson escapes every character that means something in HTML. Arrays go as base64 of
 * little-endian values; see {@code unpack} in page.js. A number that is not finite is left out.
 */
final class PageJson {
    private static final double CLOSE = 0.01;

    private static final Gson JSON = new GsonBuilder()
            .registerTypeAdapter(double.class, by(PageJson::number))
            .registerTypeAdapter(Double.class, by(PageJson::number))
            .registerTypeAdapter(double[].class, by(PageJson::doubles))
            .registerTypeAdapter(float[].class, by(PageJson::floats))
            .registerTypeAdapter(int[].class, by(PageJson::indices))
            .registerTypeAdapter(Field.Layer.class, by(PageJson::layer))
            .registerTypeAdapter(Field.Ticks.class, by((Field.Ticks ticks) -> doubles(ticks.centres())))
            .create();

    private PageJson() {}

    static String of(Record record) {
        return JSON.toJson(record);
    }

    private static <T> JsonSerializer<T> by(Function<T, JsonElement> writer) {
        return (value, type, context) -> writer.apply(value);
    }

    /** The field's values take up most of a page, so they are stored in single precision. */
    private static JsonElement layer(Field.Layer layer) {
        JsonObject json = new JsonObject();
        json.add("truth", rounded(layer.truth()));
        json.add("prediction", rounded(layer.prediction()));
        json.add("error", rounded(layer.error()));
        json.add("lower", rounded(layer.lower()));
        json.add("upper", rounded(layer.upper()));
        json.add("readings", rounded(layer.readings()));
        json.add("rmse", number(layer.rmse()));
        json.add("largestError", number(layer.largestError()));
        json.add("largestAt", doubles(layer.largestAt()));
        return json;
    }

    private static JsonElement number(Double value) {
        return Double.isFinite(value) ? new JsonPrimitive(value) : JsonNull.INSTANCE;
    }

    private static JsonElement doubles(double[] values) {
        ByteBuffer bytes = buffer(Double.BYTES * values.length);
        bytes.asDoubleBuffer().put(values);
        return packed("f64", bytes);
    }

    private static JsonElement floats(float[] values) {
        ByteBuffer bytes = buffer(Float.BYTES * values.length);
        bytes.asFloatBuffer().put(values);
        return packed("f32", bytes);
    }

    /** Values that lie close together, far from zero, go as offsets from the least, which keeps their digits. */
    private static JsonElement rounded(double[] values) {
        DoubleSummaryStatistics range =
                Arrays.stream(values).filter(Double::isFinite).summaryStatistics();
        boolean close = range.getCount() > 0 && range.getMax() - range.getMin() < CLOSE * Math.abs(range.getMin());
        double base = close ? range.getMin() : 0;
        ByteBuffer bytes = buffer(Float.BYTES * values.length);
        Arrays.stream(values).forEach(value -> bytes.putFloat((float) (value - base)));
        JsonObject json = packed("f32", bytes);
        json.addProperty("base", base);
        return json;
    }

    private static JsonElement indices(int[] values) {
        if (Arrays.stream(values).allMatch(value -> value < Character.MAX_VALUE)) {
            ByteBuffer bytes = buffer(Short.BYTES * values.length);
            Arrays.stream(values).forEach(value -> bytes.putShort((short) value));
            return packed("u16", bytes);
        }
        ByteBuffer bytes = buffer(Integer.BYTES * values.length);
        bytes.asIntBuffer().put(values);
        return packed("u32", bytes);
    }

    private static ByteBuffer buffer(int size) {
        return ByteBuffer.allocate(size).order(ByteOrder.LITTLE_ENDIAN);
    }

    private static JsonObject packed(String type, ByteBuffer buffer) {
        byte[] bytes = new byte[buffer.capacity()];
        buffer.get(0, bytes);
        JsonObject json = new JsonObject();
        json.addProperty("packed", type);
        json.addProperty("bytes", Base64.getEncoder().withoutPadding().encodeToString(bytes));
        return json;
    }
}
