package org.ldnet.engine.tuning;

import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.ldnet.engine.data.Encoding;
import org.ldnet.engine.data.Roles;
import org.ldnet.engine.data.Sample;
import org.ldnet.engine.data.Samples;
import org.ldnet.engine.data.Signal;
import org.ldnet.engine.model.Model;
import org.ldnet.engine.settings.TrainingSettings;
import org.ldnet.engine.training.RaceJson;

/** A problem that trains in milliseconds. The journal fixture holds the hash of these samples and settings. */
public final class Toy {
    static final TrainingSettings TRAINING = TrainingSettings.fromMap(Map.of(
            "latent", "1",
            "dynamics", "3",
            "reconstruction", "4",
            "dt", "0.1",
            "members", "1",
            "iterations", "10",
            "threads", "1"));
    static final TuningSettings TUNING =
            TuningSettings.fromMap(Map.of("trials", "4", "folds", "2", "rungs", "2", "rung-iterations", "2"));

    private static final int FRAMES = 11;

    private Toy() {}

    /** Sample k has the constant input k + 1, and the field (k + 1)(1 + x) t / (1 + t), times a unit. */
    public static Samples samples(int count, double unit) {
        Roles roles = Roles.builder()
                .sample("run")
                .time("t")
                .space(List.of("x"))
                .inputs(List.of("u"))
                .outputs(List.of("y"))
                .build();
        double[] times = IntStream.range(0, FRAMES).mapToDouble(i -> i * 0.4).toArray();
        int[] starts = IntStream.rangeClosed(0, FRAMES).map(i -> 3 * i).toArray();
        double[] x = IntStream.range(0, 3 * FRAMES).mapToDouble(i -> i % 3).toArray();
        List<Sample> samples = new ArrayList<>();
        for (int k = 0; k < count; k++) {
            double u = k + 1;
            double[] y = IntStream.range(0, x.length)
                    .mapToDouble(i -> unit * (u * (1 + x[i]) * times[i / 3] / (1 + times[i / 3])))
                    .toArray();
            samples.add(new Sample(
                    "run " + k, 0, List.of(Signal.constant(u)), times, starts, new double[][] {x}, new double[][] {y}));
        }
        return new Samples(Encoding.of(roles), samples, List.of());
    }

    /** The first fold's best model of each trial in a journal. */
    static List<Model> trialModels(Path journal) throws IOException {
        return results(journal).stream()
                .map(result -> result.entry().kept().get(0).get(0).model())
                .toList();
    }

    static List<Trial.Result> results(Path journal) throws IOException {
        return Files.readAllLines(journal).stream()
                .map(line -> JsonParser.parseString(line).getAsJsonObject().get("result"))
                .filter(Objects::nonNull)
                .map(result -> RaceJson.gson(null).fromJson(result, Trial.Result.class))
                .toList();
    }
}
