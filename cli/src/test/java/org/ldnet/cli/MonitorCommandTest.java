package org.ldnet.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Nightly runs for a model of one record with dates, in which y follows u. */
class MonitorCommandTest {
    @TempDir
    Path folder;

    /** From day 330 on, y is too high by 1. */
    private Path days(int from, int to) throws IOException {
        List<String> lines = new ArrayList<>(List.of("date,u,y"));
        Random random = new Random(1);
        double y = 0;
        for (int day = 0; day < to; day++) {
            double u = Math.sin(day / 3.0) + Math.sin(day / 7.0);
            y += 0.5 * (u - y);
            double read = y + 0.02 * random.nextGaussian() + (day >= 330 ? 1 : 0);
            if (day >= from) {
                lines.add(LocalDate.of(2020, 1, 1).plusDays(day) + "," + u + "," + read);
            }
        }
        return Files.write(folder.resolve("days.csv"), lines);
    }

    private Outcome night(int from, int to, Object... flags) throws IOException {
        return Outcome.of(
                "monitor --false-alarm-every 1000d --model",
                folder.resolve("model.ldnet"),
                "--data",
                days(from, to),
                "--out",
                folder.resolve("events.csv"),
                "--state-out",
                folder.resolve("state.csv"),
                Outcome.arguments(flags));
    }

    @Test
    void anEventIsReportedOnceAndARepeatedNightDoesNotEraseIt() throws IOException {
        Outcome.of(
                        "train --time date --input u --output y --method linear --threads 1 -q --data",
                        days(0, 300),
                        "--model",
                        folder.resolve("model.ldnet"))
                .succeeds();
        Path events = folder.resolve("events.csv");
        Path open = folder.resolve("open.csv");
        Path state = folder.resolve("state.csv");

        night(0, 0).isRefused("has no readings");
        assertThat(night(0, 325).succeeds().out()).contains("No new event", "1000 days");
        assertThat(night(325, 335, "--json --state-in", state).succeeds().out()).contains("\"system_events\":1");
        assertThat(night(325, 335, "--json --state-in", state).succeeds().out()).contains("\"events\":0");
        assertThat(events).content().startsWith("From,To,Kind,Output,Size").contains("2020-11-26", "system");

        night(335, 335, "--state-in", state).succeeds();
        night(335, 340, "--state-in", state, "--open-out", open).succeeds();
        assertThat(Files.readAllLines(events)).hasSize(1);
        assertThat(open).content().contains("2020-11-26", "2020-12-05");
    }
}
