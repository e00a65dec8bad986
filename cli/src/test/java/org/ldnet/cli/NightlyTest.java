package org.ldnet.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.ldnet.engine.prediction.StateLock;

/** Scheduled runs that share a state file. Each night has ten times. */
class NightlyTest {
    private static final String PREDICT = "predict --model @rod.ldnet ";
    private static final String STATE = " --state-in @st.csv --state-out @st.csv";

    @TempDir
    Path folder;

    private Faults faults;
    private Path state;

    @BeforeEach
    void runTheFirstNight() throws IOException {
        faults = Faults.copy("nightly", folder);
        state = folder.resolve("st.csv");
        faults.run(night("ab", 0) + " --state-out @st.csv").succeeds();
    }

    /** Writes a table, and gives the command that predicts it into a file of that name with a p before it. */
    private String command(String name, String samples, IntStream times) throws IOException {
        int[] all = times.toArray();
        Stream<String> rows = samples.chars()
                .boxed()
                .flatMap(sample -> IntStream.of(all)
                        .mapToObj(t -> "%c,%s,0.5,%s".formatted(sample, t, 1 + Math.sin(0.3 * t + sample))));
        Files.write(
                folder.resolve(name + ".csv"),
                Stream.concat(Stream.of("s,t,x,q"), rows).toList());
        return PREDICT + "--data @" + name + ".csv --out @p" + name + ".csv";
    }

    private String night(String samples, int night) throws IOException {
        return command(samples + night, samples, IntStream.range(10 * night, 10 * night + 10));
    }

    /** Runs a night, and compares it with one run of all nights up to it. */
    private void assertNight(String sample, int night) throws IOException {
        faults.run(night(sample, night) + STATE).succeeds();
        faults.run(command("all", sample, IntStream.range(0, 10 * night + 10))).succeeds();
        assertThat(Files.readAllLines(folder.resolve("p" + sample + night + ".csv"))
                        .subList(1, 11))
                .isEqualTo(Files.readAllLines(folder.resolve("pall.csv")).subList(10 * night + 1, 10 * night + 11));
    }

    @Test
    void aRepeatedNightWritesTheSameFiles() throws IOException {
        assertNight("a", 1);
        String stored = Files.readString(state);
        assertNight("a", 1);
        assertThat(state).hasContent(stored);
    }

    @Test
    void aMistypedTimeIsNamedAndTheNextNightIsPredicted() throws IOException {
        String typo = command("typo", "a", IntStream.concat(IntStream.range(10, 20), IntStream.of(1900)));
        assertThat(faults.run(typo + STATE).succeeds().err()).contains("far after the others", "1900");
        assertNight("a", 2);
    }

    @Test
    void aSkippedNightIsCaughtUp() throws IOException {
        faults.run(night("a", 2) + STATE).succeeds();
        assertNight("a", 1);
        assertNight("a", 3);
        assertNight("a", 2);
    }

    @Test
    void aNightWithoutDataPassesTheStateOn() throws IOException {
        String stored = Files.readString(state);
        Files.writeString(folder.resolve("none.csv"), "s,t,q\n");
        for (String night : List.of(
                command("e", "a", IntStream.empty()) + " --view @view.html",
                PREDICT + "--inputs @none.csv --out @pe.csv")) {
            assertThat(faults.run(night + STATE).succeeds().err()).contains("has no rows");
            assertThat(Files.readAllLines(folder.resolve("pe.csv")))
                    .singleElement()
                    .asString()
                    .contains("Prediction (");
            assertThat(state).hasContent(stored);
        }
        assertThat(folder.resolve("view.html")).content().contains("has no rows, so nothing is predicted");
        assertNight("a", 1);
    }

    @Test
    void aRunThatPredictsNothingLeavesAllFilesAlone() throws IOException {
        assertNight("a", 1);
        String predictions = Files.readString(folder.resolve("pa1.csv"));
        String stored = Files.readString(state);
        String others = " --view @view.html --latent-out @latent.csv" + STATE;

        faults.run(command("a1", "a", IntStream.range(-9, 0)) + others).isRefused("no row can be predicted");
        Files.writeString(folder.resolve("a1.csv"), "s,t,x,q\na,20,,1\n,21,0.5,1\n");
        faults.run(PREDICT + "--data @a1.csv --out @pa1.csv" + others).isRefused("no row can be predicted");

        assertThat(folder.resolve("pa1.csv")).hasContent(predictions);
        assertThat(state).hasContent(stored);
        assertThat(folder.resolve("view.html")).doesNotExist();
        assertThat(folder.resolve("latent.csv")).doesNotExist();
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2})
    void writersAtOnceLoseNothing(long seed) throws IOException {
        List<String> jobs = new ArrayList<>();
        for (int night = 1; night < 4; night++) {
            jobs.addAll(Collections.nCopies(2, night("a", night) + STATE));
            jobs.add(night("b", night) + STATE);
        }
        Collections.shuffle(jobs, new Random(seed));
        jobs.stream()
                .map(job -> CompletableFuture.supplyAsync(() -> faults.run(job), task -> new Thread(task).start()))
                .toList()
                .forEach(job -> job.join().succeeds());
        assertNight("a", 4);
        assertNight("b", 4);
    }

    @Test
    void writersOfANewFileKeepEachOthersSamples() throws IOException {
        Files.move(state, folder.resolve("old.csv"));
        faults.run(night("a", 1) + " --state-in @old.csv --state-out @st.csv").succeeds();
        faults.run(night("b", 1) + " --state-in @old.csv --state-out @st.csv").succeeds();
        faults.run(night("c", 0) + " --state-out @st.csv").succeeds();
        assertNight("a", 2);
        assertNight("b", 2);
        assertNight("c", 1);
    }

    @Test
    void anotherProcessWaitsForItsTurnAndThenReadsTheState() throws Exception {
        List<String> java = List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName());
        ProcessBuilder other = new ProcessBuilder(Stream.concat(
                                java.stream(), faults.words(night("a", 2) + STATE).stream())
                        .toList())
                .redirectErrorStream(true);
        StateLock lock = StateLock.acquire(state, () -> {});
        Process process = other.start();
        try (BufferedReader said = process.inputReader(StandardCharsets.UTF_8)) {
            try (lock) {
                assertThat(said.lines().anyMatch(line -> line.startsWith("Waiting for another run")))
                        .isTrue();
                faults.run(night("a", 1) + " --state-in @st.csv --state-out @next.csv")
                        .succeeds();
                Files.write(state, Files.readAllBytes(folder.resolve("next.csv")));
            }
            assertThat(process.waitFor()).isZero();
        } finally {
            process.destroy();
        }
        assertNight("a", 3);
    }
}
