package org.ldnet.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** The page's example, as it stands, in a JVM that has only the engine and its libraries. */
class JavaApiPageTest {
    private static final Pattern NOT_AT_RUN_TIME = Pattern.compile(
            "test-classes|junit|opentest4j|apiguardian|jqwik|assertj|byte-buddy|archunit|onnxruntime|jspecify|surefire|picocli|progressbar|jline");

    @TempDir
    Path folder;

    @Test
    @Timeout(600)
    void theExampleRuns() throws Exception {
        String page = Files.readString(Path.of(System.getProperty("ldnet.root", ".."), "docs", "java-api.md"));
        int start = page.indexOf("import", page.indexOf("```java"));
        Files.writeString(folder.resolve("Example.java"), page.substring(start, page.indexOf("```", start)));
        rod("train.csv", 1, 2, 3, 4);
        rod("test.csv", 2.5);
        String classPath = Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
                .filter(entry ->
                        !NOT_AT_RUN_TIME.matcher(new File(entry).getName()).find())
                .collect(Collectors.joining(File.pathSeparator));
        Process process = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-XX:+UseSerialGC",
                        "-cp",
                        classPath,
                        "Example.java")
                .directory(folder.toFile())
                .redirectError(folder.resolve("errors.txt").toFile())
                .start();
        try {
            String out = process.inputReader().lines().collect(Collectors.joining());
            assertThat(process.waitFor())
                    .as(Files.readString(folder.resolve("errors.txt")))
                    .isZero();
            // The test run's temperatures span 2.1 degrees.
            assertThat(Double.parseDouble(out.replace("RMSE ", ""))).isLessThan(0.1);
        } finally {
            process.destroyForcibly();
        }
        assertThat(new Ldnet()
                        .load(folder.resolve("rod.ldnet"))
                        .encoding()
                        .roles()
                        .outputs())
                .containsExactly("T");
    }

    private void rod(String name, double... powers) throws IOException {
        StringBuilder text = new StringBuilder("run,t,x,power,T\n");
        for (double power : powers) {
            for (int row = 0; row < 10; row++) {
                int t = row / 2;
                int x = row % 2;
                double temperature = 20 + power * (1 - Math.exp(-t / 2.0)) / (1 + x);
                text.append(String.format(Locale.ROOT, "%s,%d,%d,%s,%.2f%n", power, t, x, power, temperature));
            }
        }
        Files.writeString(folder.resolve(name), text);
    }
}
