package org.ldnet.engine.view;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import com.google.gson.JsonSerializer;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.Objects;
import org.ldnet.engine.internal.plot.data.Field;
import org.ldnet.engine.internal.plot.data.Palette;
import org.ldnet.engine.internal.plot.data.Report;

/**
 * Puts a figure's records and the scripts that draw them into one page. The user's text enters a page only inside its
 * JSON, where Gson escapes every character that means something in HTML.
 */
final class Pages {
    private static final String ECHARTS = "/META-INF/resources/webjars/echarts/5.3.1/dist/echarts.min.js";

    private static final String PAGE = """
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy"
              content="default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'; img-src data:">
            <title>LDNet</title>
            <style>%s</style>
            </head>
            <body>
            %s
            <script type="application/json" id="figure">%s</script>
            <script type="application/json" id="palette">%s</script>
            <script>%s</script>
            <script>%s
            %s</script>
            </body>
            </html>
            """;

    private static final String FIGURE = """
            <header><h1 id="title"></h1><div id="controls"></div></header>
            <p id="summary"></p>
            <main id="charts"></main>
            <p id="note"></p>""";

    /** Arrays go as base64 of little-endian values; see {@code unpack} in page.js. */
    private static final Gson JSON = new GsonBuilder()
            .registerTypeAdapter(double[].class, (JsonSerializer<double[]>) (values, type, context) -> doubles(values))
            .registerTypeAdapter(int[].class, (JsonSerializer<int[]>) (values, type, context) -> shorts(values))
            .registerTypeAdapter(Field.Layer.class, (JsonSerializer<Field.Layer>) (one, type, context) -> layer(one))
            .create();

    private Pages() {}

    static String report(Report report) {
        return page(report, "report.js");
    }

    static String field(Field field) {
        return page(new Shown(field, field.typical()), "field.js");
    }

    static String latent(Field field) {
        return page(new Shown(field, 0), "latent.js");
    }

    static String training(Document document, Field field) {
        return page(
                new Illustrated(document, field, field.typical(), true),
                resource("training.css"),
                resource("training.html"),
                resource("field.js") + resource("training.js"));
    }

    /** A field and the sample that its page opens with. */
    record Shown(Field field, int sample) {}

    /** A document around a field; {@code animated} asks field.js for a time slider that plays. */
    record Illustrated(Document document, Field field, int sample, boolean animated) {}

    private static String page(Record figure, String script) {
        return page(figure, "", FIGURE, resource(script));
    }

    private static String page(Record figure, String style, String body, String script) {
        return PAGE.formatted(
                resource("page.css") + style,
                body,
                JSON.toJson(figure),
                palette(),
                resource(ECHARTS),
                resource("page.js"),
                script);
    }

    private static JsonObject palette() {
        JsonObject json = new JsonObject();
        json.addProperty("truth", Palette.TRUTH);
        json.addProperty("prediction", Palette.PREDICTION);
        json.addProperty("error", Palette.ERROR);
        json.addProperty("muted", Palette.MUTED);
        json.add("series", JSON.toJsonTree(Palette.SERIES));
        json.add("values", JSON.toJsonTree(Palette.VALUES));
        json.add("errors", JSON.toJsonTree(Palette.ERRORS));
        return json;
    }

    /** The field's values take up most of a page, so they are stored in single precision. */
    private static JsonElement layer(Field.Layer layer) {
        JsonObject json = new JsonObject();
        json.add("truth", floats(layer.truth()));
        json.add("prediction", floats(layer.prediction()));
        json.add("error", floats(layer.error()));
        json.add("rmse", number(layer.rmse()));
        json.add("largestError", number(layer.largestError()));
        return json;
    }

    private static JsonElement number(double value) {
        return Double.isFinite(value) ? new JsonPrimitive(value) : JsonNull.INSTANCE;
    }

    private static JsonElement doubles(double[] values) {
        ByteBuffer bytes = buffer(Double.BYTES * values.length);
        bytes.asDoubleBuffer().put(values);
        return packed("f64", bytes);
    }

    private static JsonElement floats(double[] values) {
        ByteBuffer bytes = buffer(Float.BYTES * values.length);
        for (double value : values) {
            bytes.putFloat((float) value);
        }
        return packed("f32", bytes);
    }

    private static JsonElement shorts(int[] values) {
        ByteBuffer bytes = buffer(Short.BYTES * values.length);
        for (int value : values) {
            bytes.putShort((short) value);
        }
        return packed("u16", bytes);
    }

    private static ByteBuffer buffer(int size) {
        return ByteBuffer.allocate(size).order(ByteOrder.LITTLE_ENDIAN);
    }

    private static JsonElement packed(String type, ByteBuffer buffer) {
        byte[] bytes = new byte[buffer.capacity()];
        buffer.get(0, bytes);
        JsonObject json = new JsonObject();
        json.addProperty("packed", type);
        json.addProperty("bytes", Base64.getEncoder().withoutPadding().encodeToString(bytes));
        return json;
    }

    private static String resource(String name) {
        try (InputStream in = Objects.requireNonNull(Pages.class.getResourceAsStream(name), name)) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
