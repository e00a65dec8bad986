package org.ldnet.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PlanCommandTest {
    @TempDir
    Path folder;

    @Test
    void eachRunGetsAFileAndNoneIsReplaced() throws IOException {
        Path plan = folder.resolve("plan.csv");
        Path runs = folder.resolve("runs");
        String command = "plan --vary a=0..1 --runs 2 --duration 1 --step 0.5 --out";
        Outcome.of(command, plan, "--runs-out", runs).succeeds();
        List<String> rows = Files.readAllLines(plan);
        assertThat(Files.readAllLines(runs.resolve("run02.csv")))
                .startsWith("time,a")
                .hasSize(4)
                .endsWith(rows.get(6).substring("run02,".length()));

        Outcome again = Outcome.of(command, plan, "--seed 1 --runs-out", runs);
        assertThat(again.code()).isNotZero();
        assertThat(again.err()).contains("already holds 2 files");
        assertThat(Outcome.of(command, plan, "--inputs", plan).err()).contains("is also read");
        assertThat(Files.readAllLines(plan)).isEqualTo(rows);
        assertThat(Outcome.of(command, "-", "--inputs", plan).succeeds().out()).contains("run03,0,", "run04,1,");
    }

    @Test
    void aModelOfDatesAndCategoriesPredictsItsPlan() throws IOException {
        List<String> training = new ArrayList<>(List.of("run,date,u,size,mode,y"));
        for (int i = 0; i <= 12; i++) {
            Instant date = Instant.parse("2024-03-01T00:00:00Z").plusSeconds(3600L * i);
            for (int run = 0; run < 6; run++) {
                double u = Math.sin(run + i / 3.0);
                training.add("r%s,%s,%s,%s,%s,%s"
                        .formatted(run, date, u, run / 4.0, run % 2 == 0 ? "low" : "high", u * i * (1 + run % 2)));
            }
        }
        Path data = Files.write(folder.resolve("runs.csv"), training);
        Path model = folder.resolve("model.ldnet");
        Outcome.of(
                        "train --sample run --time date --input u,size,mode --output y --latent 1 --dynamics 2",
                        "--reconstruction 2 --members 2 --alpha 1e-6 --iterations 3 --threads 1 -q --data",
                        data,
                        "--model",
                        model)
                .succeeds();
        Path plan = folder.resolve("plan.csv");
        Outcome.of("plan --runs 4 --rate u=0.5/2h --model", model, "--inputs", data, "--out", plan)
                .succeeds();
        List<String[]> rows = Files.readAllLines(plan).stream()
                .skip(1)
                .map(line -> line.split(",", -1))
                .toList();
        assertThat(rows).hasSize(4 * 13);
        assertThat(rows.get(0)[0]).isEqualTo("run07");
        assertThat(rows.get(1)[1]).startsWith("2024-03-01T01:00");
        assertThat(rows.stream().map(row -> row[4]).distinct()).isSubsetOf("low", "high");
        assertThat(rows.stream().map(row -> row[0] + row[3] + row[4]).distinct())
                .as("constants stay constants")
                .hasSize(4);
        Outcome predicted = Outcome.of("predict --out - --model", model, "--data", plan, "--inputs", plan)
                .succeeds();
        assertThat(predicted.out().lines()).hasSize(1 + 4 * 13).noneMatch(line -> line.endsWith(","));
    }
}
