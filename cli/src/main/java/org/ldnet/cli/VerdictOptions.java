package org.ldnet.cli;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.ldnet.cli.console.Console;
import org.ldnet.engine.metrics.InputEffect;
import org.ldnet.engine.metrics.InputRanking;
import org.ldnet.engine.model.Verdict;
import org.ldnet.engine.training.FailOn;
import picocli.CommandLine.Option;

/** Prints a training's verdict, in words or as JSON, and says whether it fails the command. */
final class VerdictOptions {
    /** How many are named on the console. */
    private static final int MOST_INPUTS = 8;

    @Option(
            names = "--json",
            description =
                    "Prints only the verdict, as one JSON object: held_out_rmse, mean_rmse, linear_rmse and verdict.")
    private boolean json;

    @Option(
            names = "--" + FailOn.KEY,
            paramLabel = "VERDICT",
            description = FailOn.HELP + " An earlier model file is left as it was.")
    private String failOn = "";

    /** Refuses a bad value, so call it before any training. */
    FailOn failOn() {
        return FailOn.parse(failOn);
    }

    /** Where the other results go: with {@code --json} they are notes, so that standard output holds one object. */
    Consumer<String> lines(Console console) {
        return json ? console::note : line -> console.result("%s", line);
    }

    void print(Verdict verdict, Console console) {
        print(verdict, List.of(), console);
    }

    /** With the inputs by rank, if there are any to rank. */
    void print(Verdict verdict, List<InputEffect> inputs, Console console) {
        if (json) {
            JsonObject object = json(verdict);
            if (!inputs.isEmpty()) {
                object.add("inputs", json(inputs));
            }
            console.result("%s", object);
            return;
        }
        if (!inputs.isEmpty()) {
            console.result("%s", text(inputs));
            InputRanking.caveats(inputs).forEach(caveat -> console.result("%s", caveat));
        }
        console.result("%s", verdict.summary());
        if (verdict.outputs().size() > 1) {
            verdict.outputs().forEach((name, rmse) -> {
                if (!rmse.text().isEmpty()) {
                    console.result("  %s: %s", name, rmse.text());
                }
            });
        }
        verdict.outputs().keySet().stream()
                .filter(name -> !Double.isNaN(verdict.largestError(name)))
                .forEach(name -> console.result(
                        "  %s: the largest error is %.3g, and a run's peak is missed by up to %.3g.",
                        name, verdict.largestError(name), Math.abs(verdict.peakError(name))));
        console.result("%s", verdict.basis());
    }

    /** One output's changes are in its unit. Those of several are shares of their ranges. */
    private static String text(List<InputEffect> inputs) {
        Set<String> outputs = inputs.get(0).byOutput().keySet();
        Function<InputEffect, String> size = effect -> outputs.size() == 1
                ? String.format(
                        Locale.ROOT,
                        "%.3g",
                        effect.byOutput().values().iterator().next())
                : String.format(Locale.ROOT, "%.1f%%", 100 * effect.share());
        return "Holding an input at its mean moves %s by: %s%s."
                .formatted(
                        outputs.size() == 1 ? outputs.iterator().next() : "the outputs, over their ranges,",
                        inputs.stream()
                                .limit(MOST_INPUTS)
                                .map(effect -> effect.input() + " "
                                        + (Double.isFinite(effect.share()) ? size.apply(effect) : "without bound"))
                                .collect(Collectors.joining(", ")),
                        inputs.size() > MOST_INPUTS ? ", the others less" : "");
    }

    private static JsonArray json(List<InputEffect> inputs) {
        JsonArray array = new JsonArray();
        for (InputEffect effect : inputs) {
            JsonObject changes = new JsonObject();
            effect.byOutput()
                    .forEach((output, change) -> changes.addProperty(output, Double.isFinite(change) ? change : null));
            JsonObject json = new JsonObject();
            json.addProperty("input", effect.input());
            json.add("change", changes);
            if (!effect.entangled().isEmpty()) {
                JsonArray others = new JsonArray();
                effect.entangled().forEach(others::add);
                json.add("entangled_with", others);
            }
            array.add(json);
        }
        return array;
    }

    private static JsonObject json(Verdict verdict) {
        JsonObject json = json(verdict.overall());
        json.addProperty("expected_rmse", ScoreReport.orNull(verdict.expected()));
        json.addProperty("verdict", verdict.grade().text());
        JsonObject outputs = new JsonObject();
        verdict.outputs().forEach((name, rmse) -> {
            JsonObject own = json(rmse);
            if (!Double.isNaN(verdict.largestError(name))) {
                own.addProperty("largest_error", verdict.largestError(name));
                JsonObject peaks = new JsonObject();
                verdict.runs().stream()
                        .filter(run -> run.output().equals(name))
                        .forEach(run -> peaks.addProperty(run.sample(), run.peakError()));
                own.add("peak_errors", peaks);
            }
            outputs.add(name, own);
        });
        json.add("outputs", outputs);
        json.addProperty("basis", verdict.basis());
        if (Double.isFinite(verdict.withoutObservations())) {
            json.addProperty("rmse_without_observations", verdict.withoutObservations());
        }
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
