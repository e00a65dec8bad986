package org.ldnet.knime.inknime;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Normalizer, Learner, Predictor and Error Metrics on measured data. It leaves its workflow for {@link RestartTest}. */
class HeliumTest {
    static final Path FOLDER = Flow.TEMP.resolve("helium");
    static final String PREDICTION = "Prediction (helium_pct)";
    private static final String INPUTS = "flow_l_min,source_height_m,source_y_m,vent_area_cm2,two_vents";

    static void registerTables() throws IOException {
        for (String name : List.of("train", "test", "inputs")) {
            SourceFactory.TABLES.put(name, Rows.csv(Flow.measured("helium").resolve(name + ".csv")));
        }
    }

    @Test
    void givesTheSameNumbersAsTheCommandLine() throws Exception {
        registerTables();
        Path data = Flow.measured("helium");
        try (Flow flow = Flow.create(FOLDER)) {
            Step inputs = flow.source("inputs", SourceFactory.TABLES.get("inputs"));
            Step normalizer = flow.add(Flow.NORMALIZER)
                    .in(1, inputs, 0)
                    .in(0, flow.source("train", SourceFactory.TABLES.get("train")), 0)
                    .set("columns/sample", "run")
                    .set("columns/time", "time_s")
                    .setList("columns/space", "height_m")
                    .setList("columns/inputs", INPUTS.split(","))
                    .setList("columns/outputs", "helium_pct");
            Step learner = flow.add(Flow.LEARNER)
                    .in(0, normalizer, 0)
                    .in(1, normalizer, 1)
                    .in(3, normalizer, 2)
                    .set("training/iterations", "20");
            Step test = flow.add(Flow.NORMALIZER)
                    .in(0, flow.source("test", SourceFactory.TABLES.get("test")), 0)
                    .in(2, normalizer, 2);
            Step predictor = flow.predictor(learner, test).in(2, inputs, 0);
            Step metrics =
                    flow.add(Flow.METRICS).in(0, predictor, 0).in(1, learner, 0).execute();
            flow.save();
            ViewTest.check("helium", metrics, 2);

            String model = Flow.TEMP.resolve("helium.ldnet").toString();
            String signals = data.resolve("inputs.csv").toString();
            String out = Flow.TEMP.resolve("predictions.csv").toString();
            ldnet(
                    "train",
                    "--iterations",
                    "20",
                    "--data",
                    data.resolve("train.csv").toString(),
                    "--inputs",
                    signals,
                    "--sample",
                    "run",
                    "--time",
                    "time_s",
                    "--space",
                    "height_m",
                    "--input",
                    INPUTS,
                    "--output",
                    "helium_pct",
                    "--model",
                    model);
            ldnet(
                    "predict",
                    "--model",
                    model,
                    "--data",
                    data.resolve("test.csv").toString(),
                    "--inputs",
                    signals,
                    "--out",
                    out);
            JsonNode score = new ObjectMapper()
                    .readTree(ldnet(
                            "score",
                            "--data",
                            out,
                            "--output",
                            "helium_pct",
                            "--sample",
                            "run",
                            "--time",
                            "time_s",
                            "--model",
                            model,
                            "--json"));

            assertThat(predictor.numbers(0, PREDICTION)).isEqualTo(commandLinesPredictions());
            for (String key : List.of("rmse", "nrmse", "pearson_dissimilarity")) {
                assertThat(metrics.variables().get(key).getDoubleValue())
                        .as(key)
                        .isEqualTo(score.get(key).asDouble());
            }
            System.out.println("helium, test RMSE in KNIME and on the command line: " + score.get("rmse"));
        }
    }

    static double[] commandLinesPredictions() throws IOException {
        return Files.readAllLines(Flow.TEMP.resolve("predictions.csv")).stream()
                .skip(1)
                .mapToDouble(line -> Double.parseDouble(line.substring(line.lastIndexOf(',') + 1)))
                .toArray();
    }

    private static String ldnet(String... arguments) throws Exception {
        List<String> command =
                new ArrayList<>(List.of(Flow.ROOT.resolve("ldnet").toString()));
        command.addAll(List.of(arguments));
        Path log = Flow.TEMP.resolve("ldnet.log");
        Process process =
                new ProcessBuilder(command).redirectError(log.toFile()).start();
        String output = new String(process.getInputStream().readAllBytes(), UTF_8);
        assertThat(process.waitFor()).as(Files.readString(log)).isZero();
        return output;
    }
}
