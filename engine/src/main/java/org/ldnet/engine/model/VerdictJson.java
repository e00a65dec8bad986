package org.ldnet.engine.model;

import com.google.gson.Gson;
import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ldnet.engine.model.domain.History;

/** A model's verdict and history in its file, which has them from version 3 on. Either may be absent. */
final class VerdictJson {
    private static final String VERDICT = "verdict";
    private static final String HISTORY = "history";

    private static final String LEADERBOARD = "leaderboard";

    private static final String RUNS = "runs";
    private static final String WITHOUT_OBSERVATIONS = "withoutObservations";
    private static final String QUANTITIES = "quantities";
    private static final Gson GSON = new Gson();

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
        json.add(LEADERBOARD, leaderboard(verdict.leaderboard()));
        json.addProperty("basis", verdict.basis());
        json.addProperty("advice", verdict.advice());
        if (Double.isFinite(verdict.withoutObservations())) {
            json.addProperty(WITHOUT_OBSERVATIONS, verdict.withoutObservations());
        }
        if (!verdict.runs().isEmpty()) {
            json.add(RUNS, GSON.toJsonTree(verdict.runs()));
        }
        if (!verdict.quantities().isEmpty()) {
            json.add(QUANTITIES, GSON.toJsonTree(verdict.quantities()));
        }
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
                leaderboard(json, names.size()),
                ModelJson.field(json, "basis").getAsString(),
                ModelJson.field(json, "advice").getAsString(),
                json.has(RUNS) ? List.of(GSON.fromJson(json.get(RUNS), RunErrors[].class)) : List.of(),
                json.has(WITHOUT_OBSERVATIONS) ? json.get(WITHOUT_OBSERVATIONS).getAsDouble() : Double.NaN,
                json.has(QUANTITIES) ? quantities(json.getAsJsonArray(QUANTITIES), names.size()) : List.of());
    }

    private static List<QuantityErrors> quantities(JsonArray stored, int outputs) {
        return IntStream.range(0, outputs)
                .mapToObj(output -> GSON.fromJson(stored.get(output).getAsJsonObject(), QuantityErrors.class))
                .toList();
    }

    /** A row's figures are its score, RMSE, spread, share, weights and steps, and then each output's RMSE. */
    private static JsonArray leaderboard(List<Standing> rows) {
        JsonArray array = new JsonArray();
        for (Standing row : rows) {
            JsonObject json = new JsonObject();
            json.addProperty("candidate", row.candidate());
            json.addProperty("state", row.state());
            json.add(
                    "figures",
                    figures(DoubleStream.concat(
                            DoubleStream.of(
                                    row.score(), row.rmse(), row.spread(), row.share(), row.weights(), row.steps()),
                            row.outputs().stream().mapToDouble(Double::doubleValue))));
            array.add(json);
        }
        return array;
    }

    private static List<Standing> leaderboard(JsonObject verdict, int outputs) {
        List<Standing> rows = new ArrayList<>();
        for (JsonElement element : verdict.has(LEADERBOARD) ? verdict.getAsJsonArray(LEADERBOARD) : new JsonArray()) {
            JsonObject json = element.getAsJsonObject();
            double[] figures = figures(ModelJson.field(json, "figures").getAsJsonArray());
            rows.add(new Standing(
                    ModelJson.field(json, "candidate").getAsString(),
                    figures[0],
                    figures[1],
                    Arrays.stream(figures, 6, 6 + outputs).boxed().toList(),
                    figures[2],
                    figures[3],
                    figures[4],
                    figures[5],
                    ModelJson.field(json, "state").getAsString()));
        }
        return rows;
    }

    private static JsonArray rmse(Verdict.Rmse rmse) {
        return figures(DoubleStream.of(rmse.heldOut(), rmse.mean(), rmse.linear()));
    }

    private static Verdict.Rmse rmse(JsonArray json) {
        double[] errors = figures(json);
        return new Verdict.Rmse(errors[0], errors[1], errors[2]);
    }

    /** JSON has no NaN, so an unknown figure is null. */
    private static JsonArray figures(DoubleStream values) {
        JsonArray array = new JsonArray();
        values.forEach(value -> array.add(Double.isFinite(value) ? Double.valueOf(value) : null));
        return array;
    }

    private static double[] figures(JsonArray json) {
        return json.asList().stream()
                .mapToDouble(value -> value.isJsonNull() ? Double.NaN : value.getAsDouble())
                .toArray();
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
