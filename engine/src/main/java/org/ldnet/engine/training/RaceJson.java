package org.ldnet.engine.training;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonDeserializer;
import com.google.gson.JsonPrimitive;
import com.google.gson.JsonSerializer;
import com.google.gson.reflect.TypeToken;
import java.util.Base64;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.ldnet.engine.data.snapshots.ModeTable;
import org.ldnet.engine.model.Model;
import org.ldnet.engine.model.ModelFile;
import org.ldnet.engine.settings.TrainingSettings;

/** A race's entries, jobs and results as JSON, for checkpoints, journals and Spark. A model is its file, in Base64. */
public final class RaceJson {
    private RaceJson() {}

    /** Stores the models without the table of modes that they share. */
    public static Gson gson(@Nullable ModeTable shared) {
        return new GsonBuilder()
                .serializeSpecialFloatingPointValues()
                .disableHtmlEscaping()
                .registerTypeAdapter(Model.class, (JsonSerializer<Model>) (model, type, context) ->
                        new JsonPrimitive(Base64.getEncoder().encodeToString(ModelFile.toBytes(model, false))))
                .registerTypeAdapter(Model.class, (JsonDeserializer<Model>) (json, type, context) ->
                        ModelFile.fromBytes(Base64.getDecoder().decode(json.getAsString()), "A stored member", shared))
                .registerTypeAdapter(TrainingSettings.class, (JsonSerializer<TrainingSettings>)
                        (settings, type, context) -> context.serialize(new TreeMap<>(settings.toMap())))
                .registerTypeAdapter(TrainingSettings.class, (JsonDeserializer<TrainingSettings>)
                        (json, type, context) -> TrainingSettings.fromMap(
                                context.deserialize(json, new TypeToken<Map<String, String>>() {}.getType())))
                .create();
    }
}
