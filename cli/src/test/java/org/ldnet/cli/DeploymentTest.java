package org.ldnet.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Baselines, intervals and carried states, through files with dates. */
class DeploymentTest {
    private static final String ROLES = "--sample tank --time day --space depth --input heat --output temp";

    @TempDir
    Path folder;

    /** Four tanks, one with a name that a spreadsheet would take for a formula. */
    private Path days(int from, int to) throws IOException {
        List<String> lines = new ArrayList<>(List.of("tank,day,depth,heat,temp"));
        List<String> tanks = List.of("=a", "b", "c", "d");
        for (int tank = 0; tank < tanks.size(); tank++) {
            double temp = 0;
            for (int day = 0; day < to; day++) {
                double heat = Math.sin(day * (tank + 1) / 3.0);
                for (int depth = 0; day >= from && depth < 3; depth++) {
                    lines.add("%s,%s,%s,%s,%s"
                            .formatted(
                                    tanks.get(tank),
                                    LocalDate.of(2024, 3, 1).plusDays(day),
                                    depth,
                                    heat,
                                    temp / (1 + depth)));
                }
                temp += (heat - temp) / 4;
            }
        }
        return Files.write(folder.resolve("days-" + from + "-" + to + ".csv"), lines);
    }

    private Path train(String flags) throws IOException {
        Path model = folder.resolve("model.ldnet");
        Outcome.of("train --data", days(0, 20), ROLES, flags, "--model", model).succeeds();
        return model;
    }

    private static double[] last(Stream<String> lines) {
        return lines.mapToDouble(line -> Double.parseDouble(line.substring(line.lastIndexOf(',') + 1)))
                .toArray();
    }

    @Test
    void aStateFileCarriesAPredictionFromNightToNight() throws IOException {
        Path model = train("--method ae-lstm --end-to-end --iterations 1 --dt 21600");
        Path state = folder.resolve("state.csv");
        String whole = Outcome.of("predict --out - --model", model, "--data", days(0, 20))
                .succeeds()
                .out();
        Outcome.of("predict --out - --model", model, "--data", days(0, 18), "--state-out", state)
                .succeeds();
        for (int day = 18; day < 20; day++) {
            String date = LocalDate.of(2024, 3, 1).plusDays(day).toString();
            Outcome night = Outcome.of(
                            "predict -q --out - --model",
                            model,
                            "--data",
                            days(day, day + 1),
                            "--state-in",
                            state,
                            "--state-out",
                            state)
                    .succeeds();
            assertThat(last(night.out().lines().skip(1)))
                    .hasSize(12)
                    .containsExactly(last(whole.lines().filter(line -> line.contains(date))), within(1e-12));
            assertThat(night.err()).isEmpty();
        }
        Outcome.of("predict --model", model, "--data", days(19, 20), "--state-in", state, "--out", state)
                .isRefused("would be replaced");
    }

    @Test
    void intervalsAreAppendedAndScored() throws IOException {
        Path model = train("--intervals --members 4 --iterations 3 --dt-ref 400000 --reconstruction 4");
        Path out = folder.resolve("out.csv");
        Outcome.of("predict --level 0.9 --mark-outside --model", model, "--data", days(0, 30), "--out", out)
                .succeeds();
        List<String> lines = Files.readAllLines(out);
        assertThat(lines.get(0)).endsWith("Prediction (temp),Lower (temp),Upper (temp),Outside training");
        assertThat(lines.get(1)).endsWith(",");
        assertThat(lines.get(lines.size() - 1)).contains("horizon");
        assertThat(Outcome.of("score --json --data", out).succeeds().out())
                .containsPattern("\"coverage\":0\\.\\d+,\"interval_width\":\\d");
        Outcome.of("predict --level 90 --model", model, "--data", days(0, 20), "--out", out)
                .isRefused("such as 0.9");
    }

    @Test
    void wideIntervalsAreScoredLikeLongOnes() throws IOException {
        Path model = train("--intervals --members 4 --iterations 2 --dt-ref 400000 --reconstruction 4");
        Path wide = Files.writeString(
                folder.resolve("wide.csv"), "tank,day,heat,t_0,t_2\nb,2024-03-01,0,0,9\nb,2024-03-02,1,0,9\n");
        Path out = folder.resolve("out.csv");
        Outcome.of("predict --level 0.9 --mark-outside --wide t_* --model", model, "--data", wide, "--out", out)
                .succeeds();
        assertThat(Files.readAllLines(out).get(0))
                .endsWith("Lower (t_0),Lower (t_2),Upper (t_0),Upper (t_2),Outside training");
        assertThat(Outcome.of("score --json --wide t_* --model", model, "--data", out)
                        .succeeds()
                        .out())
                .contains("\"coverage\":0.5,");
    }

    @Test
    void compareWritesOneTableAndOnePlot() throws IOException {
        Outcome outcome = Outcome.of(
                        "compare --iterations 1 --members 1 --dt 86400 --data", days(0, 20), ROLES, "--out", folder)
                .succeeds();
        assertThat(outcome.out()).contains("LDNet", "POD", "AE/ODE end to end", "AE/LSTM end to end");
        assertThat(Files.readAllLines(folder.resolve("comparison.csv")))
                .hasSize(8)
                .startsWith("Method,Test RMSE,Test NRMSE,Weights,Training seconds,Prediction seconds,Message");
        assertThat(folder.resolve("comparison.png")).isNotEmptyFile();
        Outcome.of("compare --methods svm --data", days(0, 20), ROLES, "--out", folder)
                .isRefused("svm", "ae-lstm");
    }
}
