package org.ldnet.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What {@code --inputs-out} writes gives {@code predict} the answer's numbers. */
class InputsOutTest {
    private static final String QUICKLY =
            "--latent 1 --dynamics 2 --reconstruction 2 --members 1 --alpha 1e-6 --iterations 5 --threads 1 -q";

    @TempDir
    Path folder;

    private Path train(String roles, List<String> rows) throws IOException {
        Path model = folder.resolve("model.ldnet");
        Outcome.of("train", roles, QUICKLY, "--data", Files.write(folder.resolve("runs.csv"), rows), "--model", model)
                .succeeds();
        return model;
    }

    /** Returns the lines of the table of inputs. */
    private List<String> optimiseAndPredict(Path model, String vary, List<String> rows) throws IOException {
        Path query = Files.write(folder.resolve("query.csv"), rows);
        Path inputs = folder.resolve("inputs.csv");
        String aims = Outcome.of(
                        "optimize --maximize mean(y) --subject-to u<=1.3 --aims-out - --vary",
                        vary,
                        "--model",
                        model,
                        "--data",
                        query,
                        "--out",
                        folder.resolve("best.csv"),
                        "--inputs-out",
                        inputs)
                .succeeds()
                .out();
        double mean = Outcome.of("predict --out - --model", model, "--data", query, "--inputs", inputs)
                .succeeds()
                .out()
                .lines()
                .skip(1)
                .mapToDouble(line -> Double.parseDouble(line.substring(line.lastIndexOf(',') + 1)))
                .average()
                .orElseThrow();
        assertThat(mean)
                .isCloseTo(Double.parseDouble(aims.lines().toList().get(1).split(",", -1)[1]), within(1e-8));
        return Files.readAllLines(inputs);
    }

    @Test
    void withDatesStepsAndCategories() throws IOException {
        List<String> training = new ArrayList<>(List.of("run,date,u,mode,y"));
        List<String> query = new ArrayList<>(List.of("run,date,mode"));
        for (int i = 0; i <= 12; i++) {
            Instant date = Instant.parse("2024-03-01T00:00:00Z").plusSeconds(3600L * i);
            for (int run = 0; run < 6; run++) {
                double y = run / 3.0 * (1 - Math.exp(-i / 4.0)) * (1 + run % 2);
                training.add("r%s,%s,%s,%s,%s".formatted(run, date, run / 3.0, run % 2 == 0 ? "low" : "high", y));
            }
            query.add("new," + date + "," + (i < 5 ? "low" : "high"));
        }
        Path model = train("--sample run --time date --input u,mode --hold u --output y", training);

        assertThat(optimiseAndPredict(model, "u@7", query)).first().isEqualTo("run,date,u,mode");
        assertThat(folder.resolve("inputs.csv")).content().contains("new,2024-03-01T01:42:51.428571Z,", ",high");
    }

    @Test
    void withASteadyModel() throws IOException {
        List<String> training = new ArrayList<>(List.of("run,u,v,y"));
        for (int run = 0; run < 12; run++) {
            training.add("r%s,%s,%s,%s".formatted(run, run / 6.0, run % 3, run / 6.0 + run % 3));
        }
        Path model = train("--sample run --input u,v --output y", training);

        assertThat(optimiseAndPredict(model, "u", List.of("run,v", "a,1", "b,2")))
                .hasSize(3)
                .first()
                .isEqualTo("run,u,v");
    }
}
