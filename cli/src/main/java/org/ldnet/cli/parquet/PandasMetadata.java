package org.ldnet.cli.parquet;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What pandas says of its data frame.
 *
 * @param index the stored columns that are its index
 * @param range an index that is stored here alone
 * @param periods the columns of periods, which are stored as mere counts
 */
record PandasMetadata(List<String> index, @Nullable Range range, Set<String> periods) {

    /** The name is empty if it has none. */
    record Range(String name, long start, long stop, long step) {
        long size() {
            return Math.max(0, -Math.floorDiv(start - stop, step));
        }
    }

    static PandasMetadata of(@Nullable String json) {
        List<String> index = new ArrayList<>();
        Set<String> periods = new HashSet<>();
        Range range = null;
        if (json != null) {
            JsonObject frame = JsonParser.parseString(json).getAsJsonObject();
            for (JsonElement level : list(frame, "index_columns")) {
                if (level instanceof JsonObject bounds) {
                    range = new Range(
                            text(bounds, "name"),
                            bounds.get("start").getAsLong(),
                            bounds.get("stop").getAsLong(),
                            bounds.get("step").getAsLong());
                } else {
                    index.add(level.getAsString());
                }
            }
            for (JsonElement column : list(frame, "columns")) {
                if (text(column.getAsJsonObject(), "numpy_type").startsWith("period[")) {
                    periods.add(text(column.getAsJsonObject(), "field_name"));
                }
            }
        }
        return new PandasMetadata(index, range, periods);
    }

    private static Iterable<JsonElement> list(JsonObject object, String key) {
        return object.has(key) ? object.getAsJsonArray(key) : List.of();
    }

    private static String text(JsonObject object, String key) {
        JsonElement value = object.get(key);
        return value != null && value.isJsonPrimitive() ? value.getAsString() : "";
    }
}
