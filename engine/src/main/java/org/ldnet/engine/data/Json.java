package org.ldnet.engine.data;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import java.util.List;
import java.util.function.Supplier;

/** Strict reading of stored JSON, which may be damaged. */
final class Json {
    private Json() {}

    /** Runs a reader, and turns whatever Gson or a constructor finds wrong into one message. */
    static <T> T read(String what, Supplier<T> reader) {
        try {
            return reader.get();
        } catch (JsonParseException
                | IllegalStateException
                | IllegalArgumentException
                | UnsupportedOperationException
                | BadInputException e) {
            throw new BadInputException("The stored " + what + " cannot be read: " + e.getMessage(), e);
        }
    }

    static void requireVersion(JsonObject json, int version) {
        double found = number(json, "version");
        if (found != version) {
            throw new JsonParseException("its format version is " + Text.number(found) + ". Install a newer LDNet.");
        }
    }

    static JsonElement get(JsonObject json, String key) {
        JsonElement element = json.get(key);
        if (element == null) {
            throw new JsonParseException("'" + key + "' is missing.");
        }
        return element;
    }

    static String text(JsonObject json, String key) {
        return get(json, key).getAsString();
    }

    static double number(JsonObject json, String key) {
        double value = get(json, key).getAsDouble();
        if (!Double.isFinite(value)) {
            throw new JsonParseException("'" + key + "' is not a finite number.");
        }
        return value;
    }

    static List<String> texts(JsonObject json, String key) {
        return get(json, key).getAsJsonArray().asList().stream()
                .map(JsonElement::getAsString)
                .toList();
    }

    static JsonArray array(List<String> texts) {
        JsonArray array = new JsonArray();
        texts.forEach(array::add);
        return array;
    }
}
