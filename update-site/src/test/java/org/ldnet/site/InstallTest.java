package org.ldnet.site;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class InstallTest {
    private static Director director;

    @TempDir
    Path knime;

    @BeforeAll
    static void publishStandIns(@TempDir Path folder) throws Exception {
        director = new Director(folder, "5.8.0");
    }

    @ParameterizedTest
    @CsvSource({
        "linux, x86_64, linux-x86_64",
        "linux, aarch64, linux-arm64",
        "win32, x86_64, windows-x86_64",
        "macosx, x86_64, macosx-x86_64",
        "macosx, aarch64, macosx-arm64",
        "win32, aarch64,"
    })
    void eachPlatformGetsItsOwnNativesAndNoOthers(String os, String arch, String natives) throws Exception {
        Build.Outcome outcome = director.install(knime, os, arch);
        assertThat(outcome.exitCode()).as(outcome.output()).isZero();

        String suffix = "_" + Build.VERSION;
        String fragment = "org.ldnet.engine.natives." + os + "." + arch + suffix;
        List<String> expected =
                new ArrayList<>(List.of("org.ldnet.knime" + suffix + ".jar", "org.ldnet.engine" + suffix));
        if (natives != null) {
            expected.add(fragment);
        }
        assertThat(Stream.of(knime.resolve("plugins").toFile().list()).filter(name -> name.startsWith("org.ldnet")))
                .containsExactlyInAnyOrderElementsOf(expected);
        assertThat(knime.resolve("features/org.ldnet.knime" + suffix + "/THIRD-PARTY.md"))
                .exists();
        if (natives != null) {
            File[] jars =
                    knime.resolve("plugins/" + fragment + "/natives").toFile().listFiles();
            assertThat(jars).hasSize(3);
            for (File jar : jars) {
                try (ZipFile zip = new ZipFile(jar)) {
                    assertThat(zip.stream().map(ZipEntry::getName))
                            .anyMatch(name -> name.matches(".*/" + natives + "/(lib)?jni\\w+\\.(so|dll|dylib)"));
                }
            }
        }
    }

    @Test
    void anOlderKnimeIsRefused(@TempDir Path folder) throws Exception {
        Build.Outcome outcome = new Director(folder, "5.4.5").install(knime, "linux", "x86_64");
        assertThat(outcome.exitCode()).isNotZero();
        assertThat(outcome.output()).containsPattern("Missing requirement.*org\\.knime\\..*5\\.8\\.0");
    }
}
