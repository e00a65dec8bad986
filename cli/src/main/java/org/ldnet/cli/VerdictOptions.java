package org.ldnet.cli;

import com.google.gson.JsonObject;
import java.util.function.Consumer;
import org.ldnet.cli.internal.Console;
import org.ldnet.engine.model.Verdict;
import picocli.CommandLine.Option;

/** Prints a training's verdict, in words or as JSON. */
final class VerdictOptions {
    @Option(
            names = "--json",
            description =
                    "Prints only the verdict, as one JSON object: held_out_rmse, mean_rmse, linear_rmse and verdict.")
    private boolean json;

    /** Where the other results go: with {@code --json} they are notes, so that standard output holds one object. */
    Consumer<String> lines(Console console) {
        return json ? console::note : line -> console.result("%s", line);
    }

    void print(Verdict verdict, Console console) {
        if (json) {
            console.result("%s", json(verdict));
            return;
        }
        console.result("%s", verdict.summary());
        if (verdict.outputs().size() > 1) {
            verdict.outputs().forEach((name, rmse) -> {
                if (!rmse.text().isEmpty()) {
                    console.result("  %s: %s", name, rmse.text());
                }
            });
        }
        console.result("%s", verdict.basis());
    }

    private static JsonObject json(Verdict verdict) {
        JsonObject json = json(verdict.overall());
        json.addProperty("verdict", verdict.grade().text());
        JsonObject outputs = new JsonObject();
        verdict.outputs().forEach((name, rmse) -> outputs.add(name, json(rmse)));
        json.add("outputs", outputs);
        json.addProperty("basis", verdict.basis());
        json.addProperty("advice", verdict.advice());
        return json;
    }

    private static JsonObject json(Verdict.Rmse rmse) {
        JsonObject json = new JsonObject();
        json.addProperty("held_out_rmse", ScoreReport.orNull(rmse.heldOut()));
        json.addProperty("mean_rmse", ScoreReport.orNull(rmse.mean()));
        json.addProperty("linear_rmse", ScoreReport.orNull(rmse.linear()));
        return json;
    }
}
