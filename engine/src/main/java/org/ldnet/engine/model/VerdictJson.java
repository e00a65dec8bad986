package org.ldnet.engine.model;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.ldnet.engine.model.domain.History;

/** A model's verdict and history in its file, which has them from version 3 on. Either may be absent. */
final class VerdictJson {
    private static final String VERDICT = "verdict";
    private static final String HISTORY = "history";

    private VerdictJson() {}

    static void describe(Model model, JsonObject json) {
        model.verdict().ifPresent(verdict -> json.add(VERDICT, verdict(verdict)));
        model.history().ifPresent(history -> json.add(HISTORY, history(history)));
    }

    static Model restore(Model model, JsonObject json) {
        return model.with(
                json.has(VERDICT)
                        ? verdict(
                                json.getAsJsonObject(VERDICT),
                                model.encoding().roles().outputs())
                        : null,
                json.has(HISTORY) ? history(json.getAsJsonObject(HISTORY)) : null);
    }

    private static JsonObject verdict(Verdict verdict) {
        JsonObject json = new JsonObject();
        json.addProperty("grade", verdict.grade().name());
        json.add("overall", rmse(verdict.overall()));
        JsonArray outputs = new JsonArray();
        verdict.outputs().values().forEach(output -> outputs.add(rmse(output)));
        json.add("outputs", outputs);
        json.addProperty("basis", verdict.basis());
        json.addProperty("advice", verdict.advice());
        return json;
    }

    private static Verdict verdict(JsonObject json, List<String> names) {
        JsonArray stored = ModelJson.field(json, "outputs").getAsJsonArray();
        Map<String, Verdict.Rmse> outputs = new LinkedHashMap<>();
        for (int i = 0; i < names.size(); i++) {
            outputs.put(names.get(i), rmse(stored.get(i).getAsJsonArray()));
        }
        return new Verdict(
                Verdict.Grade.valueOf(ModelJson.field(json, "grade").getAsString()),
                rmse(ModelJson.field(json, "overall").getAsJsonArray()),
                outputs,
                ModelJson.field(json, "basis").getAsString(),
                ModelJson.field(json, "advice").getAsString());
    }

    private static JsonArray rmse(Verdict.Rmse rmse) {
        JsonArray json = new JsonArray();
        DoubleStream.of(rmse.heldOut(), rmse.mean(), rmse.linear())
                .forEach(error -> json.add(Double.isFinite(error) ? new JsonPrimitive(error) : JsonNull.INSTANCE));
        return json;
    }

    private static Verdict.Rmse rmse(JsonArray json) {
        double[] errors = json.asList().stream()
                .mapToDouble(error -> error.isJsonNull() ? Double.NaN : error.getAsDouble())
                .toArray();
        return new Verdict.Rmse(errors[0], errors[1], errors[2]);
    }

    private static JsonObject history(History history) {
        JsonObject json = new JsonObject();
        json.addProperty("steps", history.steps());
        JsonArray frames = new JsonArray();
        history.frames().forEach(frames::add);
        json.add("frames", frames);
        return json;
    }

    private static History history(JsonObject json) {
        return new History(
                ModelJson.field(json, "steps").getAsInt(),
                ModelJson.field(json, "frames").getAsJsonArray().asList().stream()
                        .map(JsonElement::getAsInt)
                        .collect(Collectors.toCollection(TreeSet::new)));
    }
}
