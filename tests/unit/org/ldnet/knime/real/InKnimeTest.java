package org.ldnet.knime.real;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Runs the tests in tests/in-knime inside KNIME, with the plug-in and the engine's bundle as they are shipped. They use
 * more of KNIME than knime-api/ declares, so they are compiled here, against the real thing.
 */
@EnabledIfSystemProperty(named = KnimeHome.PROPERTY, matches = ".+", disabledReason = "needs -Dknime.home=")
class InKnimeTest {
    private static final Path SOURCES = KnimeHome.ROOT.resolve("tests/in-knime");
    private static final Path OUT = KnimeHome.BUILD.resolve("in-knime");
    private static final List<Path> JUNIT =
            KnimeHome.ownClassPath("/org/junit/", "/assertj/", "/opentest4j/", "/apiguardian/", "/bytebuddy/");
    private static final int MINUTES = 30;
    private static final String BASE_CLASS = "FlowTest";
    private static final Map<String, String> HEAPS = Map.of("LargeQueryTest", "512m");

    /** A sequel opens, in a new KNIME, what the test before it has saved. */
    private static final Map<String, String> SEQUELS = Map.of("HeliumTest", "RestartTest");

    /** Puts new and loaded workflows on the columnar backend, whose Arrow reaches into java.nio. */
    private static final List<String> COLUMNAR = List.of(
            "-Dldnet.columnar=true",
            "-Dknime.tablebackend=org.knime.core.data.columnar.ColumnarTableBackend",
            "-Dknime.tablebackend.force=true",
            "--add-opens=java.base/java.nio=ALL-UNNAMED");

    @TempDir
    static Path tests;

    @BeforeAll
    static void buildTheTestBundle() throws IOException {
        List<Path> classPath = new ArrayList<>(JUNIT);
        classPath.addAll(KnimeHome.ownClassPath("/engine/target/", "/target/plugin/classes", "/jspecify/"));
        classPath.addAll(KnimeHome.classPath());
        KnimeHome.compile(SOURCES, classPath, tests);
        for (String file : List.of("META-INF/MANIFEST.MF", "plugin.xml", "dialog.html")) {
            Files.createDirectories(tests.resolve(file).getParent());
            Files.copy(SOURCES.resolve(file), tests.resolve(file));
        }
        Files.createDirectories(OUT);
    }

    /** Every class whose name ends in Test, unless -Dldnet.only= gives a pattern for the names. */
    static Stream<String> classes() throws IOException {
        return KnimeHome.files(SOURCES, "Test.java").stream()
                .map(file -> file.getFileName().toString().replace(".java", ""))
                .filter(name -> !name.equals(BASE_CLASS) && !SEQUELS.containsValue(name))
                .filter(name -> name.matches(System.getProperty("ldnet.only", ".*")));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("classes")
    void passesInItsOwnKnime(String test, @TempDir Path work) throws Exception {
        run(test, work);
        if (SEQUELS.containsKey(test)) {
            run(SEQUELS.get(test), work);
        }
    }

    /** The engine, and its natives for all platforms that were built; Equinox resolves only this platform's. */
    private static List<Path> engineBundles() throws IOException {
        Path folder = KnimeHome.ROOT.resolve("engine/bundle/target/plugins");
        assertThat(folder)
                .as("the engine's bundle, which the package phase builds")
                .isDirectory();
        return KnimeHome.files(folder, ".jar");
    }

    private static void run(String test, Path work) throws Exception {
        List<Path> bundles = new ArrayList<>(KnimeHome.bundles());
        bundles.remove(KnimeHome.equinox());
        bundles.addAll(engineBundles());
        bundles.add(KnimeHome.BUILD.resolve("classes"));
        bundles.add(tests);
        Path list = Files.write(
                work.resolve("bundles.txt"),
                bundles.stream().map(Path::toString).toList());
        List<Path> classPath = new ArrayList<>(JUNIT);
        classPath.addAll(List.of(KnimeHome.equinox(), tests));
        Path log = OUT.resolve(test + ".log");
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx" + HEAPS.getOrDefault(test, "2g"),
                "-ea",
                // Without this, a headless KNIME sends usage statistics.
                "-Dknime.globaltimer.disable=true",
                "-Djava.awt.headless=true",
                "-Djava.io.tmpdir=" + work,
                "-Duser.name=LDNet",
                "-Dldnet.root=" + KnimeHome.ROOT,
                "-Dldnet.out=" + OUT,
                "-Dldnet.update=" + Boolean.getBoolean("ldnet.update"),
                "-Dldnet.full=" + Boolean.getBoolean("ldnet.full"),
                "-Dldnet.chromium=" + System.getProperty("ldnet.chromium", "chromium"),
                "-Dldnet.plate=" + System.getProperty("ldnet.plate", ""),
                "-Dldnet.theme=" + System.getProperty("ldnet.theme", "")));
        if (Boolean.getBoolean("ldnet.columnar")) {
            command.addAll(COLUMNAR);
        }
        command.addAll(List.of(
                "-cp",
                KnimeHome.join(classPath),
                "org.ldnet.knime.inknime.Launcher",
                list.toString(),
                "org.ldnet.knime.inknime." + test));
        Process knime = new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        try {
            assertThat(knime.waitFor(MINUTES, TimeUnit.MINUTES))
                    .as("%s ends; see %s", test, log)
                    .isTrue();
            String output = new String(Files.readAllBytes(log), UTF_8);
            // This is how KNIME reports a description that breaks its schema, or a spec that execution did not keep.
            assertThat(output).doesNotContain("CODING PROBLEM");
            assumeTrue(knime.exitValue() != 3, () -> test + " was skipped in part or whole:\n" + output);
            assertThat(knime.exitValue()).as(output).isZero();
        } finally {
            knime.destroyForcibly();
        }
    }
}
