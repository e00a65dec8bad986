package org.ldnet.knime.real;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;

/**
 * Runs the tests in tests/in-knime inside KNIME, with the plug-in and the engine's bundle as they are shipped. They use
 * more of KNIME than knime-api/ declares, so they are compiled here, against the real thing.
 */
@EnabledIfSystemProperty(named = KnimeHome.PROPERTY, matches = ".+", disabledReason = "needs -Dknime.home=")
@TestMethodOrder(MethodOrderer.MethodName.class)
class InKnimeTest {
    private static final Path SOURCES = KnimeHome.ROOT.resolve("tests/in-knime");
    private static final Path OUT = KnimeHome.BUILD.resolve("in-knime");
    private static final List<Path> JUNIT =
            KnimeHome.ownClassPath("/org/junit/", "/assertj/", "/opentest4j/", "/apiguardian/", "/bytebuddy/");
    private static final int MINUTES = 30;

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

    @Test
    void checker(@TempDir Path work) throws Exception {
        run("CheckerTest", work, "2g");
    }

    @Test
    void normalizer(@TempDir Path work) throws Exception {
        run("NormalizerTest", work, "2g");
    }

    @Test
    void csv(@TempDir Path work) throws Exception {
        run("CsvTest", work, "2g");
    }

    @Test
    void guess(@TempDir Path work) throws Exception {
        run("GuessTest", work, "2g");
    }

    @Test
    void files(@TempDir Path work) throws Exception {
        run("FilesTest", work, "2g");
    }

    @Test
    void natives(@TempDir Path work) throws Exception {
        run("NativesTest", work, "2g");
    }

    @Test
    void release(@TempDir Path work) throws Exception {
        run("ReleaseTest", work, "2g");
    }

    @Test
    void batch(@TempDir Path work) throws Exception {
        run("BatchTest", work, "2g");
    }

    @Test
    void learner(@TempDir Path work) throws Exception {
        run("LearnerTest", work, "2g");
    }

    @Test
    void predictor(@TempDir Path work) throws Exception {
        run("PredictorTest", work, "2g");
    }

    @Test
    void baseline(@TempDir Path work) throws Exception {
        run("BaselineTest", work, "2g");
    }

    @Test
    void simulation(@TempDir Path work) throws Exception {
        run("SimulationTest", work, "2g");
    }

    @Test
    void runs(@TempDir Path work) throws Exception {
        run("RunsTest", work, "2g");
    }

    @Test
    void deployment(@TempDir Path work) throws Exception {
        run("DeploymentTest", work, "2g");
    }

    @Test
    void metrics(@TempDir Path work) throws Exception {
        run("MetricsTest", work, "2g");
    }

    @Test
    void analysis(@TempDir Path work) throws Exception {
        run("AnalysisTest", work, "2g");
    }

    @Test
    void shapes(@TempDir Path work) throws Exception {
        run("ShapesTest", work, "2g");
    }

    @Test
    void storedPorts(@TempDir Path work) throws Exception {
        run("StoredPortsTest", work, "2g");
    }

    @Test
    void tuner(@TempDir Path work) throws Exception {
        run("TunerTest", work, "2g");
    }

    @Test
    void dialog(@TempDir Path work) throws Exception {
        run("DialogTest", work, "2g");
    }

    @Test
    void view(@TempDir Path work) throws Exception {
        run("ViewTest", work, "2g");
    }

    @Test
    void examples(@TempDir Path work) throws Exception {
        run("ExamplesTest", work, "2g");
    }

    @Test
    void helium(@TempDir Path work) throws Exception {
        run("HeliumTest", work, "2g");
        run("RestartTest", work, "2g");
    }

    @Test
    void largeQuery(@TempDir Path work) throws Exception {
        run("LargeQueryTest", work, "512m");
    }

    /** The engine, and its natives for all platforms that were built; Equinox resolves only this platform's. */
    private static List<Path> engineBundles() throws IOException {
        Path folder = KnimeHome.ROOT.resolve("engine/bundle/target/plugins");
        assertThat(folder)
                .as("the engine's bundle, which the package phase builds")
                .isDirectory();
        return KnimeHome.files(folder, ".jar");
    }

    private static void run(String test, Path work, String heap) throws Exception {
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
                "-Xmx" + heap,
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
