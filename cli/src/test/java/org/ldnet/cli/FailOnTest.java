package org.ldnet.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FailOnTest {
    private static final String ROLES = "--sample run --time t --input u --output y --data";

    @TempDir
    private Path folder;

    /** Noise with a placeholder, on dates without a year, of which the file's reader warns. */
    private Path noise() throws IOException {
        Random random = new Random(1);
        StringBuilder rows = new StringBuilder("run,t,u,y\n");
        for (int row = 0; row < 150; row++) {
            rows.append(row / 25 + ",Mar " + (1 + row % 25) + " 12:00:00," + random.nextGaussian() + ","
                    + (row == 40 ? -9999 : random.nextGaussian()) + "\n");
        }
        return Files.writeString(folder.resolve("noise.csv"), rows);
    }

    @ParameterizedTest
    @ValueSource(strings = {"train --report", "tune --trials 1 --rungs 1 --rung-iterations 1 --view-out"})
    void aRejectedModelLeavesTheEarlierOneAndThePageHasEveryWarning(String command) throws IOException {
        Path model = Files.writeString(folder.resolve("model.ldnet"), "earlier");
        Path page = folder.resolve("page.html");

        Outcome outcome = Outcome.of(command, page, ROLES, noise(), Outcome.QUICK, "--fail-on weak --model", model);

        outcome.isRefused("The model is rejected", "--fail-on", "Verdict: nothing learned");
        assertThat(outcome.out()).contains("Verdict: nothing learned").doesNotContain("Wrote " + model);
        assertThat(model).hasContent("earlier");
        assertThat(Files.readString(page)).contains("the dates have no year", "with the placeholder -9999");
    }

    @Test
    void findingsFailTheCheckAfterTheyAreWritten() throws IOException {
        Outcome outcome = Outcome.of("check --fail-on-findings", ROLES, noise());

        outcome.isRefused("1 finding", "placeholder -9999");
        assertThat(outcome.out()).contains("placeholder,y");
        Outcome.of("check --fail-on-findings --missing -9999", ROLES, noise()).succeeds();
    }
}
