package org.ldnet.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.ldnet.engine.model.ModelFile;

/** What only a real process shows: signals, a disk that takes no more, and a small heap. */
@DisabledOnOs(OS.WINDOWS)
@Timeout(300)
class ProcessTest {
    private static final String ROLES = "--sample run --time t --output y";

    @TempDir
    Path folder;

    private Path table(int rows) throws IOException {
        Stream<String> lines = IntStream.range(0, rows).mapToObj(i -> i % 2 + "," + i / 2 % 20 + "," + i % 7);
        return Files.write(
                folder.resolve("data.csv"),
                Stream.concat(Stream.of("run,t,y"), lines).toList());
    }

    private Process start(String shell, String heap, Object... arguments) throws IOException {
        List<String> command = new ArrayList<>(List.of(
                "sh",
                "-c",
                shell + " exec \"$@\"",
                "sh",
                Path.of(System.getProperty("java.home"), "bin", "java").toString()));
        command.addAll(List.of(
                heap,
                "-XX:TieredStopAtLevel=1",
                "-XX:-UsePerfData",
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName()));
        command.addAll(Outcome.arguments(arguments));
        return new ProcessBuilder(command).redirectErrorStream(true).start();
    }

    private static String output(Process process) throws IOException {
        return new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    }

    @Test
    void aSignalKeepsTheBestModelAndTheSameCommandResumes() throws Exception {
        Path model = folder.resolve("model.ldnet");
        Path copy = folder.resolve("model.before-1.ldnet");
        // The short time step makes training last long enough to show its progress and to be stopped.
        List<String> train = Outcome.arguments(
                "train --data",
                table(40),
                ROLES,
                "--model",
                model,
                "--alpha 0 --members 1 --optimizer adam --threads 1 --dt 0.005 --iterations 1000000000");
        for (int run = 0; run < 2; run++) {
            byte[] former = run == 0 ? new byte[0] : Files.readAllBytes(model);
            Process process = start("", "-Xmx256m", train);
            try {
                BufferedReader reader = process.inputReader();
                StringBuilder seen = new StringBuilder();
                assertThat(reader.lines().peek(seen::append).anyMatch(line -> line.contains("NRMSE")))
                        .as("%s", seen)
                        .isTrue();
                // Java handles this signal as it does Ctrl-C, which a process in the background would ignore.
                process.toHandle().destroy();
                reader.lines().forEach(seen::append);
                assertThat(process.waitFor()).isEqualTo(143);
                assertThat(seen.toString()).contains("asked to stop", "Wrote");
                assertThat(seen.toString().toLowerCase(Locale.ROOT).contains("resum"))
                        .as("%s", seen)
                        .isEqualTo(run == 1);
                assertThat(ModelFile.read(model).weights()).isPositive();
                if (run == 0) {
                    assertThat(copy).doesNotExist();
                } else {
                    assertThat(copy).hasBinaryContent(former);
                    assertThat(seen.toString()).contains("Kept the former model as " + copy);
                }
            } finally {
                process.destroyForcibly();
            }
        }
    }

    @Test
    void aDiskThatTakesNoMoreLeavesTheEarlierFile() throws Exception {
        Path model = folder.resolve("model.ldnet");
        Outcome.of("train --data", table(40), ROLES, "--model", model, Outcome.QUICK)
                .succeeds();
        Path out = Files.writeString(folder.resolve("out.csv"), "earlier");
        Process process =
                start("ulimit -f 16;", "-Xmx256m", "predict --model", model, "--data", table(20_000), "--out", out);
        assertThat(output(process))
                .contains("out.csv could not be written", "free space")
                .doesNotContain("\tat ");
        assertThat(process.waitFor()).isEqualTo(1);
        assertThat(out).hasContent("earlier");
        assertThat(folder.toFile().list()).containsOnly("model.ldnet", "data.csv", "out.csv");
    }

    @Test
    void aDiskThatTakesNoMoreLeavesTheEarlierSeries() throws Exception {
        Path model = folder.resolve("model.ldnet");
        Outcome.of("train --data", rod(3), ROLES, "--space x --model", model, Outcome.QUICK)
                .succeeds();
        Path out = folder.resolve("a.pvd");
        Outcome.of("predict --model", model, "--data", rod(3), "--out", out).succeeds();
        String index = Files.readString(out);
        String[] steps = folder.resolve("a_files").toFile().list();
        // Each time's file is within the limit, but not the list of them all.
        Process process =
                start("ulimit -f 16;", "-Xmx256m", "predict --model", model, "--data", rod(400), "--out", out);
        assertThat(output(process)).contains("a.pvd could not be written", "unchanged");
        assertThat(process.waitFor()).isEqualTo(1);
        assertThat(out).hasContent(index);
        assertThat(folder.resolve("a_files").toFile().list()).containsOnly(steps);
        assertThat(folder.toFile().list()).containsOnly("model.ldnet", "rod.csv", "a.pvd", "a_files");
    }

    private Path rod(int times) throws IOException {
        Stream<String> rows = IntStream.range(0, 2 * times).mapToObj(i -> "a," + i / 2 + "," + i % 2 + "," + i);
        return Files.write(
                folder.resolve("rod.csv"),
                Stream.concat(Stream.of("run,t,x,y"), rows).toList());
    }

    @Test
    void theMostOutputsTrainInASmallHeap() throws Exception {
        String outputs = IntStream.range(0, 256).mapToObj(k -> "y" + k).collect(Collectors.joining(","));
        Stream<String> rows = IntStream.range(0, 3)
                .mapToObj(t -> t + ","
                        + IntStream.range(0, 256).mapToObj(k -> "" + t * k % 7).collect(Collectors.joining(",")));
        Path data = Files.write(
                folder.resolve("data.csv"),
                Stream.concat(Stream.of("t," + outputs), rows).toList());
        Process train = start(
                "",
                "-Xmx256m",
                "train --time t --data",
                data,
                "--output",
                outputs,
                "--model",
                folder.resolve("model.ldnet"),
                Outcome.QUICK.replace("adam", "lm").replace("iterations 2", "iterations 1"));
        assertThat(output(train)).contains("Wrote");
        assertThat(train.waitFor()).isZero();
    }

    @Test
    void aTableTooLargeToHoldIsRefusedForScoringButStreamsThroughPrediction() throws Exception {
        Path model = folder.resolve("model.ldnet");
        Outcome.of("train --data", table(40), ROLES, "--model", model, Outcome.QUICK)
                .succeeds();
        Path out = folder.resolve("out.csv");
        Process predict = start("", "-Xmx24m", "predict --model", model, "--data", table(600_000), "--out", out);
        assertThat(output(predict)).contains("Wrote 600,000 rows");
        Process score = start("", "-Xmx24m", "score --data", out);
        assertThat(output(score)).contains("out.csv does not fit in memory", "-Xmx");
        assertThat(score.waitFor()).isEqualTo(2);
    }
}
