package org.ldnet.site;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the engine in Equinox, from the files that the p2 director has installed for this machine. */
class EquinoxTest {
    private static Path engine;
    private static Path fragment;

    @TempDir
    Path folder;

    @BeforeAll
    static void install(@TempDir Path knime) throws Exception {
        String name = System.getProperty("os.name");
        String os = name.startsWith("Windows") ? "win32" : name.startsWith("Mac") ? "macosx" : "linux";
        String arch = System.getProperty("os.arch").replace("amd64", "x86_64");
        Build.Outcome outcome = new Director(knime, "5.8.0").install(knime.resolve("installed"), os, arch);
        assertThat(outcome.exitCode()).as(outcome.output()).isZero();
        Path plugins = knime.resolve("installed/plugins");
        engine = plugins.resolve("org.ldnet.engine_" + Build.VERSION);
        fragment = plugins.resolve("org.ldnet.engine.natives." + os + "." + arch + "_" + Build.VERSION);
    }

    @Test
    void theEngineTrainsWithTheFragmentsNatives() throws Exception {
        assertThat(probe(engine, fragment).getProperty("warnings")).doesNotContain("native");
        try (Stream<Path> unpacked = Files.walk(folder.resolve("cache"))) {
            assertThat(unpacked.map(file -> file.getFileName().toString()))
                    .anyMatch(name -> name.contains("jnind4jcpu"))
                    .anyMatch(name -> name.contains("jniopenblas"));
        }
    }

    @Test
    void withoutTheFragmentItTrainsInJavaAndSaysSo() throws Exception {
        assertThat(probe(engine).getProperty("warnings")).contains("native", "plain Java");
    }

    private Properties probe(Path... installed) throws Exception {
        Path classes = Build.TARGET.resolve("test-classes");
        String probe = "org/ldnet/site/Probe.class";
        List<String> command = new ArrayList<>(List.of(
                "-Djava.awt.headless=true",
                "-Dorg.bytedeco.javacpp.cachedir=" + folder.resolve("cache"),
                "-cp",
                classes + File.pathSeparator + Build.TARGET.resolve("p2/plugins/org.eclipse.osgi.jar"),
                Host.class.getName(),
                folder.resolve("framework").toString()));
        Stream.of(installed).map(Path::toString).forEach(command::add);
        // KNIME has other versions of the engine's libraries. These hold no class, so any use of them would fail.
        String rivals = "com.google.gson,org.slf4j,org.bytedeco.javacpp,org.nd4j.linalg.factory,org.jfree.chart";
        command.add(Build.bundle(folder, "rival", "99.0.0", Map.of("Export-Package", rivals), Map.of())
                .toString());
        command.add(Build.bundle(
                        folder,
                        "probe",
                        "1.0.0",
                        Map.of("Require-Bundle", "org.ldnet.engine"),
                        Map.of(probe, Files.readAllBytes(classes.resolve(probe))))
                .toString());

        Build.Outcome outcome = Build.java(folder, command);
        assertThat(outcome.exitCode()).as(outcome.output()).isZero();
        Properties report = new Properties();
        report.load(new StringReader(outcome.output()));
        assertThat(report.stringPropertyNames())
                .as("Nothing else is printed: %s", outcome.output())
                .containsExactlyInAnyOrder("framework", "error", "warnings", "page", "picture", "visible");
        assertThat(report.getProperty("framework")).isEqualTo("org.eclipse.osgi");
        assertThat(Double.parseDouble(report.getProperty("error"))).isLessThan(0.01);
        assertThat(Integer.parseInt(report.getProperty("page"))).isGreaterThan(1_000_000);
        assertThat(Integer.parseInt(report.getProperty("picture"))).isGreaterThan(10_000);
        assertThat(report.getProperty("visible")).isEqualTo("[org.ldnet.engine.data.Table]");
        return report;
    }
}
