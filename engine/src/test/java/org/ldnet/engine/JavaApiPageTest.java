package org.ldnet.engine;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.ldnet.engine.data.Api;

/** The docs' Java examples, as they stand. */
class JavaApiPageTest {
    private static final Pattern NOT_AT_RUN_TIME = Pattern.compile(
            "test-classes|junit|opentest4j|apiguardian|jqwik|assertj|byte-buddy|archunit|onnxruntime|jspecify|surefire|picocli|progressbar|jline");

    @TempDir
    Path folder;

    /** A fragment may use the types marked as API, and these variables. */
    @Test
    void everyExampleCompilesAgainstTheApi() throws IOException {
        Path root = Path.of(System.getProperty("ldnet.root", ".."));
        String imports = new ClassFileImporter()
                .importPackages("org.ldnet.engine").stream()
                        .filter(type -> type.isAnnotatedWith(Api.class))
                        .map(type -> "import " + type.getName() + ";")
                        .collect(Collectors.joining());
        String frame = imports
                + "import java.nio.file.*; class Example { void run(Model model, Prediction prediction, Table observations,"
                + " Table inputs, TrainingResult result, Samples samples, Samples unseen) throws Exception { %s } }";
        List<String> examples = new ArrayList<>();
        try (Stream<Path> pages =
                Stream.concat(Files.walk(root.resolve("docs")), Stream.of(root.resolve("README.md")))) {
            for (Path page :
                    pages.filter(file -> file.toString().endsWith(".md")).toList()) {
                Pattern.compile("(?s)```java(.*?)```")
                        .matcher(Files.readString(page))
                        .results()
                        .forEach(found -> examples.add(found.group(1)));
            }
        }

        assertThat(examples).hasSizeGreaterThan(1).allSatisfy(example -> {
            Path file = Files.writeString(
                    folder.resolve("Example.java"),
                    example.contains("class Example") ? example : frame.formatted(example));
            ByteArrayOutputStream errors = new ByteArrayOutputStream();
            int exit = ToolProvider.getSystemJavaCompiler()
                    .run(
                            null,
                            null,
                            errors,
                            "-proc:none",
                            "-cp",
                            System.getProperty("java.class.path"),
                            file.toString());
            assertThat(exit).as(errors.toString(StandardCharsets.UTF_8)).isZero();
            assertThat(example.lines().filter(line -> line.startsWith("import org.ldnet")))
                    .allMatch(imports::contains);
        });
    }

    /** In a JVM that has only the engine and its libraries. */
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
