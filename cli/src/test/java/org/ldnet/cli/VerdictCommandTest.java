package org.ldnet.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class VerdictCommandTest {
    @TempDir
    private Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"train", "tune --trials 1 --rungs 1 --rung-iterations 1"})
    void jsonIsOneObjectAndNoiseIsAWarning(String command) throws IOException {
        Outcome outcome = run(command + " --json");
        assertThat(outcome.out()).hasLineCount(1);
        JsonObject json = JsonParser.parseString(outcome.out()).getAsJsonObject();
        assertThat(json.keySet()).contains("held_out_rmse", "mean_rmse", "linear_rmse");
        assertThat(json.get("verdict").getAsString()).isEqualTo("nothing learned");
        assertThat(json.get("mean_rmse").getAsDouble()).isBetween(7.0, 13.0);
        assertThat(outcome.err()).contains("warning: Verdict: nothing learned.");
    }

    @ParameterizedTest
    @ValueSource(strings = {"train", "tune --trials 1 --rungs 1 --rung-iterations 1"})
    void theLeaderboardListsWhatWasTriedWithTheVerdictsErrors(String command) throws IOException {
        Path board = folder.resolve("board.csv");
        JsonObject json = JsonParser.parseString(
                        run(command + " --json --leaderboard-out " + board).out())
                .getAsJsonObject();
        List<String> rows = Files.readAllLines(board);
        assertThat(rows.get(0)).isEqualTo("Candidate,Score,RMSE,Spread on probes,Share,Weights,Steps,State");
        assertThat(rows).anyMatch(row -> row.contains("Linear model")).anyMatch(row -> row.contains("Networks"));
        String[] model = rows.get(1).split(",");
        assertThat(model[0]).isEqualTo("The model");
        assertThat(Double.parseDouble(model[2]))
                .isCloseTo(json.get("held_out_rmse").getAsDouble(), within(1e-9));
    }

    @Test
    void theConsoleGivesTheVerdictAndWhatItRestsOn() throws IOException {
        assertThat(run("train").out())
                .contains("Verdict: nothing learned. Held-out RMSE: ", "for the mean field", "rests on");
    }

    @Test
    void twoInputsAreRankedOnTheConsoleAndInJson() throws IOException {
        Random random = new Random(1);
        StringBuilder rows = new StringBuilder("t,idle,heat,y\n");
        double y = 0;
        for (int t = 0; t < 200; t++) {
            double heat = random.nextDouble();
            y = 0.8 * y + heat;
            rows.append(t + "," + random.nextDouble() + "," + heat + "," + y + "\n");
        }
        Path data = Files.writeString(folder.resolve("lag.csv"), rows);
        Path model = folder.resolve("model.ldnet");
        String command = "train --time t --input idle,heat --output y --method linear --latent 1 --threads 1";
        assertThat(Outcome.of(command, "--data", data, "--model", model)
                        .succeeds()
                        .out())
                .containsSubsequence("4 members, 1 latent state, a linear path", "moves y by: heat 0.", ", idle ");
        String out = Outcome.of(command, "--json --data", data, "--model", model)
                .succeeds()
                .out();
        assertThat(JsonParser.parseString(out).getAsJsonObject().getAsJsonArray("inputs"))
                .extracting(input -> input.getAsJsonObject().get("input").getAsString())
                .containsExactly("heat", "idle");
    }

    /** On noise with a deviation of 10. */
    private Outcome run(String command) throws IOException {
        Random random = new Random(1);
        StringBuilder rows = new StringBuilder("run,t,u,y\n");
        for (int row = 0; row < 300; row++) {
            rows.append(
                    row / 50 + "," + row % 50 + "," + random.nextGaussian() + "," + 10 * random.nextGaussian() + "\n");
        }
        Path data = Files.writeString(folder.resolve("noise.csv"), rows);
        return Outcome.of(
                        command,
                        "--sample run --time t --input u --output y",
                        Outcome.QUICK.replace(" -q", ""),
                        "--data",
                        data,
                        "--model",
                        folder.resolve("model.ldnet"))
                .succeeds();
    }
}
