package org.ldnet.engine.model;

import static org.ldnet.engine.model.ModelJson.field;
import static org.ldnet.engine.model.ModelJson.numbers;
import static org.ldnet.engine.model.ModelJson.require;

import com.google.gson.Gson;
import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ldnet.engine.model.domain.Combinations;
import org.ldnet.engine.model.domain.Relation;

/** The combinations of inputs that training covered, in a model's file. */
final class CombinationsJson {
    private static final Gson GSON = new Gson();

    private CombinationsJson() {}

    static JsonObject describe(Combinations combinations) {
        JsonArray relations = new JsonArray();
        for (Relation relation : combinations.relations()) {
            JsonObject own = new JsonObject();
            own.add("terms", GSON.toJsonTree(relation.terms()));
            own.add("weights", GSON.toJsonTree(relation.weights()));
            if (Double.isFinite(relation.low())) {
                own.addProperty("low", relation.low());
            }
            own.addProperty("high", relation.high());
            own.addProperty("margin", relation.margin());
            relations.add(own);
        }
        JsonObject json = new JsonObject();
        json.add("centers", GSON.toJsonTree(combinations.centers()));
        json.add("widths", GSON.toJsonTree(combinations.widths()));
        json.add("relations", relations);
        return json;
    }

    static Combinations restore(JsonObject json, int inputs) {
        List<Relation> relations = new ArrayList<>();
        for (JsonElement element : field(json, "relations").getAsJsonArray()) {
            JsonObject own = element.getAsJsonObject();
            Relation relation = new Relation(
                    GSON.fromJson(field(own, "terms"), int[][].class),
                    numbers(field(own, "weights")),
                    own.has("low") ? own.get("low").getAsDouble() : Double.NEGATIVE_INFINITY,
                    field(own, "high").getAsDouble(),
                    field(own, "margin").getAsDouble());
            require(
                    relation.terms().length > 0
                            && relation.terms().length == relation.weights().length
                            && relation.inputs().stream().allMatch(input -> input >= 0 && input < inputs)
                            && Arrays.stream(relation.weights()).allMatch(Double::isFinite)
                            && relation.low() <= relation.high()
                            && relation.margin() > 0
                            && Double.isFinite(relation.high() + relation.margin()),
                    "a relation among its inputs is wrong");
            relations.add(relation);
        }
        double[] centers = numbers(field(json, "centers"));
        double[] widths = numbers(field(json, "widths"));
        require(
                centers.length == inputs
                        && widths.length == inputs
                        && Arrays.stream(centers).allMatch(Double::isFinite)
                        && Arrays.stream(widths).allMatch(width -> width > 0 && Double.isFinite(width)),
                "its combinations are for other inputs");
        return new Combinations(centers, widths, List.copyOf(relations));
    }
}
